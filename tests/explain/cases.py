"""What the modules in checks/ share: the cases at which texts are tried, and parts of patterns."""

from dataclasses import dataclass
from functools import cache, cached_property

from examples import FIXED_MODELS, LEVELS, slider_positions
from pytest import approx

from callbacks.parts.redraw import Screen
from geowv import Model, solve
from geowv.scenario import state

NUMBER = r"(−?[\d.,]+(?:e[−+]\d+)?)"
SHARE = r"((?:under |over )?[\d.,]+%)"
FORMULAS = ("corrected", "published")


def alike(first, second):
    """Whether two numbers are the same to the four digits that pages show."""
    return f"{first:.4g}" == f"{second:.4g}"


def always(case):
    """The check of a text that claims nothing about the data, such as a heading."""
    return True


class Case:
    """One situation in which geowv says something."""

    def texts(self):
        """What geowv says here. Each sentence of each text must pass its check."""
        raise NotImplementedError

    def required(self):
        """The phrases that must be among the texts, because it would mislead to leave them out."""
        return []


@dataclass
class Position(Case):
    """A position of the sliders, with a level and formulas, and the public library's answers."""

    model: Model
    level: str
    formulas: str = "corrected"

    vacations = "multiple"

    @cached_property
    def solution(self):
        return solve(self.model, self.level, self.formulas)

    @cached_property
    def corrected(self):
        """The solution under the corrected formulas."""
        return solve(self.model, self.level)

    @property
    def selfish(self):
        return self.solution.equilibrium

    @property
    def planner(self):
        return self.solution.optimum

    @property
    def strategy(self):
        """The strategy that a rule in the texts must describe."""
        return self.selfish.strategy

    @property
    def scenario(self):
        return state.DEFAULT.changed(
            model=self.model, level=self.level, formulas=self.formulas, advice="shown"
        )

    def page(self, show, *view, **settings):
        """What a page's callback shows here, by the id of each component."""
        return _outputs(show, view, self.scenario.changed(**settings))

    def under(self, toll):
        """The equilibrium under a toll, by the corrected formulas."""
        return solve(self.model, self.level, toll=toll).equilibrium

    def is_optimal(self, outcome):
        same_strategy = outcome.strategy == approx(self.planner.strategy, abs=1e-3)
        return same_strategy and alike(outcome.welfare, self.planner.welfare)


@cache
def _outputs(show, view, scenario):
    outputs = show(*view, scenario, Screen({}))
    return {output.component_id: value for output, value in outputs.items()}


def at_positions(case_type, some, levels=LEVELS, count=120):
    """Cases of a type of `Position`: at the named models, and at `count` seeded random ones.

    `--sample` thins out only the random models, so a sentence that none of the named models
    brings about needs a case of its own.
    """
    settings = []
    for formulas in FORMULAS:
        settings += [(model, formulas) for model in FIXED_MODELS]
    for index, model in some(enumerate(slider_positions(count, seed=1))):
        settings.append((model, FORMULAS[index % 2]))
    for model, formulas in settings:
        for level in levels:
            yield case_type(model, level, formulas)
