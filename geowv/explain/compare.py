"""The words that compare the three levels of information: which one serves society best."""

import numpy as np

from geowv.charts.digits import as_shown, number, percent
from geowv.core.model import Array
from geowv.core.solution import Solution
from geowv.explain.words import LEVEL_NAMES, strategy_numbers

_LEVEL_BITS = np.array([1.0, 2.0, 4.0])  # observable, partial, unobservable


def winners(welfares: Array) -> Array:
    """Which levels have the highest welfare, to the four digits that are shown.

    The first axis of `welfares` runs over the three levels. Each entry of the result is the sum of
    its winners' bits, so 3 means that the first two levels tie.
    """
    rounded = [as_shown(welfare) for welfare in welfares.ravel().tolist()]
    shown = np.reshape(rounded, welfares.shape)
    is_best = shown == shown.max(axis=0)
    bits: Array = _LEVEL_BITS @ is_best
    return bits


def verdict(levels: dict[str, Solution]) -> str:
    """The sentence that names the levels whose equilibrium has the highest welfare."""
    if not any(solution.equilibrium.throughput for solution in levels.values()):
        return "Nobody joins in equilibrium, at any level."

    welfares = {level: as_shown(solution.equilibrium.welfare) for level, solution in levels.items()}
    highest = max(welfares.values())
    best = [LEVEL_NAMES[level].lower() for level in levels if welfares[level] == highest]
    if len(best) == len(levels):
        ranking = "Tied in equilibrium, to the digits shown: all three levels."
    elif len(best) > 1:
        ranking = f"Tied for best in equilibrium: {' and '.join(best)}."
    else:
        ranking = f"Best here in equilibrium: {best[0]}."

    if min(welfares.values()) < 0:
        return f"{ranking} Welfare below 0 comes from the published formula."
    return ranking


def table_row(level: str, solution: Solution) -> list[str]:
    """One level's cells in the table that compares the levels."""
    return [
        strategy_numbers(level, solution.equilibrium.strategy),
        number(solution.equilibrium.welfare),
        strategy_numbers(level, solution.optimum.strategy),
        number(solution.optimum.welfare),
        percent(solution.share_lost),
    ]
