"""A chart's curves in pixels, in a form that tells quickly how far a label is from each."""

from typing import NamedTuple

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Array
from geowv.charts.labels.geometry import Box

# The curves' heights are known at columns that lie this many pixels apart.
COLUMN_SPACING = 4

# A label takes the cheapest place that it finds. Costs are on the scale of pixels: a cost of 1 is
# about as bad as standing one pixel further from the label's own curve.
CROSSING_COST = 200.0  # of lying on a main curve
LEADER_COST = 70.0  # of needing a leader


class Curve(NamedTuple):
    """A curve that labels must avoid, and that may want a label of its own."""

    # Unlike everything else here, x and y are in the units of the axes.
    x: Array
    y: Array
    colour: str
    # How many pixels from the left the label would best stand.
    preferred_x: float
    # The label's text. Curves with the same text share one label.
    text: str
    # A main curve is always labelled. Another is labelled only where it runs apart from those.
    is_main: bool
    # A curve that is not drawn runs through a shaded gap. Its label sits on it, not beside it.
    is_drawn: bool = True

    @property
    def weight(self) -> float:
        """The share of `CROSSING_COST` that a label pays for lying on this curve."""
        if not self.is_drawn:
            return 0.0
        return 1.0 if self.is_main else 0.5


class Distances(NamedTuple):
    """A box's distance to each curve. It is infinite if the curve is not drawn or not in view."""

    from_edge: Array
    from_centre: Array


class CurveField:
    """All the curves of a chart, sampled at evenly spaced columns of pixels.

    `columns[column]` is a column's x, and `heights[curve, column]` is a curve's y there, or NaN.
    `vertical_lines` has the x of each vertical line, which labels avoid if they can.
    """

    def __init__(
        self, curves: list[Curve], vertical_lines: list[float], font_size: float, area: Area
    ) -> None:
        self.curves = curves
        self.vertical_lines = vertical_lines
        self.font_size = font_size
        self.area = area
        self.weights = np.array([curve.weight for curve in curves])
        self.is_main = np.array([curve.is_main for curve in curves], dtype=bool)
        self.is_drawn = np.array([curve.is_drawn for curve in curves], dtype=bool)

        self.columns = np.arange(0, area.width + 2 * COLUMN_SPACING, COLUMN_SPACING, dtype=float)
        left, right = area.x
        x = left + self.columns * (right - left) / area.width
        y = [np.interp(x, curve.x, curve.y, left=np.nan, right=np.nan) for curve in curves]
        # The shape is spelled out because there may be no curves.
        self.heights = area.pixel_y(np.reshape(y, (len(curves), len(x))))

        # Between two columns, a curve covers the heights from `_low` to `_high`. Where the curve
        # cannot be seen, both are infinite, so that it is far from every label.
        low = np.fmin(self.heights[:, 1:], self.heights[:, :-1])
        high = np.fmax(self.heights[:, 1:], self.heights[:, :-1])
        is_visible = (high >= 0) & (low <= area.height) & self.is_drawn[:, None]
        self._low = np.where(is_visible, low, np.inf)
        self._high = np.where(is_visible, high, np.inf)

    def distances(self, box: Box) -> Distances:
        # From the box's centre to each curve's piece between each two columns.
        dx = abs(self.columns[1:] - (box.x + COLUMN_SPACING / 2))
        dy = np.maximum(np.maximum(self._low - box.y, box.y - self._high), 0)
        edge_dx = np.maximum(dx - box.width / 2, 0)
        edge_dy = np.maximum(dy - box.height / 2, 0)
        return Distances(
            from_edge=np.sqrt((edge_dx**2 + edge_dy**2).min(axis=1)),
            from_centre=np.sqrt((dx**2 + dy**2).min(axis=1)),
        )

    def lies_on_a_main_curve(self, box: Box) -> bool:
        """Whether a main curve runs through the box's text. Grazing the box does not count."""
        inside = Box(box.x, box.y, box.width - 8, box.height - 4)
        distances = self.distances(inside).from_edge
        return bool((distances[self.is_main] == 0).any())
