"""The entries of the figures beyond the paper, which show a variant beside the paper's queue.

A variant has another kind of vacations, service or arrivals. The charts themselves are made in
beyond_welfare.py and beyond_level.py.
"""

from collections.abc import Callable

from geowv.beyond.variant import VARIATIONS
from geowv.charts.chart import Chart
from geowv.explain.beyond import limit_message
from geowv.figures.beyond_level import (
    blank_queue_chart,
    blank_sojourn_chart,
    queue_chart,
    sojourn_chart,
)
from geowv.figures.beyond_welfare import blank_welfare_chart, welfare_chart
from geowv.figures.entry import Entry
from geowv.library.comparison import Comparison, comparison
from geowv.scenario.state import Scenario


def _with_comparison(
    draw: Callable[[Comparison, Scenario], Chart], blank: Callable[[Scenario], Chart]
) -> Callable[[Scenario], Chart]:
    """Makes an entry's `draw` from a function that also needs both queues solved.

    While the answers are hidden, nothing is solved and `blank` makes the chart. Its axes follow
    from the sliders alone, since axes that fit the answers would give them away.

    If the model is too large, or a function raises ValueError, the chart only says why.
    """

    def draw_or_explain(scenario: Scenario) -> Chart:
        message = limit_message(scenario.model)
        if message:
            return Chart(reason=message)
        try:
            if scenario.hides_answers:
                return blank(scenario)
            return draw(comparison(scenario.variant), scenario)
        except ValueError as error:
            return Chart(reason=f"Not drawn: {error}.")

    return draw_or_explain


BEYOND = (
    Entry(
        name="beyond-welfare",
        title="What does welfare come to?",
        reading=(
            "Welfare is the rewards less the costs of waiting. A star is the most that a planner "
            "can reach, and each dot an equilibrium of selfish customers, which may cover the "
            "star. Grey is the paper's queue."
        ),
        draw=_with_comparison(welfare_chart, blank=blank_welfare_chart),
        settings=tuple(VARIATIONS),
        slow=True,
    ),
    Entry(
        name="beyond-waits",
        title="How long would you stay?",
        reading=(
            "The mean sojourn that an arrival can expect from what they see, while the others "
            "follow the equilibrium. They join where it is under the dashed line. Thin curves are "
            "the paper's queue. Of several equilibria, this is the one in which the fewest join."
        ),
        draw=_with_comparison(sojourn_chart, blank=blank_sojourn_chart),
        settings=(*VARIATIONS, "sees"),
        slow=True,
    ),
    Entry(
        name="beyond-queue",
        title="How long is the queue?",
        reading=(
            "The share of slots that start with n customers inside, in equilibrium. The outline is "
            "the paper's queue."
        ),
        draw=_with_comparison(queue_chart, blank=blank_queue_chart),
        settings=(*VARIATIONS, "sees"),
        slow=True,
    ),
)
