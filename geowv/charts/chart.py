"""What a figure is, as plain data. In labels, an underscore starts a one-letter subscript."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from geowv.core.levels import LEVELS
from geowv.core.model import Array, Model
from geowv.scenario.parameters import PARAMETERS, STRATEGIES
from geowv.scenario.state import Scenario

Style = Literal[
    "equilibrium", "optimum", "revenue", "companion", "other", "pinned", "pinned optimum", "guide", "bars", "point"
]


@dataclass(frozen=True, eq=False)
class Series:
    """`colour` is a phase, a level or "neutral". `here` is the point where the sliders stand."""

    name: str
    x: Array
    y: Array
    colour: str
    style: Style = "equilibrium"
    steps: bool = False
    here: tuple[float, float] | None = None
    label: str = ""  # written at the curve's end
    symbol: str = "circle"  # of a point
    margin: float = 0.0  # half a point's error bar


class Span(NamedTuple):
    """A marked value or range on the x axis."""

    low: float
    high: float
    colour: str
    name: str
    labelled: bool = False  # with its value


@dataclass(frozen=True, eq=False)
class Heat:
    """Values [y, x]. With `categories` (value → name, colour, letters) they are kinds, not amounts."""

    name: str
    x: Array
    y: Array
    z: Array
    categories: dict[int, tuple[str, str, str]] = field(default_factory=dict)


class Node(NamedTuple):
    """A state, or a run of states, of the diagram. `joining` is None for a run."""

    column: int
    phase: int
    lengths: str
    share: float
    joining: float | None


class Arrow(NamedTuple):
    source: Node
    target: Node
    chance: float


@dataclass(frozen=True, eq=False)
class Axis:
    """`name` heads the column in a table. Without `limits`, the axis fits the data."""

    name: str
    title: str
    limits: tuple[float, float] | None = None
    whole: bool = False
    ticks: tuple[str, ...] = ()  # names of the positions 0, 1, …


@dataclass(frozen=True, eq=False)
class Chart:
    """Curves, perhaps over a heat map; or a diagram; or, when nothing can be drawn, the `reason`."""

    x: Axis = Axis("", "")
    y: Axis = Axis("", "")
    series: tuple[Series, ...] = ()
    marker: float | None = None
    spans: tuple[Span, ...] = ()
    heat: Heat | None = None
    nodes: tuple[Node, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    reason: str = ""
    remark: str = ""  # opens the summary


@dataclass(frozen=True, eq=False)
class Entry:
    """One figure of the catalogue. `settings` are those that it reads besides the model and the formulas."""

    name: str
    title: str
    reading: str
    draw: Callable[[Scenario], Chart]
    settings: tuple[str, ...] = ()
    slow: bool = False  # waits for the slider's release
    level: str = ""
    caption: Model | None = None

    def settings_in(self, scenario: Scenario) -> dict[str, str]:
        """Every value behind this figure."""
        names = [*PARAMETERS, "formulas", *self.settings]
        unused = set(STRATEGIES) - set(LEVELS[scenario.level].STRATEGY * (scenario.strategy == "own"))
        unused |= set() if scenario.tolls_by_phase else {"toll_busy"}
        settings = {name: scenario.text(name) for name in names if name not in unused}
        return settings | {"formulas": "corrected"} if "toll" in settings else settings

    def chart(self, scenario: Scenario) -> Chart:
        """The chart, over ghosts of the pinned scenario's curves."""
        chart = self.draw(scenario)
        if not scenario.pin or chart.reason or chart.heat:
            return chart
        pinned = _pinned_chart(self, scenario.as_pinned())
        if (pinned.x.name, pinned.y.name) != (chart.x.name, chart.y.name) or pinned.heat:
            return chart
        ghosts = [
            replace(
                each,
                name=f"Pinned: {each.name}",
                style="pinned optimum" if each.style == "optimum" else "pinned",
                here=None,
                label="",
            )
            for each in pinned.series
            if each.style in ("equilibrium", "optimum", "revenue", "bars")
        ]
        return replace(chart, series=(*ghosts, *chart.series))


@lru_cache(maxsize=32)
def _pinned_chart(entry: Entry, scenario: Scenario) -> Chart:
    return entry.draw(scenario)


def point(name: str, x: float, y: float, colour: str = "neutral", symbol: str = "circle", margin: float = 0) -> Series:
    return Series(name, np.array([x], float), np.array([y], float), colour, "point", symbol=symbol, margin=margin)


def round_up(value: float) -> float:
    """The next rung of a coarse ladder, so that an axis holds still during most of a drag."""
    if not 1e-300 < value < 1e300:
        return max(value, 0)
    power = 10.0 ** math.floor(math.log10(value))
    return next(rung * power for rung in (1, 2, 4, 6, 8, 10, 20) if rung * power >= value)


def parameter_axis(name: str) -> Axis:
    parameter = PARAMETERS[name]
    return Axis(name, f"{parameter.meaning.capitalize()}, {parameter.symbol}", (0, np.ceil(parameter.high)))


WELFARE = Axis("welfare", "Welfare per slot")


def strategy_axis(level: str) -> Axis:
    if level == "observable":
        return Axis("threshold", "Longest queue to join, n", whole=True)
    return Axis("joining chance", "Joining chance, q", (-0.03, 1.05))


def strategy_parts(level: str) -> list[tuple[str, str]]:
    """For each part of a strategy: the end of its series' name, and its colour."""
    return [("", level)] if level == "unobservable" else [(", vacation", "vacation"), (", busy", "busy")]
