"""A student's page in a room."""

from functools import partial

from dash import Dash, Output
from flask import abort

from callbacks.parts.outputs import Shown, texts
from callbacks.parts.room import Request, on_request, seen, seen_number, slide, standing
from geowv.charts.look import Json
from geowv.lessons.catalogue import lesson_catalogue
from geowv.play import lecture_words, room_words
from geowv.play.events import Choose, Enter, Vote
from geowv.play.lecture import Lecture
from geowv.play.place import Place
from geowv.play.room import MODEL, Room
from geowv.play.rooms import Rooms, hashed
from geowv.scenario.state import GUESSES
from layouts import ids
from layouts.pages.classroom import no_lesson
from layouts.pages.lecture import phone, scenario

_part = partial(ids.part, "seat")
VOTES = {ids.vote(letter): letter for letter in GUESSES}


def _seat(request: Request) -> str:
    """It differs from room to room, so that the store cannot follow a phone."""
    return hashed(f"{request.code} {request.secret}")[:16]


def _act(rooms: Rooms, request: Request) -> None:
    seat, tap = _seat(request), (request.at, request.tab)
    if request.action == ids.ENTER_ROOM:
        rooms.add(request.code, Enter(seat))
    elif request.action in VOTES:
        rooms.add(
            request.code, Vote(seat, seen_number(request, "ballot"), VOTES[request.action], *tap)
        )
    elif request.action in (ids.JOIN, ids.BALK):
        toll, joins = request.seen.get("toll"), request.action == ids.JOIN
        if isinstance(toll, bool) or not isinstance(toll, int | float) or abs(toll) > 1e15:
            abort(400)
        rooms.add(request.code, Choose(seat, joins, seen_number(request, "round"), toll, *tap))


def _door(seated: bool) -> Shown:
    return {Output(_part("door"), "hidden"): seated, Output(_part("playing"), "hidden"): not seated}


def _game(room: Room, seat: str) -> Shown:
    choice = room.current.choices.get(seat)
    words = texts(
        {
            _part("score"): room_words.my_score(room, seat),
            ids.MY_CHOICE: room_words.my_choice(room, seat),
        }
    )
    chosen = {
        Output(_part("playing"), "data-chosen"): ""
        if choice is None
        else "join"
        if choice
        else "balk"
    }
    return (
        words
        | chosen
        | standing("seat", room)
        | {Output(_part("choices"), "hidden"): room.stage != "choosing"}
    )


def _vote(lecture: Lecture, seat: str) -> Shown:
    chosen = lecture.open_ballot.votes.get(seat, "") if lecture.open_ballot else ""
    marks = {
        Output(_part("playing"), "data-chosen"): chosen,
        Output(_part("body"), "data-stage"): "lesson",
    }
    return texts({ids.MY_CHOICE: lecture_words.my_vote(lecture, seat)}) | marks


def _show(rooms: Rooms, _where: Place, request: Request) -> Shown:
    room, seat = rooms.room(request.code), _seat(request)
    lecture, here, seated = room.lecture, room.lecture.slide, seat in room.seats
    lesson, ballot = (
        lesson_catalogue().lessons.get(here.lesson),
        lecture.open_ballot and lecture.open_ballot.number,
    )
    in_lesson = seated and here.lesson

    def step() -> Json:
        if not in_lesson:
            return {"page": no_lesson("seat")}
        return {
            "page": phone(lecture, lesson, seat),
            "link": scenario(lecture, lesson).link(),
            "part": here.part,
        }

    key = f"{here.lesson} {lesson and lesson.version} {here.step} {ballot}" if in_lesson else "game"
    news, now = slide(request, "seat", key, str(here.part if here.step == "explore" else ""), step)
    shown = _vote(lecture, seat) if here.lesson else _game(room, seat)
    return (
        shown
        | _door(seated)
        | news
        | seen("seat", round=room.round, toll=room.current.toll, ballot=ballot, **now)
    )


def register(app: Dash) -> None:
    on_request(app, "seat", [*_game(Room("", 0, MODEL), ""), *_door(True)], _act, _show)
