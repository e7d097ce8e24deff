"""The unobservable level, of section 5: arrivals see nothing, and join with the chance q.

The queue is that of the partial level with q0 = q1. This module has the functions that
`levels.Level` lists. Its searches run over the backlog, which `waits` explains.
"""

from geowv.core.levels import mixed_chain, waits
from geowv.core.levels.records import Patience, PatienceRange
from geowv.core.model import Array, Models, Strategy
from geowv.core.numerics import surplus
from geowv.core.search import COMPLEX_STEP, first_downward_root, highest_point

STRATEGY: tuple[str, ...] = ("q",)

flows = mixed_chain.flows
stationary = mixed_chain.stationary
sojourn = mixed_chain.sojourn


def _wait(m: Models, backlog: Array, rate: Array) -> Array:
    """Computes the mean sojourn when customers join at the same rate a in both phases.

    That is E[W] = P(J = 0)·E[W₀] + P(J = 1)·E[W₁]. With e = β/r̄ and the spare rate ξ = μb − a,

        E[W] = ((e + ξ)/r̄ + a·e·μ̄b/ξ)/(e·μb + ξ·μν).

    This form is ours. It equals that of section 5, whose two terms cancel when μν is far above μb.
    """
    one_over_r_bar = 1 + backlog
    e = m.beta * one_over_r_bar
    spare_rate = m.mu_b - rate
    numerator = (e + spare_rate) * one_over_r_bar + rate * e * m.mu_b_bar / spare_rate
    denominator = e * m.mu_b + spare_rate * m.mu_v
    return numerator / denominator


def mean_wait(m: Models, backlog: Array) -> Array:
    """The mean sojourn E[W] of section 5, at the joining rate that gives this backlog."""
    return _wait(m, backlog, waits.rate_at(m, backlog))


def _largest_stable_backlog(m: Models) -> Array:
    """The backlog at the edge of stability, up to which both searches run.

    The backlog depends on the joining rate p·q alone. So one search serves a whole sweep of p.
    """
    return waits.backlog_at(m, m.mu_b * mixed_chain.MOST_STABLE_LOAD)


def equilibrium(m: Models, patience: Patience, published: bool) -> Strategy:
    """Finds q_e of section 5: the root of U(q) = R − C·E[W], or else 0 or 1.

    At this level both phases have the same patience, and the published formula is right.
    """

    def scaled_gain(backlog: Array) -> Array:
        rate = waits.rate_at(m, backlog)
        gain = surplus(patience.on_vacation, _wait(m, backlog, rate))
        # This factor removes the pole at the edge of stability, and keeps the sign.
        return gain * (m.mu_b - rate)

    backlog = first_downward_root(scaled_gain, top=_largest_stable_backlog(m))
    return (mixed_chain.joining_chance(m, backlog),)


def optimum(m: Models) -> Strategy:
    """Finds q* of section 5: the peak of the welfare U_s(q) = p·q·(R − C·E[W])."""

    def welfare_and_slope(backlog: Array) -> tuple[Array, Array]:
        backlog = backlog + COMPLEX_STEP
        rate = waits.rate_at(m, backlog)
        welfare = rate * (m.patience - _wait(m, backlog, rate))
        # This factor removes the pole at the edge of stability, and keeps the sign.
        scaled_slope = welfare.imag * (m.mu_b - rate.real) ** 2
        return welfare.real, scaled_slope

    backlog = highest_point(
        welfare_and_slope, top=_largest_stable_backlog(m), cap=waits.full_backlog(m)
    )
    return (mixed_chain.joining_chance(m, backlog),)


def patience_ranges(m: Models, strategy: Strategy) -> list[PatienceRange]:
    q = strategy[0]
    wait = mean_wait(m, waits.backlog_at(m, m.p * q))
    return [mixed_chain.patience_range(q, wait)]
