"""A chart that leaves the page: as an image with its own title, or as CSV."""

import csv
import io
from collections.abc import Iterable

from geowv.charts.chart import Chart
from geowv.charts.look import Json, Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.table import Cell

_IMAGE = Look(1030, 580, scale=1.25)
_FRAME = {"l": 46, "r": 24, "t": 100, "b": 20}  # around that, for an image of 1100 by 700 pixels
_ASCII = str.maketrans(
    {"θ": "theta", "μ": "mu", "–": " to ", "−": "-"}
)  # so that no spreadsheet guesses an encoding


def csv_text(lines: Iterable[Iterable[Cell]], in_ascii: bool = True) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue().translate(_ASCII if in_ascii else {})


def standalone(chart: Chart, title: str, lines: list[str]) -> Json:
    """`lines` stand under the title."""
    figure = to_plotly(chart, _IMAGE)
    layout = figure["layout"]
    subtitle = {"text": "<br>".join(lines), "font": _IMAGE.font(11, "muted")}
    heading = {"text": title, "subtitle": subtitle, "font": _IMAGE.font(17) | {"weight": 700}}
    layout["title"] = heading | {"x": 0.02, "y": 1, "yanchor": "top", "pad": {"t": 24}}
    layout["margin"] = {side: size + _FRAME[side] for side, size in layout["margin"].items()}
    layout["dragmode"] = "zoom"
    del layout["width"], layout["height"], layout["meta"]
    if layout["yaxis"].get(
        "visible", True
    ):  # away from the page it can be zoomed, so Plotly picks the ticks
        layout["yaxis"]["title"] = {key: layout["annotations"][0][key] for key in ("text", "font")}
        del layout["annotations"]
        for axis, own in zip((layout["xaxis"], layout["yaxis"]), (chart.x, chart.y), strict=True):
            axis |= {"fixedrange": False} | ({} if own.ticks or own.whole else {"tickmode": "auto"})
    return figure
