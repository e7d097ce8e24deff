"""The toll that brings the optimum about, and the toll that earns most. Ours: the paper has no tolls."""

import math
from typing import NamedTuple

import numpy as np

from geowv.core.checks import checked
from geowv.core.levels import Strategy, waits
from geowv.core.levels.threshold_chain import queue_lengths
from geowv.core.model import Array, Model, Models
from geowv.core.numerics import surplus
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
        low, high = (model.C * room for room in surplus(m.patience, np.array([most, least])).tolist())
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


def revenue_toll(model: Model, level: str) -> tuple[float, float]:
    """The flat toll that earns most, and its revenue per slot: toll·throughput in the equilibrium that it brings.

    Under thresholds it is one of the tolls R − C·E[W(j)]. Otherwise a grid finds it, made 64 times finer three times.
    """
    m = Models.of(model)

    def best_of(tolls: Array) -> tuple[float, float]:
        revenue = equilibria(m, level, tolls=(tolls, tolls)).revenue
        return float(tolls[revenue.argmax()]), float(revenue.max())

    step = model.R / 64
    toll, revenue = best_of(step * np.arange(64.0))
    if level == "observable":
        # Revenue rises with the toll until a threshold drops, so the best toll leaves someone indifferent.
        n = queue_lengths(m.patience[0] * max(model.mu_b, model.mu_v) + 1)
        tolls = model.R - model.C * np.append(waits.behind_on_vacation(m, n), waits.behind_when_busy(m, n[1:]))
        could_win = tolls * min(model.p, max(model.mu_b, model.mu_v)) >= revenue
        return best_of(np.append(toll, tolls[could_win]))
    for _ in range(3):
        toll, revenue = best_of(np.maximum(toll + step * np.linspace(-1, 1, 129), 0))
        step /= 64
    return toll, revenue
