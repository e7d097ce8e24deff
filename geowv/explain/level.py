"""The read-out on a level's page: whether to join, and a picture of how far joining goes."""

from typing import NamedTuple

from geowv.charts.chart import round_up
from geowv.charts.digits import number
from geowv.core.levels import LEVELS
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution

_FEWEST_PLACES = 10
_MOST_FIGURES = 20
_WHAT_IS_SEEN = {
    "observable": "An arrival sees the server and the line.",
    "partial": "An arrival sees the server, but not the line.",
    "unobservable": "An arrival sees neither the server nor the line.",
}


def welfare_sentence(outcome: Outcome) -> str:
    """The line under a rule. It has no full stop, so that the caller can add to it."""
    return f"That gives welfare {number(outcome.welfare)}"


def answer(level: str, selfish: Outcome) -> str:
    """The answer to the page's question, "Should you join?"."""
    if not selfish.throughput:
        return "No."
    if level == "observable":
        return "Yes, if the queue is short."
    if min(selfish.strategy) == 1:
        return "Yes, always."
    return "Only some of the time."


class LaneLabels(NamedTuple):
    """The labels at the two points of a lane where joining stops."""

    selfish: str
    planner: str


class Lane(NamedTuple):
    """One row of the picture, for one number of a strategy.

    Where arrivals see the line, a lane is a row of drawn customers. Elsewhere it is one bar, which
    is filled up to the share who join.
    """

    figures: int  # how many customers are drawn
    places: int  # how many places in line they stand for
    selfish: float  # how far along the lane selfish customers join, from 0 to 1
    planner: float  # how far along the lane the planner admits customers
    labels: LaneLabels


class Picture(NamedTuple):
    """The picture of the queue: a lane for each number of a strategy, and their caption."""

    lanes: list[Lane]
    caption: str


_HIDDEN_LANE = Lane(
    figures=_FEWEST_PLACES,
    places=_FEWEST_PLACES,
    selfish=0,
    planner=0,
    labels=LaneLabels("Selfish: ?", "Planner: ?"),
)


def picture(level: str, solution: Solution | None) -> Picture:
    """The picture of how far joining goes. `solution` is None while the answers are hidden."""
    if not solution:
        return Picture([_HIDDEN_LANE for _ in LEVELS[level].STRATEGY], _WHAT_IS_SEEN[level])
    if level == "observable":
        return _picture_of_thresholds(solution.equilibrium.strategy, solution.optimum.strategy)

    labels = LaneLabels("Selfish", "Planner")
    chances = zip(solution.equilibrium.strategy, solution.optimum.strategy, strict=True)
    lanes = [
        Lane(figures=1, places=1, selfish=selfish, planner=planner, labels=labels)
        for selfish, planner in chances
    ]
    return Picture(lanes, f"{_WHAT_IS_SEEN[level]} Colour: the share who join.")


def _picture_of_thresholds(selfish: tuple[float, ...], planner: tuple[float, ...]) -> Picture:
    """The picture for the observable level, from the two thresholds of each strategy."""
    # There is room for the last who joins, and for the first who does not.
    places_needed = max(*selfish, *planner) + 2
    places = int(max(round_up(places_needed), _FEWEST_PLACES))
    figures = min(places, _MOST_FIGURES)

    lanes = []
    for phase in range(len(selfish)):
        selfish_share = _share_of_places(selfish[phase], phase, places)
        planner_share = _share_of_places(planner[phase], phase, places)
        labels = LaneLabels(
            selfish="The last to join" if selfish_share else "Nobody joins",
            planner="A planner stops here" if planner_share else "A planner admits nobody",
        )
        lanes.append(Lane(figures, places, selfish_share, planner_share, labels))

    caption = _WHAT_IS_SEEN["observable"]
    if places > figures:
        caption += f" One figure is {places // figures} places."
    return Picture(lanes, caption)


def _share_of_places(threshold: float, phase: int, places: int) -> float:
    """The share of a lane's places that customers fill under the threshold."""
    shortest_queue = phase  # a busy server, in phase 1, has at least one customer
    if threshold < shortest_queue:
        return 0.0
    return (threshold + 1) / places  # whoever joins behind n customers takes place n + 1
