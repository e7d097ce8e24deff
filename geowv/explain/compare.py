"""Which level of information serves society best."""

import numpy as np

from geowv.charts.digits import as_shown, number, percent
from geowv.core.model import Array
from geowv.core.solution import Solution
from geowv.explain.sentences import Sentence, said
from geowv.explain.words import LEVEL_NAMES, strategy_numbers

Levels = dict[str, Solution]


def winners(welfares: Array) -> Array:
    """The bits of the levels (first axis) whose welfare is highest, to the four digits that are shown."""
    shown = np.reshape([as_shown(welfare) for welfare in welfares.ravel().tolist()], welfares.shape)
    bits: Array = np.array([1.0, 2.0, 4.0]) @ (shown == shown.max(axis=0))
    return bits


def _best(levels: Levels) -> list[str]:
    shown = {level: as_shown(solution.equilibrium.welfare) for level, solution in levels.items()}
    return [LEVEL_NAMES[level].lower() for level, welfare in shown.items() if welfare == max(shown.values())]


def _closed(levels: Levels) -> bool:
    return not any(solution.equilibrium.throughput for solution in levels.values())


_VERDICT: list[Sentence[Levels]] = [
    (_closed, "Nobody joins in equilibrium, at any level."),
    (lambda f: len(_best(f)) == 1, lambda f: f"Best here in equilibrium: {_best(f)[0]}."),
    (lambda f: len(_best(f)) == 2, lambda f: f"Tied for best in equilibrium: {' and '.join(_best(f))}."),
    (lambda f: len(_best(f)) == 3 and not _closed(f), "Tied in equilibrium, to the digits shown: all three levels."),
    (
        lambda f: any(solution.equilibrium.welfare < 0 for solution in f.values()),
        "Welfare below 0 comes from the published formula.",
    ),
]


def verdict(levels: Levels) -> str:
    return said(_VERDICT, levels)


def table_row(level: str, solution: Solution) -> list[str]:
    both = (solution.equilibrium, solution.optimum)
    cells = [cell for each in both for cell in (strategy_numbers(level, each.strategy), number(each.welfare))]
    return [*cells, percent(solution.share_lost)]
