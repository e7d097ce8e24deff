"""Finds the place of a curve's label, or of a shaded gap's. Everything is in pixels.

The places form a grid [side, column]: just above the curve and just below it, at every column.
"""

import numpy as np
from numpy.typing import NDArray

from geowv.charts.chart import Array, Series
from geowv.charts.font import text_width
from geowv.charts.labels.field import CurveField
from geowv.charts.labels.geometry import Box, Label, text_height

# A label stands this far from its own curve, and at least this far from any main curve with
# another name. Both are multiples of the font size.
_OWN_DISTANCE = 0.25
_RIVAL_DISTANCE = 0.55
# A label would best stand this share of the way along its curve.
_PREFERRED_SPOT = 0.8
# The heights at which a gap's label may stand, as shares of the way up the gap.
_HEIGHTS_IN_GAP = np.array([[0.5], [0.3], [0.7]])


def label_beside_curve(field: CurveField, curve: Series, taken: list[Box]) -> Label | None:
    """The curve's label, if there is a place where it touches nothing and is clearly its own."""
    index = field.curves.index(curve)
    width = text_width(curve.label, field.font_size)
    height = text_height(field.font_size)
    along = field.along_label(width)
    offset = height / 2 + _OWN_DISTANCE * field.font_size
    y = np.array([along.high[index] + offset, along.low[index] - offset])

    has_curve = np.isfinite(field.extents.low[index])
    is_free = has_curve & ~along.touch(y, height).any(axis=0)

    # A faint curve often lies right under a main one, and does not compete for its label.
    is_rival = [
        other.label != curve.label and (other.is_main or not curve.is_main)
        for other in field.curves
    ]
    if any(is_rival):
        margins = 2 * _RIVAL_DISTANCE * field.font_size
        is_near = field.along_label(width + margins).touch(y, height + margins)
        is_free &= ~is_near[is_rival].any(axis=0)

    for bottom, top in field.gaps.values():  # there, the label would seem to name the gap
        is_free &= ~((bottom < y) & (y < top))
    if not is_free.any():
        return None

    # The best place is near the preferred spot, and where the curve is flat.
    course = field.columns[has_curve]
    preferred_x = course[0] + _PREFERRED_SPOT * (course[-1] - course[0])
    rise = along.high[index] - along.low[index]
    costs = abs(field.columns - preferred_x) + 2 * rise
    box = _best_box(field, width, y, is_free, costs, taken)
    return Label(curve.label, curve.colour, box) if box else None


def label_on_curve(field: CurveField, curve: Series, taken: list[Box]) -> Label | None:
    """A label that lies on its own faint curve, like a contour's, where it touches no other."""
    index = field.curves.index(curve)
    width = text_width(curve.label, field.font_size)
    y = field.heights(curve, curve.y)[None]
    is_touched = field.along_label(width).touch(y, text_height(field.font_size))
    is_touched[index] = False
    is_free = np.logical_not(is_touched.any(axis=0))
    box = _best_box(field, width, y, is_free, -field.columns, taken)
    return Label(curve.label, curve.colour, box) if box else None


def label_in_gap(field: CurveField, name: str, shaded: Series, taken: list[Box]) -> Label | None:
    """The label of a series' shaded gap, as near its middle as there is room."""
    width = text_width(name, field.font_size)
    height = text_height(field.font_size)
    bottom, top = field.gaps[shaded]
    thickness = top - bottom
    y = bottom + _HEIGHTS_IN_GAP * thickness
    touches_a_curve = field.along_label(width).touch(y, height + 4).any(axis=0)
    is_free = (thickness > height) & ~touches_a_curve
    if not is_free.any():
        return None

    middle = np.average(field.columns, weights=np.nan_to_num(thickness) ** 2)
    box = _best_box(field, width, y, is_free, abs(field.columns - middle), taken)
    return Label(name, shaded.colour, box) if box else None


def _best_box(
    field: CurveField,
    width: float,
    y: Array,
    is_free: NDArray[np.bool_],
    costs: Array,
    taken: list[Box],
) -> Box | None:
    """The free place of least cost that lies inside the axes and clear of the `taken` boxes.

    `costs` has one number for each column. A place on a vertical or the zero line is a last resort.
    """
    area = field.area
    x = field.columns
    height = text_height(field.font_size)
    is_free = is_free & (2 * abs(x - area.width / 2) <= area.width - width)
    is_free &= 2 * abs(y - area.height / 2) <= area.height - height
    for box in taken:
        is_level = abs(y - box.y) < (height + box.height) / 2
        is_free &= ~(is_level & (abs(x - box.x) < (width + box.width) / 2))
    if not is_free.any():
        return None

    costs = costs + area.width * (abs(y - area.pixel_y(0.0)) < height / 2)
    for line_x in field.vertical_lines:
        costs = costs + area.width * (abs(x - line_x) < width / 2)
    side, column = divmod(int(np.where(is_free, costs, np.inf).argmin()), len(x))
    return Box(x.item(column), y.item(side, column), width, height)
