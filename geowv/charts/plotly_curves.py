"""Turns a chart's curves, bars, points and marks into Plotly traces."""

import math
from typing import NamedTuple

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Chart, Series, Span
from geowv.charts.look import Look
from geowv.charts.plotly_json import NO_HOVER, Json, line_trace, polygon_trace
from geowv.charts.subscripts import marked_up


class _Stroke(NamedTuple):
    """How a line is drawn. `dashes` has the lengths of its dashes and gaps by turns."""

    dashes: tuple[int, ...]
    width: float
    opacity: float


# All sizes are in pixels, before they are enlarged by the look's scale.
_STROKES = {
    "equilibrium": _Stroke(dashes=(), width=2.6, opacity=1.0),
    "optimum": _Stroke(dashes=(7, 4), width=2.0, opacity=1.0),
    "ceiling": _Stroke(dashes=(7, 4), width=1.6, opacity=0.7),
    "revenue": _Stroke(dashes=(10, 3, 2, 3), width=2.0, opacity=1.0),
    "companion": _Stroke(dashes=(), width=1.2, opacity=0.4),
    "other": _Stroke(dashes=(2, 3), width=1.6, opacity=0.55),
    "pinned": _Stroke(dashes=(), width=6.0, opacity=0.22),
    "pinned optimum": _Stroke(dashes=(12, 5), width=6.0, opacity=0.22),
    "measure": _Stroke(dashes=(), width=2.6, opacity=1.0),
    "guide": _Stroke(dashes=(7, 4), width=1.4, opacity=0.8),
}
DOT_SIZE = 12
_SYMBOL_SIZE = 15  # of a point that is not a circle
_BEAD_SIZE = 5.5  # beads are the small dots that a curve may have at each whole x
_LEAST_BEAD_SPACING = 17
_SWATCH_HEIGHT = 10  # of the sample of bars or of a shade in a legend

_BAR_OPACITY = 0.85
_SHADE_OPACITY = 0.16
# A frame's y values have this many digits, about half of all, to be faster to compress and send.
_FRAME_DIGITS = 7


def curve_traces(chart: Chart, area: Area, look: Look) -> list[Json]:
    """The traces of all that lies inside a chart's axes, except for a heat map and the labels.

    The series come first, in the chart's order. What follows them is light enough to lie on top.
    """
    traces = [
        _series_trace(series, area, look) for series in chart.series if series.style != "shade"
    ]
    for series in chart.series:
        if series.beads and has_room_for_beads(area, look):
            traces.append(_beads_trace(series, area, look))
    if chart.heat:  # a click or a hover belongs to the cell underneath
        traces = [{**trace, **NO_HOVER, "hovertemplate": None} for trace in traces]
    traces += _gap_traces(chart, look)
    traces += [_span_trace(span, area, look) for span in chart.spans]
    traces += _slider_traces(chart, area, look)
    return traces


def line_style(style: str, colour: str, look: Look) -> Json:
    """The `line` of a Plotly trace, for a series of this style and colour."""
    stroke = _STROKES[style]
    dashes = ",".join(f"{round(length * look.scale)}px" for length in stroke.dashes)
    return {
        "color": look.colour(colour, stroke.opacity),
        "dash": dashes or "solid",
        "width": stroke.width * look.scale,
    }


def sample_style(style: str, colour: str, look: Look) -> Json:
    """The `line` that stands for a series in a legend. A thick one stands for bars or a shade."""
    if style in _STROKES:
        return line_style(style, colour, look)
    opacity = _BAR_OPACITY if style == "bars" else _SHADE_OPACITY
    return {"color": look.colour(colour, opacity), "width": _SWATCH_HEIGHT * look.scale}


def has_room_for_beads(area: Area, look: Look) -> bool:
    """Whether whole values of x lie far enough apart for a small dot at each."""
    spacing = area.pixel_x(1.0) - area.pixel_x(0.0)
    return spacing >= _LEAST_BEAD_SPACING * look.scale


def _series_trace(series: Series, area: Area, look: Look) -> Json:
    """The trace of one curve, one set of bars or one point."""
    name = marked_up(series.name)
    if look.mid_drag:
        bottom, top = area.y
        decimals = _FRAME_DIGITS - 1 - math.floor(math.log10(top - bottom))
        y = series.y.round(decimals)
        hover = {}
    else:
        y = series.y
        hover = _hover(series, name)
    return {
        "name": name,
        "x": series.x.tolist(),
        "y": y.tolist(),
        **hover,
        **_appearance(series, look),
    }


def _hover(series: Series, name: str) -> Json:
    """The keys of a series' trace that give its value under the pointer."""
    if series.heights is None:
        return {"hovertemplate": name + "<br>%{y:.4~g} at %{x:.8~g}<extra></extra>"}
    return {
        "customdata": series.heights.tolist(),
        "hovertemplate": name + "<br>%{customdata:.4~g} at %{x:.8~g}<extra></extra>",
    }


def _appearance(series: Series, look: Look) -> Json:
    """The keys of a series' trace that say how it is drawn."""
    if series.style == "bars":
        fill = look.colour(series.colour, _BAR_OPACITY)
        return {"type": "bar", "marker": {"color": fill, "line": {"width": 0}}}
    if series.style == "point" and not series.symbol:
        return {"mode": "lines", "line": line_style("guide", series.colour, look), **NO_HOVER}
    if series.style == "point":
        colour = look.colour(series.colour)
        dot = _dots(colour, look, series.symbol)
        if series.margin:
            dot["error_y"] = {"array": [series.margin], "color": colour, "width": 24}
        return dot
    line = line_style(series.style, series.colour, look)
    shape = "hvh" if series.steps else "linear"  # "hvh" steps halfway between two points
    return {"mode": "lines", "line": {**line, "shape": shape}}


def _dots(colour: str | list[str], look: Look, symbol: str = "circle") -> Json:
    """The keys that draw a trace as large dots, in one CSS colour or in one for each dot."""
    size = DOT_SIZE if symbol == "circle" else _SYMBOL_SIZE
    return {
        "mode": "markers",
        "marker": {
            "color": colour,
            "symbol": symbol,
            "size": size * look.scale,
            "line": {"color": look.colour("paper"), "width": 1.5 * look.scale},
        },
        "cliponaxis": False,
    }


def _beads_trace(series: Series, area: Area, look: Look) -> Json:
    """A small dot at each of a curve's points that is in view."""
    bottom, top = area.y
    is_in_view = (series.y >= bottom) & (series.y <= top)
    return {
        "name": "Each n",
        "x": series.x[is_in_view].tolist(),
        "y": series.y[is_in_view].tolist(),
        "mode": "markers",
        "marker": {
            "color": look.colour(series.colour),
            "symbol": "circle",
            "size": _BEAD_SIZE * look.scale,
            "line": {"color": look.colour("paper"), "width": 0},
        },
        "cliponaxis": False,
        **NO_HOVER,
    }


def _gap_traces(chart: Chart, look: Look) -> list[Json]:
    """The shaded areas under the series that have a `gap`."""
    traces = []
    for series in chart.series:
        if series.gap:
            name = series.gap.name
            lower_edge = series.gap.lower_edge
            # The outline runs out along the curve, and back along the lower edge.
            x = np.append(series.x, series.x[::-1]).tolist()
            y = np.append(series.y, lower_edge[::-1]).tolist()
            traces.append(polygon_trace(name, x, y, look.colour(series.colour, _SHADE_OPACITY)))
    return traces


def _span_trace(span: Span, area: Area, look: Look) -> Json:
    """A shaded band for a marked range, or a dashed vertical line for a marked value."""
    if span.low < span.high:
        bottom, top = area.y
        return polygon_trace(
            span.name,
            x=[span.low, span.low, span.high, span.high],
            y=[bottom, top, top, bottom],
            colour=look.colour(span.colour, _SHADE_OPACITY),
        )
    line = line_style("guide", span.colour, look)
    return line_trace(span.name, [span.low, span.low], area.y, line)


def _slider_traces(chart: Chart, area: Area, look: Look) -> list[Json]:
    """What shows where the sliders stand: a vertical line for each, and a dot on each curve."""
    traces = []
    for x in chart.markers:
        line = {"color": look.colour("muted", opacity=0.7), "width": look.scale}
        traces.append(line_trace("Marker", [x, x], area.y, line))

    points = [series.here for series in chart.series if series.here]
    if points:
        colours = [look.colour(series.colour) for series in chart.series if series.here]
        dots = {
            "name": "Sliders",
            "x": tuple(x for x, _ in points),
            "y": tuple(y for _, y in points),
            "hovertemplate": "Where the sliders stand<br>%{y:.4~g} at %{x:.4~g}<extra></extra>",
            **_dots(colours, look),
        }
        traces.append(dots)
    return traces
