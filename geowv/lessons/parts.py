"""What a projector shows of a step, press by press."""

from enum import Enum

from geowv.lessons.lesson import Lesson
from geowv.lessons.text.tree import Nodes


class Picture(Enum):
    """A part that is no text."""

    ANSWER = "the options, with the right one marked"
    SLOT = "the order of events within a slot"


def parts(lesson: Lesson, step: str) -> list[Nodes | Picture]:
    """The parts of the scene, of "Try it" or of the explanation. Each fits one screen."""
    answer = [Picture.ANSWER] if step == "explain" else []
    slot = [Picture.SLOT] if lesson.shows_slot(step) else []
    return [*answer, *lesson.text_parts[step], *slot]
