"""Small helpers for writing HTML components."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from geowv.charts.subscripts import SUBSCRIPT


def attributes(**named: Any) -> dict[str, Any]:
    """HTML attributes whose names Python cannot spell: `aria_label` becomes `aria-label`.

    An attribute whose value is None is left out.
    """
    return {name.replace("_", "-"): value for name, value in named.items() if value is not None}


def script_component(name: str, **props: Any) -> Any:
    """A component that one of our scripts registers. It has no Python class, so this is JSON."""
    return {"namespace": "geowv", "type": name, "props": props}


def without_none(children: Sequence[Any]) -> list[Any]:
    """The children that are not None, so that a layout can list an optional child in its place."""
    return [child for child in children if child is not None]


def with_subscripts(text: str) -> list[Any]:
    """The text as a list of children, in which the b of a symbol such as μ_b is a subscript."""
    children: list[Any] = []
    # The split alternates between ordinary text and a subscript.
    for index, piece in enumerate(SUBSCRIPT.split(text)):
        if piece:
            is_subscript = index % 2 == 1
            children.append(html.Sub(piece) if is_subscript else piece)
    return children


def scroll_box(label: str, content: Any, classes: str = "") -> Component:
    """A box for content that may be too wide. The keyboard can scroll it."""
    return html.Div(
        content,
        className=f"scrolls {classes}",
        tabIndex=0,
        role="group",
        **attributes(aria_label=label),
    )


def text_card(children: Sequence[Any], classes: str = "", **named: Any) -> Component:
    """A card that holds text or controls, and no figure."""
    return html.Section(list(children), className=f"text-card {classes}", **attributes(**named))
