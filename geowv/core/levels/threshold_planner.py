"""The best thresholds n*(0) and n*(1). Section 3 defines them; this method is ours, and docs/model.md derives it.

Money is in units of C, and arrays are [n, model]. Someone who joins at (n, j) brings society their own net
benefit, b_j(n) = R/C − E[W(j)], and puts off the next empty system. Each slot until then costs the welfare g.

Every step asks whether that marginal customer adds to welfare. Comparing welfare values would not
do, since in light traffic they agree to the last digit over many thresholds.
"""

import numpy as np
from scipy.linalg import solve_banded

from geowv.core.levels import threshold_chain, waits
from geowv.core.model import Array, Models, longest_queue
from geowv.core.numerics import TIE, running_sums, surplus


class _Planner:
    """The steps of the search over the queue lengths n, and what they share from round to round."""

    def __init__(self, m: Models, n: Array) -> None:
        self.m, self.n, self.walk = m, n, threshold_chain.vacation_walk(m, n)
        self.on_vacation = surplus(m.patience, waits.behind_on_vacation(m, n))  # b₀(n)
        self.when_busy = surplus(m.patience, waits.behind_when_busy(m, n))  # b₁(n)
        self.earnings = m.p * self.on_vacation
        self.joins_per_descent = m.p / (m.p_bar * m.mu_b)
        self.r, self.scale = (
            np.exp(self.walk.log_r),
            -np.expm1(n[:-1] * self.walk.log_kappa),
        )  # 1 − κⁿ
        self.no_climb = 1 - self.r * self.scale[:-1] / self.scale[1:]  # 1 − A(n) of `climbs`

    def best_busy_threshold(self, n0: Array) -> tuple[Array, Array]:
        """The best n1 for this n0, and its welfare, floored at 0.

        Row n of `welfare` is g(n) = Σ joins·b / Σ slots under the thresholds (n0, n). One more customer
        takes 1/μb more slots, so n1 is the first n with b₁(n + 1) < g(n)/μb.
        """
        m, vacation = self.m, threshold_chain.vacation_weights(self.m, self.walk, self.n, n0)
        inherited = threshold_chain.inherited_descents(m, vacation)
        with np.errstate(over="ignore"):  # the best n1 comes long before the cap
            joins = (
                np.minimum(running_sums(m.alpha, inherited), 1e200) * self.joins_per_descent
            )  # p·π(n, 1)
        gain = (vacation * self.earnings).sum(axis=0, where=self.n <= n0) + (
            joins * self.when_busy
        ).cumsum(axis=0)
        slots = vacation.sum(axis=0) + (inherited.sum(axis=0) + joins.cumsum(axis=0)) / m.mu_b
        welfare = np.maximum(gain / slots, 0)
        n1 = (welfare[:-1] > (self.when_busy[1:] + TIE * m.patience) * m.mu_b).argmax(axis=0)
        return n1.astype(float), welfare[n1, np.arange(m.size)]

    def busy_values(self, n1: Array, welfare: Array) -> Array:
        """H(n): benefits less g per slot, from (n, 1) until the system is empty.

        H(n) − H(n − 1) = J(n) − g/μb. Those who join on that way down bring
        J(n) = α·J(n + 1) + p/(p̄·μb)·(b₁(n) − g/μb) up to n1, and 0 above it.
        """
        service_cost = welfare / self.m.mu_b
        margins = (self.when_busy - service_cost) * (self.n <= n1) * self.joins_per_descent
        steps = running_sums(self.m.alpha, margins[::-1])[::-1] - service_cost
        steps[0] = 0
        return steps.cumsum(axis=0)

    def climbs(self, earnings: Array) -> Array:
        """M(n) of w(n) = A(n)·w(n + 1) + M(n), if customers join on vacation up to n. The last row is left out.

        A(n) = r·(1 − κⁿ)/(1 − κⁿ⁺¹) is the chance to climb to n + 1 before the vacation ends or the system
        empties. M(n) = A(n)·(earnings(n) + down·M(n − 1))/up is the value that does not come by way of n + 1.
        `threshold_chain.Walk` defines r, κ, up and down.
        """
        share = self.r / self.walk.up
        # Scaled by 1 − κⁿ⁺¹, M's recurrence has one ratio for every n.
        return (
            running_sums(share * self.walk.down, share * self.scale * earnings)[:-1]
            / self.scale[1:]
        )

    def gains_of_first_to_balk(self, n1: Array, welfare: Array) -> Array:
        """For k in n[1:-1]: what society would gain if someone joined at (k, 0), under the thresholds (k − 1, n1).

        That is b₀(k) + μν·(w(k) − w(k − 1)) + μ̄ν·(w(k + 1) − w(k)), where w(n) is the value of a queue of n just
        before the vacation may end. From k up arrivals balk, so β·w(n) = f(n) − μν·(w(n) − w(n − 1)), with
        f(n) = β·H(n) − g. Together with `climbs` at k − 1, that fixes the three values for every k at once.
        """
        m, k = self.m, slice(1, -1)
        f = m.beta * self.busy_values(n1, welfare) - welfare
        meanwhile = self.climbs((f + self.earnings)[:-1])  # at k − 1
        value = (f[k] + m.mu_v * meanwhile) / (m.beta + m.mu_v * self.no_climb)  # w(k)
        step_from_below = self.no_climb * value - meanwhile
        step_to_above = (f[2:] - m.beta * value) / (m.beta + m.mu_v)
        gains: Array = self.on_vacation[k] + m.mu_v * step_from_below + m.mu_v_bar * step_to_above
        return gains

    def best_vacation_threshold(self, n1: Array, welfare: Array) -> Array:
        """The best n0 ≥ 0 at this n1 and welfare g: the last k at which the first to balk had better join."""
        gains = self.gains_of_first_to_balk(n1, welfare)
        # The first few can lose while later ones gain, so take the last who gains; the caller has tried n0 = 0.
        n0: Array = (self.n[1:-1] * (gains >= -TIE * self.m.patience)).max(axis=0)
        return n0

    def vacation_values(self, n0: Array, n1: Array, welfare: Array) -> Array:
        """w(n) of `gains_of_first_to_balk` for one model, under the thresholds (n0, n1): a tridiagonal system."""
        m, joins = self.m, self.n <= n0
        up, down = (self.walk.up * joins)[1:, 0], np.where(joins, self.walk.down, m.mu_v)[1:, 0]
        known = m.beta * self.busy_values(n1, welfare) - welfare + self.earnings * joins
        bands = [np.append(0, -up[:-1]), m.beta + up + down, np.append(-down[1:], 0)]
        return np.append(0.0, solve_banded((1, 1), bands, known[1:, 0]))


def harms(
    m: Models, thresholds: tuple[Array, Array], welfare: Array, longest: int
) -> tuple[Array, Array]:
    """For n from 0 to `longest`, on vacation and when busy: what one joiner costs the others, who follow `thresholds`.

    With them, the queue is one longer after the slot's service, whether or not that ends. H and w value a queue.
    """
    planner = _Planner(
        m, threshold_chain.queue_lengths(max(longest, *map(float, np.ravel(thresholds))) + 2)
    )
    values = (
        planner.vacation_values(*thresholds, welfare),
        planner.busy_values(thresholds[1], welfare)[:, 0],
    )
    steps = zip((-np.diff(each)[: longest + 1] for each in values), (m.mu_v, m.mu_b), strict=True)
    early, late = (np.append(step[0], mu * step[:-1] + (1 - mu) * step[1:]) for step, mu in steps)
    late[0] = np.nan  # a busy server has a customer
    return early, late


def best_thresholds(m: Models) -> tuple[Array, Array]:
    """From n0 = 0, take by turns the best n1 and the best n0, until n0 stays or welfare would fall."""
    planner = _Planner(m, threshold_chain.queue_lengths(longest_queue(m).max() + 4))
    n0 = np.zeros(m.size)
    n1, welfare = planner.best_busy_threshold(n0)
    moving = np.full(m.size, True)
    for _ in range(40):  # only a tie that rounding flips back and forth could use them all
        next_n0 = planner.best_vacation_threshold(n1, welfare)
        moving &= next_n0 != n0
        if not moving.any():
            break
        next_n1, next_welfare = planner.best_busy_threshold(next_n0)
        moving &= next_welfare >= welfare * (1 - 1e-10)
        n0, n1, welfare = np.where(moving, (next_n0, next_n1, next_welfare), (n0, n1, welfare))
    return np.where(welfare > 0, n0, -1.0), np.where(welfare > 0, n1, 0.0)
