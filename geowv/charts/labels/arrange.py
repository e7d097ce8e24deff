"""Decides which labels a chart gets, and in what order they choose their places.

Everything is in pixels.
"""

import itertools
import math
from typing import NamedTuple, get_args

from geowv.charts.area import KEY_ROOM, Area
from geowv.charts.chart import Array, Chart, MainStyle, Series
from geowv.charts.labels.areas import (
    bar_labels,
    is_outline,
    region_labels,
    side_labels,
    span_labels,
)
from geowv.charts.labels.beside_curve import label_beside_curve
from geowv.charts.labels.beside_point import label_beside_point
from geowv.charts.labels.field import Curve, CurveField
from geowv.charts.labels.geometry import Box, Label
from geowv.charts.labels.legend import LegendEntry, place_legend

_MAIN_STYLES = get_args(MainStyle)
# A curve's label would best stand this share of the way from the left edge to the right.
_PREFERRED_SPOT = 0.85
# A shaded gap's label may sit at these shares of the way up the gap, with the best first.
_HEIGHTS_IN_GAP = (0.5, 0.3, 0.7)
# The longest leader that is still easy to follow, in multiples of the font size.
_LONGEST_LEADER = 3


class Arrangement(NamedTuple):
    """All that is written inside a chart's axes. The legend is usually empty."""

    labels: list[Label]
    legend: list[LegendEntry]


def arrange_labels(chart: Chart, area: Area, font_size: float, dot_size: float) -> Arrangement:
    """Place all of a chart's labels, and a legend if its main curves are too crowded for labels.

    Each label avoids those before it, so those with the least choice go first: the labels that have
    a fixed place, then those of points, of main curves, of faint curves, and of a map's regions.
    """
    lines = [series for series in chart.series if _is_line(series, chart)]
    curves = [curve for series in lines for curve in _curves(series, area)]
    field = CurveField(curves, _vertical_lines(chart, area), font_size, area)
    dots = _dot_boxes(chart, area, dot_size)

    labels: list[Label] = []
    taken = list(dots.values())
    if chart.has_key:
        # This box is centred on the top edge, so its lower half covers the colour key.
        taken.append(Box(area.width / 2, area.height, area.width, 2 * KEY_ROOM * area.height))

    def add(new_labels: list[Label]) -> None:
        labels.extend(new_labels)
        taken.extend(label.box for label in new_labels)

    add(span_labels(chart, area, font_size))
    add(bar_labels(chart, area, font_size))
    add(side_labels(chart, field))
    add(_point_labels(dots, field, taken))

    main_labels = _curve_labels(field, taken, of_main_curves=True)
    main_series = _one_main_series_per_label(lines)
    legend = []
    if _needs_legend(main_labels, len(main_series), field):
        legend = place_legend(main_series, field, taken)
        taken.extend(entry.box for entry in legend)
    else:
        add(main_labels)

    faint_labels = _curve_labels(field, taken, of_main_curves=False)
    add([label for label in faint_labels if not _has_long_leader(label, font_size)])
    if chart.heat:
        add(region_labels(chart.heat, taken, area, font_size))
    return Arrangement(labels, legend)


def _is_line(series: Series, chart: Chart) -> bool:
    """Whether the series is labelled along its course. An outline is named with the bars."""
    return series.style not in ("bars", "point") and not is_outline(series, chart)


def _curves(series: Series, area: Area) -> list[Curve]:
    """The curves that a series adds to the field: its own line, and some through its shaded gap."""
    curves = []
    if series.style != "shade":
        line = Curve(
            series.x,
            series.y,
            series.colour,
            preferred_x=_PREFERRED_SPOT * area.width,
            text=series.label,
            is_main=series.style in _MAIN_STYLES,
        )
        curves.append(line)
    if series.gap:
        name, lower_edge = series.gap
        curves += _curves_through_gap(series, name, lower_edge, area)
    return curves


def _curves_through_gap(series: Series, name: str, lower_edge: Array, area: Area) -> list[Curve]:
    """Invisible curves on which a shaded gap's name can sit, best where the gap is thickest."""
    bottom, top = area.y
    thickness = series.y - lower_edge
    # The tiny second term keeps the sum above zero when the gap is empty.
    weights = thickness**2 + (1e-7 * (top - bottom)) ** 2
    centre = area.pixel_x(float(series.x @ weights / weights.sum()))
    return [
        Curve(
            series.x,
            lower_edge + share * thickness,
            series.colour,
            preferred_x=centre,
            text=name,
            is_main=False,
            is_drawn=False,
        )
        for share in _HEIGHTS_IN_GAP
    ]


def _vertical_lines(chart: Chart, area: Area) -> list[float]:
    """The x of each marked value's line, and of each slider's."""
    marked_values = [span.low for span in chart.spans if span.low == span.high]
    return [area.pixel_x(x) for x in (*marked_values, *chart.markers)]


def _dot_boxes(chart: Chart, area: Area, dot_size: float) -> dict[Series, Box]:
    """The box of each dot: a point, or the place on a curve where the sliders stand."""
    boxes = {}
    for series in chart.series:
        if series.here:
            x, y = series.here
        elif series.style == "point":
            x = series.x[0]
            y = series.y[0]
        else:
            continue
        boxes[series] = Box(area.pixel_x(x), area.pixel_y(y), dot_size, dot_size)
    return boxes


def _point_labels(dots: dict[Series, Box], field: CurveField, taken: list[Box]) -> list[Label]:
    """The labels of the points. A label for which there is no room is left out."""
    labels = []
    for series, dot in dots.items():
        if series.style != "point" or not series.label:
            continue
        label = label_beside_point(field, series.label, series.colour, dot, taken)
        if label:
            labels.append(label)
            taken = [*taken, label.box]
    return labels


def _curve_labels(field: CurveField, taken: list[Box], *, of_main_curves: bool) -> list[Label]:
    """One label for each text of the main curves, or of all the others.

    A label for which there is no room is left out.
    """
    labels_by_text: dict[str, Label] = {}
    for index, curve in enumerate(field.curves):
        if curve.is_main != of_main_curves or not curve.text or curve.text in labels_by_text:
            continue
        label = label_beside_curve(field, index, taken)
        if label:
            labels_by_text[curve.text] = label
            taken = [*taken, label.box]
    return list(labels_by_text.values())


def _one_main_series_per_label(lines: list[Series]) -> list[Series]:
    """The series that a legend would list, with the labels of solid lines first."""
    labelled = [series for series in lines if series.label and series.style in _MAIN_STYLES]
    solid_first = sorted(labelled, key=lambda series: series.style != "equilibrium")
    series_by_label = {series.label: series for series in solid_first}
    return list(series_by_label.values())


def _needs_legend(main_labels: list[Label], wanted_count: int, field: CurveField) -> bool:
    """Whether the main curves' labels came out so badly that a legend would be clearer."""
    if wanted_count < 2:
        return False
    return (
        len(main_labels) < wanted_count
        or any(field.lies_on_a_main_curve(label.box) for label in main_labels)
        or any(_has_long_leader(label, field.font_size) for label in main_labels)
        or _have_crossing_leaders(main_labels)
    )


def _has_long_leader(label: Label, font_size: float) -> bool:
    if label.leader is None:
        return False
    return math.dist(label.leader.start, label.leader.end) > _LONGEST_LEADER * font_size


def _have_crossing_leaders(labels: list[Label]) -> bool:
    leaders = [label.leader for label in labels if label.leader]
    return any(first.crosses(second) for first, second in itertools.combinations(leaders, 2))
