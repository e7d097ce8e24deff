"""A lecturer's moves: which slide each button leads to, and the event that shows that slide."""

from collections import Counter
from collections.abc import Mapping
from random import Random

from msgspec.structs import replace

from geowv.lessons.lesson import Lesson
from geowv.lessons.parts import parts
from geowv.lessons.text.document import Document, document_of
from geowv.play.events import Question, SecondVote, Show, Slide, Step
from geowv.play.room import Room

Lessons = Mapping[str, Lesson]  # by name, in the catalogue's order
GAME = Slide()
_STEP_ORDER: tuple[Step, ...] = ("welcome", "scene", "predict", "tally", "explore", "explain")
# The share of simulated students who know the answer, in the first ballot and in the second.
# The others guess.
_SHARE_WHO_KNOW = (0.2, 0.55)


def question_of(lesson: Lesson) -> Question:
    return Question(lesson.title, lesson.predict, lesson.options_by_letter, lesson.answer)


def question_document(question: Question, lesson: Lesson | None) -> Document:
    """The reader of a room's copy of a question, with the definitions of its lesson, if any."""
    if lesson and question == question_of(lesson):
        return lesson.document
    lesson_texts = lesson.texts if lesson else ()
    return document_of(*lesson_texts, question.title, question.text, *question.options.values())


def start_of(name: str, lessons: Lessons, step: Step = "scene") -> Slide:
    """The first slide of a step, in the lesson with that name."""
    return Slide(step=step, lesson=name, number=list(lessons).index(name) + 1)


def _slide_count(step: Step, lesson: Lesson | None, was_asked: bool) -> int:
    """How many slides a step has. A long text takes several.

    `lesson` is None if its file is gone. The question, the tally and the answer can then still be
    shown from the room's own copy, provided that the question `was_asked`.
    """
    if lesson:
        has_text = step in ("scene", "explore", "explain")
        return len(parts(lesson, step)) if has_text else 1
    if step in ("welcome", "scene"):
        return 1
    if was_asked and step != "explore":
        return 1
    return 0


def _slides(room: Room, lessons: Lessons) -> list[Slide]:
    """All the slides of the lesson on show, in order."""
    current = room.lecture.slide
    lesson = lessons.get(current.lesson)
    was_asked = room.lecture.poll is not None
    slides = []
    for step in _STEP_ORDER:
        for part in range(_slide_count(step, lesson, was_asked)):
            slides.append(replace(current, step=step, part=part))
    return slides


def _position(slide: Slide) -> tuple[int, int]:
    """A key that orders the slides of one lesson."""
    return _STEP_ORDER.index(slide.step), slide.part


def _lessons_around(slide: Slide, lessons: Lessons) -> tuple[list[str], list[str]]:
    """The names of the lessons before the slide's lesson, and the names of those after it."""
    names = list(lessons)
    if slide.lesson in names:
        index = names.index(slide.lesson)
        return names[:index], names[index + 1 :]
    # The lesson's file is gone, so the next lesson has moved up into its place.
    index = slide.number - 1
    return names[:index], names[index:]


def next_slide(room: Room, lessons: Lessons) -> Slide | None:
    """The next slide. The game follows the last lesson.

    The game has buttons of its own, so no slide follows it.
    """
    current = room.lecture.slide
    if current == GAME:
        return None

    for slide in _slides(room, lessons):
        if _position(slide) > _position(current):
            return slide

    _, later_lessons = _lessons_around(current, lessons)
    if later_lessons:
        return start_of(later_lessons[0], lessons)
    return GAME


def _game_is_under_way(room: Room) -> bool:
    has_started = bool(room.closed_rounds or room.current.choices)
    return has_started and room.stage != "over"


def previous_slide(room: Room, lessons: Lessons) -> Slide | None:
    """The slide to go back to, if there is one.

    Going back never leaves a game that is under way, and never enters a lesson that the class has
    not had.
    """
    current = room.lecture.slide
    last_slides = room.lecture.last_slides
    if current == GAME:
        if _game_is_under_way(room):
            return None
        return next(reversed(last_slides.values()), None)

    earlier = [slide for slide in _slides(room, lessons) if _position(slide) < _position(current)]
    if not earlier:
        return None

    earlier_lessons, _ = _lessons_around(current, lessons)
    only_welcome_is_earlier = len(earlier) == 1
    if only_welcome_is_earlier and earlier_lessons and earlier_lessons[-1] in last_slides:
        return last_slides[earlier_lessons[-1]]
    return earlier[-1]


def picked_slide(room: Room, name: str, lessons: Lessons) -> Slide | None:
    """The slide for a lesson that was picked from the menu, or None if there is no such lesson.

    An empty name picks the game. A lesson goes on where it was left. The lesson that is already
    on show starts anew, and keeps its votes.
    """
    if not name:
        return GAME
    if name not in lessons:
        return None
    start = start_of(name, lessons)
    if name == room.lecture.slide.lesson:
        return start
    return room.lecture.last_slides.get(name, start)


def second_vote(room: Room) -> Slide | None:
    """The slide that asks the question again, or None if a second vote cannot be opened now."""
    current = room.lecture.slide
    poll = room.lecture.poll
    if poll is None or poll.revealed or len(poll.ballots) != 1:
        return None
    if current.step not in ("predict", "tally"):
        return None
    return replace(current, step="predict")


def can_cancel_second_vote(room: Room) -> bool:
    """Whether a second vote is open that has no votes, of real students or of simulated ones."""
    ballot = room.lecture.open_second_ballot
    return ballot is not None and not ballot.tally


def can_ask_afresh(room: Room) -> bool:
    """Whether the slide shows a question that has been used: it has votes, or was answered."""
    poll = room.lecture.poll
    if poll is None or room.lecture.slide.step not in ("predict", "tally", "explain"):
        return False
    return poll.has_votes or poll.revealed


def _simulated_votes(room: Room, recount: bool) -> dict[str, int]:
    """How many simulated students vote for each letter in the open ballot.

    If they have voted in it before, those votes stand, unless there is a `recount`.
    """
    poll = room.lecture.poll
    ballot = room.lecture.open_ballot
    if poll is None or ballot is None:
        return {}
    if ballot.simulated and not recount:
        return ballot.simulated

    rng = Random(f"{room.host} {ballot.number}")
    share_who_know = _SHARE_WHO_KNOW[len(poll.ballots) - 1]
    guesses = rng.choices(list(poll.question.options), k=int(room.settings["simulated"]))
    votes: Counter[str] = Counter()
    for guess in guesses:
        knows = rng.random() < share_who_know
        letter = poll.question.answer if knows else guess
        votes[letter] += 1
    return dict(votes)


def _newest_question(room: Room, lesson: str, lessons: Lessons) -> Question | None:
    """A lesson's question as its file has it now. If the file is gone, it is the room's copy."""
    if lesson in lessons:
        return question_of(lessons[lesson])
    poll = room.lecture.latest_poll(lesson)
    return poll.question if poll else None


def _question_to_ask(room: Room, slide: Slide, lessons: Lessons) -> Question | None:
    """The slide's question, if the slide starts a poll.

    A poll in which nobody has voted starts again if its question was edited, or if the lecturer
    has paged on to its second vote or its answer.
    """
    if slide.step != "predict":
        return None
    question = _newest_question(room, slide.lesson, lessons)
    poll = room.lecture.latest_poll(slide.lesson)
    if poll is None:
        return question
    if poll.has_votes:
        return None
    is_as_new = poll.question == question and len(poll.ballots) == 1 and not poll.revealed
    return None if is_as_new else question


def show_event(room: Room, slide: Slide, lessons: Lessons, second: SecondVote = "") -> Show:
    """The event that puts a slide on show. `second` opens or cancels the second vote."""
    counts_the_votes = slide.step == "tally" or second == "open"
    return Show(
        move=room.lecture.moves + 1,
        slide=slide,
        question=None if second else _question_to_ask(room, slide, lessons),
        second=second,
        simulated=_simulated_votes(room, recount=counts_the_votes),
    )


def afresh_event(room: Room, lessons: Lessons) -> Show:
    """The event that asks the question of the lesson on show in a new poll."""
    current = room.lecture.slide
    return Show(
        move=room.lecture.moves + 1,
        slide=replace(current, step="predict", part=0),
        question=_newest_question(room, current.lesson, lessons),
        simulated=_simulated_votes(room, recount=False),
        afresh=True,
    )
