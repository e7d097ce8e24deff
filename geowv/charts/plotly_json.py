"""The type of Plotly's JSON, and the pieces of it that several kinds of chart share."""

from collections.abc import Sequence
from typing import Any

Json = dict[str, Any]

NO_HOVER: Json = {"hoverinfo": "skip"}


def line_trace(name: str, x: Sequence[float], y: Sequence[float], line: Json) -> Json:
    """A line through the given points, in the style `line`, that ignores the pointer."""
    return {"name": name, "x": x, "y": y, "mode": "lines", "line": line, **NO_HOVER}


def polygon_trace(name: str, x: list[float], y: list[float], colour: str) -> Json:
    """A filled shape without an outline, that ignores the pointer. `colour` is a CSS colour."""
    return {
        "name": name,
        "x": x,
        "y": y,
        "mode": "none",
        "fill": "toself",
        "fillcolor": colour,
        **NO_HOVER,
    }
