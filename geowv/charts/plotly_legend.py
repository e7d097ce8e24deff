"""Lays out a chart's legend above its axes, and turns it into Plotly shapes.

Plotly's own legend chooses its size in the browser. Ours is spelled out in pixels, so that the top
margin can make room for it and a sketch can draw the same.
"""

import math
from typing import NamedTuple

from geowv.charts.font import text_width
from geowv.charts.labels.arrange import LegendEntry
from geowv.charts.look import Look
from geowv.charts.plotly_curves import sample_style
from geowv.charts.plotly_json import Json
from geowv.charts.subscripts import marked_up

# The height of the line that has the y axis's title, before it is enlarged by the look's scale.
_TITLE_LINE = 20
# An entry is a short sample of a line, a space, and a text. These are multiples of the font size.
_SAMPLE_LENGTH = 1.5
_SPACE = 0.3
_ROW_HEIGHT = 1.25
# A legend may take this share of the figure's height. To stay within it, its letters get smaller.
_USUAL_SHARE = 0.17
# Letters of this size are small already, so with them the legend may take a larger share.
_SMALL_FONT_SIZE = 11
_LARGEST_SHARE = 0.35
_SMALLEST_FONT_SIZE = 6


class _PlacedEntry(NamedTuple):
    """An entry, with its left end from the figure's left edge, and its middle above the axes."""

    entry: LegendEntry
    x: float
    y: float


class Legend(NamedTuple):
    """A legend's entries in their places, and the top margin that holds them and the y title."""

    placed: list[_PlacedEntry]
    font_size: int
    top_margin: int


def lay_out_legend(entries: list[LegendEntry], y_title: str, look: Look) -> Legend:
    """The legend in the largest letters, up to the usual size, with which it fits the figure."""
    usual_size = look.font()["size"]
    for font_size in range(usual_size, _SMALLEST_FONT_SIZE - 1, -1):
        legend = _in_rows(entries, font_size, y_title, look)
        share = _USUAL_SHARE if font_size > _SMALL_FONT_SIZE * look.scale else _LARGEST_SHARE
        is_low = legend.top_margin <= _TITLE_LINE * look.scale + share * look.height
        is_narrow = all(_entry_width(entry, font_size) <= look.width for entry in entries)
        if is_low and is_narrow:
            break
    return legend


def _entry_width(entry: LegendEntry, font_size: int) -> float:
    return (_SAMPLE_LENGTH + 2 * _SPACE) * font_size + text_width(entry.text, font_size)


def _in_rows(entries: list[LegendEntry], font_size: int, y_title: str, look: Look) -> Legend:
    """The entries in as few rows as fit the figure's width, above the y axis's title.

    A lone or short last row stands beside that title if there is room. So a short legend can come
    and go during a drag without moving the axes.
    """
    title_line = _TITLE_LINE * look.scale
    if not entries:
        return Legend([], font_size, round(title_line))
    widths = [_entry_width(entry, font_size) for entry in entries]
    for row_count in range(1, len(entries) + 1):
        per_row = math.ceil(len(entries) / row_count)
        column_widths = [max(widths[column::per_row]) for column in range(per_row)]
        if sum(column_widths) <= look.width:
            break
    rows = [entries[start : start + per_row] for start in range(0, len(entries), per_row)]

    placed = []
    last_widths = widths[-len(rows[-1]) :]
    left = look.width - sum(last_widths)
    has_room = left > text_width(y_title, look.font()["size"]) + font_size
    is_part_of_a_grid = len(rows) > 1 and len(rows[-1]) == per_row > 1
    if has_room and not is_part_of_a_grid:
        placed += _row(rows.pop(), last_widths, left, y=title_line / 2)

    row_height = _ROW_HEIGHT * font_size
    top_margin = title_line + len(rows) * row_height
    for number, row in enumerate(rows):
        placed += _row(row, column_widths, left=6, y=top_margin - (number + 0.5) * row_height)
    return Legend(placed, font_size, round(top_margin))


def _row(
    entries: list[LegendEntry], column_widths: list[float], left: float, y: float
) -> list[_PlacedEntry]:
    return [
        _PlacedEntry(entry, left + sum(column_widths[:column]), y)
        for column, entry in enumerate(entries)
    ]


def legend_shapes(legend: Legend, left_margin: int, look: Look) -> list[Json]:
    """A labelled line for each entry, in pixels from the top left corner of the axes."""
    font_size = legend.font_size
    return [
        {
            "type": "line",
            "xref": "paper",
            "yref": "paper",
            "xsizemode": "pixel",
            "ysizemode": "pixel",
            "xanchor": 0,
            "yanchor": 1,
            "x0": x - left_margin,
            "x1": x - left_margin + _SAMPLE_LENGTH * font_size,
            "y0": y,
            "y1": y,
            "line": sample_style(entry.style, entry.colour, look),
            "label": {
                "text": marked_up(entry.text),
                "font": {"size": font_size, "color": look.colour(entry.colour), "weight": 600},
                "textposition": "end",
                "textangle": 0,
                "xanchor": "left",
                "yanchor": "middle",
                "padding": _SPACE * font_size,
            },
        }
        for entry, x, y in legend.placed
    ]
