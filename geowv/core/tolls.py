"""The toll that brings the optimum about, and the toll that earns most. Ours: the paper has no tolls."""

import math
from typing import NamedTuple

import numpy as np

from geowv.core.checks import checked
from geowv.core.levels import waits
from geowv.core.levels.threshold_chain import queue_lengths
from geowv.core.model import Array, Model, Models, Strategy, longest_queue
from geowv.core.numerics import TIE, surplus
from geowv.core.outcomes import equilibria


class TollRange(NamedTuple):
    """Tolls from `low` to `high` bring one part of the optimum about; `chosen` is one of them."""

    low: float
    high: float
    chosen: float


def toll_ranges(model: Model, level: str, optimum: Strategy | None = None) -> list[TollRange]:
    """One range for each part of the optimum, which is found here unless the caller has it.

    A toll leaves customers the patience T′ = (R − toll)/C, so each end is R − C·T′ at an end of `patience_ranges`.
    """
    m, rules = checked(model, level)
    ranges = []
    for least, most in rules.patience_ranges(m, optimum or rules.optimum(m)):
        low, high = (
            model.C * room for room in surplus(m.patience, np.array([most, least])).tolist()
        )
        # At the lower end a customer at the next place in line is indifferent, and so joins.
        if (low < 0 or (low == 0 and level != "observable")) and high >= 0:
            chosen = 0.0
        elif math.isinf(high):
            chosen = low + model.C / 2
        elif math.isinf(low):
            chosen = high - model.C / 2
        else:
            chosen = low / 2 + high / 2
        ranges.append(TollRange(low, high, chosen))
    return ranges


def optimal_toll(model: Model, level: str) -> float | tuple[float, float]:
    """The toll under which selfish customers choose the optimum. A negative toll is a subsidy.

    It is a pair (on vacation, when busy) where customers see the phase, and else one number.
    Where a range of tolls works, this is 0 if 0 does, and otherwise a value well inside the range.
    """
    tolls = [each.chosen for each in toll_ranges(model, level)]
    return (tolls[0], tolls[1]) if len(tolls) == 2 else tolls[0]


def flat_toll_revenue(m: Models, level: str, tolls: Array) -> Array:
    """toll·throughput, in the equilibrium that each toll brings."""
    return equilibria(m, level, tolls=(tolls.ravel(), tolls.ravel())).revenue.reshape(tolls.shape)


def revenue_toll(model: Model, level: str) -> float:
    """The flat toll that earns the operator most per slot; 0 if no toll earns anything.

    Under thresholds it leaves a customer indifferent, so a toll that is rounded up from it earns much less.
    """
    m, _ = checked(model, level)
    dearest = model.R - model.C * waits.when_empty(m).item()  # above it, nobody starts a queue
    if dearest <= 0:
        return 0.0
    tolls = np.linspace(0, dearest, 65 if level == "observable" else 257)
    revenue = flat_toll_revenue(m, level, tolls)
    if level == "observable":
        # Revenue rises with the toll until a threshold drops, so the best toll is one of R − C·E[W(j)].
        n = queue_lengths(longest_queue(model).item() + 1)
        edges = model.R - model.C * np.append(
            waits.behind_on_vacation(m, n), waits.behind_when_busy(m, n[1:])
        )
        could_win = (edges > 0) & (
            edges * min(model.p, max(model.mu_b, model.mu_v)) >= revenue.max() * (1 - TIE)
        )
        tolls = np.append(0.0, edges[could_win])
        return float(tolls[flat_toll_revenue(m, level, tolls).argmax()])
    # Each phase can give a peak, and the grid may cut the higher one off. So every peak is refined.
    around, step = np.pad(revenue, 1), tolls[1]
    peaks = tolls[(revenue > around[:-2]) & (revenue >= around[2:])]
    if not len(peaks):
        return 0.0
    for _ in range(4):
        tolls = np.maximum(peaks[:, None] + step * np.linspace(-1, 1, 65), 0)
        revenue = flat_toll_revenue(m, level, tolls)
        peaks, step = tolls[np.arange(len(peaks)), revenue.argmax(axis=1)], step / 32
    return float(tolls.flat[revenue.argmax()])
