"""The callback that answers a room's page, and the outputs that both of a room's pages have.

The lecturer's page is the view "host", and a student's is "seat". Each sends one request at a time,
and one reply fills the whole page. callbacks/parts/room_protocol.py has the messages.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Generic

import msgspec
from dash import Dash, Input, Output, State, no_update
from flask import g

from callbacks.parts.outputs import Shown, key_of, parts
from callbacks.parts.priority import room_request
from callbacks.parts.redraw import without_figures
from callbacks.parts.room_actions import Actions
from callbacks.parts.room_protocol import RoomRequest, Seen, SlideKey, SlideUpdate, checked
from callbacks.parts.room_versions import watch
from callbacks.parts.scripts import script
from callbacks.parts.storage import with_rooms
from geowv.charts.plotly_json import Json
from geowv.lessons.lesson import Lesson
from geowv.play import room_words
from geowv.play.lecture import Lecture
from geowv.play.location import StorageLocation
from geowv.play.room import Room
from geowv.play.rooms import Refused, Rooms
from layouts import ids


@dataclass(frozen=True)
class RoomReply(Generic[Seen]):
    """What a page is to show of its room."""

    outputs: Shown
    seen: Seen  # what the page will then have seen
    slide: SlideUpdate | None  # None if the page already has this slide
    seat: str = ""  # the student whose page it is, or nothing for the lecturer's


@dataclass(frozen=True)
class RoomPage(Generic[Seen]):
    """How the server answers one of a room's two pages."""

    view: str
    request_type: type[RoomRequest[Seen]]
    find_room: Callable[[Rooms, RoomRequest[Seen]], Room]  # refuses whoever may not see the room
    actions: Actions[Seen]
    show: Callable[[Room, StorageLocation, RoomRequest[Seen]], RoomReply[Seen]]
    outputs: list[Output]  # all that `show` and the actions may fill

    def output(self, part: str, prop: str) -> Output:
        """A property of one of the parts that `room_frame` in the layout gives every such page."""
        return Output(ids.part(self.view, part), prop)


def slide_key(lecture: Lecture, lesson: Lesson | None) -> SlideKey:
    """The key of the slide on show. There is no `lesson` in the game, or if its file is gone."""
    ballot = lecture.open_ballot
    return SlideKey(
        lesson=lecture.slide.lesson,
        lesson_version=lesson.version if lesson else "",
        step=lecture.slide.step,
        asking=lecture.asking,
        ballot=ballot.number if ballot else None,
    )


def _stage(room: Room) -> str:
    """How far the class is. The stylesheets arrange a page by this."""
    if room.lecture.slide.lesson:
        return room.lecture.slide.step
    return room.stage if room.closed_rounds else "inviting"


def game_status(view: str, room: Room) -> Shown:
    """What the projector and the phones both show of the game: its terms and its last round."""
    last_round = room_words.last_round(room)
    words = parts(
        view,
        heading=room_words.heading(room),
        terms=room_words.terms(room.model),
        joined=last_round.joined,
        paid=last_round.paid,
        detail=last_round.detail,
        revealed=room_words.revealed_answer(room),
    )
    return words | {Output(ids.part(view, "body"), "data-stage"): _stage(room)}


def _act(page: RoomPage[Seen], rooms: Rooms, request: RoomRequest[Seen]) -> Shown:
    """Runs the request's action. If that is refused, the page's notice says why."""
    handler = page.actions.handlers.get(request.action)
    if handler is None:  # a poll
        return {}
    try:
        outputs = handler(rooms, page.find_room(rooms, request), request)
    except Refused as refusal:
        return parts(page.view, notice=str(refusal))
    return parts(page.view, notice="") | (outputs or {})


def _act_and_show(
    page: RoomPage[Seen], request: RoomRequest[Seen], rooms: Rooms, location: StorageLocation
) -> Shown:
    """Runs the request's action, and returns the page as it stands afterwards."""
    shown = _act(page, rooms, request)
    reply = page.show(page.find_room(rooms, request), location, request)
    if reply.slide:
        shown[page.output("slide", "data")] = msgspec.structs.asdict(reply.slide)
        # An earlier notice stays until the next action or the next slide.
        shown.setdefault(page.output("notice", "children"), "")
    shown[page.output("seen", "data")] = msgspec.to_builtins(reply.seen)
    shown[page.output("watch", "data")] = msgspec.to_builtins(
        watch(rooms, request.code, reply.seat)
    )
    shown[page.output("fault", "children")] = ""
    shown[page.output("body", "hidden")] = False
    return shown | reply.outputs


def _reply(page: RoomPage[Seen], request: RoomRequest[Seen]) -> Shown:
    """The page's outputs. If the room cannot be shown, the reason stands in the page's place."""
    try:
        with room_request():
            shown = with_rooms(partial(_act_and_show, page, request))
    except Refused as refusal:
        shown = parts(page.view, fault=str(refusal), notice="")
        shown[page.output("body", "hidden")] = True
        shown[page.output("watch", "data")] = None  # the room may come back just as it was
    shown[page.output("answered", "data")] = request.serial
    return shown


def on_request(app: Dash, page: RoomPage[Seen]) -> None:
    """Registers the callbacks that send a page's requests, answer them, and show its slide."""
    without_figures(app, page.view)
    script(app, "Room.sendAction", *page.actions.triggers, prevent_initial_call=True)

    outputs = [
        *page.outputs,
        page.output("seen", "data"),
        page.output("slide", "data"),
        page.output("watch", "data"),
        page.output("notice", "children"),
        page.output("fault", "children"),
        page.output("body", "hidden"),
        page.output("answered", "data"),
    ]
    outputs_by_key = {key_of(output): output for output in outputs}

    @app.callback(
        output=outputs_by_key,
        inputs={"sent": Input(ids.part(page.view, "request"), "data")},
        prevent_initial_call=True,
    )
    def respond(sent: object) -> Json:
        request = checked(sent, page.request_type)
        g.understood = True  # from here on, an error is the server's fault and not the request's
        filled = {key_of(output): value for output, value in _reply(page, request).items()}
        return dict.fromkeys(outputs_by_key, no_update) | filled

    script(
        app,
        "Room.showSlide",
        page.output("holder", "children"),
        page.output("holder", "data-key"),
        Input(ids.part(page.view, "slide"), "data"),
        State(ids.part(page.view, "holder"), "data-key"),
        prevent_initial_call=True,
    )
