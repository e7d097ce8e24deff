"""Charts as Plotly's JSON. Plain dicts, because building `go.Figure` costs more than the mathematics."""

import math
import textwrap

import numpy as np

from geowv.charts.chart import Axis, Chart, round_up
from geowv.charts.look import Json, Look, marked_up
from geowv.charts.plotly_curves import curve_traces
from geowv.charts.plotly_maps import diagram_parts, heat_traces

CONFIG: Json = {"displaylogo": False, "showSendToCloud": False}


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


def to_plotly(chart: Chart, look: Look) -> Json:
    labels = any(each.label for each in chart.series)
    margin = {"l": 48, "r": 64 if labels else 12, "t": 68 if look.small and not look.narrow else 8, "b": 40}
    layout: Json = {
        "template": {},
        "font": look.font() | {"family": "'Source Sans 3', sans-serif"},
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
            "bgcolor": look.colour("paper", 0),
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
    background = heat_traces(chart.heat, chart, look) if chart.heat else []
    return {"data": background + curve_traces(chart, limits, look), "layout": layout}
