"""The lecturer's page of a room. Every request must bring the room's key."""

from dataclasses import replace
from functools import partial

from dash import Dash, Output

from callbacks.parts import lecture
from callbacks.parts.cards import charts
from callbacks.parts.outputs import Shown, outputs_of, texts
from callbacks.parts.room import Request, on_request, seen, seen_number, standing
from callbacks.parts.screen import Screen, read_measured, screen_for
from geowv.play import room_words
from geowv.play.events import Next, Set, Setting
from geowv.play.place import Place
from geowv.play.room import MODEL, MOST_ROUNDS, Room
from geowv.play.room_charts import TITLES, room_chart
from geowv.play.rooms import Refused, Rooms
from geowv.scenario.parameters import SIMULATED
from geowv.scenario.reading import read_parameter, show
from geowv.scenario.state import read_setting
from layouts import ids

_part = partial(ids.part, "host")
_SWITCHES: dict[str, Setting] = {ids.LOCK: "locked", ids.REVEAL: "revealed"}
_DOWNLOAD = Output(ids.DOWNLOAD, "data")


def _setting(room: Room, request: Request) -> tuple[Setting, float] | None:
    """A switch goes by what the page showed, so that a repeated request does not flip it back."""
    try:
        if request.action == ids.SET_TOLL or (
            request.action == ids.NEXT_ROUND and request.text.strip()
        ):
            return "toll", float(read_setting("toll", request.text, room.model.R))
        if request.action == ids.SET_SIMULATED:
            return "simulated", read_parameter(SIMULATED, request.text)
    except ValueError as fault:
        raise Refused(f"The {fault}.") from None
    if request.action == ids.END_GAME:
        return "ended", True
    name = _SWITCHES.get(request.action)
    return (name, not request.seen.get(name)) if name else None


def _act(rooms: Rooms, request: Request) -> None:
    if not request.action:
        return
    room = rooms.hosted(request.code, request.secret)
    if request.action in lecture.MOVES:
        lecture.move(rooms, room, request)
    if request.action == ids.CLOSE_ROUND or (
        request.action == ids.END_GAME and room.current.choices
    ):
        rooms.add(request.code, room.closing(seen_number(request, "round")))
    if setting := _setting(room, request):
        rooms.add(request.code, Set(*setting, request.at, request.tab))
    if request.action == ids.NEXT_ROUND:  # after the toll that was typed beside it
        rooms.add(request.code, Next(seen_number(request, "round")))


def _shown(room: Room, lasting: bool, screen: Screen) -> Shown:
    in_lesson, poll = room.lecture.slide.lesson, room.lecture.poll
    chosen = (room.current if room.stage == "choosing" else room.closed[-1]).choices
    voted = poll.ballots[-1].votes if poll else {}
    words = {
        _part("present"): room_words.present(room),
        _part("of"): f" of {len(room.seats):,} {'voted' if in_lesson else 'chose'}",
        _part("storage"): "" if lasting else room_words.NOT_LASTING,
        ids.CHOSEN_COUNT: str(len(voted if in_lesson else chosen)),  # and never how
        ids.LOCK: "Unlock the room" if room.settings["locked"] else "Lock the room",
        ids.REVEAL: "Hide the answer" if room.settings["revealed"] else "Reveal the answer",
    }
    disabled = dict.fromkeys((ids.END_GAME, ids.REVEAL), room.stage == "over")
    disabled[ids.CLOSE_ROUND] = room.stage != "choosing" or bool(in_lesson)
    disabled[ids.NEXT_ROUND] = (
        room.stage == "choosing" or room.round > MOST_ROUNDS or bool(in_lesson)
    )
    shown = texts(words) | standing("host", room) | outputs_of("disabled", disabled)
    for box, name in (ids.ROOM_TOLL, "toll"), (ids.SIMULATED, "simulated"):
        shown[Output(box, "placeholder")] = show(room.settings[name])
    shown |= charts("host", list(TITLES), partial(room_chart, room), screen)
    return shown | lecture.buttons(room)


def _for_the_back_row(screen: Screen) -> Screen:
    """Type grows with the row of figures, so that it is the same whether there are two or three."""
    row = sum(look.size[0] for look in screen.looks.values())
    scales = {
        name: min(max(min(row / 800, look.size[0] / 215), 1), 2.5)
        for name, look in screen.looks.items()
    }
    return Screen(
        {name: replace(screen.looks[name], scale=round(to, 1)) for name, to in scales.items()},
        screen.stamp,
    )


def _show(rooms: Rooms, where: Place, request: Request) -> Shown:
    room = rooms.hosted(request.code, request.secret)
    drawn_from = f"{room.round} {room.stage == 'over'} {room.shows_answer and room.size}"
    screen = _for_the_back_row(screen_for(read_measured(request.seen.get("look")), drawn_from))
    shown = _shown(
        room, where.lasting, Screen({}) if screen.stamp == request.seen.get("stamp") else screen
    )
    tables = {ids.ROOM_CSV: ("room", room.csv), ids.VOTES_CSV: ("votes", room.lecture.csv)}
    if request.action in tables:
        name, csv = tables[request.action]
        shown[_DOWNLOAD] = {
            "content": csv(),
            "filename": f"geowv-{name}-{request.code}.csv",
            "type": "text/csv",
        }
    news, now = lecture.on_show(room, request)
    numbers = {"round": room.round, "move": room.lecture.moves + 1}
    return shown | news | seen("host", stamp=screen.stamp, **numbers, **now, **room.settings)


def register(app: Dash) -> None:
    on_request(
        app,
        "host",
        [*_shown(Room("", 0, MODEL), True, Screen({})), _DOWNLOAD, lecture.MENU],
        _act,
        _show,
    )
