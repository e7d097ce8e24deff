"""A variant of the queue, always beside the paper's."""

from collections.abc import Callable
from dataclasses import replace

from geowv.beyond.game import Game
from geowv.beyond.variant import VARIATIONS
from geowv.charts.chart import Chart, round_up
from geowv.explain.beyond import too_large
from geowv.figures.beyond_level import (
    QUEUE_AXIS,
    SHARE_AXIS,
    SOJOURN_AXIS,
    queue_chart,
    signal_axis,
    sojourn_chart,
)
from geowv.figures.beyond_welfare import LEVEL_AXIS, WELFARE_AXIS, welfare_chart
from geowv.figures.entry import Entry
from geowv.library.study import Comparison, comparison
from geowv.scenario.state import Scenario


def _blank(name: str, s: Scenario) -> Chart:
    """Axes that follow from the sliders alone, since those that fit the answers would give them away."""
    m, longest = s.model, round_up(2 * Game(s.variant, "length").all_join[0])
    return {
        "beyond-welfare": Chart(LEVEL_AXIS, replace(WELFARE_AXIS, limits=(0, round_up(m.R)))),
        "beyond-waits": Chart(
            signal_axis(s, longest), replace(SOJOURN_AXIS, limits=(0, round_up(1.5 * m.R / m.C)))
        ),
        "beyond-queue": Chart(replace(QUEUE_AXIS, limits=(0, longest)), SHARE_AXIS),
    }[name]


def _entry(
    name: str,
    title: str,
    reading: str,
    draw: Callable[[Comparison, Scenario], Chart],
    *settings: str,
) -> Entry:
    def guarded(s: Scenario) -> Chart:
        if refusal := too_large(s.model):
            return Chart(reason=refusal)
        try:
            return _blank(name, s) if s.hides_answers else draw(comparison(s.variant), s)
        except ValueError as fault:
            return Chart(reason=f"Not drawn: {fault}.")

    return Entry(name, title, reading, guarded, (*VARIATIONS, *settings), slow=True)


BEYOND = (
    _entry(
        "beyond-welfare",
        "What does welfare come to?",
        "Welfare is the rewards less the costs of waiting. A star is the most that a planner can reach, and each dot "
        "an equilibrium of selfish customers, which may cover the star. Grey is the paper's queue.",
        welfare_chart,
    ),
    _entry(
        "beyond-waits",
        "How long would you stay?",
        "The mean sojourn that an arrival can expect from what they see, while the others follow the equilibrium. "
        "They join where it is under the dashed line. Thin curves are the paper's queue. Of several equilibria, this "
        "is the one in which the fewest join.",
        sojourn_chart,
        "sees",
    ),
    _entry(
        "beyond-queue",
        "How long is the queue?",
        "The share of slots that start with n customers inside, in equilibrium. The outline is the paper's queue.",
        queue_chart,
        "sees",
    ),
)
