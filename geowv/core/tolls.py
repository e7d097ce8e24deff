"""Finds the toll that brings the optimum about, and the toll that earns most.

A negative toll is a subsidy, and a flat toll is the same in both phases. Ours: the paper has no
tolls.
"""

import math
from typing import NamedTuple

import numpy as np

from geowv.core.checks import checked_model_and_level
from geowv.core.levels import waits
from geowv.core.levels.threshold_chain import queue_lengths
from geowv.core.model import Array, Model, Models, Strategy, longest_queue
from geowv.core.numerics import TIE, surplus
from geowv.core.outcomes import equilibria

# The search for the toll that earns most starts on a grid with this many points.
_GRID_UNDER_THRESHOLDS = 65
_GRID_UNDER_CHANCES = 257

# It then refines a peak this many times, each time dividing the grid's step by the zoom.
_REFINEMENTS = 4
_ZOOM = 32


class TollRange(NamedTuple):
    """The tolls from `low` to `high`, which all bring about one part of the optimum's strategy.

    `chosen` is the one that we advise. Either end may be infinite.
    """

    low: float
    high: float
    chosen: float


def _chosen_toll(model: Model, level: str, low: float, high: float) -> float:
    """Picks 0 if that is in the range, and otherwise a toll well inside the range."""
    # Under thresholds, `low` itself is outside the range. At that toll, a customer at the next
    # place in line is indifferent, and so joins.
    reaches_down_to_zero = low < 0 if level == "observable" else low <= 0
    if reaches_down_to_zero and high >= 0:
        return 0.0
    if math.isinf(high):
        return low + model.C / 2
    if math.isinf(low):
        return high - model.C / 2
    return low / 2 + high / 2


def toll_ranges(model: Model, level: str, optimum: Strategy | None = None) -> list[TollRange]:
    """Finds the tolls under which customers choose the optimum: a range for each of its parts.

    A toll leaves customers the patience T′ = (R − toll)/C. The level says which T′ lead to the
    optimum, and each end of that range gives the toll R − C·T′. A caller who already has the
    `optimum` can pass it, to save the search.
    """
    models, formulas = checked_model_and_level(model, level)
    if not optimum:
        optimum = formulas.optimum(models)
    ranges = []
    for patience in formulas.patience_ranges(models, optimum):
        low = model.C * surplus(models.patience, np.array(patience.most)).item()
        high = model.C * surplus(models.patience, np.array(patience.least)).item()
        ranges.append(TollRange(low, high, chosen=_chosen_toll(model, level, low, high)))
    return ranges


def optimal_toll(model: Model, level: str) -> float | tuple[float, float]:
    """Finds the toll under which selfish customers choose the optimum. Below 0 it is a subsidy.

    It is a pair (on vacation, when busy) where customers see the phase, and else one number.
    Where a range of tolls works, this is 0 if 0 does, and otherwise a value well inside the range.
    """
    ranges = toll_ranges(model, level)
    if len(ranges) == 1:
        return ranges[0].chosen
    on_vacation, when_busy = ranges
    return on_vacation.chosen, when_busy.chosen


def flat_toll_revenue(m: Models, level: str, tolls: Array) -> Array:
    """Computes what each flat toll earns per slot, in the equilibrium that the toll brings."""
    in_a_row = tolls.ravel()
    outcomes = equilibria(m, level, tolls=(in_a_row, in_a_row))
    return outcomes.revenue.reshape(tolls.shape)


def _revenue_toll_under_thresholds(model: Model, m: Models, highest_toll: float) -> float:
    """Tries each toll that leaves a customer indifferent: R − C·E[W(j)], for some n and j.

    Revenue rises with the toll until a threshold drops, so the best toll is one of those.
    """
    n = queue_lengths(longest_queue(model).item() + 1)
    sojourns = np.append(waits.behind_on_vacation(m, n), waits.behind_when_busy(m, n[1:]))
    tolls = model.R - model.C * sojourns

    # To save work, leave out each toll that could not beat a coarse grid at any throughput.
    grid = np.linspace(0, highest_toll, _GRID_UNDER_THRESHOLDS)
    to_beat = flat_toll_revenue(m, "observable", grid).max() * (1 - TIE)
    most_throughput = min(model.p, max(model.mu_b, model.mu_v))
    could_win = (tolls > 0) & (tolls * most_throughput >= to_beat)

    candidates = np.append(0.0, tolls[could_win])
    best = flat_toll_revenue(m, "observable", candidates).argmax()
    return float(candidates[best])


def _revenue_toll_under_chances(m: Models, level: str, highest_toll: float) -> float:
    """Refines every peak of revenue that a grid shows, and takes the highest.

    Each phase can give a peak, and the grid may miss the tip of the higher one.
    """
    tolls = np.linspace(0, highest_toll, _GRID_UNDER_CHANCES)
    revenue = flat_toll_revenue(m, level, tolls)
    padded = np.pad(revenue, 1)
    peaks = tolls[(revenue > padded[:-2]) & (revenue >= padded[2:])]
    if len(peaks) == 0:
        return 0.0

    step = tolls[1]
    offsets = np.linspace(-1, 1, 2 * _ZOOM + 1)
    for _ in range(_REFINEMENTS):
        tolls = np.maximum(peaks[:, None] + step * offsets, 0)  # a finer grid around each peak
        revenue = flat_toll_revenue(m, level, tolls)
        peaks = tolls[np.arange(len(peaks)), revenue.argmax(axis=1)]
        step = step / _ZOOM
    return float(tolls.flat[revenue.argmax()])


def revenue_toll(model: Model, level: str) -> float:
    """Finds the flat toll that earns the operator most per slot, or 0 if no toll earns anything.

    Under thresholds this toll leaves a customer indifferent. So a toll that is rounded up from it
    earns much less.
    """
    models = checked_model_and_level(model, level).models
    # Above this toll, nobody joins even an empty system.
    highest_toll = model.R - model.C * waits.when_empty(models).item()
    if highest_toll <= 0:
        return 0.0
    if level == "observable":
        return _revenue_toll_under_thresholds(model, models, highest_toll)
    return _revenue_toll_under_chances(models, level, highest_toll)
