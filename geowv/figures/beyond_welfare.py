"""The chart of a variant's welfare at all four levels of information, beside the paper's queue.

Each level has a tick on the horizontal axis. There, each queue has a stem from the planner's star
down through a dot for each equilibrium.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, Span, point, round_up
from geowv.charts.digits import number
from geowv.core.solution import Solution
from geowv.explain.beyond import SEEN_LABELS, limit_message
from geowv.library.comparison import Comparison, SolutionsByLevel, comparison
from geowv.scenario.state import Scenario

PAPERS_QUEUE = "Paper's queue"
THIS_QUEUE = "This queue"

_TICKS = tuple(SEEN_LABELS.values())
_RIGHT_EDGE = len(_TICKS) - 0.5
_LEVEL_AXIS = Axis("level", "What an arrival sees", limits=(-0.5, _RIGHT_EDGE), ticks=_TICKS)
_WELFARE_AXIS = Axis("welfare", "Welfare per slot (star: planner, dot: selfish)")
_STEM_SPACING = 0.28  # between the queues at one tick, where ticks are 1 apart


class _Queue(NamedTuple):
    """One of the queues that the chart compares."""

    solutions: SolutionsByLevel
    name: str  # starts the names of its columns in the table
    label: str  # in the key
    colour: str


def _queues(compared: Comparison, scenario: Scenario) -> list[_Queue]:
    """From left to right: the paper's queue if it differs, the visitor's, and any pinned one."""
    queues = []
    if not compared.variant.is_the_papers:
        queues.append(_Queue(compared.paper, PAPERS_QUEUE, label=PAPERS_QUEUE, colour="muted"))
    queues.append(_Queue(compared.this_queue, THIS_QUEUE, label=THIS_QUEUE, colour="length"))
    if scenario.pin and not limit_message(scenario.pin.model):
        pinned = comparison(scenario.pin.variant).this_queue
        queues.append(_Queue(pinned, f"Pinned: {THIS_QUEUE}", label="Pinned", colour="tie"))
    return queues


def _table_column(name: str, welfare_by_tick: dict[int, float]) -> Series:
    """A series that draws nothing, and only gives the chart's table a column.

    The dots cannot fill the table, because they stand beside their ticks. This series has its
    values at the ticks, and a gap after each value, so that no line joins them.
    """
    x = np.arange(0, len(_TICKS), 0.5)
    y = np.array([welfare_by_tick.get(place, np.nan) for place in x.tolist()])
    return Series(name, x, y, colour="muted", style="companion")


def _column_in_words(column: Series) -> str:
    """A sentence with the values of a `_table_column`, for the chart's summary."""
    at_ticks = column.y[::2]
    values = [
        f"{tick} {number(welfare)}"
        for tick, welfare in zip(_TICKS, at_ticks, strict=True)
        if not np.isnan(welfare)
    ]
    return f"{column.name}: {', '.join(values)}."


def _ordinal(count: int) -> str:
    """1st, 2nd, 3rd, 4th, and so on."""
    if 11 <= count <= 13:
        return f"{count}th"
    suffix = {1: "st", 2: "nd", 3: "rd"}.get(count % 10, "th")
    return f"{count}{suffix}"


def _stem(solution: Solution, x: float, colour: str) -> list[Series]:
    """A vertical line at `x`, with a star for the optimum and a dot for each equilibrium."""
    best = solution.optimum.welfare
    selfish = [equilibrium.welfare for equilibrium in solution.equilibria]
    line = Series(
        name="", x=np.full(2, x), y=np.array([min(selfish), best]), colour=colour, style="companion"
    )
    star = point(name="", x=x, y=best, colour=colour, symbol="star")
    dots = [point(name="", x=x, y=welfare, colour=colour) for welfare in selfish]
    return [line, star, *dots]


def _queue_series(queue: _Queue, shift: float) -> list[Series]:
    """One queue's columns for the table, and its stems, which stand `shift` right of the ticks."""
    solved = {tick: each for tick, each in enumerate(queue.solutions.values()) if each}
    selfish = {tick: solution.equilibrium.welfare for tick, solution in solved.items()}
    best = {tick: solution.optimum.welfare for tick, solution in solved.items()}
    series = [
        _table_column(f"{queue.name}, equilibrium", selfish),
        _table_column(f"{queue.name}, optimum", best),
    ]
    for tick, solution in solved.items():
        series += _stem(solution, tick + shift, queue.colour)
        if len(solution.equilibria) > 1:
            for count, equilibrium in enumerate(solution.equilibria, start=1):
                name = f"{queue.name}, {_ordinal(count)} equilibrium ({_TICKS[tick].lower()})"
                series.append(_table_column(name, {tick: equilibrium.welfare}))
    return series


def _key_entry(queue: _Queue) -> Span:
    """Names a queue in its colour. The span is too thin to see, so only its label shows."""
    return Span(
        low=_RIGHT_EDGE - 1e-9,
        high=_RIGHT_EDGE,
        colour=queue.colour,
        name=queue.label,
        label=queue.label,
    )


def welfare_chart(compared: Comparison, scenario: Scenario) -> Chart:
    """The welfare of each queue's equilibria and optimum, at each level."""
    queues = _queues(compared, scenario)
    middle = (len(queues) - 1) / 2
    series = []
    for place, queue in enumerate(queues):
        series += _queue_series(queue, shift=_STEM_SPACING * (place - middle))

    highest = max(np.fmax.reduce(each.y, initial=0) for each in series)  # fmax skips the gaps
    top = 1.1 * highest if highest > 0 else 1
    columns = [each for each in series if each.name]
    return Chart(
        x=_LEVEL_AXIS,
        y=replace(_WELFARE_AXIS, limits=(-0.05 * top, top)),
        series=tuple(series),
        spans=tuple(_key_entry(queue) for queue in queues),
        remark=" ".join(_column_in_words(column) for column in columns),
    )


def blank_welfare_chart(scenario: Scenario) -> Chart:
    """The axes of `welfare_chart`, with room for any welfare up to the reward."""
    top = round_up(scenario.model.R)
    return Chart(x=_LEVEL_AXIS, y=replace(_WELFARE_AXIS, limits=(0, top)))
