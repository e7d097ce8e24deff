"""What can happen in a room. These are stored, so docs/hosting.md lists them, and a field never changes its meaning."""

from typing import Any, Literal

import msgspec

FORMAT = 2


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


Event = Open | Enter | Choose | Set | Close | Next
Stored = dict[str, Any]


def stored(event: Event) -> Stored:
    plain: Stored = msgspec.to_builtins(event)
    return plain


def restored(plain: Stored) -> Event:
    event: Event = msgspec.convert(plain, Event)
    return event
