"""Everything that is written inside a chart's axes, as one Plotly trace."""

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Chart, Heat, Series
from geowv.charts.labels import Box, Curve, placed
from geowv.charts.look import Json, Look, marked_up, text_width

_MAIN = ("equilibrium", "optimum", "ceiling", "revenue", "guide", "bars", "point")
Label = tuple[str, str, Box]  # text, colour, place


def _curves(series: Series, chart: Chart, area: Area, look: Look) -> list[Curve]:
    x, y, liked = area.across(series.x), area.up(series.y), 0.85 * area.width
    if series.style == "point":  # two short curves, over and under it
        x, liked, reach = x + np.array([-10, 10]), x[0], 6 * look.scale
        return [Curve(x, np.repeat(y + side, 2), series.label, series.colour, True, liked) for side in (reach, -reach)]
    if series.style == "bars":  # over the whole stack, near this series' peak
        stack = np.sum([each.y for each in chart.series if each.style == "bars"], axis=0)
        return [Curve(x, area.up(stack), series.label, series.colour, True, x[series.y.argmax()])]
    curves = [Curve(x, y, series.label, series.colour, series.style in _MAIN, liked)]
    if series.gap:
        floor = area.up(series.gap[1])
        centre = float(np.average(x, weights=(y - floor) ** 2 + 1e-9))
        curves.append(Curve(x, (y + floor) / 2, series.gap[0], series.colour, False, centre, False))
    return curves


def _span_labels(chart: Chart, area: Area, size: float) -> list[Label]:
    """At the top, each on its own line, on the side that has room."""
    labels = []
    for line, span in enumerate(chart.spans):
        width, left, right = text_width(span.label, size), area.across(span.low), area.across(span.high)
        x = right + width / 2 + 2 if right + width < area.width else max(left - width / 2 - 2, width / 2)
        labels.append((span.label, span.colour, Box(x, area.height - (line + 0.6) * (size + 2), width, size + 1)))
    return labels


def _depths(region: np.ndarray) -> np.ndarray:
    """How many rings must be peeled off a region before each cell is gone."""
    depths = np.zeros(region.shape, int)
    while region.any():
        depths += region
        region = np.lib.stride_tricks.sliding_window_view(np.pad(region, 1), (3, 3)).all(axis=(2, 3))
    return depths


def _region_labels(heat: Heat, taken: list[Box], area: Area, size: float) -> list[Label]:
    """Each kind's name, as deep inside its region as there is room."""
    labels: list[Label] = []
    for kind, (_, _, text) in heat.categories.items():
        depth, width = _depths(heat.z == kind), text_width(text, size)
        for cell in np.argsort(-depth, axis=None, kind="stable")[: np.count_nonzero(depth)]:
            row, column = np.unravel_index(cell, depth.shape)
            x = min(max(area.across(float(heat.x[column])), width / 2), area.width - width / 2)
            box = Box(x, min(max(area.up(float(heat.y[row])), size), area.height - size), width, size + 1)
            if not any(map(box.touches, [*taken, *(label[2] for label in labels)])):
                labels.append((text, "neutral", box))
                break
    return labels


def label_trace(chart: Chart, area: Area, look: Look) -> Json:
    font = look.font(14 if area.width > 480 else 13)
    size, dot = font["size"], 12 * look.scale
    dots = [each.here or (each.x[0], each.y[0]) for each in chart.series if each.here or each.style == "point"]
    labels = _span_labels(chart, area, size)
    taken = [Box(area.across(x), area.up(y), dot, dot) for x, y in dots] + [box for _, _, box in labels]
    upright = [span.low for span in chart.spans if span.low == span.high] + chart.markers
    lines = [area.across(x) for x in upright]
    curves = [curve for series in chart.series for curve in _curves(series, chart, area, look)]
    labels += [(curve.text, curve.colour, box) for curve, box in placed(curves, taken, lines, size, area)]
    labels += _region_labels(chart.heat, taken, area, size) if chart.heat else []
    places = [area.value_at(box.x, box.y) for _, _, box in labels]
    colours = [look.colour(colour) for _, colour, _ in labels]
    return {
        "name": "Labels",
        "mode": "text",
        "x": [x for x, _ in places],
        "y": [y for _, y in places],
        "text": [marked_up(text) for text, _, _ in labels],
        "textfont": {"size": size, "color": colours, "weight": 600, "shadow": look.halo()},
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
