"""The page where a room is found or opened, and what the pages within a room share."""

from dash import dcc, html
from dash.development.base_component import Component

from geowv.lessons.catalogue import lesson_catalogue
from geowv.play.room import MOST_ROUNDS, MOST_SEATS
from geowv.play.rooms import LIFE_DAYS
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.controls import FRESH, button, link, main_button, select, tab, tab_row
from layouts.parts.elements import text_card
from layouts.parts.page import opening, page
from layouts.parts.room import code_box, notice, unstored
from layouts.parts.room import no_lesson as no_lesson  # the callbacks import it from here


def _offer(s: Scenario) -> list[Component]:
    """The game or a lesson. The room can go on to the others."""
    titles = lesson_catalogue().titles
    tabs = [
        tab(
            "A lesson",
            "class",
            f"lesson={s.lesson or next(iter(titles))}",
            "offer-lesson",
            bool(s.lesson),
        ),
        tab("The game", "class", f"{FRESH}&lesson=", "offer-game", not s.lesson),
    ]
    lesson = [
        select("lesson", "Start with", titles, s.lesson),
        html.P(
            "Students vote on its question, try it on their phones, and see why. "
            "The same room goes on to other lessons and to the game."
        ),
        link("No phones? Show it as slides.", "lessons", f"{FRESH}&view=slides"),
    ]
    game = [
        html.P(
            "Nobody can see this queue. In each round, every student joins or balks. The sliders set the terms:"
        ),
        html.P(id=ids.part("lobby", "terms"), className="feedback"),
        notice(ids.part("lobby", "fault")),
    ]
    terms = html.Div(
        game, className="offer", hidden=bool(s.lesson)
    )  # the view's callback always fills them
    return [
        tab_row("What to run", tabs),
        html.Div(lesson if s.lesson else [], className="offer"),
        terms,
    ]


def layout(s: Scenario) -> Component:
    student = [
        html.H2("Students"),
        html.P(
            "Scan the code on the screen, or type it or paste its link here. You need no name and no account."
        ),
        code_box(),
        html.A(id=ids.OWN_SEAT, hidden=True),
    ]
    limits = (
        f"A room has {MOST_SEATS:,} seats and {MOST_ROUNDS} rounds, and lasts {LIFE_DAYS} days."
    )
    change = button("Change", id=ids.CHANGE_ROOT, aria_label="Change the address")
    lecturer = [
        html.H2("Lecturers"),
        *_offer(s),
        html.Div(
            ["Students will go to ", html.B(id=ids.part("lobby", "root")), change],
            className="presets",
        ),
        notice(ids.part("lobby", "warning")),
        unstored("a room is lost when you close this tab. Copy its private link to keep it."),
        main_button("Open a room", "remote-on" if s.lesson else "", id=ids.OPEN_ROOM),
        notice(ids.part("lobby", "notice")),
        html.A(id=ids.OWN_ROOM, hidden=True),
        html.P(limits, className="aside"),
    ]
    parts = [
        opening("With a class"),
        html.Div([text_card(each) for each in (student, lecturer)], className="lobby"),
        *(dcc.Store(ids.part("lobby", name)) for name in ("request", "opened")),
    ]
    return page("class", parts, "lobby", kind="text" if s.lesson else "plain")
