"""The lobby: the page where a student finds a room, and where a lecturer opens one."""

from dash import dcc, html
from dash.development.base_component import Component

from geowv.lessons.catalogue import lesson_catalogue
from geowv.play.room import MOST_ROUNDS, MOST_SEATS
from geowv.play.rooms import LIFE_DAYS
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.controls import DROP_VALUES, button, link, main_button, select, tab, tab_row
from layouts.parts.elements import text_card
from layouts.parts.page import opening, page
from layouts.parts.room import code_box, no_storage_warning, notice


def layout(scenario: Scenario) -> Component:
    """The lobby offers a lesson if the scenario names one, and otherwise the game."""
    return page(
        "class",
        [
            opening("With a class"),
            html.Div([_students_card(), _lecturers_card(scenario.lesson)], className="lobby"),
            dcc.Store(ids.LOBBY_REQUEST),
            dcc.Store(ids.part("lobby", "opened")),
        ],
        view="lobby",
        kind="text" if scenario.lesson else "plain",  # only the game's terms need the sliders
    )


def _students_card() -> Component:
    return text_card(
        [
            html.H2("Students"),
            html.P(
                "Scan the code on the screen, or type it or paste its link here. "
                "You need no name and no account."
            ),
            code_box(),
            html.A(id=ids.OWN_SEAT, hidden=True),
        ]
    )


def _lecturers_card(lesson_name: str) -> Component:
    """The card that opens a room, which starts with the named lesson, or else with the game."""
    return text_card(
        [
            html.H2("Lecturers"),
            _lesson_or_game_tabs(lesson_name),
            html.Div(_lesson_offer(lesson_name) if lesson_name else [], className="offer"),
            # Hidden, and not left out, because the view's callback always fills the game's terms.
            html.Div(_game_offer(), className="offer", hidden=bool(lesson_name)),
            _public_url(),
            notice(ids.part("lobby", "warning")),
            no_storage_warning(
                "a room is lost when you close this tab. Copy its private link to keep it."
            ),
            # Before the button, since a presenter's remote presses the first of the two.
            html.A(id=ids.OWN_ROOM, hidden=True),
            main_button(
                "Open a room", classes="remote-on" if lesson_name else "", id=ids.OPEN_ROOM
            ),
            notice(ids.part("lobby", "notice")),
            html.P(
                f"A room has {MOST_SEATS:,} seats and {MOST_ROUNDS} rounds, "
                f"and lasts {LIFE_DAYS} days.",
                className="aside",
            ),
        ]
    )


def _lesson_or_game_tabs(lesson_name: str) -> Component:
    """The choice of what a room starts with. The room can go on to the others later."""
    first_lesson = next(iter(lesson_catalogue().titles))
    return tab_row(
        "What to run",
        [
            tab(
                "A lesson",
                page="class",
                settings=f"lesson={lesson_name or first_lesson}",
                key="offer-lesson",
                current=bool(lesson_name),
            ),
            tab(
                "The game",
                page="class",
                settings=f"{DROP_VALUES}&lesson=",
                key="offer-game",
                current=not lesson_name,
            ),
        ],
    )


def _lesson_offer(lesson_name: str) -> list[Component]:
    return [
        select("lesson", "Start with", lesson_catalogue().titles, lesson_name),
        html.P(
            "Students vote on its question, try it on their phones, and see why. "
            "The same room goes on to other lessons and to the game."
        ),
        link("No phones? Show it as slides.", "lessons", f"{DROP_VALUES}&view=slides"),
    ]


def _game_offer() -> list[Component]:
    return [
        html.P(
            "Nobody can see this queue. In each round, every student joins or balks. "
            "The sliders set the terms:"
        ),
        html.P(id=ids.part("lobby", "terms"), className="feedback"),
        notice(ids.part("lobby", "fault")),
    ]


def _public_url() -> Component:
    return html.Div(
        [
            "Students will go to ",
            html.B(id=ids.part("lobby", "root")),
            button("Change", id=ids.CHANGE_ROOT, aria_label="Change the address"),
        ],
        className="presets",
    )
