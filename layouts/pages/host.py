"""The lecturer's page of a room. It is projected, so the room's key is nowhere on it.

The page always has the components of both the game and a lesson. The classes `of-game` and
`of-lecture` mark those that show during only one of the two. assets/styles/page-host-game.css
arranges the page for each stage of the game, and assets/styles/page-host-lesson.css for a lesson.
"""

from functools import partial

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from geowv.lessons.catalogue import lesson_catalogue
from geowv.play.room_charts import PAYOFF_REMARK, TITLES
from layouts import ids
from layouts.parts.cards import details_button, plot
from layouts.parts.controls import button, dropdown, main_button
from layouts.parts.elements import text_card
from layouts.parts.room import room_page, room_title, round_result, slide_holder, text_box

_POLL_SECONDS = 1
_host_id = partial(ids.part, "host")


def layout(code: str) -> Component:
    """The page of the room `code`. The room's callback fills in all that changes."""
    return room_page(
        "host",
        code,
        poll_seconds=_POLL_SECONDS,
        top=html.H1(room_title(code), className="visually-hidden of-game"),
        body=[
            _invitation(code),
            _status_card(),
            text_card(
                [round_result("host"), html.P(id=_host_id("terms"), className="terms")],
                classes="story-so-far of-game",
            ),
            html.Div(
                [_figure_card(position, name) for position, name in enumerate(TITLES)],
                className="cards of-game",
            ),
            html.P(id=_host_id("revealed"), className="feedback of-game", role="status"),
            slide_holder("host"),
            # Each button keeps its place at every stage, so a second press never lands on another.
            html.Div(
                [_game_controls(), _lecture_controls(), _room_tools()],
                className="host-controls",
            ),
            html.P(id=_host_id("storage"), className="notice"),
        ],
    )


def _invitation(code: str) -> Component:
    """The card with the three ways into the room: its QR code, its code and its link."""
    return text_card(
        [
            html.Img(id=_host_id("qr"), alt="The room's link as a QR code"),
            html.P(code, id=_host_id("code"), className="code"),
            html.A(id=ids.ROOM_LINK, target="_blank"),
            html.P(id=_host_id("warning"), className="notice"),
            button(
                "Enlarge or change",
                id=ids.CHANGE_ROOT,
                aria_label="Enlarge or change the address",
            ),
        ],
        classes="invitation",
    )


def _status_card() -> Component:
    """The card with the round, how many students are present, and how many have chosen."""
    return text_card(
        [
            html.Div(
                [
                    html.H2(id=_host_id("heading"), className="of-game"),
                    html.P(id=_host_id("present"), className="aside"),
                ]
            ),
            html.P(
                [html.B(id=ids.CHOSEN_COUNT), html.Span(id=_host_id("of"))],
                className="count",
                role="status",
            ),
            html.P(PAYOFF_REMARK, className="moral"),
        ],
        classes="standing",
    )


def _figure_card(position: int, name: str) -> Component:
    """The card of one of the game's figures, which are not in the catalogue."""
    title = TITLES[name]
    menu = dropdown(
        "More", [details_button(name)], id=ids.figure_menu(name), aria_label=f"More on: {title}"
    )
    return html.Section(
        [
            html.Div(
                [html.H2(title), html.Div(menu, className="tools")],
                className="card-top",
            ),
            *plot("host", position, name),
        ],
        className=f"figure-card {name}",
    )


def _game_controls() -> Component:
    return html.Div(
        [
            main_button("Close the round", classes="remote-on", id=ids.CLOSE_ROUND),
            text_box(
                ids.ROOM_TOLL,
                "Toll",
                submit=button("Set", id=ids.SET_TOLL, aria_label="Set the toll"),
            ),
            main_button("Next round", classes="remote-on", id=ids.NEXT_ROUND),
            button(
                "End the game",
                classes="once",
                id=ids.END_GAME,
                title="An open round in which someone has chosen counts too",
            ),
        ],
        className="presets of-game",
    )


def _lecture_controls() -> Component:
    return html.Div(
        [
            button("Back", classes="once remote-back", id=ids.STEP_BACK, title="PageUp"),
            main_button("Next", classes="remote-on", id=ids.STEP_ON, title="PageDown"),
            button(
                "Discuss and vote again",
                classes="once",
                id=ids.VOTE_AGAIN,
                title="V, or the remote's blank-screen button",
            ),
            button(
                "Ask afresh",
                classes="once",
                id=ids.ASK_AFRESH,
                title="For another group, or after a rehearsal. Earlier votes stay in the CSV.",
            ),
        ],
        className="presets of-lecture",
    )


def _room_tools() -> Component:
    """The menu, the room's settings and its downloads."""
    return html.Div(
        [
            dbc.DropdownMenu(id=ids.GO_TO, label="Go to", direction="up", size="sm"),
            # The callback labels these two buttons, by what a press will do.
            button("", classes="once of-game", id=ids.REVEAL),
            button("", classes="once", id=ids.LOCK),
            text_box(
                ids.SIMULATED,
                "Simulated",
                submit=button("Set", id=ids.SET_SIMULATED, aria_label="Set the simulated students"),
            ),
            button(
                "Rounds",
                classes="with-icon icon-download of-game",
                id=ids.ROOM_CSV,
                aria_label="The rounds as CSV",
            ),
            button(
                "Votes",
                classes="with-icon icon-download",
                id=ids.VOTES_CSV,
                aria_label="The votes as CSV",
            ),
            button(
                "Copy private link",
                id=ids.PRIVATE_LINK,
                title="To run this room from another computer",
            ),
            dcc.Download(ids.DOWNLOAD),
        ],
        className="presets",
    )


def go_to_items() -> list[Component]:
    """The items of the "Go to" menu: every lesson, and then the game, whose name is empty."""
    titles = lesson_catalogue().titles | {"": "The game"}
    return [dbc.DropdownMenuItem(title, id=ids.go_to(name)) for name, title in titles.items()]
