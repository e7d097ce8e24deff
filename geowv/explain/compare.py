"""Which level of information serves society best."""

import numpy as np

from geowv.charts.digits import number, percent
from geowv.core.model import Array
from geowv.core.solution import Solution
from geowv.explain.words import LEVEL_NAMES, strategy_numbers

_SAME_WELFARE = 1e-6  # relative


def winners(welfares: Array) -> Array:
    """The bits of the levels (first axis) whose welfare is highest."""
    best = welfares.max(axis=0)
    bits: Array = np.array([1.0, 2.0, 4.0]) @ (welfares >= best - _SAME_WELFARE * np.abs(best))
    return bits


def verdict(solutions: dict[str, Solution]) -> str:
    welfares = np.array([solution.equilibrium.welfare for solution in solutions.values()])
    bits = int(winners(welfares))
    best = [name.lower() for bit, name in enumerate(LEVEL_NAMES.values()) if bits >> bit & 1]
    loss = " As published, customers can join at a loss, so over 100% can be lost." if welfares.min() < 0 else ""
    if len(best) == 1:
        return f"Best here in equilibrium: {best[0]}.{loss}"
    return f"Tied here in equilibrium: {'all three levels' if len(best) == 3 else ' and '.join(best)}.{loss}"


def table_row(level: str, solution: Solution) -> list[str]:
    both = (solution.equilibrium, solution.optimum)
    cells = [cell for each in both for cell in (strategy_numbers(level, each.strategy), number(each.welfare))]
    return [*cells, percent(solution.share_lost)]
