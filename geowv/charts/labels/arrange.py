"""Decides all that is written inside a chart's axes, and where. All is in pixels."""

import itertools
import math
from typing import get_args

import numpy as np
import scipy

from geowv.charts.area import KEY_ROOM, Area
from geowv.charts.chart import Chart, Heat, Main, Series
from geowv.charts.labels.beside_curve import Box, Curve, Field, Label, Point
from geowv.charts.look import text_width

_MAIN = get_args(Main)
_LONGEST_LEADER = 3  # in heights of type
SAMPLE = 1.5  # likewise, the length of a curve's sample in a legend


def _curves(series: Series, area: Area) -> list[Curve]:
    x, y, colour = series.x, series.y, series.colour
    line = Curve(x, y, colour, 0.85 * area.width, series.label, series.style in _MAIN)
    curves = [] if series.style == "shade" else [line]
    if series.gap:
        name, floor = series.gap
        weights = (y - floor) ** 2 + (1e-7 * (area.y[1] - area.y[0])) ** 2
        centre = area.across(float(x @ weights / weights.sum()))
        curves += [
            Curve(x, floor + up * (y - floor), colour, centre, name, False, False)
            for up in (0.5, 0.3, 0.7)
        ]
    return curves


def _span_labels(chart: Chart, area: Area, size: float) -> list[Label]:
    """At the top, each on its own line: inside its range, or else on the side that has room."""
    labels = []
    for line, span in enumerate(chart.spans):
        width, left, right = (
            text_width(span.label, size),
            area.across(span.low),
            area.across(span.high),
        )
        x = (
            right + width / 2 + 2
            if right + width < area.width
            else max(left - width / 2 - 2, width / 2)
        )
        x = (left + right) / 2 if right - left > width else x
        box = Box(x, area.height - (line + 0.6) * (size + 2), width, size + 1)
        labels.append(Label(span.label, span.colour, box))
    return labels


def _is_outline(series: Series, chart: Chart) -> bool:
    """Another distribution, drawn over the bars."""
    return series.style == "equilibrium" and any(each.style == "bars" for each in chart.series)


def _bar_labels(chart: Chart, area: Area, size: float) -> list[Label]:
    """Stacked bars leave no room beside them, so their names go in the emptier top corner, under any ranges' names."""
    bars = [each for each in reversed(chart.series) if each.style == "bars" and each.label]
    if not bars:
        return []
    names = {f"■ {each.label}": each.colour for each in bars}
    names |= {f"— {each.label}": each.colour for each in chart.series if _is_outline(each, chart)}
    width, stack = max(text_width(name, size) for name in names), sum(each.y for each in bars)
    left, _, right = (part.max(initial=0) for part in np.array_split(stack, 3))
    x = width / 2 + 2 if left < right else area.width - width / 2
    return [
        Label(name, colour, Box(x, area.height - (line + 0.7) * (size + 3), width, size + 1))
        for line, (name, colour) in enumerate(names.items(), len(chart.spans))
    ]


def _region_labels(heat: Heat, taken: list[Box], area: Area, size: float) -> list[Label]:
    """Each kind's name, as deep inside its region as there is room."""
    labels: list[Label] = []
    for kind, (_, _, text) in heat.categories.items():
        depth = scipy.ndimage.distance_transform_cdt(np.pad(heat.z == kind, 1))[1:-1, 1:-1]
        width = text_width(text, size)
        for cell in np.argsort(-depth, axis=None, kind="stable")[: np.count_nonzero(depth)]:
            row, column = np.unravel_index(cell, depth.shape)
            x = min(max(area.across(float(heat.x[column])), width / 2), area.width - width / 2)
            box = Box(
                x, min(max(area.up(float(heat.y[row])), size), area.height - size), width, size + 1
            )
            if not any(map(box.touches, [*taken, *(label.box for label in labels)])):
                labels.append(Label(text, "neutral", box))
                break
    return labels


def _side_labels(chart: Chart, field: Field) -> list[Label]:
    """Over and under the zero line, at the first of four places where the curves leave room."""
    if not chart.sides:
        return []
    area, size, width = (
        field.area,
        field.size,
        max(text_width(text, field.size) for text in chart.sides),
    )
    ends = (
        Box(width / 2 + (area.width - width) * x, area.up(0.0), width, 2 * size + 4)
        for x in (0, 1, 0.7, 0.3)
    )
    end = max(ends, key=lambda box: min(field.distances(box)[0].min(initial=np.inf), 3))
    boxes = [Box(end.x, end.y + side * (size / 2 + 2), width, size + 1) for side in (1, -1)]
    return [Label(text, "muted", box) for text, box in zip(chart.sides, boxes, strict=False)]


def _cross(first: tuple[Point, Point], second: tuple[Point, Point]) -> bool:
    def is_left_of(line: tuple[Point, Point], point: Point) -> bool:
        (x0, y0), (x1, y1) = line
        return (x1 - x0) * (point[1] - y0) > (y1 - y0) * (point[0] - x0)

    return all(
        is_left_of(a, b[0]) != is_left_of(a, b[1]) for a, b in ((first, second), (second, first))
    )


def _is_tangled(labels: list[Label], size: float) -> bool:
    """Whether a leader is long, or two of them cross."""
    leaders = [label.leader for label in labels if label.leader]
    too_long = any(math.dist(*line) > _LONGEST_LEADER * size for line in leaders)
    return too_long or any(itertools.starmap(_cross, itertools.combinations(leaders, 2)))


def _curve_labels(field: Field, main: bool, taken: list[Box]) -> list[Label]:
    """One for each text. One for which there is no room is left out."""
    labels: dict[str, Label] = {}
    for index, curve in enumerate(field.curves):
        is_due = curve.text and curve.main == main and curve.text not in labels
        if is_due and (
            label := field.beside_curve(index, [*taken, *(each.box for each in labels.values())])
        ):
            labels[curve.text] = label
    return list(labels.values())


def _legend_boxes(names: list[str], field: Field, taken: list[Box]) -> list[Box]:
    """For curves too close to be labelled where they are: one column or two, wherever they cover least."""
    area, size, heights = field.area, field.size, field.heights[field.obstacles > 0]
    width, height = max(text_width(name, size) for name in names) + (SAMPLE + 0.3) * size, size + 3

    def cost(block: Box) -> float:
        covered = (2 * abs(field.columns - block.x) < block.width) & (
            2 * abs(heights - block.y) < block.height + 6
        )
        return float(8 * covered.mean(axis=1).sum() + sum(map(block.touches, taken)))

    blocks = [
        Box(
            wide / 2 + 4 + right * (area.width - wide - 4),
            tall / 2 + 2 + up * (area.height - tall - 2),
            wide,
            tall,
        )
        for wide, tall in (
            (width, len(names) * height),
            (2 * width, math.ceil(len(names) / 2) * height),
        )
        for up, right in itertools.product((1, 0, 0.5), (0, 1, 0.5))
        if wide == width or wide < area.width
    ]
    best = min(blocks, key=cost)
    left, top = best.x - (best.width - width) / 2, best.y + (best.height - height) / 2
    cells = (divmod(i, round(best.height / height)) for i in range(len(names)))
    return [Box(left + column * width, top - row * height, width, height) for column, row in cells]


def writing(
    chart: Chart, area: Area, size: float, dot: float
) -> tuple[list[Label], list[tuple[Series, Box]]]:
    """The labels and any legend. What has one place comes first, then the points, the main curves, and the others."""
    lines = [
        each
        for each in chart.series
        if each.style not in ("bars", "point") and not _is_outline(each, chart)
    ]
    uprights = [
        area.across(x)
        for x in (*(span.low for span in chart.spans if span.low == span.high), *chart.markers)
    ]
    field = Field([curve for each in lines for curve in _curves(each, area)], uprights, size, area)
    places = {
        each: each.here or (each.x[0], each.y[0])
        for each in chart.series
        if each.here or each.style == "point"
    }
    dots = {each: Box(area.across(x), area.up(y), dot, dot) for each, (x, y) in places.items()}
    labels = (
        _span_labels(chart, area, size)
        + _bar_labels(chart, area, size)
        + _side_labels(chart, field)
    )
    legend: list[tuple[Series, Box]] = []
    key = [Box(area.width / 2, area.height, area.width, 2 * KEY_ROOM * area.height)] * chart.has_key

    def taken() -> list[Box]:
        return [*key, *dots.values(), *(label.box for label in labels), *(box for _, box in legend)]

    for each in (each for each in dots if each.style == "point" and each.label):
        labels += filter(None, [field.beside_point(each.label, each.colour, dots[each], taken())])
    main = _curve_labels(field, True, taken())
    solid_first = sorted(lines, key=lambda each: each.style != "equilibrium")
    listed = list(
        {each.label: each for each in solid_first if each.label and each.style in _MAIN}.values()
    )
    is_crowded = len(main) < len(listed) or any(
        field.lies_on_a_main_curve(label.box) for label in main
    )
    if len(listed) > 1 and (is_crowded or _is_tangled(main, size)):
        boxes = _legend_boxes([each.label for each in listed], field, taken())
        main, legend = [], list(zip(listed, boxes, strict=True))
    labels += main
    labels += [
        label for label in _curve_labels(field, False, taken()) if not _is_tangled([label], size)
    ]
    return labels + (_region_labels(chart.heat, taken(), area, size) if chart.heat else []), legend
