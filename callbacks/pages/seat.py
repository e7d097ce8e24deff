"""A student's page in a room: what its buttons do, and what it shows."""

import msgspec
from cachetools import LRUCache, cached
from dash import Dash, Input, Output
from plotly.io.json import to_json_plotly

from callbacks.parts.outputs import Shown, texts
from callbacks.parts.room import RoomPage, RoomReply, game_status, on_request, slide_key
from callbacks.parts.room_actions import Actions
from callbacks.parts.room_protocol import SeatRequest, SeatSeen, SlideKey, SlideUpdate
from callbacks.parts.scripts import script
from geowv.lessons.catalogue import lesson_catalogue
from geowv.lessons.lesson import Lesson
from geowv.play import lecture_words, room_words
from geowv.play.events import Choose, Enter, Vote
from geowv.play.lecture import Lecture
from geowv.play.location import StorageLocation
from geowv.play.room import MODEL, Room
from geowv.play.rooms import Rooms, hashed
from geowv.scenario.state import GUESSES
from layouts import ids
from layouts.pages.lecture import phone, starting_scenario
from layouts.parts.room import empty_slide

ACTIONS = Actions[SeatSeen]()
_LETTER_OF_BUTTON = {ids.vote(letter): letter for letter in GUESSES}
_CHOSEN = Output(ids.part("seat", "playing"), "data-chosen")  # the stylesheets mark that button
_GAME = SlideKey()


def _seat(request: SeatRequest) -> str:
    """The student's name in the room's log.

    It differs from room to room, so that the store cannot follow a phone.
    """
    return hashed(f"{request.code} {request.secret}")[:16]


@ACTIONS.on(ids.ENTER_ROOM)
def enter(rooms: Rooms, _room: Room, request: SeatRequest) -> None:
    rooms.add(request.code, Enter(_seat(request)))


@ACTIONS.on(ids.JOIN)
@ACTIONS.on(ids.BALK)
def join_or_balk(rooms: Rooms, _room: Room, request: SeatRequest) -> None:
    choice = Choose(
        seat=_seat(request),
        joins=request.action == ids.JOIN,
        round=request.seen.round,
        toll=request.seen.toll,
        at=request.serial,
        by=request.tab,
    )
    rooms.add(request.code, choice)


def vote(rooms: Rooms, _room: Room, request: SeatRequest) -> None:
    event = Vote(
        seat=_seat(request),
        ballot=request.seen.ballot or 0,  # no vote has the number 0, so the room refuses it
        option=_LETTER_OF_BUTTON[request.action],
        at=request.serial,
        by=request.tab,
    )
    rooms.add(request.code, event)


for _button in _LETTER_OF_BUTTON:
    ACTIONS.on(_button)(vote)


def _entrance(is_seated: bool) -> Shown:
    """Shows either the button that enters the room, or what is inside."""
    return {
        Output(ids.part("seat", "door"), "hidden"): is_seated,
        Output(ids.part("seat", "playing"), "hidden"): not is_seated,
    }


def _own_choice(room: Room, seat: str) -> str:
    """The student's choice in the open round: "join", "balk", or nothing yet."""
    if seat not in room.current.choices:
        return ""
    return "join" if room.current.choices[seat] else "balk"


def _game_outputs(room: Room, seat: str) -> Shown:
    """The game, with this student's choice and score."""
    return game_status("seat", room) | {
        Output(ids.part("seat", "score"), "children"): room_words.my_score(room, seat),
        Output(ids.MY_CHOICE, "children"): room_words.my_choice(room, seat),
        Output(ids.part("seat", "choices"), "hidden"): room.stage != "choosing",
        _CHOSEN: _own_choice(room, seat),
    }


def _lesson_outputs(lecture: Lecture, seat: str) -> Shown:
    """This student's vote, which stands below the lesson's slide."""
    ballot = lecture.open_ballot
    return texts({ids.MY_CHOICE: lecture_words.my_vote(lecture, seat)}) | {
        Output(ids.part("seat", "body"), "data-stage"): "lesson",
        _CHOSEN: ballot.votes.get(seat, "") if ballot else "",
    }


def _what_phones_share(
    key: SlideKey, room: Room, _lesson: Lesson | None, seat: str
) -> tuple[object, ...]:
    """All that a phone's slide depends on. Of the student, that is only their last vote."""
    lecture = room.lecture
    own_vote = lecture.poll.last_vote(seat) if lecture.poll else ""
    return room.host, room.opened, lecture.moves, lecture.slide.part, key, own_vote


@cached(LRUCache(maxsize=64), key=_what_phones_share)  # only the storage thread calls this
def _slide_update(key: SlideKey, room: Room, lesson: Lesson | None, seat: str) -> SlideUpdate:
    """The slide for this student's phone. It is built once for all phones that show the same."""
    lecture = room.lecture
    if key == _GAME:
        return SlideUpdate(key.text, empty_slide("seat"))
    return SlideUpdate(
        key.text,
        msgspec.json.decode(to_json_plotly(phone(lecture, lesson, seat))),
        link=starting_scenario(lecture, lesson).link(),
        part=lecture.slide.part,
    )


def _is_notice_outdated(room: Room, request: SeatRequest) -> bool:
    """Whether the reason has passed for which an earlier press may have been refused."""
    if request.action:
        return False
    seat = _seat(request)
    if seat not in room.seats:
        return not room.refusal(Enter(seat))
    return room.round != request.seen.round


def show(room: Room, _location: StorageLocation, request: SeatRequest) -> RoomReply[SeatSeen]:
    """Shows the room to one student. The slide is left out if the page already has it."""
    seat = _seat(request)
    is_seated = seat in room.seats
    lecture = room.lecture
    lesson = lesson_catalogue().lessons.get(lecture.slide.lesson)

    outputs = _lesson_outputs(lecture, seat) if lecture.slide.lesson else _game_outputs(room, seat)
    outputs |= _entrance(is_seated)
    if _is_notice_outdated(room, request):
        outputs |= texts({ids.part("seat", "notice"): ""})

    key = slide_key(lecture, lesson) if is_seated else _GAME
    seen = SeatSeen(
        slide=key,
        task=lecture.slide.part if lecture.slide.step == "explore" else 0,
        ballot=lecture.open_ballot.number if lecture.open_ballot else None,
        round=room.round,
        toll=room.current.toll,
    )
    if seen.slide == request.seen.slide and seen.task == request.seen.task:
        return RoomReply(outputs, seen, slide=None, seat=seat)
    return RoomReply(outputs, seen, _slide_update(key, room, lesson, seat), seat)


def register(app: Dash) -> None:
    empty_room = Room(host="", opened=0, model=MODEL)  # shown once, to learn the page's outputs
    page = RoomPage(
        view="seat",
        request_type=SeatRequest,
        find_room=lambda rooms, request: rooms.room(request.code),
        actions=ACTIONS,
        show=show,
        outputs=[*_game_outputs(empty_room, seat=""), *_entrance(is_seated=True)],
    )
    on_request(app, page)
    # So that the lobby can offer the way back to this room.
    script(app, "Room.rememberSeat", Input(ids.ENTER_ROOM, "n_clicks"), prevent_initial_call=True)
