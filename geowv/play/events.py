"""The events that can happen in a room. A room is stored as a log of them.

The names of the classes and of their fields are the stored format, which docs/hosting.md lists.
Never rename one, and never change a field's meaning.

A browser's requests can overtake each other, and can be repeated. So an event that comes from a
tap on a button has two more fields: `by` is the id of the browser's tab, and `at` is the number of
the tap, which rises within that tab. An event does not count after one with the same or a higher
number.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, Literal

import msgspec

FORMAT = 4  # the version of the stored format


class _Event(msgspec.Struct, tag_field="kind", tag=str.lower, frozen=True):
    """The base of all events. A stored event's `kind` is its class's name in small letters."""


class Open(_Event, frozen=True):
    """A lecturer opens the room. This is the first event of every log."""

    host: str  # the hash of the lecturer's key
    at: float  # the time, in seconds since 1970
    model: dict[str, float]  # the six parameters of the game's queue
    format: int = FORMAT


class Enter(_Event, frozen=True):
    """A student takes a seat."""

    seat: str  # the student's id in this room: a hash of their browser's secret


class Choose(_Event, frozen=True):
    """A student chooses to join the queue or to balk."""

    seat: str
    joins: bool
    round: int  # as the student saw it
    toll: float  # as the student saw it
    at: float  # the number of the tap
    by: str = ""  # the browser's tab


Setting = Literal["toll", "simulated", "locked", "revealed", "ended"]


class Set(_Event, frozen=True):
    """The lecturer changes one of the room's settings."""

    name: Setting
    value: bool | int | float
    at: float  # the number of the tap
    by: str  # the browser's tab


class Close(_Event, frozen=True):
    """The lecturer closes a round of the game.

    If the event `pauses`, the result stays on show until a `Next`. In format 1 no event paused,
    and the next round opened at once.
    """

    round: int
    simulated: int  # how many simulated students chose
    simulated_joins: int  # how many of them joined
    pauses: bool = False


class Next(_Event, frozen=True):
    """The lecturer opens the next round of the game."""

    round: int  # the round that opens


# What a lecturer's move does to the second vote on a question.
SecondVote = Literal["", "open", "cancel"]
Step = Literal["game", "welcome", "scene", "predict", "tally", "explore", "explain"]


class Slide(msgspec.Struct, frozen=True):
    """What the projector shows: one screen of a lesson, or by default the game."""

    step: Step = "game"
    lesson: str = ""  # the lesson's name
    # The lesson's place in the catalogue, from 1. If its file is removed, the lecture goes on here.
    number: int = 0
    part: int = 0  # which screenful of a long text, from 0


class Question(msgspec.Struct, frozen=True):
    """A lesson's question as it was asked. The room stores a copy, since the file may change."""

    title: str
    text: str
    options: dict[str, str]  # by letter, in the order in which they were shown
    answer: str  # the letter of the right option


class Show(_Event, frozen=True):
    """The lecturer moves to a slide. This closes any vote that was open."""

    move: int  # Moves are numbered from 1, so that a repeated one counts only once.
    slide: Slide
    # Starts a poll, in place of one without votes. A poll with votes stays, unless `afresh` is set.
    question: Question | None = None
    second: SecondVote = ""
    simulated: dict[str, int] = {}  # simulated students' votes by letter, in the vote that closes
    afresh: bool = False  # whether the question's poll follows the lesson's earlier ones


class Vote(_Event, frozen=True):
    """A student votes for one of a question's options."""

    seat: str
    ballot: int  # the number of the move that first opened this vote
    option: str  # its letter
    at: float  # the number of the tap
    by: str  # the browser's tab


Event = Open | Enter | Choose | Set | Close | Next | Show | Vote
Stored = dict[str, Any]  # an event as plain JSON data

stored: Callable[[Event], Stored] = msgspec.to_builtins
event_from_stored: Callable[[Stored], Event] = partial(msgspec.convert, type=Event)
