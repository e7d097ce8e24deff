"""The queue when customers join at fixed rates: `a` per vacation slot and `c` per busy slot.

These are the closed forms of the paper's Theorem 4.1, written in the backlog (see `waits`).
"""

from typing import NamedTuple

import numpy as np

from geowv.core.levels import waits
from geowv.core.model import Array, Models
from geowv.core.numerics import TAIL, TIE, check_length, geometric_convolution

STABLE = 1 - 1e-13  # the largest share of μ_b at which customers may join a busy server


class Vacation(NamedTuple):
    """The part of the chain that `c` cannot change, before normalising."""

    backlog: Array
    rate: Array
    weight: Array
    work: Array  # handed to the busy phase, whose weight is work/(μ_b − c)


def vacation(m: Models, backlog: Array) -> Vacation:
    rate, ends = waits.rate_at(m, backlog), m.theta * (1 + backlog)
    return Vacation(backlog, rate, ends + (1 - m.theta) * m.mu_v, rate * ends)


def joining_chance(m: Models, backlog: Array) -> Array:
    """The q that gives this backlog, or 1 if even that gives no more."""
    q = waits.rate_at(m, backlog) / m.p
    return np.where(q > 1 - TIE, 1.0, q)


def welfare(m: Models, v: Vacation, spare: Array) -> Array:
    """Welfare in units of C, when the busy server has `spare` = μ_b − c. Complex input is allowed."""
    busy = v.work / spare
    vacation_gain = v.rate * (1 - m.theta) * (m.patience * m.mu_v - 1 - v.backlog)
    busy_gain = busy * ((m.patience - 1) * m.mu_b - v.backlog - m.mu_b * (1 - m.mu_b) / spare)
    return (vacation_gain + busy_gain) / (v.weight + busy)


def _phases(m: Models, a: Array, c: Array) -> tuple[Array, Array, Array, Array]:
    """The backlog, P(vacation), P(busy), and c, which is 0 if the server is never busy."""
    c = np.where(a > 0, c, 0.0)
    v = vacation(m, waits.backlog_at(m, a))
    busy = v.work / (m.mu_b - c)
    return v.backlog, v.weight / (v.weight + busy), busy / (v.weight + busy), c


def flows(m: Models, a: Array, c: Array) -> tuple[Array, Array, Array]:
    backlog, on_vacation, busy, c = _phases(m, a, c)
    first, second = a * on_vacation, c * busy
    return first, second, first * waits.on_vacation(m, backlog) + second * waits.when_busy(m, backlog, c)


def _log_ratio(odds: Array) -> Array:
    """log r for odds r/(1 − r); finite at r = 0, so that r⁰ stays 1."""
    return -np.log1p(1 / np.maximum(odds, 1e-300))


def _indices(log_ratios: list[Array], weights: list[Array], limit: int) -> Array:
    """0, 1, … far enough to cover a sum of geometric tails with these ratios and weights."""
    needed = max(float((np.log(TAIL / np.maximum(w, TAIL)) / r)[0]) for r, w in zip(log_ratios, weights, strict=True))
    check_length(needed, limit)
    return np.arange(int(1.4 * needed) + 8, dtype=float)


def stationary(m: Models, a: Array, c: Array, limit: int) -> Array:
    backlog, on_vacation, busy, c = _phases(m, a, c)
    busy_odds = c * (1 - m.mu_b) / (m.mu_b - c)
    log_r, log_alpha = _log_ratio(backlog), _log_ratio(busy_odds)
    k = _indices([log_r, log_alpha], [np.ones(1), busy], limit // 2)
    x, lasts = 1 / (1 + backlog), 1 - m.theta
    scale = on_vacation / vacation(m, backlog).weight
    states = np.zeros((len(k) + 1, 2))
    states[:1, 0] = scale * (m.theta + lasts * (1 - a) * m.mu_v * x)
    states[1:, 0] = scale * a * lasts * x * np.exp(k * log_r)
    states[1:, 1] = busy * x / (1 + busy_odds) * geometric_convolution(log_r, log_alpha, k)
    return states


def sojourn(m: Models, a: Array, c: Array, limit: int) -> Array:
    """A mixture of geometric times and their sums, because the number ahead is geometric."""
    backlog, on_vacation, busy, c = _phases(m, a, c)
    early = a * on_vacation / (a * on_vacation + c * busy)
    slow, fast, drains = m.mu_v / (1 + backlog), m.mu_b / (1 + backlog), (m.mu_b - c) / (1 - c)
    log_slow, log_fast = np.log1p(-m.theta) + np.log1p(-slow), np.log1p(-fast)
    log_drains = _log_ratio((1 - m.mu_b) / (m.mu_b - c))
    ends_busy = 1 - early + early * m.theta / -np.expm1(log_slow)
    k = _indices([log_slow, log_fast, log_drains], [early, ends_busy, 1 - early], limit)
    joined_on_vacation = (1 - m.theta) * slow * np.exp(k * log_slow)
    joined_on_vacation += m.theta * fast * geometric_convolution(log_slow, log_fast, k)
    joined_busy = fast * drains * geometric_convolution(log_fast, log_drains, k)
    return np.append(0.0, early * joined_on_vacation + (1 - early) * joined_busy)


def patience_range(q: Array, wait: Array) -> tuple[float, float]:
    """Mixing needs indifference; all join from that patience up, and none from it down."""
    return (-np.inf if q[0] == 0 else float(wait[0]), np.inf if q[0] == 1 else float(wait[0]))
