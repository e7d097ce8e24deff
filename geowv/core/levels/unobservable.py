"""Arrivals see nothing, and join with probability q: the partial level with q0 = q1."""

import numpy as np

from geowv.core.levels import mixed_chain, partial, waits
from geowv.core.model import Array, Models
from geowv.core.numerics import surplus
from geowv.core.search import first_fall, highest_point

STRATEGY: tuple[str, ...] = ("q",)


def mean_wait(m: Models, backlog: Array) -> Array:
    """E[W]: the two phases' sojourns, weighted by how often an arrival meets each."""
    v = mixed_chain.vacation(m, backlog)
    busy = v.work / (m.mu_b - v.rate)
    return (v.weight * waits.on_vacation(m, backlog) + busy * waits.when_busy(m, backlog, v.rate)) / (v.weight + busy)


def equilibrium(m: Models, patience: tuple[Array, Array], published: bool) -> tuple[Array, ...]:
    def benefit(backlog: Array) -> Array:
        # The factor removes the pole at the edge of stability, and keeps the sign.
        return surplus(patience[0], mean_wait(m, backlog)) * (m.mu_b - waits.rate_at(m, backlog))

    return (mixed_chain.joining_chance(m, first_fall(benefit, waits.backlog_at(m, m.mu_b * mixed_chain.STABLE))),)


def optimum(m: Models) -> tuple[Array, ...]:
    def welfare_and_slope(backlog: Array) -> tuple[Array, Array]:
        v = mixed_chain.vacation(m, np.add(backlog, 1e-40j))  # a complex step gives the exact slope
        spare = m.mu_b - v.rate
        welfare = mixed_chain.welfare(m, v, spare)
        return welfare.real, welfare.imag * spare.real**2

    top = waits.backlog_at(m, np.minimum(m.p, m.mu_b * mixed_chain.STABLE))
    return (mixed_chain.joining_chance(m, highest_point(welfare_and_slope, top)),)


def flows(m: Models, strategy: tuple[Array, ...]) -> tuple[Array, Array, Array]:
    return partial.flows(m, strategy * 2)


def patience_ranges(m: Models, strategy: tuple[Array, ...]) -> list[tuple[float, float]]:
    return [mixed_chain.patience_range(strategy[0], mean_wait(m, waits.backlog_at(m, m.p * strategy[0])))]


def stationary(m: Models, strategy: tuple[Array, ...], limit: int) -> Array:
    return partial.stationary(m, strategy * 2, limit)


def sojourn(m: Models, strategy: tuple[Array, ...], limit: int) -> Array:
    return partial.sojourn(m, strategy * 2, limit)
