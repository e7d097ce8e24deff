"""Decides which labels a chart gets, and what is left for its legend. Everything is in pixels."""

import math
from typing import NamedTuple

from geowv.charts.area import KEY_ROOM, Area
from geowv.charts.chart import Chart, Series, Style
from geowv.charts.labels.areas import region_labels, side_labels, span_labels
from geowv.charts.labels.beside_curve import label_beside_curve, label_in_gap, label_on_curve
from geowv.charts.labels.beside_point import label_beside_point
from geowv.charts.labels.field import CurveField
from geowv.charts.labels.geometry import Box, Label

# More main curves than this are seldom all apart, so they keep their legend through a whole drag.
_MOST_LABELLED_CURVES = 3
_SHADOW_STYLES = ("other", "pinned", "pinned optimum")


class LegendEntry(NamedTuple):
    """A name in the legend, and the look of what it names."""

    text: str
    colour: str
    style: Style


class Arrangement(NamedTuple):
    """The labels inside a chart's axes, and the names that must go into its legend."""

    labels: list[Label]
    legend: list[LegendEntry]


def standing_legend(chart: Chart) -> list[LegendEntry]:
    """What the legend names at any size.

    That is bars and the lines over them, a crowd of main curves, and the dotted and the pinned
    curves, which run along the main ones. It also names trails, on which a label would come to lie.
    """
    bars = [series for series in chart.series if series.style == "bars"]
    main = _entries([series for series in chart.series if series.is_main])
    if not bars and len(main) <= _MOST_LABELLED_CURVES:
        main = []
    shadows = [series for series in chart.series if series.style in _SHADOW_STYLES]
    return _entries(bars) + main + _entries(shadows) + _trail_entries(chart)


def _trail_entries(chart: Chart) -> list[LegendEntry]:
    """A dotted line for each trail, unless two have one colour, which only labels tell apart."""
    colours = {trail.colour for trail in chart.trails}
    if len(colours) < len(chart.trails):
        return []
    return [LegendEntry(trail.name, trail.colour, "other") for trail in chart.trails]


def arrange_labels(
    chart: Chart, area: Area, legend: list[LegendEntry], font_size: float, dot_size: float
) -> Arrangement:
    """Label all that the `legend` does not name yet, and add to it what finds no place.

    Each label avoids those before it, so those with the least choice go first: the labels that have
    a fixed place, then those of points, main curves, gaps, companions, and a map's regions.
    """
    field = CurveField(chart, font_size, area)
    dots = _dot_boxes(chart, area, dot_size)
    labels: list[Label] = []
    legend = list(legend)
    taken = list(dots.values())
    if chart.has_key:
        # This box is centred on the top edge, so its lower half covers the colour key.
        taken.append(Box(area.width / 2, area.height, area.width, 2 * KEY_ROOM * area.height))

    def add(new_labels: list[Label]) -> None:
        labels.extend(new_labels)
        taken.extend(label.box for label in new_labels)

    add(span_labels(chart, area, font_size))
    add(side_labels(chart, field))
    listed = {entry.text for entry in legend}
    unlisted_dots = {series: dot for series, dot in dots.items() if series.label not in listed}
    add(_point_labels(unlisted_dots, field, taken))

    lowest = field.extents.low.min(axis=1)
    in_view = [curve for curve, y in zip(field.curves, lowest, strict=True) if y < math.inf]
    wanting = [curve for curve in in_view if curve.label and curve.label not in listed]

    # The main curves are named in one way: all by labels, or all in the legend.
    main_curves = [curve for curve in wanting if curve.is_main]
    if main_labels := _main_labels(main_curves, field, taken):
        add(main_labels)
    else:
        legend = _entries(main_curves) + legend

    for series in field.gaps:
        if series.gap and series.gap.is_labelled and series.gap.name not in listed:
            listed.add(series.gap.name)
            if label := label_in_gap(field, series.gap.name, series, taken):
                add([label])
            else:
                legend.append(LegendEntry(series.gap.name, series.colour, "shade"))

    # Companions all look alike, so a legend could not tell them apart. Each tries for a label.
    for curve in wanting:
        if curve.style == "companion":
            label = label_beside_curve(field, curve, taken) or label_on_curve(field, curve, taken)
            add([label] if label else [])

    if chart.heat:
        add(region_labels(chart.heat, taken, area, font_size))
    return Arrangement(labels, legend)


def _entries(named: list[Series]) -> list[LegendEntry]:
    """One entry for each label of these series. It is grey if its series differ in colour."""
    entries: dict[str, LegendEntry] = {}
    for series in named:
        entry = entries.get(series.label, LegendEntry(series.label, series.colour, series.style))
        if entry.colour != series.colour:
            entry = entry._replace(colour="muted")
        entries[series.label] = entry
    return [entry for entry in entries.values() if entry.text]


def _main_labels(curves: list[Series], field: CurveField, taken: list[Box]) -> list[Label]:
    """One label for each text of these curves, or none at all if one of them has no room."""
    labels: list[Label] = []
    for text in dict.fromkeys(curve.label for curve in curves):
        tries = (label_beside_curve(field, curve, taken) for curve in curves if curve.label == text)
        label = next(filter(None, tries), None)
        if label is None:
            return []
        labels.append(label)
        taken = [*taken, label.box]
    return labels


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
