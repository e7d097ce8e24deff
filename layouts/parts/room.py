"""The components that the lobby, the lecturer's page of a room and a student's page share.

Within a room, `view` is "host" for the lecturer's page and "seat" for a student's.
"""

from collections.abc import Sequence

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from layouts import ids
from layouts.parts.controls import main_button
from layouts.parts.elements import attributes
from layouts.parts.page import page

_LONGEST_ENTRY = 400  # characters, so that a room's link can be pasted
_LONGEST_CODE_SHOWN = 12  # characters; the code comes from the address, so it may be any text


def room_page(
    view: str,
    code: str,
    poll_seconds: float,
    top: Component,
    body: list[Component],
    below: Sequence[Component] = (),
) -> Component:
    """A page within a room, which asks the server for updates every `poll_seconds`.

    The `body` must hold a `slide_holder`. It stays hidden until the first reply.
    """
    return html.Div(
        [
            top,
            notice(ids.part(view, "fault")),
            notice(ids.part(view, "notice")),
            html.Div(
                body,
                id=ids.part(view, "body"),
                className=f"room {view}",
                hidden=True,
                **attributes(data_role=view, data_code=code),  # for assets/scripts/rooms/room.mjs
            ),
            *below,
            dcc.Interval(ids.ROOM_CLOCK, interval=1000 * poll_seconds),
            dcc.Store(ids.part(view, "request")),
            dcc.Store(ids.part(view, "seen")),
            dcc.Store(ids.part(view, "answered")),
            dcc.Store(ids.part(view, "slide")),
            dcc.Store(ids.part(view, "watch")),
        ],
        id=ids.part(view, "room"),
        className="room-page",
    )


def room_title(code: str) -> str:
    return f"Room {code[:_LONGEST_CODE_SHOWN]}"


def slide_holder(view: str) -> Component:
    """The place of a lesson's step.

    assets/scripts/rooms/room.mjs puts each new step here, but waits while a slider is dragged.
    """
    return html.Div(
        empty_slide(view),
        id=ids.part(view, "holder"),
        className="holder",
        **attributes(data_key=""),
    )


def empty_slide(view: str) -> Component:
    """The empty page that stands in the `slide_holder` during the game."""
    path = "class" if view == "host" else view
    return page(path, [], view, kind="text")


def round_result(view: str) -> Component:
    """The three lines that report the game's last round."""
    return html.Div(
        [
            html.P(id=ids.part(view, "joined"), className="joined"),
            html.P(id=ids.part(view, "paid"), className="paid"),
            html.P(id=ids.part(view, "detail"), className="detail"),
        ],
        id=ids.ROUND_RESULT,
        role="status",
    )


def notice(notice_id: str) -> Component:
    """An empty place for a message, which screen readers announce at once."""
    return html.P(id=notice_id, className="notice", role="alert")


def no_storage_warning(consequence: str) -> Component:
    """A warning that assets/scripts/common/storage.mjs shows only where browser storage is off."""
    return html.P(
        f"This browser stores nothing for this site, so {consequence}",
        className="notice unstored",
    )


def text_box(box_id: str, label: str, submit: Component) -> Component:
    """An empty text box, between its label and the button that submits it."""
    return html.Div(
        [
            html.Label(label, htmlFor=box_id),
            dbc.Input(
                id=box_id, value="", type="text", autocomplete="off", maxlength=_LONGEST_ENTRY
            ),
            submit,
        ],
        className="entry",
    )


def code_box() -> Component:
    """The box in which a student types a room's code, or pastes its link."""
    return text_box(ids.CODE, "Room code", submit=main_button("Go", id=ids.FIND_ROOM))
