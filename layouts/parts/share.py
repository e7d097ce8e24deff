"""The dialog that shares a page: as a link, a QR code or an iframe."""

from collections.abc import Sequence

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from layouts import ids
from layouts.parts.dialogs import copy_button, dialog


def share_dialog(
    in_room: bool, choices: list[str], changing: bool, figures: list[str], focus: str
) -> list[Component]:
    """The dialog's components. callbacks/parts/share.py fills in the link and its QR code.

    Args:
        in_room: Whether the page is a room's. The dialog then leads latecomers into the room.
        choices: The public URLs that a link could start with. The first is picked.
        changing: Whether the visitor opened the dialog to change the public URL.
        figures: The names of the page's figures, which can be embedded.
        focus: The name of the figure that fills the screen, if one does.
    """
    picker = _public_url_picker(choices, is_open=changing)
    embedding = _embedding(figures, focus)
    if in_room:
        return dialog("Enter the room", [*_room_link(), picker, embedding])
    if changing:
        return dialog("Share", [picker, *_page_link(), embedding])
    return dialog("Share", [*_page_link(), picker, embedding])


def _page_link() -> list[Component]:
    return [
        html.P("This link holds the page and everything that is set."),
        *_link_to_copy(classes="address"),
        _qr_image(classes="qr"),
    ]


def _room_link() -> list[Component]:
    return [_qr_image(classes="qr of-room"), *_link_to_copy(classes="address of-room")]


def _link_to_copy(classes: str) -> list[Component]:
    return [
        html.Pre(id=ids.ADDRESS, className=classes),
        html.P(id=ids.part("share", "warning"), className="notice", role="status"),
        copy_button("Copy link", text_id=ids.ADDRESS),
    ]


def _qr_image(classes: str) -> Component:
    return html.Img(id=ids.part("share", "qr"), alt="The link as a QR code", className=classes)


def _public_url_picker(choices: list[str], is_open: bool) -> Component:
    """The section in which a lecturer picks or types the URL that links start with.

    assets/scripts/page/share.mjs reads what is picked or typed here.
    """
    return html.Details(
        [
            html.Summary("Change the address"),
            html.P(
                "Links and QR codes start with it. Pick the one that students can reach.",
                className="aside",
            ),
            dbc.RadioItems(options=choices, value=choices[0], id=ids.PICKED_ROOT, name="root"),
            html.Label("Or type one, and press Enter", htmlFor="typed-root"),
            dbc.Input(
                id="typed-root",
                type="text",
                placeholder="https://example.edu/queues/",
                autocomplete="off",
            ),
        ],
        id=ids.ROOT_PICKER,
        open=is_open,
    )


def _embedding(figures: Sequence[str], focus: str) -> Component:
    """The section that gives the iframe code for one of the page's figures."""
    first_figure = figures[0] if figures else ""
    return html.Details(
        [
            html.Summary("Put a figure in a course site"),
            html.Label("Figure", htmlFor=ids.EMBEDDED_FIGURE),
            dbc.Select(
                options=[{"label": CATALOGUE[name].title, "value": name} for name in figures],
                value=focus if focus in figures else first_figure,
                id=ids.EMBEDDED_FIGURE,
                size="sm",
            ),
            html.P("Sliders to show with it"),
            dbc.Checklist(options=[], value=["p"], id=ids.EMBEDDED_SLIDERS, inline=True),
            html.Pre(id=ids.IFRAME),
            copy_button("Copy the code", text_id=ids.IFRAME),
        ],
        hidden=not figures,
    )
