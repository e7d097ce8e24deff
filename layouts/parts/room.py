"""What the pages of a room share."""

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from layouts import ids
from layouts.parts.controls import main_button
from layouts.parts.elements import attributes
from layouts.parts.page import page


def notice(name: str) -> Component:
    return html.P(id=name, className="notice", role="alert")


def unstored(consequence: str) -> Component:
    """assets/scripts/kept.js shows it in a browser that stores nothing."""
    return html.P(
        f"This browser stores nothing for this site, so {consequence}", className="notice unstored"
    )


def text_box(name: str, label: str, value: str, go: Component) -> Component:
    box = dbc.Input(id=name, value=value, type="text", autocomplete="off", maxlength=400)
    return html.Div([html.Label(label, htmlFor=name), box, go], className="entry")


def round_result(view: str) -> Component:
    lines = [
        html.P(id=ids.part(view, name), className=name) for name in ("joined", "paid", "detail")
    ]
    return html.Div(lines, id=ids.ROUND_RESULT, role="status")


def code_box() -> Component:
    return text_box(ids.CODE, "Room code", "", main_button("Go", id=ids.FIND_ROOM))


def no_lesson(view: str) -> Component:
    """What stands in a lesson's place during the game."""
    return page("class" if view == "host" else view, [], view, kind="text")


def slide_holder(view: str) -> Component:
    """assets/scripts/room.js puts the lesson's step here, once no finger is on a slider."""
    return html.Div(
        no_lesson(view), id=ids.part(view, "holder"), className="holder", **attributes(data_key="")
    )


def room_frame(
    view: str, code: str, seconds: float, top: Component, body: list[Component], *below: Component
) -> Component:
    """The page asks for news every few `seconds`, and its body, with a `slide_holder`, waits for the first answer."""
    about = attributes(data_role=view, data_code=code)  # for assets/scripts/room.js
    parts = [
        top,
        notice(ids.part(view, "fault")),
        notice(ids.part(view, "notice")),
        html.Div(body, id=ids.part(view, "body"), className=f"room {view}", hidden=True, **about),
        *below,
        dcc.Interval(ids.ROOM_CLOCK, 1000 * seconds),
        *(dcc.Store(ids.part(view, name)) for name in ("request", "seen", "answered", "slide")),
    ]
    return html.Div(parts, id=ids.part(view, "room"), className="room-page")
