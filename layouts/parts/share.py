"""The dialog that hands a page on: as a link, a QR code or an iframe."""

from collections.abc import Sequence

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from layouts import ids
from layouts.parts.dialogs import copy_button, dialog


def _address_picker(choices: list[str], is_open: bool) -> Component:
    """assets/scripts/kept.js reads what is picked or typed here."""
    typed = dbc.Input(
        id="typed-root", type="text", placeholder="https://example.edu/queues/", autocomplete="off"
    )
    parts = [
        html.Summary("Change the address"),
        html.P(
            "Links and QR codes start with it. Pick the one that students can reach.",
            className="aside",
        ),
        dbc.RadioItems(choices, choices[0], id="picked-root", name="root"),
        html.Label("Or type one, and press Enter", htmlFor="typed-root"),
        typed,
    ]
    return html.Details(parts, id=ids.ROOT_PICKER, open=is_open)


def _embedding(figures: Sequence[str], figure: str) -> Component:
    titles = [{"label": CATALOGUE[name].title, "value": name} for name in figures]
    parts = [
        html.Summary("Put a figure in a course site"),
        html.Label("Figure", htmlFor=ids.EMBEDDED_FIGURE),
        dbc.Select(titles, figure, id=ids.EMBEDDED_FIGURE, size="sm"),
        html.P("Sliders to show with it"),
        dbc.Checklist([], ["p"], id=ids.EMBEDDED_SLIDERS, inline=True),
        html.Pre(id=ids.IFRAME),
        copy_button("Copy the code", ids.IFRAME),
    ]
    return html.Details(parts, hidden=not figures)


def share_dialog(
    in_room: bool, choices: list[str], changing: bool, figures: list[str], focus: str
) -> list[Component]:
    """callbacks/parts/share.py fills in the address."""
    picker = _address_picker(choices, changing)
    link = [
        html.P("This link holds the page and everything that is set."),
        html.Pre(id=ids.ADDRESS, className="address of-room" if in_room else "address"),
        html.P(id=ids.part("share", "warning"), className="notice", role="status"),
        copy_button("Copy link", ids.ADDRESS),
        html.Img(
            id=ids.part("share", "qr"),
            alt="The link as a QR code",
            className="qr of-room" if in_room else "qr",
        ),
    ]
    embedding = _embedding(figures, focus if focus in figures else next(iter(figures), ""))
    if in_room:  # for latecomers
        return dialog("Enter the room", [link[-1], *link[1:-1], picker, embedding])
    return dialog("Share", [picker, *link, embedding] if changing else [*link, picker, embedding])
