"""Where a room is found or opened, and which page an address within it shows."""

from typing import Any
from urllib.parse import unquote

from dash import ALL, Dash, Input, Output, State, no_update, register_page
from dash.development.base_component import Component
from flask import abort

from callbacks.pages import host, seat
from callbacks.parts.address import add_page
from callbacks.parts.outputs import Shown, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.scenario import read_request
from callbacks.parts.screen import Screen
from callbacks.parts.scripts import script
from callbacks.parts.storage import with_rooms
from geowv.charts.look import Json
from geowv.lessons.catalogue import lesson_catalogue
from geowv.play import moves, room_words
from geowv.play.room import MODEL
from geowv.play.rooms import Refused, Rooms, check_playable, read_code
from geowv.scenario.state import DEFAULT, Scenario
from layouts import ids
from layouts.pages import classroom
from layouts.pages.host import layout as host_layout
from layouts.pages.seat import layout as seat_layout
from layouts.parts.controls import FRESH

_BUTTONS = [
    *(
        ids.FIND_ROOM,
        ids.OPEN_ROOM,
        ids.ENTER_ROOM,
        ids.JOIN,
        ids.BALK,
        ids.CLOSE_ROUND,
        ids.SET_TOLL,
    ),
    *(
        ids.SET_SIMULATED,
        ids.LOCK,
        ids.REVEAL,
        ids.PRIVATE_LINK,
        ids.ROOM_CSV,
        ids.NEXT_ROUND,
        ids.END_GAME,
    ),
    *(ids.STEP_ON, ids.STEP_BACK, ids.VOTE_AGAIN, ids.VOTES_CSV, *seat.VOTES),
]


def show(s: Scenario, _screen: Screen) -> Shown:
    try:
        check_playable(s.model)
    except Refused as refusal:
        return parts("lobby", terms="", fault=str(refusal))
    return parts("lobby", terms=room_words.terms(s.model), fault="")


def _opened(rooms: Rooms, key: str, s: Scenario) -> str:
    """With a lesson, the game's sliders are out of sight, so they cannot stand in the way."""
    code = rooms.open(key, MODEL if s.lesson and s.model.p >= s.model.mu_b else s.model)
    lessons, room = lesson_catalogue().lessons, rooms.room(code)
    if s.lesson in lessons and not room.lecture.moves:
        rooms.add(code, moves.showing(room, moves.start_of(s.lesson, lessons, "welcome"), lessons))
    return code


def register(app: Dash) -> None:
    start = DEFAULT.changed(model=MODEL)
    add_page(
        "class",
        "With a class",
        classroom.layout,
        start=lambda _: start,
        tab=FRESH,
        group="Take part",
    )
    on_redraw(app, "lobby", show)

    def room_page(**given: Any) -> Component:
        _, typed, *rest = unquote(app.strip_relative_path(given["path"]) or "").split("/")
        return (host_layout if [part.lower() for part in rest] == ["host"] else seat_layout)(
            read_code(typed[:100])
        )

    register_page(
        "page.room",
        path_template="/class/<code>",
        title="Class · geowv",
        order=1000,
        layout=room_page,
    )

    @app.callback(
        Output(ids.part("lobby", "opened"), "data"),
        Output(ids.part("lobby", "notice"), "children"),
        Input(ids.part("lobby", "request"), "data"),
        State(ids.REQUEST, "data"),
        prevent_initial_call=True,
    )
    def open_room(key: Any, request: Json) -> tuple[Any, str]:
        s = read_request(request)[0]
        if not (isinstance(key, str) and 16 <= len(key) <= 100):
            abort(400)
        try:
            return {"code": with_rooms(lambda rooms, _: _opened(rooms, key, s)), "key": key}, ""
        except Refused as refusal:
            return (
                no_update,
                "No room was opened."
                if s.model.p >= s.model.mu_b and not s.lesson
                else str(refusal),
            )

    way_back = [
        Output(link, name)
        for link in (ids.OWN_ROOM, ids.OWN_SEAT)
        for name in ("children", "href", "hidden")
    ]
    script(app, "Room.opened", *way_back, Input(ids.part("lobby", "opened"), "data"))
    pressed = [Input(button, "n_clicks", allow_optional=True) for button in _BUTTONS]
    entered = [
        Input(box, "n_submit", allow_optional=True)
        for box in (ids.CODE, ids.ROOM_TOLL, ids.SIMULATED)
    ]
    script(
        app,
        "Room.pressed",
        *pressed,
        *entered,
        Input(ids.go_to(ALL), "n_clicks"),
        prevent_initial_call=True,
    )
    script(
        app,
        "Room.poll",
        Input(ids.LOOK, "data"),
        Input(ids.ROOM_CLOCK, "n_intervals", allow_optional=True),
    )
    seat.register(app)
    host.register(app)
