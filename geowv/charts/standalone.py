"""A chart that leaves the page: as a figure with a title of its own, or as CSV."""

import csv
import io
from collections.abc import Iterable

from geowv.charts.chart import Chart
from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.plotly_json import Json
from geowv.charts.table import Cell

# The chart and its extra margins add up to an image of 1100 by 700 pixels.
_LOOK = Look(width=1030, height=580, scale=1.25)
_EXTRA_MARGINS = {"l": 46, "r": 24, "t": 100, "b": 20}

_ASCII_SPELLINGS = str.maketrans({"θ": "theta", "μ": "mu", "–": " to ", "−": "-"})


def csv_text(lines: Iterable[Iterable[Cell]], in_ascii: bool = True) -> str:
    """Rows of cells as CSV.

    With `in_ascii`, our own Greek letters and dashes are spelled out, so that no spreadsheet has to
    guess an encoding.
    """
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(lines)
    text = buffer.getvalue()
    return text.translate(_ASCII_SPELLINGS) if in_ascii else text


def standalone(chart: Chart, title: str, lines: list[str]) -> Json:
    """A Plotly figure for an image, a file or a notebook, with `lines` of text under its title.

    Unlike a figure on a page, it takes the size that it is given and can be zoomed.
    """
    figure = to_plotly(chart, _LOOK)
    layout = figure["layout"]
    layout["title"] = {
        "text": title,
        "subtitle": {"text": "<br>".join(lines), "font": _LOOK.font(11, "muted")},
        "font": {**_LOOK.font(17), "weight": 700},
        "x": 0.02,
        "y": 1,
        "yanchor": "top",
        "pad": {"t": 24},
    }
    layout["margin"] = {
        side: margin + _EXTRA_MARGINS[side] for side, margin in layout["margin"].items()
    }
    layout["dragmode"] = "zoom"
    del layout["width"], layout["height"], layout["meta"]
    has_axes = layout["yaxis"].get("visible", True)
    if has_axes:
        _move_y_title_to_its_axis(layout)
        _allow_zooming(layout, chart)
    return figure


def _move_y_title_to_its_axis(layout: Json) -> None:
    """Give the y axis an ordinary title. On a page, that title is the first annotation."""
    y_title = layout.pop("annotations")[0]
    layout["yaxis"]["title"] = {"text": y_title["text"], "font": y_title["font"]}


def _allow_zooming(layout: Json, chart: Chart) -> None:
    """Unlock both axes. Plotly picks the ticks, except for names, whole numbers and chances."""
    for key, axis in (("xaxis", chart.x), ("yaxis", chart.y)):
        layout[key]["fixedrange"] = False
        if not (axis.ticks or axis.whole or axis.most == 1):
            layout[key]["tickmode"] = "auto"
