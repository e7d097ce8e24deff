"""What a chart is, as plain data. In labels, an underscore starts a one-letter subscript."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Main = Literal[
    "equilibrium", "optimum", "ceiling", "revenue", "guide"
]  # lines that are always labelled
Faint = Literal["companion", "other", "pinned", "pinned optimum"]
Style = Main | Faint | Literal["shade", "bars", "point"]  # of a shade, only the gap is drawn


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
    label: str = ""  # written beside it
    symbol: str = "circle"  # of a point
    beads: bool = False  # a small dot for each x, where they fit
    margin: float = 0.0  # half a point's error bar
    gap: tuple[str, Array] | None = None  # a name, and the curve down to which it is shaded


class Span(NamedTuple):
    """A marked value or range on the x axis."""

    low: float
    high: float
    colour: str
    name: str
    label: str


@dataclass(frozen=True, eq=False)
class Heat:
    """Values [y, x]. With `categories` (value → name, colour, label) they are kinds, not amounts."""

    name: str
    x: Array
    y: Array
    z: Array
    categories: dict[int, tuple[str, str, str]] = field(default_factory=dict)
    colour: str = "neutral"  # of amounts


class Node(NamedTuple):
    """A shape of a diagram. `row` is 0 or 1, and `kind` names its `symbol` in the key."""

    name: str
    label: str
    column: int
    row: int
    colour: str
    kind: str
    symbol: str
    share: float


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
    never: bool = False  # whether −1 is a threshold at which nobody joins


@dataclass(frozen=True, eq=False)
class Chart:
    """Curves, perhaps over a heat map; or a diagram; or, when nothing can be drawn, the `reason`."""

    x: Axis = Axis("", "")
    y: Axis = Axis("", "")
    series: tuple[Series, ...] = ()
    handles: tuple[
        dict[str, float], ...
    ] = ()  # what can be dragged: the setting across, and perhaps the one up
    spans: tuple[Span, ...] = ()
    heat: Heat | None = None
    nodes: tuple[Node, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    sides: tuple[str, ...] = ()  # what it means to be over and under the zero line
    reason: str = ""
    remark: str = ""  # opens the summary
    prompt: str = ""  # stands where hidden curves would be

    @property
    def has_key(self) -> bool:
        return bool(self.heat and not self.heat.categories)

    @property
    def markers(self) -> list[float]:
        """Where upright lines stand for the sliders."""
        return [x for handle in self.handles if len(handle) == 1 for x in handle.values()]


def point(
    name: str,
    x: float,
    y: float,
    colour: str = "neutral",
    symbol: str = "circle",
    margin: float = 0,
    label: str = "",
) -> Series:
    at = np.array([[x], [y]], float)
    return Series(name, at[0], at[1], colour, "point", label=label, symbol=symbol, margin=margin)


def round_up(value: float, rungs: tuple[float, ...] = (1, 2, 4, 6, 8, 10)) -> float:
    """The next rung of a coarse ladder, so that an axis holds still during most of a drag."""
    if not 1e-300 < value < 1e300:
        return max(value, 0)
    power = 10.0 ** math.floor(math.log10(value))
    return next(rung * power for rung in (*rungs, 20) if rung * power >= value)
