"""A variant's welfare at all four levels."""

from dataclasses import replace

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, Span, point
from geowv.charts.digits import number
from geowv.explain.beyond import SEEN, too_large
from geowv.library.study import Comparison, Levels, comparison
from geowv.scenario.state import Scenario

PAPERS_QUEUE = "Paper's queue"
_TICKS = tuple(SEEN.values())
LEVEL_AXIS = Axis("level", "What an arrival sees", (-0.5, len(SEEN) - 0.5), ticks=_TICKS)
WELFARE_AXIS = Axis("welfare", "Welfare per slot (star: planner, dot: selfish)")


def _column(name: str, welfares: dict[int, float]) -> Series:
    """Numbers for the table alone: the dots stand beside their ticks, and a gap after each value leaves no line."""
    x = np.arange(0, len(SEEN), 0.5)
    return Series(
        name, x, np.array([welfares.get(at, np.nan) for at in x.tolist()]), "muted", "companion"
    )


def _told(column: Series) -> str:
    values = [
        f"{tick} {number(y)}"
        for tick, y in zip(_TICKS, column.y[::2], strict=True)
        if not np.isnan(y)
    ]
    return f"{column.name}: {', '.join(values)}."


def _welfare_dots(levels: Levels, name: str, colour: str, shift: float) -> list[Series]:
    """At each level, a stem from the planner's star down through a dot for each equilibrium."""
    solved = {at: each for at, each in enumerate(levels.values()) if each}
    series = [
        _column(
            f"{name}, equilibrium", {at: each.equilibrium.welfare for at, each in solved.items()}
        )
    ]
    series.append(
        _column(f"{name}, optimum", {at: each.optimum.welfare for at, each in solved.items()})
    )
    for at, solution in solved.items():
        x, best, selfish = (
            at + shift,
            solution.optimum.welfare,
            [each.welfare for each in solution.equilibria],
        )
        series.append(
            Series("", np.full(2, x), np.array([min(selfish), best]), colour, "companion")
        )
        series += [
            point("", x, best, colour, "star"),
            *(point("", x, each, colour) for each in selfish),
        ]
        for i, each in enumerate(selfish if selfish[1:] else [], 1):
            which = f"{i}{'th' if 10 < i < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(i % 10, 'th')}"
            series.append(
                _column(f"{name}, {which} equilibrium ({_TICKS[at].lower()})", {at: each})
            )
    return series


def welfare_chart(c: Comparison, s: Scenario) -> Chart:
    queues = [] if c.variant.is_the_papers else [(c.paper, PAPERS_QUEUE, "muted")]
    queues += [(c.here, "This queue", "length")]
    if s.pin and not too_large(s.pin.model):
        queues += [(comparison(s.pin.variant).here, "Pinned: This queue", "tie")]
    middle = (len(queues) - 1) / 2
    series = [
        each
        for i, queue in enumerate(queues)
        for each in _welfare_dots(*queue, 0.28 * (i - middle))
    ]
    edge, top = (
        len(SEEN) - 0.5,
        1.1 * max(np.fmax.reduce(each.y, initial=0) for each in series) or 1,
    )
    key = [
        Span(edge - 1e-9, edge, colour, *[name.split(":")[0]] * 2) for _, name, colour in queues
    ]  # names alone
    up, remark = (
        replace(WELFARE_AXIS, limits=(-0.05 * top, top)),
        " ".join(_told(each) for each in series if each.name),
    )
    return Chart(LEVEL_AXIS, up, tuple(series), spans=tuple(key), remark=remark)
