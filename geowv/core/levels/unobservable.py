"""Section 5: arrivals see nothing, and join with probability q: the partial level with q0 = q1."""

from geowv.core.levels import mixed_chain, waits
from geowv.core.model import Array, Models, Strategy
from geowv.core.numerics import surplus
from geowv.core.search import COMPLEX_STEP, first_fall, highest_point

STRATEGY: tuple[str, ...] = ("q",)


def _wait(m: Models, backlog: Array, rate: Array) -> Array:
    """E[W] = P(J = 0)·E[W₀] + P(J = 1)·E[W₁], when customers join at the same rate a in both phases.

    With e = β/r̄ and ξ = μb − a, that is ((e + ξ)/r̄ + a·e·μ̄b/ξ)/(e·μb + ξ·μν). This form is ours. It equals
    section 5's, whose two terms cancel when μν is far above μb.
    """
    over_r_bar, spare = 1 + backlog, m.mu_b - rate
    ends = m.beta * over_r_bar
    return ((ends + spare) * over_r_bar + rate * ends * m.mu_b_bar / spare) / (
        ends * m.mu_b + spare * m.mu_v
    )


def mean_wait(m: Models, backlog: Array) -> Array:
    """E[W] of section 5, at the joining rate that gives this backlog."""
    return _wait(m, backlog, waits.rate_at(m, backlog))


def _stable_backlog(m: Models) -> Array:
    """Where both searches end. They run over the joining rate, not q, so one serves a whole sweep of p."""
    return waits.backlog_at(m, m.mu_b * mixed_chain.STABLE)


def equilibrium(m: Models, patience: tuple[Array, Array], published: bool) -> Strategy:
    """q_e of section 5: the root of U(q) = R − C·E[W], which stops at 0 and at 1."""

    def benefit(backlog: Array) -> Array:
        rate = waits.rate_at(m, backlog)
        # The factor removes the pole at the edge of stability, and keeps the sign.
        return surplus(patience[0], _wait(m, backlog, rate)) * (m.mu_b - rate)

    return (mixed_chain.joining_chance(m, first_fall(benefit, _stable_backlog(m))),)


def optimum(m: Models) -> Strategy:
    """q* of section 5: the peak of U_s(q) = p·q·(R − C·E[W])."""

    def welfare_and_slope(backlog: Array) -> tuple[Array, Array]:
        backlog = backlog + COMPLEX_STEP
        rate = waits.rate_at(m, backlog)
        welfare = rate * (m.patience - _wait(m, backlog, rate))
        return welfare.real, welfare.imag * (
            m.mu_b - rate.real
        ) ** 2  # the factor removes the pole, as above

    backlog = highest_point(welfare_and_slope, _stable_backlog(m), cap=waits.full_backlog(m))
    return (mixed_chain.joining_chance(m, backlog),)


def patience_ranges(m: Models, strategy: Strategy) -> list[tuple[float, float]]:
    return [
        mixed_chain.patience_range(
            strategy[0], mean_wait(m, waits.backlog_at(m, m.p * strategy[0]))
        )
    ]


flows, stationary, sojourn = mixed_chain.flows, mixed_chain.stationary, mixed_chain.sojourn
