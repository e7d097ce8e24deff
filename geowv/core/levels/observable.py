"""Section 3: arrivals see the queue length n and the phase j, and join when n ≤ n_j."""

import numpy as np

from geowv.core.levels import printed, threshold_chain, threshold_planner, threshold_sojourn, waits
from geowv.core.model import Array, Models, Strategy, longest_queue
from geowv.core.numerics import TIE

STRATEGY: tuple[str, ...] = ("n0", "n1")
LARGEST_THRESHOLD = 1_000_000


def equilibrium(m: Models, patience: tuple[Array, Array], published: bool) -> Strategy:
    """n_e(0) and n_e(1) of section 3: the longest queues whose E[W(j)] is at most the patience T.

    E[W(0)] rises with n, so a binary search finds n_e(0). And n_e(1) = ⌊(T + 1)·μb⌋ − 1.
    """
    wait = printed.behind_on_vacation if published else waits.behind_on_vacation
    on_vacation, when_busy = (
        each * (1 + TIE) for each in patience
    )  # an indifferent customer joins
    joins = np.array(
        [-1.0]
    )  # the longest queue that is known to be joined, and the shortest that is not
    balks = np.ceil(longest_queue(m, np.maximum(on_vacation, 0))) + 2
    while np.any(balks - joins > 1) and joins.max() <= LARGEST_THRESHOLD:
        middle = np.ceil((joins + balks) / 2)
        pays = wait(m, middle) <= on_vacation
        joins, balks = np.where(pays, middle, joins), np.where(pays, balks, middle)
    n0, n1 = joins, np.maximum(np.floor((when_busy + 1) * m.mu_b) - 1, 0)
    if max(n0.max(), n1.max()) > LARGEST_THRESHOLD:
        raise ValueError(
            f"the subsidy (a negative toll) would raise a threshold past {LARGEST_THRESHOLD:,}"
        )
    return n0, n1


def flows(m: Models, strategy: Strategy) -> tuple[Array, Array, Array]:
    """The terms of section 3's U_s: p·Σ π(n, j) over n ≤ n_j for each j, and E[L] = Σ n·π(n, j)."""
    n0, n1 = strategy
    n, vacation, busy = threshold_chain.stationary(m, n0, n1)
    early, late = (vacation * (n <= n0)).sum(axis=0), (busy * (n <= n1)).sum(axis=0)
    return m.p * early, m.p * late, (n * (vacation + busy)).sum(axis=0)


def patience_ranges(m: Models, strategy: Strategy) -> list[tuple[float, float]]:
    """From the wait of the last who joins, up to but without that of the first who balks."""
    phases = zip(strategy, (-1, 0), (waits.behind_on_vacation, waits.behind_when_busy), strict=True)
    return [
        (-np.inf if n[0] == shut else float(wait(m, n)[0]), float(wait(m, n + 1)[0]))
        for n, shut, wait in phases
    ]


def stationary(m: Models, strategy: Strategy, limit: int) -> Array:
    return np.hstack(threshold_chain.stationary(m, *strategy)[1:])


optimum, sojourn = threshold_planner.best_thresholds, threshold_sojourn.sojourn
