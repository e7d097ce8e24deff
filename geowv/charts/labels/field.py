"""A chart's curves in pixels, in a form that tells quickly where a label would touch them."""

import math
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from geowv.charts.area import Area
from geowv.charts.chart import Array, Chart, Series
from geowv.charts.labels.geometry import Box

# The plot area is cut into columns of this many pixels.
_COLUMN_WIDTH = 3
# A shaded gap that is nowhere thicker than this is hidden by the lines along it.
_THINNEST_GAP = 2


class Extents(NamedTuple):
    """The lowest and the highest y of each curve in each column, both as [curve, column].

    Where a curve is absent, `low` is infinity and `high` is minus infinity, so it touches nothing.
    """

    low: Array
    high: Array

    def touch(self, y: Array, height: float) -> NDArray[np.bool_]:
        """Whether each curve touches a label at `y[side, column]`, as [curve, side, column]."""
        return (self.low[:, None] < y + height / 2) & (self.high[:, None] > y - height / 2)


class CurveField:
    """All that the labels of a chart must keep clear of.

    Attributes:
        curves: The series that are drawn as lines.
        columns: The x of each column's middle.
        extents: Where each of the `curves` runs.
        gaps: The bottom and the top of a series' shaded gap in each column, if that can be seen.
        vertical_lines: The x of each vertical line, which labels avoid if they can.
    """

    def __init__(self, chart: Chart, font_size: float, area: Area) -> None:
        curves = [each for each in chart.series if each.style not in ("bars", "point", "shade")]
        marked_values = [span.low for span in chart.spans if span.low == span.high]
        self.curves = curves
        self.vertical_lines = [area.pixel_x(x) for x in (*marked_values, *chart.markers)]
        self.font_size = font_size
        self.area = area
        self._along_labels: dict[int, Extents] = {}

        edges = np.arange(0, area.width + _COLUMN_WIDTH, _COLUMN_WIDTH)
        self.columns = edges[:-1] + _COLUMN_WIDTH / 2
        left, right = area.x
        self._edge_values = left + edges * ((right - left) / area.width)

        # The shape is spelled out because there may be no curves.
        at_edges = [self._at_edges(curve, curve.y) for curve in curves]
        heights = area.pixel_y(np.reshape(at_edges, (len(curves), len(edges))))
        low = np.fmin(heights[:, 1:], heights[:, :-1])
        high = np.fmax(heights[:, 1:], heights[:, :-1])
        for row, curve in enumerate(curves):
            if curve.style == "measure":  # it is upright, so it lies within one column
                column = abs(self.columns - area.pixel_x(curve.x[0])).argmin()
                low[row, column], high[row, column] = np.sort(area.pixel_y(curve.y))
        is_in_view = (high >= 0) & (low <= area.height)
        self.extents = Extents(
            low=np.where(is_in_view, low, np.inf), high=np.where(is_in_view, high, -np.inf)
        )

        self.gaps: dict[Series, tuple[Array, Array]] = {}
        for series in chart.series:
            if series.gap:
                one_edge = self.heights(series, series.y)
                other_edge = self.heights(series, series.gap.lower_edge)
                if (abs(one_edge - other_edge) > _THINNEST_GAP).any():
                    bottom = np.minimum(one_edge, other_edge)
                    self.gaps[series] = bottom, np.maximum(one_edge, other_edge)

    def _at_edges(self, series: Series, y: Array) -> Array:
        """The values at the columns' edges of a curve through the series' x and these `y`."""
        x = series.x
        if series.steps:  # a staircase steps halfway between two points
            halfway = (x[1:] + x[:-1]) / 2
            x = np.concatenate([x[:1], halfway.repeat(2), x[-1:]])
            y = y.repeat(2)
        return np.interp(self._edge_values, x, y, left=np.nan, right=np.nan)

    def heights(self, series: Series, y: Array) -> Array:
        """The height in each column of a curve through the series' x and these `y`, or NaN."""
        at_edges = self.area.pixel_y(self._at_edges(series, y))
        return ((at_edges[1:] + at_edges[:-1]) / 2).clip(0, self.area.height)

    def along_label(self, width: float) -> Extents:
        """The curves' extents along a label of this width that is centred on each column."""
        count = 2 * math.ceil((width / _COLUMN_WIDTH - 1) / 2) + 1
        if count not in self._along_labels:  # many labels are equally wide
            self._along_labels[count] = Extents(
                low=scipy.ndimage.minimum_filter1d(self.extents.low, count),
                high=scipy.ndimage.maximum_filter1d(self.extents.high, count),
            )
        return self._along_labels[count]

    def crossings(self, box: Box) -> int:
        """How many curves run through a box."""
        is_within = 2 * abs(self.columns - box.x) < box.width
        reaches_down = self.extents.low[:, is_within] < box.y + box.height / 2
        reaches_up = self.extents.high[:, is_within] > box.y - box.height / 2
        return int((reaches_down & reaches_up).any(axis=1).sum())
