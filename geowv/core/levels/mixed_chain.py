"""The queue under the joining chances (q0, q1), or (q,): a = p·q0 join per vacation slot, and c = p·q1 per busy slot.

These are the closed forms of Theorem 4.1, written in the backlog y = r/r̄ (see `waits`) and divided by K·θ̄.
The busy server's spare rate is μb − c, which is the paper's c̄·μb·(1 − α̃).
"""

from typing import NamedTuple

import numpy as np

from geowv.core.levels import waits
from geowv.core.model import Array, Models, Strategy
from geowv.core.numerics import TAIL, TIE, check_length, geometric_convolution

STABLE = 1 - 1e-13  # the largest share of μ_b at which customers may join a busy server


class Vacation(NamedTuple):
    """The part of the chain that `c` cannot change. P(J = 0) : P(J = 1) = slots : leftover/(μb − c)."""

    slots: Array  # V = β/r̄ + μν, spent on vacation
    leftover: Array  # Q = a·β/r̄, the customers whom those vacations leave to the busy server


def vacation(m: Models, backlog: Array, rate: Array) -> Vacation:
    """V and Q, from (4.6) and (4.7), at a backlog and the rate a that gives it. Both may be complex."""
    ends = m.beta * (1 + backlog)
    return Vacation(ends + m.mu_v, rate * ends)


def joining_chance(m: Models, backlog: Array) -> Array:
    """The q = a/p that gives this backlog, or 1 if even that gives no more."""
    q = waits.rate_at(m, backlog) / m.p
    return np.where(q > 1 - TIE, 1.0, q)


def _phases(m: Models, strategy: Strategy) -> tuple[Array, Array, Array, Array, Array]:
    """a, c, the backlog, P(J = 0) of (4.6) and P(J = 1) of (4.7). c is 0 if the server is never busy."""
    a = m.p * strategy[0]
    backlog, c = waits.backlog_at(m, a), np.where(a > 0, m.p * strategy[-1], 0.0)
    v = vacation(m, backlog, a)
    busy = v.leftover / (m.mu_b - c)
    total = v.slots + busy
    return a, c, backlog, v.slots / total, busy / total


def flows(m: Models, strategy: Strategy) -> tuple[Array, Array, Array]:
    """The joins a·P(J = 0) and c·P(J = 1), and section 4's E[L] by Little's law: Σ joins·E[W_j]."""
    a, c, backlog, on_vacation, busy = _phases(m, strategy)
    first, second = a * on_vacation, c * busy
    return (
        first,
        second,
        first * waits.on_vacation(m, backlog) + second * waits.when_busy(m, backlog, c),
    )


def _log_ratio(odds: Array) -> Array:
    """log r for odds r/(1 − r); finite at r = 0, so that r⁰ stays 1."""
    return -np.log1p(1 / np.maximum(odds, 1e-300))


def _indices(log_ratios: list[Array], weights: list[Array], limit: int) -> Array:
    """0, 1, … far enough to cover a sum of geometric tails with these ratios and weights."""
    needed = max(
        float((np.log(TAIL / np.maximum(w, TAIL)) / r)[0])
        for r, w in zip(log_ratios, weights, strict=True)
    )
    check_length(needed, limit)
    return np.arange(int(1.4 * needed) + 8, dtype=float)


def stationary(m: Models, strategy: Strategy, limit: int) -> Array:
    """(4.4) of Theorem 4.1, with α̃ = c·μ̄b/(c̄·μb).

    π(0, 0) = K·(θ + θ̄·ā·μν·r̄), π(k + 1, 0) = K·θ̄·a·r̄·rᵏ, and π(k + 1, 1) = P(J = 1)·r̄·(1 − α̃)·Σ rⁱ·α̃ᵏ⁻ⁱ.
    """
    a, c, backlog, on_vacation, busy = _phases(m, strategy)
    alpha_odds = c * m.mu_b_bar / (m.mu_b - c)
    log_r, log_alpha = _log_ratio(backlog), _log_ratio(alpha_odds)
    k = _indices([log_r, log_alpha], [np.ones(1), busy], limit // 2)
    r_bar, scale = 1 / (1 + backlog), on_vacation / vacation(m, backlog, a).slots  # scale is K·θ̄
    states = np.zeros((len(k) + 1, 2))
    states[:1, 0] = scale * (m.beta + (1 - a) * m.mu_v * r_bar)
    states[1:, 0] = scale * a * r_bar * np.exp(k * log_r)
    states[1:, 1] = busy * r_bar / (1 + alpha_odds) * geometric_convolution(log_r, log_alpha, k)
    return states


def sojourn(m: Models, strategy: Strategy, limit: int) -> Array:
    """A mixture of geometric times and their sums, because the number ahead is geometric.

    Joining when busy, it is section 4's W₁(z): a time with the chance μb·r̄ (`fast`) plus one with (μb − c)/c̄
    (`drains`), less one slot. Joining on vacation it is ours: the chance is μν·r̄ (`slow`) until the vacation ends,
    and then μb·r̄.
    """
    a, c, backlog, on_vacation, busy = _phases(m, strategy)
    early = a * on_vacation / (a * on_vacation + c * busy)
    slow, fast, drains = m.mu_v / (1 + backlog), m.mu_b / (1 + backlog), (m.mu_b - c) / (1 - c)
    log_slow, log_fast = np.log1p(-m.theta) + np.log1p(-slow), np.log1p(-fast)
    log_drains = _log_ratio(m.mu_b_bar / (m.mu_b - c))
    ends_busy = 1 - early + early * m.theta / -np.expm1(log_slow)
    k = _indices([log_slow, log_fast, log_drains], [early, ends_busy, 1 - early], limit)
    joined_on_vacation = (1 - m.theta) * slow * np.exp(k * log_slow)
    joined_on_vacation += m.theta * fast * geometric_convolution(log_slow, log_fast, k)
    joined_busy = fast * drains * geometric_convolution(log_fast, log_drains, k)
    return np.append(0.0, early * joined_on_vacation + (1 - early) * joined_busy)


def patience_range(q: Array, wait: Array) -> tuple[float, float]:
    """Mixing needs indifference; all join from that patience up, and none from it down."""
    return (-np.inf if q[0] == 0 else float(wait[0]), np.inf if q[0] == 1 else float(wait[0]))
