"""The lecturer's page of a room. Every request must bring the room's key."""

from functools import partial

from dash import Dash, Output

from callbacks.parts.redraw import Screen, Shown, drawing, read_screen, texts
from callbacks.parts.room import Request, on_request, seen, seen_round
from geowv.play import room_words
from geowv.play.events import Set, Setting
from geowv.play.place import Place
from geowv.play.room import MODEL, MOST_ROUNDS, Room
from geowv.play.room_charts import TITLES, room_chart
from geowv.play.rooms import Refused, Rooms
from geowv.scenario.parameters import SIMULATED
from geowv.scenario.reading import read_parameter, show
from geowv.scenario.state import DEFAULT, read_setting
from layouts import ids

_part = partial(ids.part, "host")
_SWITCHES: dict[str, Setting] = {ids.LOCK: "locked", ids.REVEAL: "revealed"}
_DOWNLOAD = Output(ids.DOWNLOAD, "data")


def _setting(room: Room, request: Request) -> tuple[Setting, float] | None:
    """A switch goes by what the page showed, so that a repeated request does not flip it back."""
    try:
        if request.action == ids.SET_TOLL:
            return "toll", float(read_setting("toll", request.text, room.model.R))
        if request.action == ids.SET_SIMULATED:
            return "simulated", read_parameter(SIMULATED, request.text)
    except ValueError as fault:
        raise Refused(f"The {fault}.") from None
    name = _SWITCHES.get(request.action)
    return (name, not request.seen.get(name)) if name else None


def _act(rooms: Rooms, request: Request) -> None:
    if not request.action:
        return
    room = rooms.hosted(request.code, request.secret)
    if request.action == ids.CLOSE_ROUND:
        rooms.add(request.code, room.closing(seen_round(request)))
    elif setting := _setting(room, request):
        rooms.add(request.code, Set(*setting, request.at, request.tab))


def _shown(room: Room, lasting: bool, screen: Screen) -> Shown:
    words = {
        _part("heading"): room_words.heading(room),
        _part("terms"): room_words.terms(room.model),
        _part("present"): room_words.present(room),
        _part("last"): room_words.last_round(room),
        _part("revealed"): room_words.revealed(room),
        _part("storage"): "" if lasting else room_words.NOT_LASTING,
        ids.CHOSEN_COUNT: str(len(room.current.choices)),
        ids.LOCK: "Unlock the room" if room.settings["locked"] else "Lock the room",
        ids.REVEAL: "Hide the answer" if room.settings["revealed"] else "Reveal the answer",
    }
    shown = texts(words) | {Output(ids.CLOSE_ROUND, "disabled"): room.round > MOST_ROUNDS}
    for box, name in (ids.ROOM_TOLL, "toll"), (ids.SIMULATED, "simulated"):
        shown[Output(box, "placeholder")] = show(room.settings[name])
    for slot, name in enumerate(TITLES):
        shown |= drawing("host", slot, name, partial(room_chart, room, name), screen)
    return shown


def _show(rooms: Rooms, where: Place, request: Request) -> Shown:
    room = rooms.hosted(request.code, request.secret)
    screen = read_screen(f"{room.round} {room.settings['revealed']}", request.seen.get("look"))
    shown = _shown(room, where.lasting, Screen({}) if screen.stamp == request.seen.get("stamp") else screen)
    if request.action == ids.ROOM_CSV:
        shown[_DOWNLOAD] = {"content": room.csv(), "filename": f"geowv-room-{request.code}.csv", "type": "text/csv"}
    link = DEFAULT.changed(model=room.model).link()
    return shown | seen("host", round=room.round, link=link, stamp=screen.stamp, **room.settings)


def register(app: Dash) -> None:
    on_request(app, "host", [*_shown(Room("", 0, MODEL), True, Screen({})), _DOWNLOAD], _act, _show)
