"""A student's page in a room.

Only a lesson's step brings a figure, so until then a phone loads no plotting library. The page has
no link to the other pages, because they show the answer.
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
from layouts.parts.room import (
    code_box,
    no_storage_warning,
    room_page,
    room_title,
    round_result,
    slide_holder,
)

POLL_SECONDS = 1.5
_seat_id = partial(ids.part, "seat")


def layout(code: str) -> Component:
    """The page of the room `code`. What has the class `of-game` is hidden during a lesson."""
    return room_page(
        "seat",
        code,
        poll_seconds=POLL_SECONDS,
        top=html.Div(opening(room_title(code)), className="of-game"),
        body=[
            _entrance(),
            html.Div(
                [slide_holder("seat"), _choice_card(), _results()],
                id=_seat_id("playing"),
                className="room",
                hidden=True,  # until the student has entered
            ),
            html.P(id=_seat_id("terms"), className="terms of-game"),
        ],
        below=[
            html.Details([html.Summary("Another code"), code_box()], className="elsewhere of-game")
        ],
    )


def _entrance() -> Component:
    """The card that a student sees before entering the room."""
    return html.Section(
        [
            html.P(
                "Here you will vote, choose and try things out. "
                "You need no name, and only totals are shown."
            ),
            no_storage_warning(
                "your seat is lost when you close this tab. Keep it open until the class ends."
            ),
            main_button("Enter the room", id=ids.ENTER_ROOM),
            html.P(NOT_THE_HOST, className="aside for-lecturer"),
        ],
        id=_seat_id("door"),
        className="text-card",
    )


def _choice_card() -> Component:
    return text_card(
        [
            html.H2(id=_seat_id("heading"), className="of-game", **attributes(aria_live="polite")),
            html.Div(choice_buttons(), id=_seat_id("choices"), className="choices of-game"),
            html.P(id=ids.MY_CHOICE, role="status"),
        ],
        classes="board",
    )


def _results() -> Component:
    return html.Div(
        [
            round_result("seat"),
            html.P(html.B(id=_seat_id("score")), id=ids.SCORE),
            html.P(id=_seat_id("revealed"), className="feedback"),
        ],
        className="results-so-far of-game",
        **attributes(aria_live="polite"),
    )
