"""The partially observable level, of section 4: arrivals see the phase j, but not the queue.

A strategy is a pair of chances (q0, q1), and an arrival joins with the chance q_j. This module has
the functions that `levels.Level` lists.

In the formulas, a = p·q0 and c = p·q1 are the joining rates, and ξ = μb − c is the busy server's
spare rate. T is the patience, and y is the backlog, which `waits` explains.
"""

from typing import NamedTuple

import numpy as np

from geowv.core.levels import mixed_chain, printed, waits
from geowv.core.levels.records import Patience, PatienceRange
from geowv.core.model import Array, Models, Strategy
from geowv.core.numerics import positive_root, surplus
from geowv.core.search import COMPLEX_STEP, first_downward_root, highest_point

STRATEGY: tuple[str, ...] = ("q0", "q1")

flows = mixed_chain.flows
stationary = mixed_chain.stationary
sojourn = mixed_chain.sojourn


def _strategy_for(m: Models, backlog: Array, busy_rate: Array) -> Strategy:
    """Converts the backlog y and the busy rate c into the chances (q0, q1)."""
    q0 = mixed_chain.joining_chance(m, backlog)
    stable_rate = np.minimum(busy_rate, m.mu_b * mixed_chain.MOST_STABLE_LOAD)
    q1 = (stable_rate / m.p).clip(0, 1)
    return q0, q1


def _equilibrium_backlog(m: Models, patience: Array) -> Array:
    """Solves E[W₀] = T for the backlog, between those at which nobody and everybody joins.

    Ours: in x = 1 + y, that equation is βx² + μb·(1 − Tβ)·x = T·μb·μν.
    """
    # The root needs T > 0. Nobody joins at a patience below 1, so this floor changes no result.
    t_mu_b = np.maximum(patience, 0.5) * m.mu_b
    root = positive_root(m.beta, m.mu_b - t_mu_b * m.beta, t_mu_b * m.mu_v) - 1

    full_backlog = waits.full_backlog(m)
    some_join = surplus(patience, waits.when_empty(m)) > 0
    all_join = surplus(patience, waits.on_vacation(m, full_backlog)) >= 0
    backlog = np.where(some_join, np.clip(root, 0, full_backlog), 0.0)
    return np.where(all_join, full_backlog, backlog)


def _published_backlog(m: Models, patience: Array) -> Array:
    """Finds the first backlog past which the printed E[W₀] is above the patience."""

    def gain(backlog: Array) -> Array:
        return surplus(patience, printed.on_vacation(m, backlog))

    # The sojourn depends on p only through the joining rate. So one search, up to the rate 1,
    # serves a whole sweep of p.
    backlog = first_downward_root(gain, top=waits.backlog_at(m, 1.0))
    return np.minimum(backlog, waits.full_backlog(m))


def _equilibrium_busy_rate(m: Models, patience: Array, backlog: Array) -> Array:
    """Solves E[W₁] = T for the rate c, between those at which nobody and everybody joins.

    Ours: if T lies `slack` above the E[W₁] at c = 0, then c = μb·slack/(slack + μ̄b/μb).
    """
    slack = np.maximum(surplus(patience, waits.when_busy(m, backlog, rate=0.0)), 0)
    rate = m.mu_b * slack / (slack + m.mu_b_bar / m.mu_b)

    highest_rate = np.minimum(m.p, m.mu_b * mixed_chain.MOST_STABLE_LOAD)
    all_join = surplus(patience, waits.when_busy(m, backlog, highest_rate)) >= 0
    return np.where(all_join, highest_rate, rate)


def equilibrium(m: Models, patience: Patience, published: bool) -> Strategy:
    """Finds q_e(0) and q_e(1) of section 4. E[W₀] does not depend on q1, so q0 is found first."""
    if published:
        backlog = _published_backlog(m, patience.on_vacation)
    else:
        backlog = _equilibrium_backlog(m, patience.on_vacation)
    busy_rate = _equilibrium_busy_rate(m, patience.when_busy, backlog)
    return _strategy_for(m, backlog, busy_rate)


class _BestAtBacklog(NamedTuple):
    """The highest welfare at one backlog, in units of C, and the spare rate ξ that gives it."""

    welfare: Array
    spare_rate: Array


def _best_spare_rate(m: Models, vacation: mixed_chain.Vacation, Z: Array) -> Array:
    """Finds the spare rate ξ, from μb − p to μb, at which the welfare of `_best_welfare` peaks.

    Ours: welfare rises with 1/ξ until Q/ξ² + 2V/ξ = Z, so ξ = (V + √(V² + Q·Z))/Z. If Z ≤ 0,
    welfare only falls, and the best ξ is μb.
    """
    V = vacation.slots.real
    Q = vacation.leftover.real
    Z = np.maximum(Z, 1e-200)  # Z ≤ 0 thus gives a huge ξ, which is clipped
    spare_rate = (V + np.sqrt(V * V + Q * Z)) / Z
    return np.clip(spare_rate, m.mu_b - m.p, m.mu_b)


def _best_welfare(m: Models, backlog: Array) -> _BestAtBacklog:
    """Computes section 4's welfare U_s/C at this backlog, and at the best spare rate ξ for it.

    Our form counts R at each service, with V and Q of `mixed_chain.Vacation`:

    - The V slots on vacation gain G = a·(T·μν − 1 − y) in all.
    - Each of the B = Q/ξ busy slots gains h − μb·μ̄b/ξ, where h = (T − 1)·μb − y.

    So U_s/C = (G + B·(h − μb·μ̄b/ξ))/(V + B). The backlog may be complex, to find a slope.
    """
    a = waits.rate_at(m, backlog)
    vacation = mixed_chain.vacation(m, backlog, a)
    V = vacation.slots
    G = a * (m.patience * m.mu_v - 1 - backlog)
    h = (m.patience - 1) * m.mu_b - backlog
    crowding = m.mu_b * m.mu_b_bar

    spare_rate = _best_spare_rate(m, vacation, Z=(h * V - G).real / crowding)
    B = vacation.leftover / spare_rate
    welfare = (G + B * (h - crowding / spare_rate)) / (V + B)
    return _BestAtBacklog(welfare, spare_rate)


def optimum(m: Models) -> Strategy:
    """Finds q*(0) and q*(1) of section 4. Ours: we search over y, with the best c for each y."""

    def welfare_and_slope(backlog: Array) -> tuple[Array, Array]:
        # The spare rate is at its best, so its own change adds nothing to the slope.
        welfare = _best_welfare(m, backlog + COMPLEX_STEP).welfare
        return welfare.real, welfare.imag

    backlog = highest_point(welfare_and_slope, top=waits.full_backlog(m))
    spare_rate = _best_welfare(m, backlog).spare_rate
    all_join = spare_rate <= m.mu_b - m.p
    busy_rate = np.where(all_join, m.p, surplus(m.mu_b, spare_rate))
    gets_busy = backlog > 0
    return _strategy_for(m, backlog, np.where(gets_busy, busy_rate, 0.0))


def patience_ranges(m: Models, strategy: Strategy) -> list[PatienceRange]:
    q0, q1 = strategy
    backlog = waits.backlog_at(m, m.p * q0)
    return [
        mixed_chain.patience_range(q0, waits.on_vacation(m, backlog)),
        mixed_chain.patience_range(q1, waits.when_busy(m, backlog, m.p * q1)),
    ]
