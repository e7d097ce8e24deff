"""A chart's curves, bars and marks as Plotly traces."""

import math

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Chart, Series
from geowv.charts.look import Json, Look, marked_up

# Dashes in pixels, width and opacity.
_LINES: dict[str, tuple[tuple[int, ...], float, float]] = {
    "equilibrium": ((), 2.6, 1.0),
    "optimum": ((7, 4), 2.0, 1.0),
    "ceiling": ((7, 4), 1.6, 0.7),
    "revenue": ((10, 3, 2, 3), 2.0, 1.0),
    "companion": ((), 1.2, 0.4),
    "other": ((2, 3), 1.6, 0.55),
    "pinned": ((), 6.0, 0.22),
    "pinned optimum": ((12, 5), 6.0, 0.22),
    "guide": ((7, 4), 1.4, 0.8),
}
QUIET: Json = {"hoverinfo": "skip"}


def line_style(style: str, colour: str, look: Look) -> Json:
    dashes, width, opacity = _LINES[style]
    dash = ",".join(f"{round(length * look.scale)}px" for length in dashes) or "solid"
    return {"color": look.colour(colour, opacity), "dash": dash, "width": width * look.scale}


def _dots(colour: str | list[str], look: Look, symbol: str = "circle") -> Json:
    size = 12 if symbol == "circle" else 15
    outline = {"color": look.colour("paper"), "width": 1.5 * look.scale}
    marker = {"color": colour, "symbol": symbol, "size": size * look.scale, "line": outline}
    return {"mode": "markers", "marker": marker, "cliponaxis": False}


def shade(name: str, x: list[float], y: list[float], colour: str) -> Json:
    return {
        "name": name,
        "x": x,
        "y": y,
        "mode": "none",
        "fill": "toself",
        "fillcolor": colour,
    } | QUIET


def _trace(series: Series, area: Area, look: Look) -> Json:
    name, colour = marked_up(series.name), look.colour(series.colour)
    hover = f"{name}<br>%{{y:.4~g}} at %{{x:.8~g}}<extra></extra>"
    # In mid-drag, half the digits are faster to compress and send.
    y = (
        series.y.round(6 - math.floor(math.log10(area.y[1] - area.y[0])))
        if look.fleeting
        else series.y
    )
    trace: Json = {"name": name, "x": series.x.tolist(), "y": y.tolist()}
    trace |= {} if look.fleeting else {"hovertemplate": hover}
    if series.style == "bars":
        return trace | {
            "type": "bar",
            "marker": {"color": look.colour(series.colour, 0.85), "line": {"width": 0}},
        }
    if series.style == "point":
        error = (
            {"error_y": {"array": [series.margin], "color": colour, "width": 24}}
            if series.margin
            else {}
        )
        return trace | _dots(colour, look, series.symbol) | error
    line = line_style(series.style, series.colour, look) | {
        "shape": "hvh" if series.steps else "linear"
    }
    return trace | {"mode": "lines", "line": line}


def has_room_for_beads(area: Area, look: Look) -> bool:
    return area.across(1.0) - area.across(0.0) >= 17 * look.scale


def _beads(series: Series, area: Area, look: Look) -> Json:
    shown = (series.y >= area.y[0]) & (series.y <= area.y[1])
    dots = _dots(look.colour(series.colour), look)
    dots["marker"] |= {"size": 5.5 * look.scale, "line": dots["marker"]["line"] | {"width": 0}}
    return (
        {"name": "Each n", "x": series.x[shown].tolist(), "y": series.y[shown].tolist()}
        | dots
        | QUIET
    )


def _marks(chart: Chart, area: Area, look: Look) -> list[Json]:
    """Gaps, marked ranges, and the markers' lines."""
    (bottom, top), traces = area.y, []
    for series in chart.series:
        if series.gap:
            outline = (
                np.append(series.x, series.x[::-1]).tolist(),
                np.append(series.y, series.gap[1][::-1]).tolist(),
            )
            traces.append(shade(series.gap[0], *outline, look.colour(series.colour, 0.16)))
    for low, high, colour, name, _ in chart.spans:
        if low < high:
            traces.append(
                shade(
                    name,
                    [low, low, high, high],
                    [bottom, top, top, bottom],
                    look.colour(colour, 0.16),
                )
            )
        else:
            line = line_style("guide", colour, look)
            traces.append(
                {"name": name, "x": [low, low], "y": area.y, "mode": "lines", "line": line} | QUIET
            )
    for x in chart.markers:
        line = {"color": look.colour("muted", 0.7), "width": look.scale}
        traces.append(
            {"name": "Marker", "x": [x, x], "y": area.y, "mode": "lines", "line": line} | QUIET
        )
    return traces


def curve_traces(chart: Chart, area: Area, look: Look) -> list[Json]:
    """The curves come first, in the chart's order. What follows them is light enough to lie on top."""
    traces = [_trace(series, area, look) for series in chart.series if series.style != "shade"]
    traces += [
        _beads(series, area, look)
        for series in chart.series
        if series.beads and has_room_for_beads(area, look)
    ]
    if chart.heat:  # a click or a hover belongs to the cell
        traces = [trace | QUIET | {"hovertemplate": None} for trace in traces]
    traces += _marks(chart, area, look)
    if marked := [(each.here, look.colour(each.colour)) for each in chart.series if each.here]:
        x, y = zip(*(here for here, _ in marked), strict=True)
        hover = "Where the sliders stand<br>%{y:.4~g} at %{x:.4~g}<extra></extra>"
        dots = _dots([colour for _, colour in marked], look)
        traces.append({"name": "Sliders", "x": x, "y": y, "hovertemplate": hover} | dots)
    return traces
