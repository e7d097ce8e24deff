"""Which level of information serves society best."""

import numpy as np

from geowv.charts.digits import as_shown, number, percent
from geowv.core.model import Array
from geowv.core.solution import Solution
from geowv.explain.words import LEVEL_NAMES, strategy_numbers


def winners(welfares: Array) -> Array:
    """The bits of the levels (first axis) whose welfare is highest, to the four digits that are shown."""
    shown = np.reshape([as_shown(welfare) for welfare in welfares.ravel().tolist()], welfares.shape)
    bits: Array = np.array([1.0, 2.0, 4.0]) @ (shown == shown.max(axis=0))
    return bits


def verdict(levels: dict[str, Solution]) -> str:
    shown = {
        LEVEL_NAMES[level].lower(): as_shown(solution.equilibrium.welfare)
        for level, solution in levels.items()
    }
    best = [name for name, welfare in shown.items() if welfare == max(shown.values())]
    if not any(solution.equilibrium.throughput for solution in levels.values()):
        return "Nobody joins in equilibrium, at any level."
    said = f"{'Tied for best' if best[1:] else 'Best here'} in equilibrium: {' and '.join(best)}."
    if len(best) == len(levels):
        said = "Tied in equilibrium, to the digits shown: all three levels."
    return (
        f"{said} Welfare below 0 comes from the published formula."
        if min(shown.values()) < 0
        else said
    )


def table_row(level: str, solution: Solution) -> list[str]:
    both = (solution.equilibrium, solution.optimum)
    cells = [
        cell
        for each in both
        for cell in (strategy_numbers(level, each.strategy), number(each.welfare))
    ]
    return [*cells, percent(solution.share_lost)]
