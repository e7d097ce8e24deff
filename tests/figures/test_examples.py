"""The named examples on the levels' pages say what is true."""

import pytest
from examples import DEFAULT, LEVELS
from pytest import approx

from geowv import solve
from geowv.figures.examples import EXAMPLES
from geowv.figures.paper import PAPER
from geowv.scenario.parameters import PARAMETERS

EVERY_EXAMPLE = [(level, example) for level in LEVELS for example in EXAMPLES[level]]

NAMES = {
    "Rush hour": lambda model: model.p > max(model.mu_b, model.mu_v, DEFAULT.p),
    "Faster on vacation": lambda model: model.mu_v > model.mu_b,
    "Costly waiting": lambda model: model.C > DEFAULT.C,
    "Short vacations": lambda model: model.theta > DEFAULT.theta,
    "A slow server": lambda model: max(model.mu_b, model.mu_v) < model.p,
    "A large reward": lambda model: model.R > DEFAULT.R,
    "The paper's Figure 1": lambda model: figures_at(model) == ["1"],
    "The paper's Figure 3": lambda model: figures_at(model) == ["3"],
    "The paper's Figure 4": lambda model: figures_at(model) == ["4"],
    "The paper's Figure 6": lambda model: figures_at(model) == ["6"],
    "The paper's Figures 7 and 8": lambda model: figures_at(model) == ["7", "8"],
    "The paper's Figures 10 to 12": lambda model: figures_at(model) == ["10", "11", "12"],
}


def figures_at(model):
    return [entry.name for entry in PAPER if entry.caption == model]


def true_findings(model, level, formulas):
    """Which of the findings hold at these values, by the public library."""
    solution = solve(model, level, formulas)
    selfish = solution.equilibrium.strategy
    planner = solution.optimum.strategy
    vacation, busy = selfish[0], selfish[-1]
    low, middle, high = (
        solve(model.replace(p=p), level, formulas).equilibrium.welfare for p in (0.1, 0.5, 0.99)
    )
    findings = {
        "Selfishness loses over 90% of the welfare.": solution.share_lost > 0.9,
        "Customers join a longer queue on vacation.": vacation > busy,
        "Customers join a longer queue at a busy server.": busy > vacation,
        "Welfare rises with arrivals, and then falls.": low < middle > high,
        "A planner would keep both queues shorter.": planner[0] < vacation and planner[-1] < busy,
        "A mixed equilibrium: in each phase, only some join.": 0 < min(selfish) <= max(selfish) < 1,
        "All join on vacation, but only some at a busy server.": 0 < busy < vacation == 1,
        "All join a busy server, but only some on vacation.": 0 < vacation < busy == 1,
        "A mixed equilibrium: about half join, and gain nothing.": (
            vacation == approx(0.5, abs=0.05) and solution.equilibrium.welfare == 0
        ),
        "All join, but a planner would turn some away.": min(planner) < min(selfish) == 1,
        "All join, as a planner would ask.": min(planner) == min(selfish) == 1,
    }
    return [finding for finding, holds in findings.items() if holds]


@pytest.mark.parametrize(("level", "example"), EVERY_EXAMPLE, ids=lambda each: str(each)[:40])
def test_an_example_is_what_it_says_and_within_the_sliders_reach(level, example):
    assert NAMES[example.name](example.model)
    for formulas in ("corrected", "published"):
        assert example.finding in true_findings(example.model, level, formulas)
    for name, parameter in PARAMETERS.items():
        assert parameter.low <= getattr(example.model, name) <= parameter.high


def test_every_caption_is_an_example_of_its_level():
    for entry in PAPER:
        assert entry.caption in [example.model for example in EXAMPLES[entry.level]]
