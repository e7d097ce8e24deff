"""What a chart is, as plain data.

Every `colour` here is a name from colours.py. In names, labels and titles, an underscore starts a
one-letter subscript.
"""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# How a series is drawn. plotly_curves.py has the dashes and the width of each kind of line.
# A line is named by a label or in the legend, but a "companion" only by a label where it has room.
MainStyle = Literal["equilibrium", "optimum", "ceiling", "revenue", "guide", "measure"]
FaintStyle = Literal["companion", "other", "pinned", "pinned optimum"]
# A series in the style "shade" has no line: only its `gap` is drawn.
Style = MainStyle | FaintStyle | Literal["shade", "bars", "point"]
_MAIN_STYLES = get_args(MainStyle)


class Gap(NamedTuple):
    """A named area that is shaded between a series and a lower edge."""

    name: str
    lower_edge: Array
    is_labelled: bool = True  # if not, only a caption gives the name


class Trail(NamedTuple):
    """The marker of a hidden curve. The browser leaves a dot wherever such a marker has been."""

    name: str
    curve: str  # changes whenever the curve does, and the browser then starts a new trail
    x: float
    y: float
    colour: str


class Category(NamedTuple):
    """One of the values that a map's cells can have."""

    name: str
    colour: str
    label: str  # is written on the map


@dataclass(frozen=True, eq=False)
class Series:
    """One curve, one set of bars or one point, depending on its `style`."""

    # The name is for the hover text, the table and the summary.
    name: str
    x: Array
    y: Array
    # Usually the colour of a phase, that of a level, or "neutral".
    colour: str
    style: Style = "equilibrium"
    # Whether the curve is a staircase.
    steps: bool = False
    # The point on the curve where the sliders stand. It is drawn as a large dot.
    here: tuple[float, float] | None = None
    # The text that is written beside the series.
    label: str = ""
    # A point's shape, by its name in Plotly. A point without one is only a place for its label.
    symbol: str = "circle"
    # Whether the curve has a small dot at each x, if there is room for the dots.
    beads: bool = False
    # Half the length of a point's error bar.
    margin: float = 0.0
    # A shaded area under the curve: the area's name, and the y values of its lower edge.
    gap: Gap | None = None
    # For an outline of stacked bars, whose `y` is their tops: the bars' own heights. These are what
    # the table and the hover text give.
    heights: Array | None = None

    @property
    def is_main(self) -> bool:
        """Whether the series is one of the strong lines that the chart is about."""
        return self.style in _MAIN_STYLES


class Span(NamedTuple):
    """A marked range of the x axis, or a marked value if `low` equals `high`."""

    low: float
    high: float
    colour: str
    name: str
    label: str  # written at the top of the chart


@dataclass(frozen=True, eq=False)
class Heat:
    """A heat map, whose cells `z[row, column]` lie at `y[row]` and `x[column]`.

    The cells hold amounts, unless the map has `categories`. Then each cell holds one of their keys.
    """

    name: str
    x: Array
    y: Array
    z: Array
    # Each category's name, colour and label, under the keys 1, 2, …
    categories: dict[int, Category] = field(default_factory=dict)
    # The colour in whose tints amounts are drawn.
    colour: str = "neutral"

    @property
    def category_names(self) -> dict[int, str]:
        return {key: category.name for key, category in self.categories.items()}


class Node(NamedTuple):
    """One shape of a state diagram."""

    name: str  # for the hover text and the table
    label: str  # written inside the shape
    column: int
    row: int  # 0 or 1
    colour: str
    kind: str  # what the diagram's key says about this `symbol`
    symbol: str  # the shape's name in Plotly
    share: float  # of all slots, those that are spent here


class Arrow(NamedTuple):
    """A move between two nodes of a state diagram, and its chance in one slot."""

    source: Node
    target: Node
    chance: float


@dataclass(frozen=True, eq=False)
class Axis:
    """A chart's horizontal or vertical axis."""

    # The name heads the axis's column in a table, and the title is written on the chart.
    name: str
    title: str
    # Without limits, the axis fits the data.
    limits: tuple[float, float] | None = None
    # A y axis that fits the data makes no room for values below this.
    floor: float = -math.inf
    # Whether the ticks must be whole numbers.
    whole: bool = False
    # Names for the positions 0, 1, …, to show in place of numbers.
    ticks: tuple[str, ...] = ()
    # Whether −1 has the tick "never", as the threshold at which nobody joins.
    never: bool = False
    # The largest value that can occur, such as 1 for a chance. Any room beyond it has no tick.
    most: float = math.inf


@dataclass(frozen=True, eq=False)
class Chart:
    """All that one figure shows, whatever its size and theme.

    A chart is one of three things:

    - `series` on two axes, perhaps over a heat map;
    - a state diagram of `nodes` and `arrows`, whose two rows are named by `y.ticks`;
    - only the `reason` why nothing can be drawn.
    """

    x: Axis = Axis("", "")
    y: Axis = Axis("", "")
    series: tuple[Series, ...] = ()
    # What the visitor can drag on the chart. A handle maps the name of the setting along the x axis
    # to its value. A second item, if there is one, does the same for the y axis.
    handles: tuple[dict[str, float], ...] = ()
    spans: tuple[Span, ...] = ()
    trails: tuple[Trail, ...] = ()
    heat: Heat | None = None
    nodes: tuple[Node, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    # What it means to lie above and below the zero line, such as ("join", "balk").
    sides: tuple[str, ...] = ()
    reason: str = ""
    # Sentences that open the chart's summary.
    remark: str = ""
    # A text that stands in the middle of the chart while its curves are hidden.
    prompt: str = ""

    @property
    def has_key(self) -> bool:
        """Whether the chart needs a colour key, as a heat map of amounts does."""
        return self.heat is not None and not self.heat.categories

    @property
    def markers(self) -> list[float]:
        """The x of each vertical line that shows where a slider stands."""
        horizontal_handles = [handle for handle in self.handles if len(handle) == 1]
        return [x for handle in horizontal_handles for x in handle.values()]


def point(
    name: str,
    x: float,
    y: float,
    colour: str = "neutral",
    symbol: str = "circle",
    margin: float = 0,
    label: str = "",
) -> Series:
    """A series of one point, with an error bar if it has a `margin`."""
    return Series(
        name,
        x=np.array([x], float),
        y=np.array([y], float),
        colour=colour,
        style="point",
        label=label,
        symbol=symbol,
        margin=margin,
    )


def round_up(value: float, rungs: tuple[float, ...] = (1, 2, 4, 6, 8, 10)) -> float:
    """The smallest number from `value` up that is one of the `rungs` times a power of ten.

    An axis that ends at such a number holds still during most of a drag. A negative value gives 0.
    """
    if not 1e-300 < value < 1e300:
        return max(value, 0)
    power = 10.0 ** math.floor(math.log10(value))
    # The extra rung is there in case the logarithm was rounded down.
    return next(rung * power for rung in (*rungs, 20) if rung * power >= value)
