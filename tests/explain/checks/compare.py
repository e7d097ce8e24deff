"""Checks of geowv/explain/compare.py: the verdict as the page shows it, and the table."""

from dataclasses import dataclass
from functools import cached_property

from examples import LEVELS
from explain.cases import NUMBER, SHARE, Case, Position, alike, at_positions
from shown import shows, shows_share

from callbacks.pages import compare as compare_page
from geowv import solve
from geowv.explain.compare import table_row
from geowv.explain.words import strategy_numbers

NAMES = ("observable", "partially observable", "unobservable")


class Verdict(Position):
    def texts(self):
        return [self.page(compare_page.show_levels, "map")["map-verdict"]]

    @cached_property
    def equilibria(self):
        return [solve(self.model, level, self.formulas).equilibrium for level in LEVELS]

    @property
    def welfares(self):
        return [equilibrium.welfare for equilibrium in self.equilibria]

    @property
    def best(self):
        """The names of the levels with the highest welfare."""
        return [
            name
            for name, welfare in zip(NAMES, self.welfares, strict=True)
            if alike(welfare, max(self.welfares))
        ]


@dataclass
class Cell(Case):
    """One cell of the table that compares the levels, and the value that belongs in it."""

    text: str
    value: float | tuple

    def texts(self):
        return [self.text]


def cases(some):
    # The verdict is the same at each level.
    yield from at_positions(Verdict, some, levels=["partial"])
    for position in at_positions(Position, some, count=0):
        values = [
            position.selfish.strategy,
            position.selfish.welfare,
            position.planner.strategy,
            position.planner.welfare,
            position.solution.share_lost,
        ]
        row = table_row(position.level, position.solution)
        for text, value in zip(row, values, strict=True):
            yield Cell(text, value)
    for chance in (0.123456, 0.9999996):
        yield Cell(strategy_numbers("unobservable", (chance,)), (chance,))


def shows_strategy(cell, *numbers):
    """Whether the numbers are the strategy's, and only a true 1 shows as 1."""
    pairs = zip(filter(None, numbers), cell.value, strict=True)
    return all(shows(text, part) and (text == "1") == (part == 1) for text, part in pairs)


CHECKS = {
    rf"\S+ = {NUMBER}(?:, \S+ = {NUMBER})?": shows_strategy,
    NUMBER: lambda cell, welfare: shows(welfare, cell.value),
    SHARE: lambda cell, share: shows_share(share, cell.value),
    r"Nobody joins in equilibrium, at any level": lambda case: (
        not any(equilibrium.throughput for equilibrium in case.equilibria)
    ),
    r"Best here in equilibrium: (.*)": lambda case, name: case.best == [name],
    r"Tied for best in equilibrium: (.*) and (.*)": lambda case, *names: case.best == list(names),
    r"Tied in equilibrium, to the digits shown: all three levels": lambda case: len(case.best) == 3,
    r"Welfare below 0 comes from the published formula": lambda case: (
        min(case.welfares) < 0 and case.formulas == "published"
    ),
}
