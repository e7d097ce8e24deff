"""What the class's pages share: each sends one request at a time, and one reply fills the page."""

from collections.abc import Callable
from typing import Any, NamedTuple

from dash import Dash, Input, Output, State, no_update
from flask import abort, g

from callbacks.parts.outputs import Shown, key_of, parts
from callbacks.parts.redraw import without_figures
from callbacks.parts.scripts import script
from callbacks.parts.storage import with_rooms
from geowv.charts.look import Json
from geowv.play import room_words
from geowv.play.place import Place
from geowv.play.room import Room
from geowv.play.rooms import MOST_EVENTS, Refused, Rooms, read_code
from layouts import ids


class Request(NamedTuple):
    """From assets/scripts/room.js. `action` is a button's id, and `seen` what the page showed when it was pressed."""

    code: str
    secret: str
    action: str
    text: str
    at: int
    seen: Json

    @property
    def tab(self) -> str:
        """`at` counts the requests of this tab, so that no clock is trusted."""
        return str(self.seen.get("tab"))[:32]


Act = Callable[[Rooms, Request], None]
Show = Callable[[Rooms, Place, Request], Shown]


def read_sent(sent: Any) -> Request:
    kinds = {"code": str, "secret": str, "action": str, "text": str, "at": int, "seen": dict}
    if not (
        isinstance(sent, dict) and all(type(sent.get(name)) is kind for name, kind in kinds.items())
    ):
        abort(400)
    if not 16 <= len(sent["secret"]) <= 100 or not 0 < sent["at"] < 2**53:
        abort(400)
    return Request(read_code(sent["code"][:100]), *(sent[name] for name in list(kinds)[1:]))


def seen_number(request: Request, name: str) -> int:
    """The round, the move or the ballot that the page showed."""
    number = request.seen.get(name)
    return number if type(number) is int and 0 < number <= MOST_EVENTS else abort(400)


def seen(view: str, **shown: object) -> Shown:
    return {Output(ids.part(view, "seen"), "data"): shown}


def _slide(view: str) -> Output:
    return Output(ids.part(view, "slide"), "data")


def slide(
    request: Request, view: str, key: str, mark: str, make: Callable[[], Json]
) -> tuple[Shown, Json]:
    """What assets/scripts/room.js is to show, if that is news, and what the page will then have seen.

    Its page is built anew only for another `key`, so that a student's sliders stay as they are. `mark` is the rest.
    """
    now = {"key": key, "mark": mark}
    if all(request.seen.get(name) == value for name, value in now.items()):
        return {}, now
    outdated = {} if request.action else parts(view, notice="")
    return {_slide(view): now | make()} | outdated, now


def standing(view: str, room: Room) -> Shown:
    """What the projector and the phones both show. The stylesheets arrange a page by its `data-stage`."""
    last, here = room_words.last_round(room), room.lecture.slide
    game_stage = room.stage if room.closed else "inviting"
    shown = parts(view, heading=room_words.heading(room), terms=room_words.terms(room.model))
    shown |= parts(
        view,
        joined=last.joined,
        paid=last.paid,
        detail=last.detail,
        revealed=room_words.revealed(room),
    )
    return shown | {
        Output(ids.part(view, "body"), "data-stage"): here.step if here.lesson else game_stage
    }


def on_request(app: Dash, view: str, outputs: list[Output], act: Act, show: Show) -> None:
    """`act` does what a button asks, and `show` returns those of `outputs` that it can fill. Either may refuse."""
    without_figures(app, view)
    notice, fault = (Output(ids.part(view, name), "children") for name in ("notice", "fault"))
    body, answered = (
        Output(ids.part(view, "body"), "hidden"),
        Output(ids.part(view, "answered"), "data"),
    )
    everything = {
        key_of(each): each
        for each in (*outputs, *seen(view), _slide(view), notice, fault, body, answered)
    }

    holder = (
        Output(ids.part(view, "holder"), "children"),
        Output(ids.part(view, "holder"), "data-key"),
    )
    news = Input(ids.part(view, "slide"), "data"), State(ids.part(view, "holder"), "data-key")
    script(app, "Room.shown", *holder, *news, prevent_initial_call=True)

    def answer(request: Request, rooms: Rooms, where: Place) -> Shown:
        said: Shown = (
            {notice: ""} if request.action else {}
        )  # a notice stays until the next action or slide
        try:
            act(rooms, request)
        except Refused as refusal:
            said = {notice: str(refusal)}
        return said | show(rooms, where, request) | {fault: "", body: False}

    @app.callback(
        everything, {"sent": Input(ids.part(view, "request"), "data")}, prevent_initial_call=True
    )
    def respond(sent: Any) -> Json:
        request = read_sent(sent)
        g.understood = True
        try:
            shown = with_rooms(lambda rooms, where: answer(request, rooms, where))
        except Refused as refusal:
            shown = {fault: str(refusal), notice: "", body: True}
        filled = {
            key_of(output): value for output, value in (shown | {answered: request.at}).items()
        }
        return dict.fromkeys(everything, no_update) | filled
