"""A student's page in a room."""

from functools import partial

from dash import Dash, Output
from flask import abort

from callbacks.parts.redraw import Shown, texts
from callbacks.parts.room import Request, on_request, seen, seen_round, standing
from geowv.play import room_words
from geowv.play.events import Choose, Enter
from geowv.play.place import Place
from geowv.play.room import MODEL, Room
from geowv.play.rooms import Rooms, hashed
from layouts import ids

_part = partial(ids.part, "seat")


def _seat(request: Request) -> str:
    """It differs from room to room, so that the store cannot follow a phone."""
    return hashed(f"{request.code} {request.secret}")[:16]


def _act(rooms: Rooms, request: Request) -> None:
    if request.action == ids.ENTER_ROOM:
        rooms.add(request.code, Enter(_seat(request)))
    elif request.action in (ids.JOIN, ids.BALK):
        toll, joins = request.seen.get("toll"), request.action == ids.JOIN
        if isinstance(toll, bool) or not isinstance(toll, int | float) or abs(toll) > 1e15:
            abort(400)
        rooms.add(request.code, Choose(_seat(request), joins, seen_round(request), toll, request.at, request.tab))


def _shown(room: Room, seat: str) -> Shown:
    choice, seated = room.current.choices.get(seat), seat in room.seats
    words = {
        _part("score"): room_words.my_score(room, seat),
        ids.MY_CHOICE: room_words.my_choice(room, seat),
    }
    return (
        texts(words)
        | standing("seat", room)
        | {
            Output(_part("door"), "hidden"): seated,
            Output(_part("playing"), "hidden"): not seated,
            Output(_part("choices"), "hidden"): room.stage != "choosing",
            Output(_part("choices"), "data-chosen"): "" if choice is None else "join" if choice.joins else "balk",
        }
    )


def _show(rooms: Rooms, _where: Place, request: Request) -> Shown:
    room = rooms.room(request.code)
    return _shown(room, _seat(request)) | seen("seat", round=room.round, toll=room.current.toll)


def register(app: Dash) -> None:
    on_request(app, "seat", list(_shown(Room("", 0, MODEL), "")), _act, _show)
