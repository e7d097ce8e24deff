"""What can happen in a room. These are stored, so docs/hosting.md lists them, and a field never changes its meaning."""

from collections.abc import Callable
from functools import partial
from typing import Any, Literal

import msgspec

FORMAT = 3


class _Event(msgspec.Struct, tag_field="kind", tag=str.lower, frozen=True):
    """In the store, its `kind` is its class's name in small letters."""


class Open(_Event, frozen=True):
    host: str
    at: float
    model: dict[str, float]
    format: int = FORMAT


class Enter(_Event, frozen=True):
    seat: str


class Choose(_Event, frozen=True):
    """`round` and `toll` are as the student saw them. Requests can overtake each other, so each tab numbers its own."""

    seat: str
    joins: bool
    round: int
    toll: float
    at: float  # the tap's number
    by: str = ""  # the tab


Setting = Literal["toll", "simulated", "locked", "revealed", "ended"]


class Set(_Event, frozen=True):
    name: Setting
    value: bool | int | float
    at: float
    by: str


class Close(_Event, frozen=True):
    """One that `pauses` leaves the result on show. In format 1, none did, and the next round opened at once."""

    round: int
    simulated: int
    simulated_joins: int
    pauses: bool = False


class Next(_Event, frozen=True):
    """Opens that round."""

    round: int


Second = Literal["", "open", "cancel"]  # what a move does to the second vote
Step = Literal["game", "welcome", "scene", "predict", "tally", "explore", "explain"]


class Slide(msgspec.Struct, frozen=True):
    """What the projector shows."""

    step: Step = "game"
    lesson: str = ""
    number: int = 0  # the lesson's, by which the lecture goes on if its file is removed
    part: int = 0  # of a long text


class Question(msgspec.Struct, frozen=True):
    """A lesson's question as it was asked, since its file may change."""

    title: str
    text: str
    options: dict[str, str]  # by letter, in the order in which they were shown
    answer: str


class Show(_Event, frozen=True):
    """The lecturer's moves are numbered from 1, so that each counts once. It closes any vote that was open."""

    move: int
    slide: Slide
    question: Question | None = None  # if the room does not have it yet
    second: Second = ""
    simulated: dict[str, int] = {}  # their votes in the vote that it closes


class Vote(_Event, frozen=True):
    seat: str
    ballot: int  # the move that first opened this vote
    option: str
    at: float
    by: str


Event = Open | Enter | Choose | Set | Close | Next | Show | Vote
Stored = dict[str, Any]


stored: Callable[[Event], Stored] = msgspec.to_builtins
restored: Callable[[Stored], Event] = partial(msgspec.convert, type=Event)
