"""Small helpers for writing HTML components."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from geowv.charts.look import SUBSCRIPT


def rich(text: str) -> list[Any]:
    """Text with its subscripts set."""
    return [
        html.Sub(part) if i % 2 else part for i, part in enumerate(SUBSCRIPT.split(text)) if part
    ]


def attributes(**named: Any) -> dict[str, Any]:
    """aria_label=… becomes aria-label=…, which Python cannot spell."""
    return {name.replace("_", "-"): value for name, value in named.items() if value is not None}


def scrolling(label: str, content: Any, classes: str = "") -> Component:
    """What may be too wide, in a box that the keyboard can scroll."""
    return html.Div(
        content,
        className=f"scrolls {classes}",
        tabIndex=0,
        role="group",
        **attributes(aria_label=label),
    )


def text_card(parts: Sequence[Any], classes: str = "", **named: Any) -> Component:
    return html.Section(list(parts), className=f"text-card {classes}", **attributes(**named))
