"""The read-out of one level: its answer, and the queue as a picture."""

from typing import NamedTuple

from geowv.charts.chart import round_up
from geowv.charts.digits import number
from geowv.core.levels import LEVELS
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution

_MOST_FIGURES = 20
_SEEN = {
    "observable": "An arrival sees the server and the line.",
    "partial": "An arrival sees the server, but not the line.",
    "unobservable": "An arrival sees neither the server nor the line.",
}


def outcome_numbers(outcome: Outcome) -> str:
    return f"That gives welfare {number(outcome.welfare)}"


def answer(level: str, selfish: Outcome) -> str:
    """To "Should you join?"."""
    if not selfish.throughput:
        return "No."
    if level == "observable":
        return "Yes, if the queue is short."
    return "Yes, always." if min(selfish.strategy) == 1 else "Only some of the time."


class Lane(NamedTuple):
    """Where the line is seen, `figures` customers, who stand for its `places`. Elsewhere, a bar of a share.

    `selfish` and `planner` say how far along the lane joining goes, from 0 to 1, and each has a label.
    """

    figures: int
    places: int
    selfish: float
    planner: float
    labels: tuple[str, str]


def picture(level: str, solution: Solution | None) -> tuple[list[Lane], str]:
    """A lane for each part of a strategy, and their caption. Without a `solution`, it is hidden."""
    if not solution:
        return [Lane(10, 10, 0, 0, ("Selfish: ?", "Planner: ?"))] * len(
            LEVELS[level].STRATEGY
        ), _SEEN[level]
    pairs = list(zip(solution.equilibrium.strategy, solution.optimum.strategy, strict=True))
    if level != "observable":
        lanes = [Lane(1, 1, own, best, ("Selfish", "Planner")) for own, best in pairs]
        return lanes, f"{_SEEN[level]} Colour: the share who join."
    places = int(max(round_up(max(map(max, pairs)) + 2), 10))
    figures, lanes = min(places, _MOST_FIGURES), []
    for phase, (own, best) in enumerate(pairs):
        selfish, planner = (
            (n + 1) / places * (n >= phase) for n in (own, best)
        )  # behind n, one takes place n + 1
        last = "The last to join" if selfish else "Nobody joins"
        planned = "A planner stops here" if planner else "A planner admits nobody"
        lanes.append(Lane(figures, places, selfish, planner, (last, planned)))
    return lanes, _SEEN[level] + f" One figure is {places // figures} places." * (places > figures)
