"""Section 4: arrivals see the server's phase j, and join with probability q_j.

As in `mixed_chain`, a = p·q0 and c = p·q1, y is the backlog, and T is the patience.
"""

import numpy as np

from geowv.core.levels import mixed_chain, printed, waits
from geowv.core.model import Array, Models, Strategy
from geowv.core.numerics import positive_root, surplus
from geowv.core.search import COMPLEX_STEP, first_fall, highest_point

STRATEGY: tuple[str, ...] = ("q0", "q1")


def _vacation_backlog(m: Models, patience: Array, top: Array) -> Array:
    """The equilibrium backlog, from 0 to `top`. Ours: E[W₀] = T is βx² + μb·(1 − Tβ)·x = T·μb·μν in x = 1 + y."""
    served = np.maximum(patience, 0.5) * m.mu_b  # nobody joins below 1, and the root needs T > 0
    root = positive_root(m.beta, m.mu_b - served * m.beta, served * m.mu_v) - 1
    all_join = surplus(patience, waits.on_vacation(m, top)) >= 0
    some_join = surplus(patience, waits.when_empty(m)) > 0
    return np.where(all_join, top, np.where(some_join, np.clip(root, 0, top), 0.0))


def _chances(m: Models, backlog: Array, busy_rate: Array) -> Strategy:
    """(q0, q1) from y and c."""
    q1 = (np.minimum(busy_rate, m.mu_b * mixed_chain.STABLE) / m.p).clip(0, 1)
    return mixed_chain.joining_chance(m, backlog), q1


def equilibrium(m: Models, patience: tuple[Array, Array], published: bool) -> Strategy:
    """Section 4's q_e(0) solves E[W₀] = T, and then q_e(1) solves E[W₁] = T. Each stops at 0 and at 1.

    If T is `room` above E[W₁] at c = 0, our closed form for the second is c = μb·room/(room + μ̄b/μb).
    """
    top = waits.full_backlog(m)
    if published:
        # The wait depends on p only through the joining rate, so one search serves a whole sweep of p.
        longest = waits.backlog_at(m, 1.0)
        backlog = np.minimum(
            first_fall(lambda y: surplus(patience[0], printed.on_vacation(m, y)), longest), top
        )
    else:
        backlog = _vacation_backlog(m, patience[0], top)
    room = np.maximum(surplus(patience[1], waits.when_busy(m, backlog, 0.0)), 0)
    rate = m.mu_b * room / (room + m.mu_b_bar / m.mu_b)
    most = np.minimum(m.p, m.mu_b * mixed_chain.STABLE)
    return _chances(
        m,
        backlog,
        np.where(surplus(patience[1], waits.when_busy(m, backlog, most)) >= 0, most, rate),
    )


def _best_spare(m: Models, v: mixed_chain.Vacation, pull: Array) -> Array:
    """The spare rate ξ from μb − p to μb at which `_best_welfare` peaks, given Z = `pull` = (h·V − G)/(μb·μ̄b). Ours.

    Welfare rises with 1/ξ until Q/ξ² + 2V/ξ = Z, so ξ = (V + √(V² + Q·Z))/Z. If Z ≤ 0 it only falls.
    """
    slots, leftover, pull = v.slots.real, v.leftover.real, np.maximum(pull, 1e-200)
    spare = (slots + np.sqrt(slots * slots + leftover * pull)) / pull
    return np.clip(spare, m.mu_b - m.p, m.mu_b)


def _best_welfare(m: Models, backlog: Array) -> tuple[Array, Array]:
    """Section 4's U_s/C at the best spare rate ξ = μb − c, and that ξ. The backlog may be complex.

    Our form counts R at each service: U_s/C = (G + B·(h − μb·μ̄b/ξ))/(V + B). The V vacation slots gain
    G = a·(T·μν − 1 − y) in all. Each of the B = Q/ξ busy slots gains h − μb·μ̄b/ξ, with h = (T − 1)·μb − y.
    """
    rate, crowding = waits.rate_at(m, backlog), m.mu_b * m.mu_b_bar
    v = mixed_chain.vacation(m, backlog, rate)
    vacation_gain, busy_gain = (
        rate * (m.patience * m.mu_v - 1 - backlog),
        (m.patience - 1) * m.mu_b - backlog,
    )
    spare = _best_spare(m, v, (busy_gain * v.slots - vacation_gain).real / crowding)
    busy = v.leftover / spare
    return (vacation_gain + busy * (busy_gain - crowding / spare)) / (v.slots + busy), spare


def optimum(m: Models) -> Strategy:
    """q*(0) and q*(1) of section 4, by our method: a search over y, with the best c for each."""

    def welfare_and_slope(backlog: Array) -> tuple[Array, Array]:
        welfare = _best_welfare(m, backlog + COMPLEX_STEP)[
            0
        ]  # ξ is at its best, so its own change adds no slope
        return welfare.real, welfare.imag

    backlog = highest_point(welfare_and_slope, waits.full_backlog(m))
    spare = _best_welfare(m, backlog)[1]
    rate = np.where(spare <= m.mu_b - m.p, m.p, surplus(m.mu_b, spare))
    return _chances(m, backlog, np.where(backlog > 0, rate, 0.0))


def patience_ranges(m: Models, strategy: Strategy) -> list[tuple[float, float]]:
    backlog = waits.backlog_at(m, m.p * strategy[0])
    sojourns = waits.on_vacation(m, backlog), waits.when_busy(m, backlog, m.p * strategy[1])
    return [mixed_chain.patience_range(q, wait) for q, wait in zip(strategy, sojourns, strict=True)]


flows, stationary, sojourn = mixed_chain.flows, mixed_chain.stationary, mixed_chain.sojourn
