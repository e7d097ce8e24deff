"""The lecturer's part in a lesson with a class: the moves, and what stands around the slide."""

from dash import Output

from callbacks.parts.outputs import Shown, outputs_of, texts
from callbacks.parts.room import Request, seen_number, slide
from geowv.charts.look import Json
from geowv.lessons.catalogue import lesson_catalogue
from geowv.play import lecture_words, moves
from geowv.play.events import Second
from geowv.play.room import Room
from geowv.play.rooms import Refused, Rooms
from layouts import ids
from layouts.pages.classroom import no_lesson
from layouts.pages.host import places
from layouts.pages.lecture import projector, scenario

MOVES = (ids.STEP_ON, ids.STEP_BACK, ids.VOTE_AGAIN, ids.GO_TO)
MENU = Output(ids.GO_TO, "children")


def move(rooms: Rooms, room: Room, request: Request) -> None:
    """A press counts only on the slide where it was made, so a repeated one does nothing."""
    if seen_number(request, "move") != room.lecture.moves + 1:
        return
    lessons = lesson_catalogue().lessons
    second: Second = ""
    if request.action == ids.GO_TO:
        if not (to := moves.picked(room, request.text, lessons)):
            raise Refused(
                "That lesson's file cannot be read any more. The list of lessons says why."
            )
    elif request.action == ids.VOTE_AGAIN:
        to, second = moves.second_vote(room), "open"
    elif (
        request.action == ids.STEP_BACK and room.lecture.awaits_second_votes
    ):  # it was opened by mistake
        to, second = room.lecture.slide, "cancel"
    else:
        to = (moves.onward if request.action == ids.STEP_ON else moves.backward)(room, lessons)
    if to:
        rooms.add(request.code, moves.showing(room, to, lessons, second))


def buttons(room: Room) -> Shown:
    onward = moves.onward(room, lesson_catalogue().lessons)
    disabled = {
        ids.STEP_ON: not onward,
        ids.STEP_BACK: not moves.backward(room, lesson_catalogue().lessons),
    }
    disabled |= {ids.VOTE_AGAIN: not moves.second_vote(room), ids.VOTES_CSV: not room.lecture.polls}
    return texts({ids.STEP_ON: lecture_words.onward(room.lecture, onward)}) | outputs_of(
        "disabled", disabled
    )


def on_show(room: Room, request: Request) -> tuple[Shown, Json]:
    lecture, here = room.lecture, room.lecture.slide
    lesson, ballot = (
        lesson_catalogue().lessons.get(here.lesson),
        lecture.open_ballot and lecture.open_ballot.number,
    )

    def step() -> Json:
        if not here.lesson:
            return {"page": no_lesson("host"), "pause": True}
        link = scenario(lecture, lesson, "slides").link()
        pause = here.step in ("welcome", "predict", "tally") or (here.step, here.part) == (
            "explain",
            0,
        )
        return {"page": projector(lecture, lesson), "link": link, "part": here.part, "pause": pause}

    key = f"{here.lesson} {lesson and lesson.version} {here.step} {ballot}"
    news, now = slide(
        request,
        "host",
        key,
        f"{lecture.moves} {room.round} {room.stage} {lesson_catalogue().version}",
        step,
    )
    return news | ({MENU: places()} if news else {}), now
