"""A step's text in parts that each fit one screen."""

import re
from enum import Enum

from geowv.lessons.lesson import Lesson
from geowv.lessons.prose import as_markdown

_SCREENFUL = 380  # letters, in type for the back row
_TASK = 200  # letters, under a figure on a phone
_WHOLE = (
    r"(?s:```.*?```|\$\$.+?\$\$)|\$[^$]+\$|`+[^`\n]+`+|\\.|\*+[^*\s][^*]*\*+"
    r"|\[[^]]*\]\([^)]*\)|^\|.*|^\d+\. "
)
_BLOCKS = r"\n\n+(?=\S)|\n(?=(?:[-*+]|\d+\.) )"
_SENTENCES = r"(?<=[.?!])\s+(?=[^\sa-z])"
_BULLET = re.compile(r"(?:[-*+]|\d+\.) +")


class Picture(Enum):
    """A part that is no text."""

    ANSWER = "the options, with the right one marked"
    SLOT = "the order of events within a slot"


def _cut(markdown: str, boundary: str) -> list[str]:
    """Never inside a formula, an emphasis or the like."""
    pieces, start = [], 0
    for found in re.finditer(f"{_WHOLE}|(?P<cut>{boundary})", markdown, re.MULTILINE):
        if found["cut"]:
            pieces.append(markdown[start : found.start()])
            start = found.end()
    return [*pieces, markdown[start:]]


def _packed(pieces: list[str], glue: str, most: int) -> list[str]:
    packs = pieces[:1]
    for piece in pieces[1:]:
        if len(packs[-1]) + len(piece) <= most:
            packs[-1] += glue + piece
        else:
            packs.append(piece)
    return packs


def screens(text: str) -> list[str]:
    """As Markdown. A paragraph is divided only if it is too long by itself."""
    blocks = _cut(as_markdown(text), _BLOCKS)
    pieces = [
        piece for block in blocks for piece in _packed(_cut(block, _SENTENCES), " ", _SCREENFUL)
    ]
    return _packed(pieces, "\n\n", _SCREENFUL)


def tasks(text: str) -> list[str]:
    """Each item of a list is a task. A short remark before it stays with it."""
    found, remarks = list[str](), list[str]()
    for block in _cut(as_markdown(text), _BLOCKS):
        bullet = _BULLET.match(block)
        remarks += _packed(
            _cut(block[bullet.end() if bullet else 0 :], _SENTENCES), " ", _SCREENFUL
        )
        if bullet:
            found, remarks = found + _packed(remarks, "\n\n", _TASK), []
    return found + _packed(remarks, "\n\n", _TASK)


def parts(lesson: Lesson, step: str) -> list[str | Picture]:
    """What a projector shows of the scene, of "Try it" or of the explanation, press by press."""
    texts = (tasks if step == "explore" else screens)(getattr(lesson, step))
    answer = [Picture.ANSWER] if step == "explain" else []
    return [*answer, *texts, *([Picture.SLOT] if lesson.shows_slot(step) else [])]
