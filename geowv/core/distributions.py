"""Exact distributions of the state and of the sojourn time."""

from collections.abc import Iterable

import numpy as np

from geowv.core.checks import checked, checked_strategy
from geowv.core.model import Array, Model
from geowv.core.numerics import TAIL, check_length, sums_from

MOST_ENTRIES = 5_000_000


def _without_tail(chances: Array, limit: int) -> Array:
    """Drops the last rows, which hold under `TAIL` in all, and any negative rounding."""
    beyond = sums_from(chances.reshape(len(chances), -1).sum(axis=1))
    kept = np.maximum(chances[: np.flatnonzero(beyond >= TAIL / 2)[-1] + 1], 0)
    check_length(kept.size, limit)
    return kept


def stationary_within(
    model: Model, level: str, strategy: Iterable[float], limit: int = MOST_ENTRIES
) -> Array:
    """π[n, j] of Theorem 3.1 or 4.1, refused past `limit` entries."""
    m, rules = checked(model, level)
    states = rules.stationary(m, checked_strategy(model, level, strategy), limit)
    return states if level == "observable" else _without_tail(states, limit)


def sojourn_within(model: Model, level: str, strategy: Iterable[float], limit: int) -> Array:
    """`sojourn_distribution`, refused past `limit` entries."""
    m, rules = checked(model, level)
    parts = checked_strategy(model, level, strategy)
    if not np.any(rules.flows(m, parts)[:2]):
        raise ValueError("nobody joins under this strategy, so there is no sojourn time")
    return _without_tail(rules.sojourn(m, parts, limit), limit)


def sojourn_distribution(model: Model, level: str, strategy: Iterable[float]) -> Array:
    """Array [k]: the probability that a joining customer stays k slots.

    The tail is cut below 1e-12. Raises ValueError if nobody joins, or over five million entries remain.
    """
    return sojourn_within(model, level, strategy, MOST_ENTRIES)
