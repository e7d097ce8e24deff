"""The lobby, where a room is found or opened, and which page an address within a room shows."""

from functools import partial
from typing import Any
from urllib.parse import unquote

from dash import Dash, Input, Output, State, no_update, register_page
from dash.development.base_component import Component
from flask import abort

from callbacks.pages import host, seat
from callbacks.parts.address import add_page
from callbacks.parts.outputs import Shown, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.room_protocol import LONGEST_CODE, LONGEST_SECRET, SHORTEST_SECRET
from callbacks.parts.scenario import read_request
from callbacks.parts.screen import Screen
from callbacks.parts.scripts import script
from callbacks.parts.storage import with_rooms
from geowv.charts.plotly_json import Json
from geowv.lessons.catalogue import lesson_catalogue
from geowv.play import moves, room_words
from geowv.play.location import StorageLocation
from geowv.play.room import MODEL
from geowv.play.rooms import Refused, Rooms, check_playable, read_code
from geowv.scenario.state import DEFAULT, Scenario
from layouts import ids
from layouts.pages import classroom
from layouts.pages.host import layout as host_layout
from layouts.pages.seat import layout as seat_layout
from layouts.parts.controls import DROP_VALUES

_GAME_SCENARIO = DEFAULT.changed(model=MODEL)
_AFTER_ALL_PAGES = 1000  # a place in Dash's registry of pages


def show(scenario: Scenario, _screen: Screen) -> Shown:
    """The game's terms at the sliders' values, or why that queue cannot be played."""
    try:
        check_playable(scenario.model)
    except Refused as refusal:
        return parts("lobby", terms="", fault=str(refusal))
    return parts("lobby", terms=room_words.terms(scenario.model), fault="")


def _is_unplayable(scenario: Scenario) -> bool:
    """Whether the queue would grow without end if the whole class joined."""
    return scenario.model.p >= scenario.model.mu_b


def _open(key: str, scenario: Scenario, rooms: Rooms, _location: StorageLocation) -> str:
    """Opens a room at the scenario's lesson, or else at the game, and returns the room's code."""
    model = scenario.model
    if scenario.lesson and _is_unplayable(scenario):
        model = MODEL  # the game's sliders are out of sight, so they must not stand in the way
    code = rooms.open(key, model)
    room = rooms.room(code)
    lessons = lesson_catalogue().lessons
    if scenario.lesson in lessons and not room.lecture.moves:
        welcome = moves.start_of(scenario.lesson, lessons, "welcome")
        rooms.add(code, moves.show_event(room, welcome, lessons))
    return code


def _room_layout(app: Dash, path: str) -> Component:
    """The student's page for /class/CODE, and the lecturer's for /class/CODE/host."""
    _class, typed_code, *rest = unquote(app.strip_relative_path(path) or "").split("/")
    code = read_code(typed_code[:LONGEST_CODE])
    if [segment.lower() for segment in rest] == ["host"]:
        return host_layout(code)
    return seat_layout(code)


def _register_opening(app: Dash) -> None:
    """Opening a room: a script draws its key, the server opens it, and a script goes there."""
    script(app, "Lobby.openRoom", Input(ids.OPEN_ROOM, "n_clicks"), prevent_initial_call=True)

    @app.callback(
        Output(ids.part("lobby", "opened"), "data"),
        Output(ids.part("lobby", "notice"), "children"),
        Input(ids.LOBBY_REQUEST, "data"),
        State(ids.REQUEST, "data"),
        prevent_initial_call=True,
    )
    def open_room(key: object, request: Json) -> tuple[Any, str]:
        scenario, _problems = read_request(request)
        if not (isinstance(key, str) and SHORTEST_SECRET <= len(key) <= LONGEST_SECRET):
            abort(400)
        try:
            code = with_rooms(partial(_open, key, scenario))
        except Refused as refusal:
            if _is_unplayable(scenario) and not scenario.lesson:
                return no_update, "No room was opened."  # the page already says why
            return no_update, str(refusal)
        return {"code": code, "key": key}, ""

    # The same script fills the lobby's links back to this browser's last room and last seat.
    script(
        app,
        "Lobby.roomOpened",
        Output(ids.OWN_ROOM, "children"),
        Output(ids.OWN_ROOM, "href"),
        Output(ids.OWN_ROOM, "hidden"),
        Output(ids.OWN_ROOM, "className"),
        Output(ids.OWN_SEAT, "children"),
        Output(ids.OWN_SEAT, "href"),
        Output(ids.OWN_SEAT, "hidden"),
        Input(ids.part("lobby", "opened"), "data"),
    )


def register(app: Dash) -> None:
    add_page(
        "class",
        "With a class",
        classroom.layout,
        start=lambda _link: _GAME_SCENARIO,
        tab=DROP_VALUES,
        group="Take part",
    )
    on_redraw(app, "lobby", show)
    _register_opening(app)
    script(
        app,
        "Lobby.findRoom",
        Input(ids.FIND_ROOM, "n_clicks"),
        Input(ids.CODE, "n_submit"),
        prevent_initial_call=True,
    )

    register_page(
        "page.room",
        path_template="/class/<code>",
        title="Class · geowv",
        order=_AFTER_ALL_PAGES,
        layout=lambda **given: _room_layout(app, given["path"]),
    )
    script(
        app,
        "Room.poll",
        Input(ids.LOOK, "data"),
        Input(ids.ROOM_CLOCK, "n_intervals", allow_optional=True),
    )
    seat.register(app)
    host.register(app)
