"""Arrivals see the queue length n and the phase j, and join when n ≤ n_j."""

import numpy as np

from geowv.core.levels import printed, threshold_chain, threshold_planner, waits
from geowv.core.model import Array, Models
from geowv.core.numerics import TIE, surplus

STRATEGY: tuple[str, ...] = ("n0", "n1")
LARGEST_THRESHOLD = 1_000_000
_DIGITS = np.arange(1.0, 16)[:, None]


def equilibrium(m: Models, patience: tuple[Array, Array], published: bool) -> tuple[Array, ...]:
    wait = printed.behind_on_vacation if published else waits.behind_on_vacation
    n0 = np.full(1, -1.0)
    longest = max(np.max(patience[0] * np.maximum(m.mu_b, m.mu_v)), 0) + 2
    for shift in reversed(range(0, int(longest).bit_length(), 4)):  # the wait rises with n: find n0's hex digits
        joins = surplus(patience[0], wait(m, n0 + 2.0**shift * _DIGITS)) >= 0
        n0 = n0 + 2.0**shift * joins.sum(axis=0)
    n1 = np.maximum(np.floor((patience[1] * (1 + TIE) + 1) * m.mu_b) - 1, 0)
    if max(n0.max(), n1.max()) > LARGEST_THRESHOLD:
        raise ValueError(f"the subsidy (a negative toll) would raise a threshold past {LARGEST_THRESHOLD:,}")
    return tuple(np.broadcast_arrays(n0, n1, m.p)[:2])


def optimum(m: Models) -> tuple[Array, ...]:
    return threshold_planner.best_thresholds(m)


def flows(m: Models, strategy: tuple[Array, ...]) -> tuple[Array, Array, Array]:
    n0, n1 = strategy
    n, vacation, busy = threshold_chain.stationary(m, n0, n1)
    return (
        m.p * (vacation * (n <= n0)).sum(axis=0),
        m.p * (busy * (n <= n1)).sum(axis=0),
        (n * (vacation + busy)).sum(axis=0),
    )


def patience_ranges(m: Models, strategy: tuple[Array, ...]) -> list[tuple[float, float]]:
    """From the wait of the last who joins, up to but without that of the first who balks."""
    phases = zip(strategy, (-1, 0), (waits.behind_on_vacation, waits.behind_when_busy), strict=True)
    return [(-np.inf if n[0] == shut else float(wait(m, n)[0]), float(wait(m, n + 1)[0])) for n, shut, wait in phases]


def stationary(m: Models, strategy: tuple[Array, ...], limit: int) -> Array:
    return np.hstack(threshold_chain.stationary(m, *strategy)[1:])


def sojourn(m: Models, strategy: tuple[Array, ...], limit: int) -> Array:
    return threshold_chain.sojourn(m, strategy[0], strategy[1], limit)
