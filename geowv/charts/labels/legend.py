"""Places a legend, for curves that run too close to be labelled where they are.

Everything is in pixels.
"""

import itertools
import math
from typing import NamedTuple

from geowv.charts.area import Area
from geowv.charts.chart import Series
from geowv.charts.font import text_width
from geowv.charts.labels.field import CurveField
from geowv.charts.labels.geometry import Box

# An entry is a short sample of the curve's line, and then its text. Both lengths count from the
# entry's left edge, in multiples of the font size.
SAMPLE_LENGTH = 1.5
TEXT_INDENT = SAMPLE_LENGTH + 0.3

# Where the legend may stand, as shares of the way up and of the way across, with the best first.
_POSITIONS = tuple(itertools.product((1, 0, 0.5), (0, 1, 0.5)))
# Covering a whole curve is as bad as covering this many labels.
_CURVE_COST = 8


class LegendEntry(NamedTuple):
    """One curve of a legend, and the box that holds its sample and its text."""

    series: Series
    box: Box


def place_legend(listed: list[Series], field: CurveField, taken: list[Box]) -> list[LegendEntry]:
    """A legend of one column or two, wherever it covers least of the curves and `taken` boxes."""
    font_size = field.font_size
    widest_text = max(text_width(series.label, font_size) for series in listed)
    entry_width = widest_text + TEXT_INDENT * font_size
    entry_height = font_size + 3

    candidates = _candidates(entry_width, len(listed) * entry_height, field.area)
    if 2 * entry_width < field.area.width:
        two_column_height = math.ceil(len(listed) / 2) * entry_height
        candidates += _candidates(2 * entry_width, two_column_height, field.area)
    drawn_heights = field.heights[field.is_drawn]

    def cost(legend: Box) -> float:
        is_within_width = 2 * abs(field.columns - legend.x) < legend.width
        is_within_height = 2 * abs(drawn_heights - legend.y) < legend.height + 6
        curves_covered = (is_within_width & is_within_height).mean(axis=1).sum()
        boxes_covered = sum(map(legend.overlaps, taken))
        return float(_CURVE_COST * curves_covered + boxes_covered)

    best = min(candidates, key=cost)
    first_x = best.x - (best.width - entry_width) / 2
    first_y = best.y + (best.height - entry_height) / 2
    row_count = round(best.height / entry_height)
    entries = []
    for index, series in enumerate(listed):
        column, row = divmod(index, row_count)
        x = first_x + column * entry_width
        y = first_y - row * entry_height
        entries.append(LegendEntry(series, Box(x, y, entry_width, entry_height)))
    return entries


def _candidates(width: float, height: float, area: Area) -> list[Box]:
    """The boxes that a legend of this size may fill: in a corner, at an edge, or in the middle."""
    return [
        Box(
            x=width / 2 + 4 + across * (area.width - width - 4),
            y=height / 2 + 2 + up * (area.height - height - 2),
            width=width,
            height=height,
        )
        for up, across in _POSITIONS
    ]
