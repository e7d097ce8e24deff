"""A student's page in a room.

It has no figure, so that a phone loads no plotting library, and no way to the other pages, which have the answer.
"""

from functools import partial

from dash import html
from dash.development.base_component import Component

from geowv.play.rooms import NOT_THE_HOST
from layouts import ids
from layouts.pages.classroom import code_box, room_frame, round_result, unstored
from layouts.pages.play import choice_buttons
from layouts.parts.controls import attributes, main_button
from layouts.parts.page import opening

POLL_SECONDS = 1.5
_part = partial(ids.part, "seat")


def layout(code: str) -> Component:
    door = [
        html.P("In each round, you choose whether to join a queue that nobody can see. Only totals are shown."),
        unstored("your seat is lost when you close this tab. Keep it open until the game ends."),
        main_button("Enter the room", id=ids.ENTER_ROOM),
        html.P(NOT_THE_HOST, className="aside for-lecturer"),
    ]
    choosing = [
        html.H2(id=_part("heading"), **attributes(aria_live="polite")),
        html.Div(choice_buttons(), id=_part("choices"), className="choices"),
        html.P(id=ids.MY_CHOICE, role="status"),
    ]
    results = [
        round_result("seat"),
        html.P(html.B(id=_part("score")), id=ids.SCORE),
        html.P(id=_part("revealed"), className="feedback"),
    ]
    playing = [
        html.Section(choosing, className="text-card board"),
        html.Div(results, className="results-so-far", **attributes(aria_live="polite")),
    ]
    body = [
        html.Section(door, id=_part("door"), className="text-card"),
        html.Div(playing, id=_part("playing"), className="room", hidden=True),
        html.P(id=_part("terms"), className="terms"),
    ]
    elsewhere = html.Details([html.Summary("Another code"), code_box()], className="elsewhere")
    return room_frame("seat", code, POLL_SECONDS, opening(f"Room {code[:12]}"), body, elsewhere)
