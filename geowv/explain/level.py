"""The read-out of one level: its answer, and the queue as a picture."""

from typing import NamedTuple

from geowv.charts.chart import round_up
from geowv.charts.digits import number
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution

_MOST_FIGURES = 20
_SEEN = {
    "observable": "An arrival sees the server and the line.",
    "partial": "An arrival sees the server, but not the line.",
    "unobservable": "An arrival sees neither the server nor the line.",
}


class Stop(NamedTuple):
    """How far along its lane joining goes, from 0 to 1."""

    share: float
    label: str


class Picture(NamedTuple):
    """Where the line is seen, lanes of `figures` customers, who stand for its `places`. Elsewhere, bars of a share."""

    figures: int
    places: int
    selfish: list[Stop]
    planner: list[Stop]
    caption: str


def outcome_numbers(outcome: Outcome) -> str:
    return f"That gives welfare {number(outcome.welfare)}"


def answer(level: str, selfish: Outcome) -> str:
    """To "Should you join?"."""
    if not selfish.throughput:
        return "No."
    if level == "observable":
        return "Yes, if the queue is short."
    return "Yes, always." if min(selfish.strategy) == 1 else "Only some of the time."


def _in_line(words: tuple[str, str], strategy: tuple[float, ...], places: int) -> list[Stop]:
    """Who joins behind n takes place n + 1."""
    return [Stop((n + 1) / places if n >= phase else 0, words[n < phase]) for phase, n in enumerate(strategy)]


def picture(level: str, solution: Solution) -> Picture:
    selfish, planner = solution.equilibrium.strategy, solution.optimum.strategy
    if level != "observable":
        shares = [[Stop(q, who) for q in each] for who, each in (("Selfish", selfish), ("Planner", planner))]
        return Picture(1, 1, shares[0], shares[1], f"{_SEEN[level]} Colour: the share who join.")
    places = int(max(round_up(max(*selfish, *planner) + 2), 10))
    figures = min(places, _MOST_FIGURES)
    scale = f" One figure is {places // figures} places." if places > figures else ""
    own = _in_line(("The last to join", "Nobody joins"), selfish, places)
    planned = _in_line(("A planner stops here", "A planner admits nobody"), planner, places)
    return Picture(figures, places, own, planned, _SEEN[level] + scale)


def hidden_picture(level: str) -> Picture:
    lanes = 1 if level == "unobservable" else 2
    return Picture(10, 10, [Stop(0, "Selfish: ?")] * lanes, [Stop(0, "Planner: ?")] * lanes, _SEEN[level])
