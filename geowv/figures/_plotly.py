"""Charts as Plotly's JSON. Plain dicts, because building `go.Figure` costs more than the mathematics."""

import math
import re
import textwrap

import numpy as np

from geowv._parameters import PARAMETERS
from geowv._scenario import Scenario
from geowv._words import number
from geowv.figures._data import Axis, Chart, Entry, Series, round_up
from geowv.figures._look import SYMBOLS, Json, Look, marked_up
from geowv.figures._plotly_maps import diagram_parts, heat_traces

CONFIG: Json = {"displaylogo": False, "showSendToCloud": False}
_PHASE_MARKS = {"vacation": "● ", "busy": "■ "}
# Dash pattern, width and opacity.
_LINES = {
    "equilibrium": ("solid", 2.4, 1.0),
    "optimum": ("dash", 2.0, 1.0),
    "revenue": ("dashdot", 2.0, 1.0),
    "companion": ("solid", 1.2, 0.55),
    "other": ("dot", 1.6, 0.6),
    "pinned": ("solid", 6.0, 0.22),
    "guide": ("dash", 1.4, 0.8),
}


def _y_limits(chart: Chart) -> tuple[float, float] | None:
    if chart.y.limits or chart.heat:
        return chart.y.limits
    bars = [each.y for each in chart.series if each.style == "bars"]
    values = np.concatenate([np.zeros(1), np.ravel(sum(bars)), *(each.y + each.margin for each in chart.series)])
    lowest, highest = float(np.nanmin(values)), float(np.nanmax(values))
    if chart.y.whole:
        top = max(round_up(highest), 2)
        return -1 - 0.04 * top, 1.04 * top
    top = round_up(highest) or round_up(-lowest) / 4 or 1.0
    # A deep loss is cut off, or it would flatten everything else.
    bottom = -min(max(round_up(-lowest), top / 5), top if highest > 0 else math.inf) if lowest < 0 else 0.0
    return bottom - (0 if bars else 0.03 * top), 1.04 * top


def _axis(axis: Axis, limits: tuple[float, float] | None, span: float, look: Look) -> Json:
    drawn: Json = {
        "title": {"text": marked_up(axis.title), "font": look.font(12, "muted"), "standoff": 6},
        "gridcolor": look.colour("grid"),
        "zerolinecolor": look.colour("tie"),
        "tickfont": look.font(11, "muted"),
        "fixedrange": look.narrow,
        "exponentformat": "e",
    }
    if limits:  # not `range`: a changed range would undo the visitor's zoom
        drawn |= {"autorange": True, "autorangeoptions": {"minallowed": limits[0], "maxallowed": limits[1]}}
    if axis.whole and span < 9:
        drawn["dtick"] = 1
    if axis.whole:
        drawn["tickformat"] = ",~f"
    if axis.ticks:
        drawn |= {"tickvals": list(range(len(axis.ticks))), "ticktext": axis.ticks, "tickfont": look.font(13)}
    return drawn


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
        if series.style in ("other", "pinned", "companion"):
            first = series.style not in listed and series.style != "companion"
            listed.add(series.style)
            trace |= {"legendgroup": series.style, "showlegend": first, "legendrank": 2000}
            trace |= {"name": series.name.partition(":")[0], "uid": series.style} if first else {}
        traces.append(trace)
    return traces


def _marker_line(chart: Chart, limits: tuple[float, float] | None, look: Look) -> list[Json]:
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


def to_plotly(chart: Chart, look: Look) -> Json:
    labels = _end_labels(chart, look)
    margin = {"l": 48, "r": 64 if labels else 12, "t": 68 if look.small and not look.narrow else 8, "b": 40}
    layout: Json = {
        "template": {},
        "font": look.font() | {"family": "system-ui, Segoe UI, Roboto, Helvetica, Arial, sans-serif"},
        "paper_bgcolor": look.colour("paper"),
        "plot_bgcolor": look.colour("paper"),
        "margin": {side: size * look.scale for side, size in margin.items()},
        "legend": {
            "orientation": "h",
            "x": -0.12 if (look.small or look.narrow) and not chart.nodes else 0,
            "y": 1.01,
            "yanchor": "bottom",
            "font": look.font(11),
            "tracegroupgap": 0,
            "traceorder": "normal",
            "maxheight": 0.5,
        },
        "showlegend": True,
        "uirevision": f"{chart.x.name} {chart.y.name}",
        "barmode": "stack",
        "bargap": 0.1,
    }
    if chart.reason:
        text = "<br>".join(textwrap.wrap(chart.reason, 44))
        note = {"text": text, "xref": "paper", "yref": "paper", "showarrow": False, "font": look.font(14)}
        return {
            "data": [],
            "layout": layout | {"xaxis": {"visible": False}, "yaxis": {"visible": False}, "annotations": [note]},
        }
    if chart.nodes:
        traces, axes = diagram_parts(chart, look)
        return {"data": traces, "layout": layout | axes}
    limits, extent = _y_limits(chart), chart.heat or chart.series[0]
    layout |= {
        "xaxis": _axis(chart.x, chart.x.limits, float(np.ptp(chart.x.limits or extent.x)), look) | {"zeroline": False},
        "yaxis": _axis(chart.y, limits, float(np.ptp(limits or extent.y)), look),
    }
    background = heat_traces(chart.heat, look) if chart.heat else []
    return {
        "data": background
        + _traces(chart, look)
        + (_spans(chart, limits, look) if limits else [])
        + _marker_line(chart, limits, look)
        + _markers(chart, look)
        + labels,
        "layout": layout,
    }


def _values_line(entry: Entry, scenario: Scenario) -> str:
    settings = entry.settings_in(scenario)
    numbers = [f"{marked_up(parameter.symbol)} = {scenario[name]:.6g}" for name, parameter in PARAMETERS.items()]
    others = [f"{name} = {text}" for name, text in settings.items() if name not in (*PARAMETERS, "formulas")]
    return ", ".join([*numbers, f"{settings['formulas']} formulas", *others])


def exported(entry: Entry, scenario: Scenario) -> Json:
    """A figure that can stand alone: it carries its title, its parameters and which formulas it used."""
    figure = to_plotly(entry.chart(scenario), Look())
    title = f"Figure {entry.name}, {entry.level} level. {entry.title}" if entry.caption else entry.title
    lines = [_values_line(entry, scenario)]
    if scenario.pin:
        lines.append(f"Pinned: {_values_line(entry, scenario.as_pinned())}")
    subtitle = {"text": "<br>".join(lines), "font": Look().font(12, "muted")}
    figure["layout"]["title"] = {
        "text": title,
        "subtitle": subtitle,
        "x": 0.01,
        "y": 1,
        "yanchor": "top",
        "pad": {"t": 24},
    }
    figure["layout"]["margin"] = {"l": 70, "r": 70, "t": 150, "b": 60}
    return figure
