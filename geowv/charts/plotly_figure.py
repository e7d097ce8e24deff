"""Charts as Plotly's JSON. Plain dicts, because building `go.Figure` costs more than the mathematics.

Ranges, ticks and margins are all spelled out, so that assets/scripts/sketch.js can draw the same picture in mid-drag.
"""

import textwrap

from geowv.charts.area import KEY_ROOM, Area, Limits, ticks, x_limits, y_limits
from geowv.charts.chart import Axis, Chart
from geowv.charts.look import FONT, Json, Look, marked_up, text_width
from geowv.charts.plotly_curves import curve_traces, has_room_for_beads
from geowv.charts.plotly_diagram import diagram_traces
from geowv.charts.plotly_heat import heat_trace, key_traces
from geowv.charts.plotly_labels import label_traces

CONFIG: Json = {"displaylogo": False, "showSendToCloud": False}
_NO_MARGIN = {"l": 0, "r": 0, "t": 0, "b": 0}


def _ticks(axis: Axis, limits: Limits, most: float) -> tuple[list[float], list[str]]:
    if axis.ticks:
        return list(range(len(axis.ticks))), list(axis.ticks)
    values, texts = ticks(limits, int(most), axis.whole)
    if not axis.never:
        return values, texts
    # Where there is no room for both, "never" is the one that cannot be guessed.
    kept = [
        i for i, value in enumerate(values) if value + 1 > 0.45 * (limits[1] - limits[0]) / most
    ]
    return [-1, *(values[i] for i in kept)], ["never", *(texts[i] for i in kept)]


def _axis(axis: Axis, limits: Limits, most_ticks: float, look: Look, clear: float = 0) -> Json:
    """The last share `clear` of the axis has no tick."""
    values, texts = _ticks(axis, limits, most_ticks)
    count = sum(value <= limits[1] + (1e-9 - clear) * (limits[1] - limits[0]) for value in values)
    return {
        "range": limits,
        "tickvals": values[:count],
        "ticktext": texts[:count],
        "tickangle": 0,
        "ticks": "",
        "tickfont": look.font(14) if axis.ticks else look.font(12, "muted"),
        "gridcolor": look.colour("grid"),
        "zerolinecolor": look.colour("tie"),
        "fixedrange": True,
    }


def _note(text: str, x: float, y: float, font: Json, **placing: object) -> Json:
    return {
        "text": text,
        "x": x,
        "y": y,
        "xref": "paper",
        "yref": "paper",
        "showarrow": False,
        "font": font,
    } | placing


def _with_axes(chart: Chart, look: Look) -> tuple[list[Json], Json]:
    limits, font = y_limits(chart), look.font(13, "muted")
    top, bottom, right = (
        20 * look.scale,
        (38 if chart.x.title else 24) * look.scale,
        12 * look.scale,
    )
    height = look.height - round(top) - round(bottom)
    clear = (
        KEY_ROOM / (1 + KEY_ROOM) if chart.has_key else 3 * look.scale / height
    )  # of the key, or of its title
    y_axis = _axis(chart.y, limits, height / (26 * look.scale), look, clear)
    widest = max(text_width(text, 12 * look.scale) for text in ["−0.0", *y_axis["ticktext"]])
    margin = {"l": round(widest + 7), "r": round(right), "t": round(top), "b": round(bottom)}
    area = Area(x_limits(chart), limits, look.width - margin["l"] - margin["r"], height)
    each_n = any(each.beads for each in chart.series) and has_room_for_beads(area, look)
    x_axis = _axis(chart.x, area.x, area.width / (1 if each_n else 50 * look.scale), look)
    title = {"text": marked_up(chart.x.title), "font": font, "standoff": 4}
    # The vertical axis's title lies flat above it, where it can be read without turning one's head.
    y_title = _note(
        marked_up(chart.y.title),
        0,
        1,
        font,
        xanchor="left",
        yanchor="bottom",
        xshift=4 - margin["l"],
    )
    prompt = _note(chart.prompt, 0.5, 0.5, look.font(15, "muted") | {"shadow": look.halo()})
    layout = {
        "margin": margin,
        "xaxis": x_axis | {"title": title, "zeroline": False, "showgrid": False},
        "yaxis": y_axis
        | {"ticklabelstandoff": 3}
        | ({"showgrid": False, "zeroline": False} if chart.heat else {}),
        "annotations": [y_title, prompt] if chart.prompt else [y_title],
    }
    cells = [heat_trace(chart.heat, chart, look)] if chart.heat else []
    cells += key_traces(chart.heat, area, look) if chart.heat and chart.has_key else []
    return [*cells, *curve_traces(chart, area, look), *label_traces(chart, area, look)], layout


def _without_axes(chart: Chart, look: Look) -> tuple[list[Json], Json]:
    hidden = {"visible": False, "fixedrange": True}
    axes = {
        "xaxis": hidden | {"range": (0, look.width)},
        "yaxis": hidden | {"range": (0, look.height)},
    }
    if chart.nodes:
        return diagram_traces(chart, look), axes | {"margin": _NO_MARGIN}
    font = look.font(15)
    lines = textwrap.wrap(chart.reason, min(int(look.width / (0.52 * font["size"])), 60))
    return [], axes | {
        "margin": _NO_MARGIN,
        "annotations": [_note("<br>".join(lines), 0.5, 0.5, font)],
    }


def to_plotly(chart: Chart, look: Look) -> Json:
    data, layout = (
        _without_axes(chart, look) if chart.nodes or chart.reason else _with_axes(chart, look)
    )
    common = {
        "width": look.size[0],
        "height": look.size[1],
        "meta": {"handles": [list(handle.items()) for handle in chart.handles]},
        "template": {},
        "font": look.font() | {"family": f"'{FONT}', sans-serif"},
        "paper_bgcolor": look.colour("paper"),
        "plot_bgcolor": look.colour("paper"),
        "showlegend": False,
        "dragmode": False,
        "barmode": "stack",
        "bargap": 0.1,
    }
    return {"data": data, "layout": common | layout}
