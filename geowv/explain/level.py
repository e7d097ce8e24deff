"""The read-out of one level: its strategies in numbers, and the queue as a picture."""

from typing import NamedTuple

from geowv.charts.chart import round_up
from geowv.charts.digits import number, percent
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.words import strategy_numbers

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
    """Lanes of `figures` customers: places in line where the line is seen, and else arrivals."""

    figures: int
    selfish: list[Stop]
    planner: list[Stop]
    caption: str


def outcome_numbers(level: str, outcome: Outcome) -> str:
    return f"{strategy_numbers(level, outcome.strategy)} · welfare {number(outcome.welfare)}"


def _joining(n: float, phase: int) -> str:
    if n < phase:
        return "nobody joins"
    return f"join behind ≤ {n:.0f}" if n else "join behind 0"


def _in_line(who: str, strategy: tuple[float, ...], places: int) -> list[Stop]:
    """Who joins behind n takes place n + 1."""
    return [Stop((n + 1) / places, f"{who}: {_joining(n, phase)}") for phase, n in enumerate(strategy)]


def _of_arrivals(who: str, strategy: tuple[float, ...]) -> list[Stop]:
    return [Stop(q, f"{who}: {percent(q)} join") for q in strategy]


def picture(level: str, solution: Solution) -> Picture:
    selfish, planner = solution.equilibrium.strategy, solution.optimum.strategy
    if level != "observable":
        caption = f"{_SEEN[level]} Coloured arrivals join."
        return Picture(10, _of_arrivals("Selfish", selfish), _of_arrivals("Planner", planner), caption)
    places = int(max(round_up(max(*selfish, *planner) + 2), 10))
    figures = min(places, _MOST_FIGURES)
    scale = f" One figure is {places // figures} places." if places > figures else ""
    return Picture(
        figures, _in_line("Selfish", selfish, places), _in_line("Planner", planner, places), _SEEN[level] + scale
    )


def hidden_picture(level: str) -> Picture:
    lanes = 1 if level == "unobservable" else 2
    return Picture(10, [Stop(0, "Selfish: ?")] * lanes, [Stop(0, "Planner: ?")] * lanes, _SEEN[level])
