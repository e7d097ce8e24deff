"""The observable level, of section 3: arrivals see the queue length n and the phase j.

A strategy is a pair of thresholds (n0, n1), and an arrival joins when n ≤ n_j. This module has the
functions that `levels.Level` lists.
"""

import numpy as np

from geowv.core.levels import printed, threshold_chain, threshold_planner, threshold_sojourn, waits
from geowv.core.levels.records import Flows, Patience, PatienceRange
from geowv.core.model import Array, Models, Strategy, longest_queue
from geowv.core.numerics import TIE

STRATEGY: tuple[str, ...] = ("n0", "n1")
LARGEST_THRESHOLD = 1_000_000

optimum = threshold_planner.best_thresholds
sojourn = threshold_sojourn.sojourn


def _vacation_threshold(m: Models, patience: Array, published: bool) -> Array:
    """Finds n_e(0) by a binary search, which works because E[W(0)] rises with n."""
    wait_behind = printed.behind_on_vacation if published else waits.behind_on_vacation
    longest_joined = np.array([-1.0])
    shortest_refused = np.ceil(longest_queue(m, np.maximum(patience, 0))) + 2
    while np.any(shortest_refused - longest_joined > 1):
        if longest_joined.max() > LARGEST_THRESHOLD:
            break  # the caller refuses this threshold anyway
        middle = np.ceil((longest_joined + shortest_refused) / 2)
        pays = wait_behind(m, middle) <= patience
        longest_joined = np.where(pays, middle, longest_joined)
        shortest_refused = np.where(pays, shortest_refused, middle)
    return longest_joined


def _busy_threshold(m: Models, patience: Array) -> Array:
    """Computes n_e(1) = ⌊(T + 1)·μb⌋ − 1 for the patience T, but at least 0, which admits none."""
    n1: Array = np.maximum(np.floor((patience + 1) * m.mu_b) - 1, 0)
    return n1


def equilibrium(m: Models, patience: Patience, published: bool) -> Strategy:
    """Finds n_e(0) and n_e(1) of section 3: the longest queues whose mean sojourn is acceptable."""
    slack = 1 + TIE  # an indifferent customer joins, even if rounding hides the tie
    n0 = _vacation_threshold(m, patience.on_vacation * slack, published)
    n1 = _busy_threshold(m, patience.when_busy * slack)
    if max(n0.max(), n1.max()) > LARGEST_THRESHOLD:
        raise ValueError(
            f"the subsidy (a negative toll) would raise a threshold past {LARGEST_THRESHOLD:,}"
        )
    return n0, n1


def flows(m: Models, strategy: Strategy) -> Flows:
    """Computes the terms of section 3's welfare U_s.

    The joins in phase j are p·Σ π(n, j) over n ≤ n_j, and the mean queue is E[L] = Σ n·π(n, j).
    """
    n0, n1 = strategy
    n, vacation, busy = threshold_chain.stationary(m, n0, n1)
    return Flows(
        joins_on_vacation=m.p * (vacation * (n <= n0)).sum(axis=0),
        joins_when_busy=m.p * (busy * (n <= n1)).sum(axis=0),
        mean_queue=(n * (vacation + busy)).sum(axis=0),
    )


def patience_ranges(m: Models, strategy: Strategy) -> list[PatienceRange]:
    """Finds the patience at which customers choose each threshold.

    It runs from the mean sojourn of the last who joins, up to but not including that of the first
    who balks. A threshold that admits nobody has no lower end.
    """
    n0, n1 = strategy
    on_vacation = PatienceRange(
        least=-np.inf if n0[0] == -1 else float(waits.behind_on_vacation(m, n0)[0]),
        most=float(waits.behind_on_vacation(m, n0 + 1)[0]),
    )
    when_busy = PatienceRange(
        least=-np.inf if n1[0] == 0 else float(waits.behind_when_busy(m, n1)[0]),
        most=float(waits.behind_when_busy(m, n1 + 1)[0]),
    )
    return [on_vacation, when_busy]


def stationary(m: Models, strategy: Strategy, limit: int) -> Array:
    """Computes π[n, j] for one model. The thresholds bound the queue, so `limit` is not needed."""
    n0, n1 = strategy
    states = threshold_chain.stationary(m, n0, n1)
    return np.hstack([states.on_vacation, states.when_busy])
