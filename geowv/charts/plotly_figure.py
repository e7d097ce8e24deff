"""Turns a chart into a Plotly figure: its layout here, and its traces in the other plotly_ modules.

A figure is made of plain dicts, because building a `go.Figure` costs more than the mathematics.
Ranges, ticks and margins are all spelled out, so that the browser's sketch script can draw the same
picture in mid-drag.
"""

import textwrap
from typing import NamedTuple

from geowv.charts.area import (
    KEY_ROOM,
    TOLERANCE,
    Area,
    Limits,
    Ticks,
    round_ticks,
    x_limits,
    y_limits,
)
from geowv.charts.chart import Axis, Chart
from geowv.charts.font import FONT, text_width
from geowv.charts.labels.arrange import arrange_labels, standing_legend
from geowv.charts.look import Look
from geowv.charts.plotly_curves import DOT_SIZE, curve_traces, has_room_for_beads
from geowv.charts.plotly_diagram import diagram_traces
from geowv.charts.plotly_heat import heat_trace, key_traces
from geowv.charts.plotly_json import Json
from geowv.charts.plotly_labels import label_font_size, label_traces
from geowv.charts.plotly_legend import lay_out_legend, legend_shapes
from geowv.charts.subscripts import marked_up

# The `config` with which Plotly shows our figures.
CONFIG: Json = {"displaylogo": False, "showSendToCloud": False}

# These are in pixels, before they are enlarged by the look's scale.
_TICK_FONT_SIZE = 12
_LEAST_X_TICK_SPACING = 50
_LEAST_Y_TICK_SPACING = 26
_SPAN_LINE = 15

# The most letters in a line of the reason why a chart is empty.
_LONGEST_LINE = 60


class _Content(NamedTuple):
    """A figure's traces, and the keys of its layout that depend on the kind of chart."""

    traces: list[Json]
    layout: Json


class _Axes(NamedTuple):
    """Where a figure's axes lie: the area inside them, the margins around it, and the y axis."""

    area: Area
    margin: dict[str, int]
    y_axis: Json


def to_plotly(chart: Chart, look: Look) -> Json:
    """The Plotly figure that shows a chart in the theme and at the size of `look`."""
    if chart.nodes:
        content = _Content(diagram_traces(chart, look), _layout_without_axes(look))
    elif chart.reason:
        content = _reason_only(chart.reason, look)
    else:
        content = _plot_with_axes(chart, look)
    width, height = look.size
    return {
        "data": content.traces,
        "layout": {
            "width": width,
            "height": height,
            "meta": _for_scripts(chart, look),
            "template": {},
            "font": {**look.font(), "family": f"'{FONT}', sans-serif"},
            "paper_bgcolor": look.colour("paper"),
            "plot_bgcolor": look.colour("paper"),
            "showlegend": False,
            "dragmode": False,
            "barmode": "stack",
            "bargap": 0.1,
            **content.layout,
        },
    }


def _for_scripts(chart: Chart, look: Look) -> Json:
    """What can be dragged, and what leaves a trail. Our scripts read it, and Plotly ignores it."""
    meta: Json = {"handles": [list(handle.items()) for handle in chart.handles]}
    if chart.trails:
        meta["trails"] = [
            {"name": name, "curve": curve, "x": x, "y": y, "colour": look.colour(colour)}
            for name, curve, x, y, colour in chart.trails
        ]
    return meta


def _layout_without_axes(look: Look) -> Json:
    """A layout whose axes are hidden, fill the whole figure, and count in pixels."""
    return {
        "xaxis": {"visible": False, "fixedrange": True, "range": (0, look.width)},
        "yaxis": {"visible": False, "fixedrange": True, "range": (0, look.height)},
        "margin": {"l": 0, "r": 0, "t": 0, "b": 0},
    }


def _reason_only(reason: str, look: Look) -> _Content:
    """An empty figure that says in its middle why nothing can be drawn."""
    font = look.font(15)
    letters_that_fit = int(look.width / (0.52 * font["size"]))
    lines = textwrap.wrap(reason, min(letters_that_fit, _LONGEST_LINE))
    message = _annotation("<br>".join(lines), font, x=0.5, y=0.5)
    return _Content(traces=[], layout={**_layout_without_axes(look), "annotations": [message]})


def _plot_with_axes(chart: Chart, look: Look) -> _Content:
    """An ordinary figure, with two axes.

    A name that finds no place beside its curve joins the legend. If the legend then needs more
    room, the axes give way and the labels are placed again. The legend only grows, so this ends.
    """
    entries = standing_legend(chart)
    legend = lay_out_legend(entries, chart.y.title, look)
    while True:
        area, margin, y_axis = _axes_under(legend.top_margin, chart, look)
        font_size = label_font_size(area, look)
        labels, needed = arrange_labels(chart, area, entries, font_size, DOT_SIZE * look.scale)
        if needed != entries:
            entries = needed
            legend = lay_out_legend(entries, chart.y.title, look)
        if legend.top_margin == margin["t"]:
            break

    layout = {
        "margin": margin,
        "xaxis": _x_axis(chart, area, look),
        "yaxis": y_axis,
        "annotations": _annotations(chart, margin["l"], look),
        "shapes": legend_shapes(legend, margin["l"], look),
    }
    traces = []
    if chart.heat:
        traces.append(heat_trace(chart.heat, chart, look))
        if chart.has_key:
            traces += key_traces(chart.heat, area, look)
    traces += curve_traces(chart, area, look)
    traces += label_traces(labels, area, look)
    return _Content(traces, layout)


def _axes_under(top: int, chart: Chart, look: Look) -> _Axes:
    """The axes that fill the figure under a top margin of `top` pixels.

    The order matters: the height decides the y axis's ticks, whose texts decide the left margin.
    """
    bottom = round((38 if chart.x.title else 24) * look.scale)
    height = look.height - top - bottom
    y_axis = _y_axis(chart, height, look)

    # The margin always has room for "−0.0", so that short tick texts do not move the axis.
    tick_texts = ["−0.0", *y_axis["ticktext"]]
    widest_tick = max(text_width(text, _TICK_FONT_SIZE * look.scale) for text in tick_texts)
    left = round(widest_tick + 7)
    right = round(12 * look.scale)
    area = Area(x_limits(chart), y_axis["range"], look.width - left - right, height)
    return _Axes(area, {"l": left, "r": right, "t": top, "b": bottom}, y_axis)


def _x_axis(chart: Chart, area: Area, look: Look) -> Json:
    """The layout's `xaxis`. Where a curve has a small dot at each whole x, each dot gets a tick."""
    has_beads = any(series.beads for series in chart.series) and has_room_for_beads(area, look)
    least_spacing = 1 if has_beads else _LEAST_X_TICK_SPACING * look.scale
    return {
        **_axis(chart.x, area.x, area.width / least_spacing, look),
        "title": {"text": marked_up(chart.x.title), "font": look.font(13, "muted"), "standoff": 4},
        "zeroline": False,
        "showgrid": False,
    }


def _y_axis(chart: Chart, height: float, look: Look) -> Json:
    """The layout's `yaxis`, for a plot area that is `height` pixels high."""
    # The top of the axis has no tick, to keep clear of the colour key or of the axis's title.
    bare_share = KEY_ROOM / (1 + KEY_ROOM) if chart.has_key else 3 * look.scale / height
    most_steps = height / (_LEAST_Y_TICK_SPACING * look.scale)
    # Each span's label gets a line of its own above the data.
    free_share = min(len(chart.spans) * _SPAN_LINE * look.scale / height, 0.5)
    grid = {"showgrid": False, "zeroline": False} if chart.heat else {}
    return {
        **_axis(chart.y, y_limits(chart, free_share), most_steps, look, bare_share),
        "ticklabelstandoff": 3,
        **grid,
    }


def _axis(axis: Axis, limits: Limits, most_steps: float, look: Look, bare_share: float = 0) -> Json:
    """The keys that both axes have. The last `bare_share` of the axis gets no tick."""
    low, high = limits
    ticks = _ticks(axis, limits, most_steps)
    highest_tick = min(high + (TOLERANCE - bare_share) * (high - low), axis.most)
    count = sum(value <= highest_tick for value in ticks.values)
    return {
        "range": limits,
        "tickvals": ticks.values[:count],
        "ticktext": ticks.texts[:count],
        "tickangle": 0,
        "ticks": "",
        "tickfont": look.font(14) if axis.ticks else look.font(_TICK_FONT_SIZE, "muted"),
        "gridcolor": look.colour("grid"),
        "zerolinecolor": look.colour("tie"),
        "fixedrange": True,
    }


def _ticks(axis: Axis, limits: Limits, most_steps: float) -> Ticks:
    """An axis's own named ticks, or else round numbers, perhaps after the tick "never" at −1."""
    if axis.ticks:
        return Ticks(values=list(range(len(axis.ticks))), texts=list(axis.ticks))
    numbers = round_ticks(limits, int(most_steps), axis.whole)
    if not axis.never:
        return numbers

    # A number that would crowd "never" gives way, because the reader can guess a missing number.
    low, high = limits
    least_distance = 0.45 * (high - low) / most_steps
    ticks = Ticks(values=[-1], texts=["never"])
    for value, text in zip(numbers.values, numbers.texts, strict=True):
        if value + 1 > least_distance:
            ticks.values.append(value)
            ticks.texts.append(text)
    return ticks


def _annotations(chart: Chart, left_margin: int, look: Look) -> list[Json]:
    """The y axis's title, and then the chart's prompt if it has one.

    The title lies flat above its axis, where it can be read without turning one's head.
    """
    y_title = {
        **_annotation(marked_up(chart.y.title), look.font(13, "muted"), x=0, y=1),
        "xanchor": "left",
        "yanchor": "bottom",
        "xshift": 4 - left_margin,
    }
    if not chart.prompt:
        return [y_title]
    prompt_font = {**look.font(15, "muted"), "shadow": look.halo()}
    return [y_title, _annotation(chart.prompt, prompt_font, x=0.5, y=0.5)]


def _annotation(text: str, font: Json, x: float, y: float) -> Json:
    """A text whose x and y are shares of the plot area's width and height."""
    return {
        "text": text,
        "x": x,
        "y": y,
        "xref": "paper",
        "yref": "paper",
        "showarrow": False,
        "font": font,
    }
