"""What the lecturer's page of a room shows. callbacks/pages/host_actions.py has its buttons."""

from dataclasses import replace
from functools import partial

from dash import Dash, Input, Output, State

from callbacks.pages.host_actions import ACTIONS, DOWNLOAD, SIMULATED_BOX, TOLL_BOX
from callbacks.parts.cards import charts
from callbacks.parts.outputs import Shown, outputs_of, texts
from callbacks.parts.room import RoomPage, RoomReply, game_status, on_request, slide_key
from callbacks.parts.room_protocol import GameFigures, HostRequest, HostSeen, SlideUpdate
from callbacks.parts.screen import NO_FIGURES, Screen, screen_for
from callbacks.parts.scripts import script
from geowv.lessons.catalogue import lesson_catalogue
from geowv.lessons.lesson import Lesson
from geowv.play import lecture_words, moves, room_words
from geowv.play.lecture import Lecture
from geowv.play.location import StorageLocation
from geowv.play.room import MODEL, MOST_ROUNDS, Room
from geowv.play.room_charts import TITLES, room_chart
from geowv.play.rooms import Rooms
from geowv.scenario import reading
from layouts import ids
from layouts.pages.host import go_to_items
from layouts.pages.lecture import projector, starting_scenario
from layouts.parts.room import empty_slide

_GO_TO_MENU = Output(ids.GO_TO, "children")

# The widths in pixels from which the type of the game's figures grows, and how far it may grow.
_ROW_WIDTH = 800
_FIGURE_WIDTH = 215
_LARGEST_SCALE = 2.5


def _turnout(room: Room) -> Shown:
    """How many students are there, and how many have voted or chosen, but never what."""
    if room.lecture.slide.lesson:
        poll = room.lecture.poll
        count = len(poll.ballots[-1].votes) if poll else 0
        verb = "voted"
    else:
        round_on_show = room.current if room.stage == "choosing" else room.closed_rounds[-1]
        count = len(round_on_show.choices)
        verb = "chose"
    return texts(
        {
            ids.part("host", "present"): room_words.status_line(room),
            ids.CHOSEN_COUNT: str(count),
            ids.part("host", "of"): f" of {len(room.seats):,} {verb}",
        }
    )


def _controls(room: Room) -> Shown:
    """The buttons' labels, which buttons are disabled, and the values that the empty boxes show."""
    lessons = lesson_catalogue().lessons
    following = moves.next_slide(room, lessons)
    in_lesson = bool(room.lecture.slide.lesson)
    labels = {
        ids.LOCK: "Unlock the room" if room.settings["locked"] else "Lock the room",
        ids.REVEAL: "Hide the answer" if room.settings["revealed"] else "Reveal the answer",
        ids.STEP_ON: lecture_words.next_button_label(room.lecture, following),
    }
    disabled = {
        ids.CLOSE_ROUND: in_lesson or room.stage != "choosing",
        ids.NEXT_ROUND: in_lesson or room.stage == "choosing" or room.round > MOST_ROUNDS,
        ids.END_GAME: room.stage == "over",
        ids.REVEAL: room.stage == "over",
        ids.STEP_ON: not following,
        ids.STEP_BACK: not moves.previous_slide(room, lessons),
        ids.VOTE_AGAIN: not moves.second_vote(room),
        ids.ASK_AFRESH: not moves.can_ask_afresh(room),
        ids.VOTES_CSV: not room.lecture.polls,
    }
    placeholders = {
        ids.ROOM_TOLL: reading.exact_text(room.settings["toll"]),
        ids.SIMULATED: reading.exact_text(room.settings["simulated"]),
    }
    return (
        texts(labels) | outputs_of("disabled", disabled) | outputs_of("placeholder", placeholders)
    )


def _outputs(room: Room, is_lasting: bool, screen: Screen) -> Shown:
    """All of the page but its slide. A warning says so if the room's store is not lasting."""
    warning = "" if is_lasting else room_words.TEMPORARY_STORAGE_WARNING
    return (
        game_status("host", room)
        | _turnout(room)
        | _controls(room)
        | charts("host", list(TITLES), partial(room_chart, room), screen)
        | texts({ids.part("host", "storage"): warning})
    )


def _for_the_back_row(screen: Screen) -> Screen:
    """The same screen with larger type.

    Type grows with the whole row of figures, so that it is the same for two figures and for three.
    """
    row_width = sum(look.size[0] for look in screen.looks.values())
    looks = {}
    for name, look in screen.looks.items():
        scale = min(row_width / _ROW_WIDTH, look.size[0] / _FIGURE_WIDTH)
        scale = min(max(scale, 1), _LARGEST_SCALE)
        looks[name] = replace(look, scale=round(scale, 1))
    return Screen(looks, screen.stamp)


def _slide_update(lecture: Lecture, lesson: Lesson | None) -> SlideUpdate:
    """The slide for the projector."""
    slide = lecture.slide
    key = slide_key(lecture, lesson).text
    if not slide.lesson:
        return SlideUpdate(key, empty_slide("host"), pause=True)
    # A double press must not skip the room's code, a vote, its tally or the answer.
    shows_answer = slide.step == "explain" and slide.part == 0
    return SlideUpdate(
        key,
        projector(lecture, lesson),
        link=starting_scenario(lecture, lesson, "slides").link(),
        part=slide.part,
        pause=shows_answer or slide.step in ("welcome", "predict", "tally"),
    )


def _seen(room: Room, lesson: Lesson | None, request: HostRequest) -> HostSeen:
    """What the page will have seen once it has this reply."""
    return HostSeen(
        slide=slide_key(room.lecture, lesson),
        catalogue_version=lesson_catalogue().version,
        move=room.lecture.moves + 1,
        round=room.round,
        stage=room.stage,
        has_choices=bool(room.current.choices),
        locked=room.settings["locked"],
        revealed=room.settings["revealed"],
        figures=GameFigures(
            round=room.round,
            is_over=room.stage == "over",
            revealed_for=room.size if room.shows_answer else None,
            look_serial=request.look.serial,
        ),
    )


def _has_moved_on(before: HostSeen, now: HostSeen) -> bool:
    """Whether the lecture or the game has moved on, or a lesson's file has changed."""
    return (
        now.slide != before.slide
        or now.move != before.move
        or now.round != before.round
        or now.stage != before.stage
        or now.catalogue_version != before.catalogue_version
    )


def show(room: Room, location: StorageLocation, request: HostRequest) -> RoomReply[HostSeen]:
    """Shows the room. The figures and the slide are left out if the page already has them."""
    lesson = lesson_catalogue().lessons.get(room.lecture.slide.lesson)
    seen = _seen(room, lesson, request)
    screen = NO_FIGURES
    if seen.figures != request.seen.figures:
        screen = _for_the_back_row(screen_for(request.look, link=""))
    outputs = _outputs(room, location.lasting, screen)
    if seen.has_choices and not request.seen.has_choices and not request.action:
        outputs |= texts({ids.part("host", "notice"): ""})  # it may say that nobody has chosen
    if not _has_moved_on(request.seen, seen):
        return RoomReply(outputs, seen, slide=None)
    outputs[_GO_TO_MENU] = go_to_items()
    return RoomReply(outputs, seen, _slide_update(room.lecture, lesson))


def hosted_room(rooms: Rooms, request: HostRequest) -> Room:
    """The request's room, if the request has its key."""
    return rooms.room_for_host(request.code, request.secret)


def register(app: Dash) -> None:
    empty_room = Room(host="", opened=0, model=MODEL)  # shown once, to learn the page's outputs
    page = RoomPage(
        view="host",
        request_type=HostRequest,
        find_room=hosted_room,
        actions=ACTIONS,
        show=show,
        outputs=[
            *_outputs(empty_room, is_lasting=True, screen=NO_FIGURES),
            _GO_TO_MENU,
            DOWNLOAD,
            TOLL_BOX,
            SIMULATED_BOX,
        ],
    )
    on_request(app, page)
    script(
        app,
        "Room.noteKeysAnswer",
        Input(ids.part("host", "answered"), "data"),
        State(ids.part("host", "request"), "data"),
        State(ids.part("host", "body"), "hidden"),
        prevent_initial_call=True,
    )
    # Only the browser has the key, so this button sends no request.
    script(
        app,
        "Room.copyPrivateLink",
        Input(ids.PRIVATE_LINK, "n_clicks"),
        prevent_initial_call=True,
    )
