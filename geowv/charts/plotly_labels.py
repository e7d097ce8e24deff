"""Everything that is written inside a chart's axes, as Plotly traces."""

from dataclasses import replace

import numpy as np
import scipy

from geowv.charts.area import Area
from geowv.charts.chart import Chart, Heat, Series
from geowv.charts.legend import SAMPLE, Point, is_tangled, leader, legend_boxes
from geowv.charts.look import Json, Look, marked_up, text_width
from geowv.charts.placing import Box, Curve, Label, placed
from geowv.charts.plotly_curves import QUIET, line_style

_WIDE = 480  # pixels
_MAIN = ("equilibrium", "optimum", "ceiling", "revenue", "guide", "point")


def _curves(series: Series, area: Area, look: Look) -> list[Curve]:
    x, y, colour = series.x, series.y, series.colour
    if series.style == "point":  # two short curves, over and under it
        across, up = area.across(x.item()), area.up(y.item())
        sides = [[area.value_at(across + end, up + side * look.scale) for end in (-10, 10)] for side in (6, -6)]
        return [
            Curve(x, y, colour, across, series.label, main=True, leads=False) for x, y in np.transpose(sides, (0, 2, 1))
        ]
    main = series.style in _MAIN
    leads = main or (series.style != "companion" and area.width > _WIDE)
    curves = [Curve(x, y, colour, 0.85 * area.width, series.label, main, leads=leads)]
    if series.gap:
        name, floor = series.gap
        weights = (y - floor) ** 2 + (1e-7 * (area.y[1] - area.y[0])) ** 2
        centre = area.across(float(x @ weights / weights.sum()))
        curves.append(Curve(x, (y + floor) / 2, colour, centre, name, main=False, drawn=False, leads=False))
    return curves


def _span_labels(chart: Chart, area: Area, size: float) -> list[Label]:
    """At the top, each on its own line: inside its range, or else on the side that has room."""
    labels = []
    for line, span in enumerate(chart.spans):
        width, left, right = text_width(span.label, size), area.across(span.low), area.across(span.high)
        x = right + width / 2 + 2 if right + width < area.width else max(left - width / 2 - 2, width / 2)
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
            box = Box(x, min(max(area.up(float(heat.y[row])), size), area.height - size), width, size + 1)
            if not any(map(box.touches, [*taken, *(label.box for label in labels)])):
                labels.append(Label(text, "neutral", box))
                break
    return labels


def _line(name: str, ends: tuple[Point, Point], line: Json, area: Area) -> Json:
    x, y = zip(*(area.value_at(*end) for end in ends), strict=True)
    return {"name": name, "x": x, "y": y, "mode": "lines", "line": line} | QUIET


def _texts(name: str, labels: list[Label], size: int, area: Area, look: Look) -> Json:
    places = [area.value_at(label.box.x, label.box.y) for label in labels]
    colours = [look.colour(label.colour) for label in labels]
    return {
        "name": name,
        "mode": "text",
        "x": [x for x, _ in places],
        "y": [y for _, y in places],
        "text": [marked_up(label.text) for label in labels],
        "textfont": {"size": size, "color": colours, "weight": 600, "shadow": look.halo()},
        "cliponaxis": False,
    } | QUIET


def _legend(listed: list[Series], boxes: list[Box], size: int, area: Area, look: Look) -> list[Json]:
    samples, names = [], []
    for series, box in zip(listed, boxes, strict=True):
        left = box.x - box.width / 2
        ends = (left, box.y), (left + SAMPLE * size, box.y)
        samples.append(_line("Sample", ends, line_style(series.style, series.colour, look), area))
        names.append(Label(series.label, series.colour, Box(left + (SAMPLE + 0.3) * size, *box[1:])))
    return [*samples, _texts("Legend", names, size, area, look) | {"textposition": "middle right"}]


def label_traces(chart: Chart, area: Area, look: Look) -> list[Json]:
    size, dot = look.font(14 if area.width > _WIDE else 13)["size"], 12 * look.scale
    dots = [each.here or (each.x[0], each.y[0]) for each in chart.series if each.here or each.style == "point"]
    fixed = _span_labels(chart, area, size) + _bar_labels(chart, area, size)
    taken = [Box(area.across(x), area.up(y), dot, dot) for x, y in dots] + [label.box for label in fixed]
    upright = [span.low for span in chart.spans if span.low == span.high] + chart.markers
    lines, legend = [area.across(x) for x in upright], []
    drawn = [each for each in chart.series if each.style != "bars" and not _is_outline(each, chart)]
    curves = [curve for each in drawn for curve in _curves(each, area, look)]
    labels = placed(curves, taken, lines, size, area)

    solid_first = sorted(drawn, key=lambda each: each.style != "equilibrium")
    listed = {each.label: each for each in solid_first if each.label and each.style in _MAIN and each.style != "point"}
    if len(listed) > 1 and is_tangled([label for label in labels if label.text in listed], size):
        boxes = legend_boxes(list(listed), drawn, taken, size, area)
        legend = _legend(list(listed.values()), boxes, size, area, look)
        unnamed = [
            curve
            for each in drawn
            for curve in _curves(replace(each, label="") if each.label in listed else each, area, look)
        ]
        labels = placed(unnamed, taken + boxes, lines, size, area)
    # Of the others, one that would need a long leader is left out.
    labels = [*fixed, *(label for label in labels if label.text in listed or not is_tangled([label], size))]
    labels += _region_labels(chart.heat, taken, area, size) if chart.heat else []
    leaders = [
        _line("Leader", ends, {"color": look.colour(label.colour), "width": 0.8}, area)
        for label in labels
        if (ends := leader(label))
    ]
    return [*leaders, *legend, _texts("Labels", labels, size, area, look)]
