"""The best thresholds n*(0) and n*(1). Section 3 defines them; this method is ours, and docs/model.md derives it.

Money is in units of C, and arrays are [n, model]. Someone who joins at (n, j) brings society their own net
benefit, b_j(n) = R/C − E[W(j)], and puts off the next empty system. Each slot until then costs the welfare g.

Every step asks whether that marginal customer adds to welfare. Comparing welfare values would not
do, since in light traffic they agree to the last digit over many thresholds.
"""

from typing import NamedTuple

import numpy as np

from geowv.core.levels import threshold_chain, waits
from geowv.core.model import Array, Models
from geowv.core.numerics import TIE, running_sums, surplus


class _Benefits(NamedTuple):
    """b₀(n) and b₁(n)."""

    on_vacation: Array
    when_busy: Array


def _best_busy_threshold(m: Models, n: Array, benefits: _Benefits, n0: Array) -> tuple[Array, Array]:
    """The best n1 for this n0, and its welfare, floored at 0.

    Row n of `welfare` is g(n) = Σ joins·b / Σ slots under the thresholds (n0, n). One more customer
    takes 1/μb more slots, so n1 is the first n with b₁(n + 1) < g(n)/μb.
    """
    vacation = threshold_chain.vacation_weights(m, n, n0)
    inherited = threshold_chain.inherited_descents(m, vacation)
    with np.errstate(over="ignore"):  # the best n1 comes long before the cap
        descents = np.minimum(running_sums(m.alpha, inherited), 1e200)
    joins = descents * (m.p / (m.p_bar * m.mu_b))  # p·π(n, 1)
    vacation_gain = m.p * (vacation * (n <= n0) * benefits.on_vacation).sum(axis=0)
    gain = vacation_gain + (joins * benefits.when_busy).cumsum(axis=0)
    slots = vacation.sum(axis=0) + (inherited.sum(axis=0) + joins.cumsum(axis=0)) / m.mu_b
    welfare = np.maximum(gain / slots, 0)
    n1 = (benefits.when_busy[1:] - welfare[:-1] / m.mu_b < -TIE * m.patience).argmax(axis=0)
    return n1.astype(float), welfare[n1, np.arange(m.size)]


def _busy_values(m: Models, n: Array, benefits: _Benefits, n1: Array, welfare: Array) -> Array:
    """H(n): benefits less g per slot, from (n, 1) until the system is empty.

    H(n) − H(n − 1) = J(n) − g/μb. Those who join on that way down bring
    J(n) = α·J(n + 1) + p/(p̄·μb)·(b₁(n) − g/μb) up to n1, and 0 above it.
    """
    service_cost = welfare / m.mu_b
    margins = (benefits.when_busy - service_cost) * (n <= n1) * (m.p / (m.p_bar * m.mu_b))
    steps = np.zeros_like(margins)
    steps[1:] = running_sums(m.alpha, margins[:0:-1])[::-1] - service_cost
    return steps.cumsum(axis=0)


def _climbs(m: Models, n: Array, earnings: Array) -> tuple[Array, Array]:
    """A(n) and B(n) of w(n) = A(n)·w(n + 1) + B(n), if customers join on vacation up to n. The last row is left out.

    A(n) = r·(1 − κⁿ)/(1 − κⁿ⁺¹) is the chance to climb to n + 1 before the vacation ends or the system
    empties. B(n) = A(n)·(earnings(n) + down·B(n − 1))/up is the value that does not come by way of n + 1.
    `threshold_chain.Walk` defines r, κ, up and down.
    """
    walk = threshold_chain.vacation_walk(m)
    r, scale = np.exp(walk.log_r), -np.expm1(n * walk.log_kappa)
    # Scaled by 1 − κⁿ⁺¹, B's recurrence has one ratio for every n.
    scaled = running_sums(r * walk.down / walk.up, r / walk.up * scale * earnings)
    return r * scale[:-1] / scale[1:], scaled[:-1] / scale[1:]


def _gains_of_first_to_balk(m: Models, n: Array, benefits: _Benefits, n1: Array, welfare: Array) -> Array:
    """For k in n[1:-1]: what society would gain if someone joined at (k, 0), under the thresholds (k − 1, n1).

    That is b₀(k) + μν·(w(k) − w(k − 1)) + μ̄ν·(w(k + 1) − w(k)), where w(n) is the value of a queue of n just
    before the vacation may end. From k up arrivals balk, so β·w(n) = f(n) − μν·(w(n) − w(n − 1)), with
    f(n) = β·H(n) − g. Together with `_climbs` at k − 1, that fixes the three values for every k at once.
    """
    f = m.beta * _busy_values(m, n, benefits, n1, welfare) - welfare
    chance, meanwhile = _climbs(m, n[:-1], (f + m.p * benefits.on_vacation)[:-1])  # at k − 1
    k, no_climb = slice(1, -1), 1 - chance
    value = (f[k] + m.mu_v * meanwhile) / (m.beta + m.mu_v * no_climb)  # w(k)
    step_from_below = no_climb * value - meanwhile
    step_to_above = (f[2:] - m.beta * value) / (m.beta + m.mu_v)
    return benefits.on_vacation[k] + m.mu_v * step_from_below + m.mu_v_bar * step_to_above


def _best_vacation_threshold(m: Models, n: Array, benefits: _Benefits, n1: Array, welfare: Array) -> Array:
    """The best n0 ≥ 0 at this n1 and welfare g: the last k at which the first to balk had better join."""
    gains = _gains_of_first_to_balk(m, n, benefits, n1, welfare)
    # The first few can lose while later ones gain, so take the last who gains; the caller has tried n0 = 0.
    n0: Array = (n[1:-1] * (gains >= -TIE * m.patience)).max(axis=0)
    return n0


def best_thresholds(m: Models) -> tuple[Array, Array]:
    """From n0 = 0, take by turns the best n1 and the best n0, until n0 stays or welfare would fall."""
    # Past R·μ/C the wait alone outweighs the reward, even at the faster rate.
    n = threshold_chain.queue_lengths(np.max(m.patience * np.maximum(m.mu_b, m.mu_v)) + 4)
    benefits = _Benefits(
        surplus(m.patience, waits.behind_on_vacation(m, n)),
        surplus(m.patience, waits.behind_when_busy(m, n)),
    )
    n0 = np.zeros(m.size)
    n1, welfare = _best_busy_threshold(m, n, benefits, n0)
    moving = np.full(m.size, True)
    for _ in range(40):  # only a tie that rounding flips back and forth could use them all
        next_n0 = _best_vacation_threshold(m, n, benefits, n1, welfare)
        moving &= next_n0 != n0
        if not moving.any():
            break
        next_n1, next_welfare = _best_busy_threshold(m, n, benefits, next_n0)
        moving &= next_welfare >= welfare * (1 - 1e-10)
        n0, n1, welfare = np.where(moving, (next_n0, next_n1, next_welfare), (n0, n1, welfare))
    return np.where(welfare > 0, n0, -1.0), np.where(welfare > 0, n1, 0.0)
