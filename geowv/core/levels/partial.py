"""Arrivals see the server's phase j, and join with probability q_j."""

import numpy as np

from geowv.core.levels import mixed_chain, printed, waits
from geowv.core.model import Array, Models
from geowv.core.numerics import positive_root, surplus
from geowv.core.search import first_fall, highest_point

STRATEGY: tuple[str, ...] = ("q0", "q1")


def _vacation_backlog(m: Models, patience: Array, top: Array) -> Array:
    """The equilibrium backlog. E[W₀] = patience is a quadratic with one positive root."""
    served = np.maximum(patience, 0.5) * m.mu_b
    root = positive_root(m.beta, m.mu_b - served * m.beta, served * m.mu_v) - 1
    all_join = surplus(patience, waits.on_vacation(m, top)) >= 0
    some_join = surplus(patience, waits.when_empty(m)) > 0
    return np.where(all_join, top, np.where(some_join, np.clip(root, 0, top), 0.0))


def _chances(m: Models, backlog: Array, busy_rate: Array) -> tuple[Array, ...]:
    q1 = np.clip(np.minimum(busy_rate, m.mu_b * mixed_chain.STABLE) / m.p, 0, 1)
    return tuple(np.broadcast_arrays(mixed_chain.joining_chance(m, backlog), q1))


def equilibrium(m: Models, patience: tuple[Array, Array], published: bool) -> tuple[Array, ...]:
    top = waits.backlog_at(m, m.p)
    if published:
        # The wait depends on p only through the joining rate, so one search serves a whole sweep of p.
        backlog = np.minimum(
            first_fall(
                lambda y: surplus(patience[0], printed.on_vacation(m, y)), waits.backlog_at(m, np.ones_like(m.mu_b))
            ),
            top,
        )
    else:
        backlog = _vacation_backlog(m, patience[0], top)
    room = np.maximum(surplus(patience[1], waits.when_busy(m, backlog, np.zeros(1))), 0)
    rate = m.mu_b * room / (room + (1 - m.mu_b) / m.mu_b)  # solves E[W₁] = patience
    most = np.minimum(m.p, m.mu_b * mixed_chain.STABLE)
    return _chances(m, backlog, np.where(surplus(patience[1], waits.when_busy(m, backlog, most)) >= 0, most, rate))


def _best_spare(m: Models, v: mixed_chain.Vacation) -> Array:
    """The best μ_b − c, in closed form: welfare is a quadratic over a line in the busy weight."""
    spread = m.mu_b * (1 - m.mu_b)
    vacation_gain = v.rate * (1 - m.theta) * (m.patience * m.mu_v - 1 - v.backlog)
    pull = np.maximum(((m.patience - 1) * m.mu_b - v.backlog) * v.weight - vacation_gain, 0) / spread
    spare: Array = 1 / np.maximum(pull / (np.sqrt(v.weight**2 + v.work * pull) + v.weight), 1 / m.mu_b)
    return np.maximum(spare, m.mu_b - m.p)


def optimum(m: Models) -> tuple[Array, ...]:
    def welfare_and_slope(backlog: Array) -> tuple[Array, Array]:
        # A complex step gives the exact slope, and by the envelope theorem the best spare rate may stay fixed.
        spare = _best_spare(m, mixed_chain.vacation(m, backlog))
        welfare = mixed_chain.welfare(m, mixed_chain.vacation(m, np.add(backlog, 1e-40j)), spare)
        return welfare.real, welfare.imag

    backlog = highest_point(welfare_and_slope, waits.backlog_at(m, m.p))
    spare = _best_spare(m, mixed_chain.vacation(m, backlog))
    rate = np.where(spare <= m.mu_b - m.p, m.p, surplus(m.mu_b, spare))
    return _chances(m, backlog, np.where(backlog > 0, rate, 0.0))


def flows(m: Models, strategy: tuple[Array, ...]) -> tuple[Array, Array, Array]:
    return mixed_chain.flows(m, m.p * strategy[0], m.p * strategy[1])


def patience_ranges(m: Models, strategy: tuple[Array, ...]) -> list[tuple[float, float]]:
    backlog = waits.backlog_at(m, m.p * strategy[0])
    sojourns = waits.on_vacation(m, backlog), waits.when_busy(m, backlog, m.p * strategy[1])
    return [mixed_chain.patience_range(q, wait) for q, wait in zip(strategy, sojourns, strict=True)]


def stationary(m: Models, strategy: tuple[Array, ...], limit: int) -> Array:
    return mixed_chain.stationary(m, m.p * strategy[0], m.p * strategy[1], limit)


def sojourn(m: Models, strategy: tuple[Array, ...], limit: int) -> Array:
    return mixed_chain.sojourn(m, m.p * strategy[0], m.p * strategy[1], limit)
