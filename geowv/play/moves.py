"""Where the lecturer can go from what is on show, and the event that goes there."""

from collections import Counter
from collections.abc import Mapping
from random import Random

from msgspec.structs import replace

from geowv.lessons.lesson import Lesson
from geowv.lessons.parts import parts
from geowv.play.events import Question, Second, Show, Slide, Step
from geowv.play.room import Room

Lessons = Mapping[str, Lesson]
GAME = Slide()
_SIMULATED_RIGHT = (0.2, 0.55)  # the share who know the answer, in each vote. The others guess.


def question_of(lesson: Lesson) -> Question:
    return Question(lesson.title, lesson.predict, lesson.options_by_letter, lesson.answer)


def start_of(name: str, lessons: Lessons, step: Step = "scene") -> Slide:
    return Slide(step, name, list(lessons).index(name) + 1)


def _slides(room: Room, lessons: Lessons) -> list[Slide]:
    """Those of the lesson on show. If its file is gone, the question and its answer are left, once they were asked."""
    here, lesson = room.lecture.slide, lessons.get(room.lecture.slide.lesson)
    counts: dict[Step, int] = {"welcome": 1, "scene": 1}
    if lesson or room.lecture.poll:
        counts |= {"predict": 1, "tally": 1, "explore": 0, "explain": 1}
    if lesson:
        counts |= {
            step: len(parts(lesson, step))
            for step in counts
            if step in ("scene", "explore", "explain")
        }
    return [
        replace(here, step=step, part=part)
        for step, count in counts.items()
        for part in range(count)
    ]


def _place(slide: Slide) -> tuple[int, int]:
    return ("welcome", "scene", "predict", "tally", "explore", "explain").index(
        slide.step
    ), slide.part


def onward(room: Room, lessons: Lessons) -> Slide | None:
    """The game follows the last lesson, and has buttons of its own."""
    here, names = room.lecture.slide, list(lessons)
    if here == GAME:
        return None
    if later := [each for each in _slides(room, lessons) if _place(each) > _place(here)]:
        return later[0]
    following = names[names.index(here.lesson) + 1 if here.lesson in names else here.number - 1 :]
    return start_of(following[0], lessons) if following else GAME


def backward(room: Room, lessons: Lessons) -> Slide | None:
    """Never out of a game that is under way, nor into a lesson that the class has not had."""
    here, left_at, names = room.lecture.slide, room.lecture.left_at, list(lessons)
    if here == GAME:
        under_way = room.stage != "over" and (room.closed or room.current.choices)
        return None if under_way else next(reversed(left_at.values()), None)
    earlier = [each for each in _slides(room, lessons) if _place(each) < _place(here)]
    before = names[: names.index(here.lesson) if here.lesson in names else here.number - 1]
    if len(earlier) == 1 and before and before[-1] in left_at:
        return left_at[before[-1]]
    return earlier[-1] if earlier else None


def picked(room: Room, name: str, lessons: Lessons) -> Slide | None:
    """A lesson goes on where it was left. The one on show starts anew, and keeps its votes."""
    if name not in lessons:
        return None if name else GAME
    start = start_of(name, lessons)
    return start if name == room.lecture.slide.lesson else room.lecture.left_at.get(name, start)


def second_vote(room: Room) -> Slide | None:
    here, poll = room.lecture.slide, room.lecture.poll
    possible = (
        poll and len(poll.ballots) == 1 and not poll.revealed and here.step in ("predict", "tally")
    )
    return replace(here, step="predict") if possible else None


def _simulated_votes(room: Room) -> dict[str, int]:
    poll, ballot = room.lecture.poll, room.lecture.open_ballot
    if not (poll and ballot):
        return {}
    draw, knowing = Random(f"{room.host} {ballot.number}"), _SIMULATED_RIGHT[len(poll.ballots) - 1]
    guesses = draw.choices(list(poll.question.options), k=int(room.settings["simulated"]))
    return dict(
        Counter(poll.question.answer if draw.random() < knowing else guess for guess in guesses)
    )


def showing(room: Room, slide: Slide, lessons: Lessons, second: Second = "") -> Show:
    """An edited question takes the old one's place only while nobody has voted on that."""
    poll, question = room.lecture.polls.get(slide.lesson), None
    if (
        slide.step == "predict"
        and slide.lesson in lessons
        and not (second or (poll and poll.has_votes))
    ):
        question = question_of(lessons[slide.lesson])
    is_known = poll and poll.question == question
    return Show(
        room.lecture.moves + 1,
        slide,
        None if is_known else question,
        second,
        _simulated_votes(room),
    )
