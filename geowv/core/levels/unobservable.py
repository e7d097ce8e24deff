"""Section 5: arrivals see nothing, and join with probability q: the partial level with q0 = q1."""

import numpy as np

from geowv.core.levels import mixed_chain, partial, waits
from geowv.core.model import Array, Models
from geowv.core.numerics import surplus
from geowv.core.search import COMPLEX_STEP, first_fall, highest_point

STRATEGY: tuple[str, ...] = ("q",)


def mean_wait(m: Models, backlog: Array) -> Array:
    """E[W] = P(J = 0)·E[W₀] + P(J = 1)·E[W₁], when customers join at the same rate a in both phases.

    With e = β/r̄ and s = μb − a, that is ((e + s)/r̄ + a·e·μ̄b/s)/(e·μb + s·μν). This form is ours. It equals
    section 5's, whose two terms cancel when μν is far above μb.
    """
    rate, ends = waits.rate_at(m, backlog), m.beta * (1 + backlog)
    spare = m.mu_b - rate
    return ((ends + spare) * (1 + backlog) + rate * ends * m.mu_b_bar / spare) / (ends * m.mu_b + spare * m.mu_v)


def equilibrium(m: Models, patience: tuple[Array, Array], published: bool) -> tuple[Array, ...]:
    """q_e: the root of U(q) = R − C·E[W], which stops at 0 and at 1."""

    def benefit(backlog: Array) -> Array:
        # The factor removes the pole at the edge of stability, and keeps the sign.
        return surplus(patience[0], mean_wait(m, backlog)) * (m.mu_b - waits.rate_at(m, backlog))

    # The wait depends on p only through the joining rate, so one search serves a whole sweep of p.
    backlog = first_fall(benefit, waits.backlog_at(m, m.mu_b * mixed_chain.STABLE))
    return (mixed_chain.joining_chance(m, backlog),)


def optimum(m: Models) -> tuple[Array, ...]:
    """q*: the peak of U_s(q), over the rates that are stable."""

    def welfare_and_slope(backlog: Array) -> tuple[Array, Array]:
        v = mixed_chain.vacation(m, backlog + COMPLEX_STEP)
        spare = m.mu_b - v.rate
        welfare = mixed_chain.welfare(m, v, spare)
        return welfare.real, welfare.imag * spare.real**2  # the factor removes the pole at the edge of stability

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
