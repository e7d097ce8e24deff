"""The best thresholds, found by turns. Money is in units of C, and arrays are [n, model].

Every step asks whether the marginal customer adds to welfare. Comparing welfare values would not
do, since in light traffic they agree to the last digit over many thresholds.
"""

import numpy as np

from geowv.core.levels import threshold_chain, waits
from geowv.core.model import Array, Models
from geowv.core.numerics import TIE, running_sums, surplus


def _best_busy_threshold(m: Models, n: Array, n0: Array, benefits: tuple[Array, Array]) -> tuple[Array, Array]:
    """The best n1 for this n0, and its welfare, floored at 0.

    Raising n1 adds joins to the cycle from one empty system to the next. Each brings its own net
    benefit, and lengthens the cycle by 1/μ_b slots, in which society would have earned its average.
    """
    vacation = threshold_chain.vacation_weights(m, n, n0)
    inherited = threshold_chain.inherited_descents(m, vacation)
    with np.errstate(over="ignore"):  # the best n1 comes long before the cap
        descents = np.minimum(running_sums(m.alpha, inherited), 1e200)
    joins = descents * (m.p / ((1 - m.p) * m.mu_b))
    gain = m.p * (vacation * (n <= n0) * benefits[0]).sum(axis=0) + np.cumsum(joins * benefits[1], axis=0)
    slots = vacation.sum(axis=0) + (inherited.sum(axis=0) + np.cumsum(joins, axis=0)) / m.mu_b
    welfare = np.maximum(gain / slots, 0)
    n1 = (benefits[1][1:] - welfare[:-1] / m.mu_b < -TIE * m.patience).argmax(axis=0)
    return n1.astype(float), welfare[n1, np.arange(m.size)]


def _best_vacation_threshold(m: Models, n: Array, n1: Array, welfare: Array) -> Array:
    """The best n0 ≥ 0, when each slot until the system empties is charged `welfare`.

    `extra` is what being on vacation adds to a state's value. Below the first customer who balks,
    extra[n] = slope[n]·extra[n + 1] + offset[n] wherever that customer stands, so one pass up the
    queue tests every candidate.
    """
    holding = n + welfare
    margin = (m.patience - waits.behind_when_busy(m, n) - welfare / m.mu_b) * (m.p / ((1 - m.p) * m.mu_b))
    later_joins = running_sums(m.alpha, (margin * ((n >= 1) & (n <= n1)))[:0:-1])[::-1]
    step = later_joins - holding[1:] / m.mu_b  # value(n, busy) − value(n − 1, busy), from n = 1
    if_balking = -holding[1:] - m.mu_v * step

    up, down, backlog = threshold_chain.vacation_walk(m)
    r = backlog / (1 + backlog)
    reflected = -np.expm1(n[:-1] * np.log(r * r * down / up))
    if_joining = m.p * m.patience - holding[1:-1] + up * step[1:] - down * step[:-1]
    terms = np.vstack([np.zeros(m.size), (r / up * reflected[1:] * if_joining)[:-1]])
    slope, offset = r * reflected[:-1] / reflected[1:], running_sums(r * down / up, terms) / reflected[1:]

    extra = (if_balking[:-1] + m.mu_v * offset) / (m.beta + m.mu_v * (1 - slope))
    from_below, to_above = extra * (1 - slope) - offset, (if_balking[1:] - m.beta * extra) / (m.beta + m.mu_v)
    advantage = m.patience + m.mu_v * (step[:-1] + from_below) + (1 - m.mu_v) * (step[1:] + to_above)
    # The first few can lose while later ones gain, so take the last who gains; the caller has tried n0 = 0.
    n0: Array = (n[1:-1] * (advantage >= -TIE * m.patience)).max(axis=0)
    return n0


def best_thresholds(m: Models) -> tuple[Array, Array]:
    # Past R·μ/C the wait alone outweighs the reward, even at the faster rate.
    n = threshold_chain.queue_lengths(np.max(m.patience * np.maximum(m.mu_b, m.mu_v)) + 4)
    benefits = (
        surplus(m.patience, waits.behind_on_vacation(m, n)),
        surplus(m.patience, waits.behind_when_busy(m, n)),
    )
    n0 = np.zeros(m.size)
    n1, welfare = _best_busy_threshold(m, n, n0, benefits)
    moving = np.full(m.size, True)
    for _ in range(40):  # only a tie that rounding flips back and forth could use them all
        next_n0 = _best_vacation_threshold(m, n, n1, welfare)
        moving &= next_n0 != n0
        if not moving.any():
            break
        next_n1, next_welfare = _best_busy_threshold(m, n, next_n0, benefits)
        moving &= next_welfare >= welfare * (1 - 1e-10)
        n0, n1, welfare = np.where(moving, (next_n0, next_n1, next_welfare), (n0, n1, welfare))
    return np.where(welfare > 0, n0, -1.0), np.where(welfare > 0, n1, 0.0)
