"""Labels that name an area and not a curve or a point: spans, regions and the sides of zero.

Everything is in pixels.
"""

from collections.abc import Iterator

import numpy as np
import scipy

from geowv.charts.area import Area
from geowv.charts.chart import Chart, Heat, Span
from geowv.charts.font import text_width
from geowv.charts.labels.field import CurveField
from geowv.charts.labels.geometry import Box, Label, clamp, text_height

# Where the two labels of the zero line may stand, as shares of the way from left to right.
_SIDE_LABEL_SPOTS = (0, 1, 0.7, 0.3)


def span_labels(chart: Chart, area: Area, font_size: float) -> list[Label]:
    """The labels of the chart's spans, at the top, each on a line of its own."""
    labels = []
    for line, span in enumerate(chart.spans):
        width = text_width(span.label, font_size)
        x = _span_label_x(span, width, area)
        y = area.height - (line + 0.6) * (font_size + 2)
        labels.append(Label(span.label, span.colour, Box(x, y, width, text_height(font_size))))
    return labels


def _span_label_x(span: Span, label_width: float, area: Area) -> float:
    """The centre of a span's label: over a band, or on the side of a line that has room."""
    left = area.pixel_x(span.low)
    right = area.pixel_x(span.high)
    if left < right:
        return clamp((left + right) / 2, label_width / 2, area.width - label_width / 2)
    if right + label_width < area.width:
        return right + label_width / 2 + 2
    return max(left - label_width / 2 - 2, label_width / 2)


def side_labels(chart: Chart, field: CurveField) -> list[Label]:
    """The labels above and below the zero line, at the first spot where the curves leave room."""
    if not chart.sides:
        return []
    area = field.area
    font_size = field.font_size
    width = max(text_width(text, font_size) for text in chart.sides)
    zero_y = area.pixel_y(0.0)

    # Each of these boxes holds both labels.
    candidates = [
        Box(width / 2 + (area.width - width) * spot, zero_y, width, 2 * font_size + 4)
        for spot in _SIDE_LABEL_SPOTS
    ]
    x = min(candidates, key=field.crossings).x
    offset = font_size / 2 + 2
    return [
        Label(text, "muted", Box(x, y, width, text_height(font_size)))
        for text, y in zip(chart.sides, (zero_y + offset, zero_y - offset), strict=False)
    ]


def region_labels(heat: Heat, taken: list[Box], area: Area, font_size: float) -> list[Label]:
    """A label for each category of a heat map, as deep inside its region as there is room."""
    labels = []
    taken = list(taken)
    for category, (_name, _colour, text) in heat.categories.items():
        width = text_width(text, font_size)
        for cell_x, cell_y in _cells_deepest_first(heat, category):
            x = clamp(area.pixel_x(cell_x), width / 2, area.width - width / 2)
            y = clamp(area.pixel_y(cell_y), font_size, area.height - font_size)
            box = Box(x, y, width, text_height(font_size))
            if not box.overlaps_any(taken):
                labels.append(Label(text, "neutral", box))
                taken.append(box)
                break
    return labels


def _cells_deepest_first(heat: Heat, category: int) -> Iterator[tuple[float, float]]:
    """The x and y of a category's cells, in the axes' units, with the innermost cell first."""
    # The padding makes the edge of the map count as an edge of the region.
    padded_region = np.pad(heat.z == category, 1)
    depths = scipy.ndimage.distance_transform_cdt(padded_region)[1:-1, 1:-1]
    deepest_first = np.argsort(-depths, axis=None, kind="stable")
    for cell in deepest_first[: np.count_nonzero(depths)]:
        row, column = np.unravel_index(cell, depths.shape)
        yield float(heat.x[column]), float(heat.y[row])
