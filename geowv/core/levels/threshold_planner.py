"""Finds the thresholds of the highest welfare, n*(0) and n*(1), by policy iteration.

Under the thresholds (n0, n1), an arrival joins behind at most n0 customers in phase 0, when the
server is on vacation, and behind at most n1 in phase 1, when it is busy.

The paper's section 3 defines the best thresholds, but gives no method. This one is ours, and
docs/model.md derives it under "The best thresholds". Money is in units of C, so the reward is
`m.patience` = R/C. Arrays are [n, model]. The letters are:

- A bar is a complement, as in p̄ = 1 − p. As in the paper, α = p·μ̄b/(p̄·μb) and β = θ/θ̄.
- π(n, j) is the stationary chance of n customers in phase j, up to a common factor.
- g is the welfare per slot.
- b_j(n) = R/C − E[W(j)] is the own gain of someone who joins behind n customers in phase j.
- H(n) is the value of a busy queue of n: the gains of all who join before the system is next empty,
  less g for each slot until then.
- w(n) is that value for a queue of n on vacation, just before the vacation may end.

A joiner brings society their own gain, but also puts off the next empty system. Every step asks
whether that marginal customer adds to welfare. Comparing the welfares themselves would not do,
since in light traffic they agree to the last digit over many thresholds.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import solve_banded

from geowv.core.levels import threshold_chain, waits
from geowv.core.model import Array, Models, Strategy, longest_queue
from geowv.core.numerics import TIE, running_sums, surplus

_MOST_ROUNDS = 40  # only a tie that rounding flips back and forth could use them all
_WELFARE_TIE = 1e-10  # a round may lower the welfare by this share, which is rounding
_OVERFLOW_CAP = 1e200


class _Planner:
    """The steps of policy iteration over the queue lengths `n`, and what all its rounds share."""

    def __init__(self, m: Models, n: Array) -> None:
        self.m = m
        self.n = n
        self.gain_on_vacation = surplus(m.patience, waits.behind_on_vacation(m, n))  # b₀(n)
        self.gain_when_busy = surplus(m.patience, waits.behind_when_busy(m, n))  # b₁(n)
        self.gain_per_vacation_slot = m.p * self.gain_on_vacation
        # A descent is a step of the busy queue from n down to n − 1.
        self.joins_per_descent = m.p / (m.p_bar * m.mu_b)

        self.walk = threshold_chain.vacation_walk(m, n)
        self.r = np.exp(self.walk.log_r)
        self.scale = -np.expm1(n[:-1] * self.walk.log_kappa)  # 1 − κⁿ
        # 1 − A(n), where `values_without_climbing` defines A.
        self.chance_not_to_climb = 1 - self.r * self.scale[:-1] / self.scale[1:]

    def best_busy_threshold(self, n0: Array) -> tuple[Array, Array]:
        """Finds the best n1 for this n0. Returns n1 and the greater of its welfare and 0.

        The thresholds (n0, n) have the welfare g(n) = Σ joins·b / Σ slots. One more customer takes
        1/μb more slots, so the best n1 is the first n with b₁(n + 1) < g(n)/μb.
        """
        m = self.m
        vacation = threshold_chain.vacation_weights(m, self.walk, self.n, n0)
        inherited = threshold_chain.inherited_descents(m, vacation)
        with np.errstate(over="ignore"):  # the best n1 comes long before the cap
            descents = np.minimum(running_sums(m.alpha, inherited), _OVERFLOW_CAP)
            busy_joins = descents * self.joins_per_descent  # p·π(n, 1)

        # Raising n1 only adds states on top, so row n of a cumulative sum is for n1 = n.
        vacation_gains = (vacation * self.gain_per_vacation_slot).sum(axis=0, where=self.n <= n0)
        busy_gains = (busy_joins * self.gain_when_busy).cumsum(axis=0)
        vacation_slots = vacation.sum(axis=0)
        busy_slots = (inherited.sum(axis=0) + busy_joins.cumsum(axis=0)) / m.mu_b
        welfare = np.maximum((vacation_gains + busy_gains) / (vacation_slots + busy_slots), 0)

        next_should_balk = welfare[:-1] > (self.gain_when_busy[1:] + TIE * m.patience) * m.mu_b
        n1 = next_should_balk.argmax(axis=0)
        return n1.astype(float), welfare[n1, np.arange(m.size)]

    def busy_values(self, n1: Array, welfare: Array) -> Array:
        """Computes H(n), the value of a busy queue, by adding up the steps from n to n − 1.

        A step is worth H(n) − H(n − 1) = J(n) − g/μb, where J(n) is what those who join during it
        bring. Up to n1, J(n) = α·J(n + 1) + p/(p̄·μb)·(b₁(n) − g/μb). Above n1, J(n) is 0.
        """
        service_cost = welfare / self.m.mu_b
        admitted = self.n <= n1
        net_gains = (self.gain_when_busy - service_cost) * admitted * self.joins_per_descent
        J = running_sums(self.m.alpha, net_gains[::-1])[::-1]  # from the top down
        steps = J - service_cost
        steps[0] = 0
        return steps.cumsum(axis=0)

    def values_without_climbing(self, earnings: Array) -> Array:
        """Computes M(n), the part of the value w(n) that does not come by way of n + 1.

        If customers join on vacation up to n, then w(n) = A(n)·w(n + 1) + M(n). Here A(n) is the
        chance to climb to n + 1 before the vacation ends or the system empties:

            A(n) = r·(1 − κⁿ)/(1 − κⁿ⁺¹)
            M(n) = A(n)·(earnings(n) + down·M(n − 1))/up

        `threshold_chain.Walk` defines r, κ, up and down. What a vacation slot at n brings is
        earnings(n) = β·H(n) − g + p·b₀(n). The result has one row fewer than `earnings`.
        """
        # Once M(n) is multiplied by 1 − κⁿ⁺¹, its recurrence has the same ratio for every n.
        factor = self.r / self.walk.up
        scaled = running_sums(factor * self.walk.down, factor * self.scale * earnings)
        return scaled[:-1] / self.scale[1:]

    def gains_of_first_to_balk(self, n1: Array, welfare: Array) -> Array:
        """Computes what society would gain if the first customer to balk on vacation joined.

        There is a row for each k in n[1:-1], in which that customer finds k others, and the
        thresholds are (k − 1, n1). The gain is

            b₀(k) + μν·(w(k) − w(k − 1)) + μ̄ν·(w(k + 1) − w(k)).

        From k upwards arrivals balk, so β·w(n) = f(n) − μν·(w(n) − w(n − 1)), with
        f(n) = β·H(n) − g. Together with M(k − 1), that fixes the three w for every k at once.
        """
        m = self.m
        f = m.beta * self.busy_values(n1, welfare) - welfare
        earnings = f + self.gain_per_vacation_slot
        M = self.values_without_climbing(earnings[:-1])  # at k − 1
        w = (f[1:-1] + m.mu_v * M) / (m.beta + m.mu_v * self.chance_not_to_climb)  # at k
        step_from_below = self.chance_not_to_climb * w - M  # w(k) − w(k − 1)
        step_to_above = (f[2:] - m.beta * w) / (m.beta + m.mu_v)  # w(k + 1) − w(k)
        own_gains = self.gain_on_vacation[1:-1]
        gains: Array = own_gains + m.mu_v * step_from_below + m.mu_v_bar * step_to_above
        return gains

    def best_vacation_threshold(self, n1: Array, welfare: Array) -> Array:
        """Finds the best n0 ≥ 0 for this n1 and welfare: the longest queue that is worth joining.

        Society can lose by the first few joiners and gain by later ones, so we take the last who
        brings a gain. The search began at n0 = 0, so that threshold has been tried.
        """
        gains = self.gains_of_first_to_balk(n1, welfare)
        should_join = gains >= -TIE * self.m.patience
        n0: Array = np.where(should_join, self.n[1:-1], 0.0).max(axis=0)
        return n0

    def vacation_values(self, n0: Array, n1: Array, welfare: Array) -> Array:
        """Computes w(n) for one model under the thresholds (n0, n1), as a tridiagonal system."""
        m = self.m
        admitted = self.n <= n0
        f = m.beta * self.busy_values(n1, welfare) - welfare
        earnings = f + self.gain_per_vacation_slot * admitted

        # w(0) is 0, so the system starts at n = 1.
        up = (self.walk.up * admitted)[1:, 0]
        down = np.where(admitted, self.walk.down, m.mu_v)[1:, 0]
        above_diagonal = np.append(0, -up[:-1])
        diagonal = m.beta + up + down
        below_diagonal = np.append(-down[1:], 0)
        values = solve_banded((1, 1), [above_diagonal, diagonal, below_diagonal], earnings[1:, 0])
        return np.append(0.0, values)


class Harms(NamedTuple):
    """What one joiner costs the other customers, in units of C, by the queue that they find."""

    on_vacation: Array
    when_busy: Array


def _harms_in_phase(values: Array, service: Array, longest: int) -> Array:
    """Computes how much a joiner lowers the queue's value, behind 0 to `longest` customers.

    After the slot, the queue is one longer than it would have been. It has n in place of n − 1 if a
    service ends, which has the chance `service`, and else n + 1 in place of n.
    """
    losses = -np.diff(values)[: longest + 1]
    behind_someone = service * losses[:-1] + (1 - service) * losses[1:]
    return np.append(losses[0], behind_someone)


def harms(m: Models, n0: Array, n1: Array, welfare: Array, longest: int) -> Harms:
    """Computes what a joiner behind 0 to `longest` customers costs the others, for one model.

    The others follow the thresholds (n0, n1), whose `welfare` is given in units of C.
    """
    n = threshold_chain.queue_lengths(max(longest, n0.item(), n1.item()) + 2)
    planner = _Planner(m, n)
    vacation_values = planner.vacation_values(n0, n1, welfare)
    busy_values = planner.busy_values(n1, welfare)[:, 0]
    on_vacation = _harms_in_phase(vacation_values, m.mu_v, longest)
    when_busy = _harms_in_phase(busy_values, m.mu_b, longest)
    when_busy[0] = np.nan  # a busy server always has a customer
    return Harms(on_vacation, when_busy)


def best_thresholds(m: Models) -> Strategy:
    """Finds the thresholds (n0, n1) of the highest welfare. (−1, 0) admits nobody.

    From n0 = 0, it takes by turns the best n1 for the present n0, and the best n0 for that n1. A
    model is done when its n0 stays the same, or when its welfare would fall.
    """
    planner = _Planner(m, threshold_chain.queue_lengths(longest_queue(m).max() + 4))
    n0 = np.zeros(m.size)
    n1, welfare = planner.best_busy_threshold(n0)
    improving = np.full(m.size, fill_value=True)
    for _ in range(_MOST_ROUNDS):
        next_n0 = planner.best_vacation_threshold(n1, welfare)
        improving &= next_n0 != n0
        if not improving.any():
            break
        next_n1, next_welfare = planner.best_busy_threshold(next_n0)
        improving &= next_welfare >= welfare * (1 - _WELFARE_TIE)
        n0 = np.where(improving, next_n0, n0)
        n1 = np.where(improving, next_n1, n1)
        welfare = np.where(improving, next_welfare, welfare)

    worth_opening = welfare > 0
    return np.where(worth_opening, n0, -1.0), np.where(worth_opening, n1, 0.0)
