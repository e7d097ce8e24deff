"""Checks of geowv/explain/compare.py, on the verdict as the page shows it."""

from functools import cached_property

from examples import LEVELS
from explain.cases import Position, alike, at_positions

from callbacks.pages import compare as compare_page
from geowv import solve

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


def cases(some):
    return at_positions(Verdict, some, levels=["partial"])  # the verdict is the same at each level


CHECKS = {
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
