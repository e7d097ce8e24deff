"""The exact distributions of the queue's state and of a customer's sojourn time, for one model."""

from collections.abc import Iterable

import numpy as np

from geowv.core.checks import checked_model_and_level, checked_strategy
from geowv.core.model import Array, Model
from geowv.core.numerics import TAIL, check_length, sums_from

MOST_ENTRIES = 5_000_000


def _without_tail(chances: Array, limit: int) -> Array:
    """Cuts off a distribution's last rows, which together hold a probability below `TAIL`.

    A chance that rounding has made negative becomes 0. Raises ValueError if more than `limit`
    entries remain.
    """
    row_totals = chances.reshape(len(chances), -1).sum(axis=1)
    last_row = np.flatnonzero(sums_from(row_totals) >= TAIL / 2)[-1]
    shortened = np.maximum(chances[: last_row + 1], 0)
    check_length(shortened.size, limit)
    return shortened


def stationary_within(
    model: Model, level: str, strategy: Iterable[float], limit: int = MOST_ENTRIES
) -> Array:
    """Computes π[n, j], the long-run share of slots that start with n customers in phase j.

    This is Theorem 3.1 or 4.1. Raises ValueError if an infinite tail needs over `limit` entries.
    """
    models, formulas = checked_model_and_level(model, level)
    parts = checked_strategy(model, level, strategy)
    states = formulas.stationary(models, parts, limit)
    if level == "observable":  # the queue ends at the thresholds, so it has no tail
        return states
    return _without_tail(states, limit)


def sojourn_within(model: Model, level: str, strategy: Iterable[float], limit: int) -> Array:
    """Computes `sojourn_distribution`, but raises ValueError if it needs over `limit` entries."""
    models, formulas = checked_model_and_level(model, level)
    parts = checked_strategy(model, level, strategy)
    flows = formulas.flows(models, parts)
    if not np.any([flows.joins_on_vacation, flows.joins_when_busy]):
        raise ValueError("nobody joins under this strategy, so there is no sojourn time")
    return _without_tail(formulas.sojourn(models, parts, limit), limit)


def sojourn_distribution(model: Model, level: str, strategy: Iterable[float]) -> Array:
    """Returns the array whose entry k is the probability that a joining customer stays k slots.

    The tail is cut below 1e-12. Raises ValueError if nobody joins, or if over five million entries
    remain.
    """
    return sojourn_within(model, level, strategy, MOST_ENTRIES)
