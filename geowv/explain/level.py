"""The read-out on a level's page: whether to join, and a picture of how far joining goes."""

from typing import NamedTuple

from geowv.charts.chart import round_up
from geowv.charts.digits import number, percent
from geowv.core.levels import LEVELS
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.words import chance_rule

_FEWEST_PLACES = 10
_MOST_FIGURES = 20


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


def rule(level: str, strategy: tuple[float, ...]) -> str:
    """The selfish customers' strategy, in one sentence."""
    clauses = [_clause(level, value, phase) for phase, value in enumerate(strategy)]
    on_vacation = clauses[0].capitalize()
    if level == "unobservable":
        return f"{on_vacation}, since you can see nothing."
    if clauses[0] == clauses[1]:
        return f"{on_vacation}, whether the server is busy or not."
    when_busy = clauses[1]
    if on_vacation.startswith("Join"):
        when_busy = when_busy.removeprefix("join ")
    return f"{on_vacation} if the server is on vacation, and {when_busy} if it is busy."


def _clause(level: str, value: float, phase: int) -> str:
    """What to do in one phase, under a whole threshold or a joining chance."""
    if level != "observable":
        return chance_rule(value)
    if _admits_nobody(value, phase):
        return "never join"
    if value == 0:
        return "join only an empty queue"
    return f"join behind at most {value:.0f}"


def _admits_nobody(threshold: float, phase: int) -> bool:
    shortest_queue = phase  # a busy server, in phase 1, has at least one customer
    return threshold < shortest_queue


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
    """The picture of the queue: a lane for each number of a strategy, and their scale."""

    lanes: list[Lane]
    scale: str = ""  # only where a drawn customer stands for several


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
        return Picture([_HIDDEN_LANE for _ in LEVELS[level].STRATEGY])
    if level == "observable":
        return _picture_of_thresholds(solution.equilibrium.strategy, solution.optimum.strategy)

    lanes = []
    chances = zip(solution.equilibrium.strategy, solution.optimum.strategy, strict=True)
    for selfish, planner in chances:
        labels = LaneLabels(
            selfish=f"Selfish: {percent(selfish)} join",
            planner=f"Planner: {percent(planner)} join",
        )
        lanes.append(Lane(figures=1, places=1, selfish=selfish, planner=planner, labels=labels))
    return Picture(lanes)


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
            selfish=f"Selfish: {_last_to_join(selfish[phase], phase)}",
            planner=f"Planner: {_last_to_join(planner[phase], phase)}",
        )
        lanes.append(Lane(figures, places, selfish_share, planner_share, labels))

    if places > figures:
        return Picture(lanes, scale=f"Each person drawn stands for {places // figures}.")
    return Picture(lanes)


def _last_to_join(threshold: float, phase: int) -> str:
    if _admits_nobody(threshold, phase):
        return "nobody joins"
    return f"at most {threshold:.0f} ahead"


def _share_of_places(threshold: float, phase: int, places: int) -> float:
    """The share of a lane's places that customers fill under the threshold."""
    if _admits_nobody(threshold, phase):
        return 0.0
    return (threshold + 1) / places  # whoever joins behind n customers takes place n + 1
