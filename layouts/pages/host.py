"""The lecturer's page of a room. It is projected, so the room's key is nowhere on it."""

from functools import partial

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from geowv.lessons.catalogue import lesson_catalogue
from geowv.play.room_charts import MORAL, TITLES
from layouts import ids
from layouts.parts.cards import plot
from layouts.parts.controls import button, icon_button, main_button
from layouts.parts.elements import text_card
from layouts.parts.lesson import line
from layouts.parts.room import room_frame, round_result, slide_holder, text_box

_part = partial(ids.part, "host")


def _invitation(code: str) -> Component:
    parts = [
        html.Img(id=_part("qr"), alt="The room's link as a QR code"),
        html.P(code, id=_part("code"), className="code"),
        html.A(id=ids.ROOM_LINK, target="_blank"),
        html.P(id=_part("warning"), className="notice"),
        button("Enlarge or change", id=ids.CHANGE_ROOT, aria_label="Enlarge or change the address"),
    ]
    return text_card(parts, "invitation")


def _figure(slot: int, name: str) -> Component:
    save = icon_button(
        "download", f"Numbers and downloads for: {TITLES[name]}", id=ids.details(name, False)
    )
    top = html.Div([html.H2(TITLES[name]), html.Div(save, className="tools")], className="card-top")
    return html.Section([top, *plot("host", slot, name)], className=f"figure-card {name}")


def places() -> list[Component]:
    """The items of "Go to"."""
    titles = lesson_catalogue().titles | {"": "The game"}
    return [dbc.DropdownMenuItem(line(title), id=ids.go_to(name)) for name, title in titles.items()]


def _controls() -> Component:
    """Each button keeps its place at every stage, so that a second press never lands on another."""
    rhythm = [
        main_button("Close the round", "remote-on", id=ids.CLOSE_ROUND),
        text_box(
            ids.ROOM_TOLL, "Toll", "", button("Set", id=ids.SET_TOLL, aria_label="Set the toll")
        ),
        main_button("Next round", "remote-on", id=ids.NEXT_ROUND),
        button(
            "End the game",
            "once",
            id=ids.END_GAME,
            title="An open round in which someone has chosen counts too",
        ),
    ]
    lecture = [
        button("Back", "once remote-back", id=ids.STEP_BACK, title="PageUp"),
        main_button("Next", "remote-on", id=ids.STEP_ON, title="PageDown"),
        button(
            "Discuss and vote again",
            "once",
            id=ids.VOTE_AGAIN,
            title="V, or the remote's blank-screen button",
        ),
    ]
    simulate = button("Set", id=ids.SET_SIMULATED, aria_label="Set the simulated students")
    tools = [
        dbc.DropdownMenu(id=ids.GO_TO, label="Go to", direction="up", size="sm"),
        button("", "once of-game", id=ids.REVEAL),
        button("", "once", id=ids.LOCK),
        text_box(ids.SIMULATED, "Simulated", "", simulate),
        button(
            "Rounds",
            "with-icon icon-download of-game",
            id=ids.ROOM_CSV,
            aria_label="The rounds as CSV",
        ),
        button("Votes", "with-icon icon-download", id=ids.VOTES_CSV, aria_label="The votes as CSV"),
        button(
            "Copy private link", id=ids.PRIVATE_LINK, title="To run this room from another computer"
        ),
        dcc.Download(ids.DOWNLOAD),
    ]
    groups = {"of-game": rhythm, "of-lecture": lecture, "": tools}
    rows = [html.Div(group, className=f"presets {name}") for name, group in groups.items()]
    return html.Div(rows, className="host-controls")


def layout(code: str) -> Component:
    """assets/styles/host.css arranges it for each stage of the game, and assets/styles/slides.css for a lesson."""
    chosen = [html.B(id=ids.CHOSEN_COUNT), html.Span(id=_part("of"))]
    standing = [
        html.Div(
            [
                html.H2(id=_part("heading"), className="of-game"),
                html.P(id=_part("present"), className="aside"),
            ]
        ),
        html.P(chosen, className="count", role="status"),
        html.P(MORAL, className="moral"),
    ]
    story = [round_result("host"), html.P(id=_part("terms"), className="terms")]
    body = [
        _invitation(code),
        text_card(standing, "standing"),
        text_card(story, "story-so-far of-game"),
        html.Div(
            [_figure(slot, name) for slot, name in enumerate(TITLES)], className="cards of-game"
        ),
        html.P(id=_part("revealed"), className="feedback of-game", role="status"),
        slide_holder("host"),
        _controls(),
        html.P(id=_part("storage"), className="notice"),
    ]
    return room_frame(
        "host", code, 1, html.H1(f"Room {code[:12]}", className="visually-hidden of-game"), body
    )
