"""A student's page in a room.

Only a lesson's step brings a figure, so until then a phone loads no plotting library. It has no way to the other pages,
which have the answer.
"""

from functools import partial

from dash import html
from dash.development.base_component import Component

from geowv.play.rooms import NOT_THE_HOST
from layouts import ids
from layouts.pages.play import choice_buttons
from layouts.parts.controls import main_button
from layouts.parts.elements import attributes, text_card
from layouts.parts.page import opening
from layouts.parts.room import code_box, room_frame, round_result, slide_holder, unstored

POLL_SECONDS = 1.5
_part = partial(ids.part, "seat")


def layout(code: str) -> Component:
    door = [
        html.P(
            "Here you will vote, choose and try things out. You need no name, and only totals are shown."
        ),
        unstored("your seat is lost when you close this tab. Keep it open until the class ends."),
        main_button("Enter the room", id=ids.ENTER_ROOM),
        html.P(NOT_THE_HOST, className="aside for-lecturer"),
    ]
    choosing = [
        html.H2(id=_part("heading"), className="of-game", **attributes(aria_live="polite")),
        html.Div(choice_buttons(), id=_part("choices"), className="choices of-game"),
        html.P(id=ids.MY_CHOICE, role="status"),
    ]
    score = html.P(html.B(id=_part("score")), id=ids.SCORE)
    results = [round_result("seat"), score, html.P(id=_part("revealed"), className="feedback")]
    playing = [
        slide_holder("seat"),
        text_card(choosing, "board"),
        html.Div(results, className="results-so-far of-game", **attributes(aria_live="polite")),
    ]
    body = [
        html.Section(door, id=_part("door"), className="text-card"),
        html.Div(playing, id=_part("playing"), className="room", hidden=True),
        html.P(id=_part("terms"), className="terms of-game"),
    ]
    elsewhere = html.Details(
        [html.Summary("Another code"), code_box()], className="elsewhere of-game"
    )
    top = html.Div(opening(f"Room {code[:12]}"), className="of-game")
    return room_frame("seat", code, POLL_SECONDS, top, body, elsewhere)
