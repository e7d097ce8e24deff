"""What each button on the lecturer's page does. A handler runs only if the request has the key."""

from dash import ALL, Output

from callbacks.parts.outputs import Shown
from callbacks.parts.room_actions import Actions
from callbacks.parts.room_protocol import HostRequest, HostSeen
from geowv.lessons.catalogue import lesson_catalogue
from geowv.play import moves
from geowv.play.events import Next, SecondVote, Set, Setting, Slide
from geowv.play.room import Room
from geowv.play.rooms import Refused, Rooms
from geowv.scenario.parameters import SIMULATED
from geowv.scenario.reading import read_parameter
from geowv.scenario.state import read_setting
from layouts import ids

ACTIONS = Actions[HostSeen]()
DOWNLOAD = Output(ids.DOWNLOAD, "data")
# A box is emptied once its text has counted, so that it is not sent again. Its placeholder then
# shows the room's value, whichever browser has set that.
TOLL_BOX = Output(ids.ROOM_TOLL, "value")
SIMULATED_BOX = Output(ids.SIMULATED, "value")


# The room's settings.


def _set(rooms: Rooms, request: HostRequest, name: Setting, value: float) -> None:
    """Changes a setting. The request's serial number makes a repeat of it count only once."""
    rooms.add(request.code, Set(name, value, at=request.serial, by=request.tab))


@ACTIONS.on(ids.LOCK)
def lock_or_unlock(rooms: Rooms, _room: Room, request: HostRequest) -> None:
    _set(rooms, request, "locked", not request.seen.locked)


@ACTIONS.on(ids.REVEAL)
def reveal_or_hide_the_answer(rooms: Rooms, _room: Room, request: HostRequest) -> None:
    _set(rooms, request, "revealed", not request.seen.revealed)


@ACTIONS.on(ids.SET_TOLL, enter_in=ids.ROOM_TOLL)
def set_toll(rooms: Rooms, room: Room, request: HostRequest) -> Shown:
    try:
        toll = read_setting("toll", request.boxes.get(ids.ROOM_TOLL, ""), room.model.R)
    except ValueError as error:
        raise Refused(f"The {error}.") from None
    _set(rooms, request, "toll", float(toll))
    return {TOLL_BOX: ""}


@ACTIONS.on(ids.SET_SIMULATED, enter_in=ids.SIMULATED)
def set_simulated_students(rooms: Rooms, _room: Room, request: HostRequest) -> Shown:
    try:
        count = read_parameter(SIMULATED, request.boxes.get(ids.SIMULATED, ""))
    except ValueError as error:
        raise Refused(f"The {error}.") from None
    _set(rooms, request, "simulated", count)
    return {SIMULATED_BOX: ""}


# The game.


@ACTIONS.on(ids.CLOSE_ROUND)
def close_round(rooms: Rooms, room: Room, request: HostRequest) -> None:
    rooms.add(request.code, room.close_event(request.seen.round))


@ACTIONS.on(ids.NEXT_ROUND)
def open_next_round(rooms: Rooms, room: Room, request: HostRequest) -> Shown:
    """Opens the next round, with the toll that is typed beside the button, if there is one."""
    if request.boxes.get(ids.ROOM_TOLL, "").strip():
        set_toll(rooms, room, request)
    rooms.add(request.code, Next(request.seen.round))
    return {TOLL_BOX: ""}


@ACTIONS.on(ids.END_GAME)
def end_game(rooms: Rooms, room: Room, request: HostRequest) -> None:
    """Ends the game. An open round in which someone has chosen is closed first, and counts."""
    if room.current.choices:
        close_round(rooms, room, request)
    _set(rooms, request, "ended", True)


# The lecture.


def _is_outdated(room: Room, request: HostRequest) -> bool:
    """Whether the press was made on an earlier slide, as a repeated request was."""
    return request.seen.move != room.lecture.moves + 1


def _move(
    rooms: Rooms, room: Room, request: HostRequest, slide: Slide | None, second: SecondVote = ""
) -> None:
    """Shows a slide, if there is one to go to. `second` opens or cancels the second vote."""
    if slide and not _is_outdated(room, request):
        lessons = lesson_catalogue().lessons
        rooms.add(request.code, moves.show_event(room, slide, lessons, second))


@ACTIONS.on(ids.STEP_ON)
def step_on(rooms: Rooms, room: Room, request: HostRequest) -> None:
    _move(rooms, room, request, moves.next_slide(room, lesson_catalogue().lessons))


@ACTIONS.on(ids.STEP_BACK)
def step_back(rooms: Rooms, room: Room, request: HostRequest) -> None:
    """Goes back one slide, or cancels a second vote that was opened by mistake and is empty."""
    if moves.can_cancel_second_vote(room):
        _move(rooms, room, request, room.lecture.slide, second="cancel")
    else:
        _move(rooms, room, request, moves.previous_slide(room, lesson_catalogue().lessons))


@ACTIONS.on(ids.VOTE_AGAIN)
def open_second_vote(rooms: Rooms, room: Room, request: HostRequest) -> None:
    _move(rooms, room, request, moves.second_vote(room), second="open")


@ACTIONS.on(ids.ASK_AFRESH)
def ask_afresh(rooms: Rooms, room: Room, request: HostRequest) -> None:
    if moves.can_ask_afresh(room) and not _is_outdated(room, request):
        rooms.add(request.code, moves.afresh_event(room, lesson_catalogue().lessons))


@ACTIONS.on(ids.go_to(ALL))
def go_to(rooms: Rooms, room: Room, request: HostRequest) -> None:
    """Goes to the lesson that was picked in the menu, or to the game."""
    slide = moves.picked_slide(room, request.argument, lesson_catalogue().lessons)
    if not slide and not _is_outdated(room, request):
        raise Refused("That lesson's file cannot be read any more. The list of lessons says why.")
    _move(rooms, room, request, slide)


# Downloads.


def _download(filename: str, table: str) -> Shown:
    return {DOWNLOAD: {"content": table, "filename": filename, "type": "text/csv"}}


@ACTIONS.on(ids.ROOM_CSV)
def download_rounds(_rooms: Rooms, room: Room, request: HostRequest) -> Shown:
    return _download(f"geowv-room-{request.code}.csv", room.csv())


@ACTIONS.on(ids.VOTES_CSV)
def download_votes(_rooms: Rooms, room: Room, request: HostRequest) -> Shown:
    return _download(f"geowv-votes-{request.code}.csv", room.lecture.csv())
