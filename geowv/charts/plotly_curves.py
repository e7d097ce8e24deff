"""A chart's curves, bars and marks as Plotly traces."""

import re

from geowv.charts.chart import Chart, Series
from geowv.charts.digits import number
from geowv.charts.look import SYMBOLS, Json, Look, marked_up

_PHASE_MARKS = {"vacation": "● ", "busy": "■ "}
# Dash pattern, width and opacity.
_LINES = {
    "equilibrium": ("solid", 2.4, 1.0),
    "optimum": ("dash", 2.0, 1.0),
    "revenue": ("dashdot", 2.0, 1.0),
    "companion": ("solid", 1.2, 0.55),
    "other": ("dot", 1.6, 0.6),
    "pinned": ("solid", 6.0, 0.22),
    "pinned optimum": ("12px,5px", 6.0, 0.22),
    "guide": ("dash", 1.4, 0.8),
}


def _trace(series: Series, look: Look) -> Json:
    colour = look.colour(series.colour)
    trace: Json = {
        "name": marked_up(series.name),
        "uid": re.sub(r"\W+", "-", series.name, flags=re.ASCII),  # legend choices follow it through a redraw
        "x": series.x.tolist(),
        "y": series.y.tolist(),
        "hovertemplate": f"{marked_up(series.name)}<br>%{{y:.4~g}} at %{{x:.4~g}}<extra></extra>",
    }
    if series.style == "bars":
        pattern = {"shape": "/", "fgcolor": look.colour("paper"), "bgcolor": colour, "solidity": 0.2, "size": 6}
        return trace | {
            "type": "bar",
            "marker": {"color": colour} | ({"pattern": pattern} if series.colour == "vacation" else {}),
        }
    if series.style == "point":
        outline = {"color": look.colour("paper"), "width": 1.5}
        marker = {"color": colour, "symbol": series.symbol, "size": 14 * look.scale, "line": outline}
        error = {"error_y": {"array": [series.margin], "color": colour, "width": 24}} if series.margin else {}
        return trace | {"mode": "markers", "marker": marker, "cliponaxis": False} | error
    dash, width, opacity = _LINES[series.style]
    line = {"color": look.colour(series.colour, opacity), "dash": dash, "width": width * look.scale}
    trace |= {"mode": "lines", "line": line | {"shape": "hvh" if series.steps else "linear"}}
    if series.style in ("equilibrium", "optimum", "revenue") and series.colour in SYMBOLS:
        symbol = SYMBOLS[series.colour] + ("" if series.style == "equilibrium" else "-open")
        trace |= {
            "mode": "lines+markers",
            "marker": {"color": colour, "symbol": symbol, "size": 6 * look.scale, "maxdisplayed": 5},
        }
    return trace


def _traces(chart: Chart, look: Look) -> list[Json]:
    """Dotted lines, ghosts and companions each share one legend entry."""
    traces, listed = [], set()
    for series in chart.series:
        trace = _trace(series, look)
        if (group := series.style.split()[0]) in ("other", "pinned", "companion"):
            first = group not in listed and group != "companion"
            listed.add(group)
            trace |= {"legendgroup": group, "showlegend": first, "legendrank": 2000}
            trace |= {"name": series.name.partition(":")[0], "uid": group} if first else {}
        traces.append(trace | {"hovertemplate": None, "hoverinfo": "skip"} if chart.heat else trace)
    return traces


def _marker_line(chart: Chart, limits: tuple[float, float], look: Look) -> list[Json]:
    if chart.marker is None:
        return []
    line = {"mode": "lines", "line": {"color": look.colour("muted", 0.7), "width": look.scale}}
    return [
        line
        | {
            "name": "Marker",
            "uid": "marker",
            "x": [chart.marker] * 2,
            "y": limits,
            "showlegend": False,
            "hoverinfo": "skip",
        }
    ]


def _markers(chart: Chart, look: Look) -> list[Json]:
    marked = [(each.here, each.colour) for each in chart.series if each.here]
    if not marked:
        return []
    marker = {
        "color": [look.colour(colour) for _, colour in marked],
        "size": 11 * look.scale,
        "line": {"color": look.colour("neutral"), "width": 1.5 * look.scale},
    }
    x, y = zip(*(here for here, _ in marked), strict=True)
    hover = "Where the sliders stand<br>%{y:.4~g} at %{x:.4~g}<extra></extra>"
    return [
        {
            "name": "Sliders",
            "uid": "sliders",
            "x": x,
            "y": y,
            "mode": "markers",
            "marker": marker,
            "showlegend": False,
            "hovertemplate": hover,
        }
    ]


def _end_labels(chart: Chart, look: Look) -> list[Json]:
    """Labels right of the curves, pushed apart where curves end together."""
    labelled = sorted((each for each in chart.series if each.label), key=lambda each: -each.y[-1])
    if not labelled:
        return []
    gap, heights = 0.06, [1.08]
    for below, each in enumerate(labelled, 1 - len(labelled)):
        heights.append(max(min(float(each.y[-1]), heights[-1] - gap), -below * gap))
    texts = [f" {_PHASE_MARKS.get(each.colour, '')}{marked_up(each.label)}" for each in labelled]
    texts = [f"<b>{text}</b>" if each.here else text for text, each in zip(texts, labelled, strict=True)]
    font = look.font(10.5) | {"color": [look.colour(each.colour) for each in labelled]}
    trace = {
        "name": "Labels",
        "uid": "labels",
        "x": [1] * len(texts),
        "y": heights[1:],
        "text": texts,
        "textfont": font,
    }
    return [
        trace
        | {
            "mode": "text",
            "textposition": "middle right",
            "cliponaxis": False,
            "showlegend": False,
            "hoverinfo": "skip",
        }
    ]


def _spans(chart: Chart, limits: tuple[float, float], look: Look) -> list[Json]:
    """Traces and not shapes, here and for the marker, so that moving them leaves the layout as it is."""
    bottom, top = limits
    traces = []
    for order, (low, high, colour, name, labelled) in enumerate(chart.spans):
        line = {"color": look.colour(colour), "width": 1.5 * look.scale, "dash": "dot" if order else "longdash"}
        trace: Json = {"name": name, "uid": f"span-{order}", "mode": "lines", "line": line, "hoverinfo": "skip"}
        if low < high:
            band = {"fill": "toself", "fillcolor": look.colour(colour, 0.16)}
            trace |= band | {"x": [low, low, high, high], "y": [bottom, top, top, bottom]}
        else:
            trace |= {"x": [low] * 3, "y": [bottom, top - (0.04 + 0.06 * order) * (top - bottom), top]}
        if labelled:
            side = "left" if chart.x.limits and low > 0.3 * chart.x.limits[0] + 0.7 * chart.x.limits[1] else "right"
            label = {
                "text": ["", f" {name}: {number(low)} ", ""],
                "textposition": f"middle {side}",
                "textfont": look.font(),
            }
            trace |= label | {"mode": "lines+text"}
        traces.append(trace)
    return traces


def curve_traces(chart: Chart, limits: tuple[float, float] | None, look: Look) -> list[Json]:
    """`limits` are those of the vertical axis."""
    upright = _spans(chart, limits, look) + _marker_line(chart, limits, look) if limits else []
    return _traces(chart, look) + upright + _markers(chart, look) + _end_labels(chart, look)
