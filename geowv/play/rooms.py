"""Rooms in a store that all workers and replicas share. One thread at a time may use a `Rooms`."""

import hashlib
import re
import secrets
import time
import unicodedata
from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from geowv.core.model import Model
from geowv.play.events import FORMAT, Choose, Enter, Event, Open, Stored, Vote, restored, stored
from geowv.play.room import Room
from geowv.scenario.reading import quoted

MOST_ROOMS = 5000
MOST_EVENTS = 100_000  # of a room
LIFE_DAYS = 7
GRACE_HOURS = 12  # for a room in which nobody has played yet
_LIFE = LIFE_DAYS * 86_400
_KEPT_FOR_THE_HOST = 2000  # events
_LETTERS = "CDFHJKMNPRTWXY3479"  # no two look alike, and without vowels they spell nothing
# Cyrillic and then Greek capitals, which a phone's keyboard may offer in place of ours.
_LOOKALIKES = str.maketrans("СНЈКМРТԜХУҮЗ" + "ϹϜΗͿΚΜΝΡΤΧΥ", "CHJKMPTWXYY3" + "CFHJKMNPTXY")
_CODE_LENGTH = 6
_IN_MEMORY = 64  # rooms
NOT_THE_HOST = (
    "Only the lecturer who opened this room can run it. Its key belongs to one browser and one address, so go back "
    "to the address at which you opened it. From there, “Copy private link” moves it elsewhere."
)

Index = dict[
    str, dict[str, Any]
]  # by code: when each room was opened, and whether it is known to be played in


class Store(Protocol):
    """What we use of Dash's shared storage."""

    def get(self, key: str, default: Any = None) -> Any: ...
    def set(self, key: str, value: Any, ttl: float | None = None) -> None: ...
    def delete(self, key: str) -> None: ...
    def publish(self, topic: str, message: Any, ttl: float | None = None) -> None: ...
    def subscribe(self, topic: str, replay_from: int | None = None) -> Any: ...


class Refused(ValueError):
    """Its text is for the visitor."""


def hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()[:32]


def read_code(text: str) -> str:
    """In any letter case and alphabet, and with spaces, dashes or a sentence's end."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text.upper().translate(_LOOKALIKES)))


def _code(host: str, attempt: int) -> str:
    """From the host's key, so that a repeated request opens the same room."""
    digest = hashlib.sha256(f"{host} {attempt}".encode()).digest()
    return "".join(_LETTERS[byte % len(_LETTERS)] for byte in digest[:_CODE_LENGTH])


def check_playable(model: Model) -> None:
    if model.p >= model.mu_b:
        raise Refused(
            f"This queue cannot be played, because p = {model.p:g} is not below μb = {model.mu_b:g}. If the whole "
            "class joined, the queue would grow without end, and have no payoff to give. Lower p, or raise μb."
        )


class _Known(NamedTuple):
    """A room, as far as we have read its log."""

    room: Room
    length: int
    last: Stored


class Rooms:
    def __init__(
        self, store: Store, gap: type[Exception], now: Callable[[], float] = time.time
    ) -> None:
        """`gap` is what the store raises when it is asked for a part of a log that it does not have."""
        self._store, self._gap, self._now = store, gap, now
        self._known: dict[str, _Known] = {}

    def _events(self, code: str, skipped: int) -> list[Stored]:
        with self._store.subscribe(f"log:{code}", replay_from=skipped) as log:
            return [event for _, event in log.poll()]

    def _publish(self, code: str, event: Event) -> None:
        self._store.publish(f"log:{code}", stored(event) | {"id": secrets.token_hex(6)}, _LIFE)

    def _news(self, code: str, known: _Known) -> list[Stored] | None:
        """None if the log is no longer the one that we read, as when Redis has come back from a snapshot.

        No two events are equal, thanks to their ids. So if our last one is still in its place, so are all before it.
        """
        try:
            events = self._events(code, known.length - 1)
        except self._gap:
            return None
        return events[1:] if events[:1] == [known.last] else None

    def _caught_up(self, code: str) -> Room | None:
        known = self._known.pop(code, None)
        news = self._news(code, known) if known else None
        if known is None or news is None:
            if not (events := self._events(code, 0)):
                return None
            first, *news = events
            if first["format"] > FORMAT:
                raise Refused(
                    "This room was opened by a newer version of geowv, which this server cannot read."
                )
            known = _Known(Room(first["host"], first["at"], Model(**first["model"])), 1, first)
        for event in news:
            known.room.apply(restored(event))
        self._known[code] = _Known(
            known.room, known.length + len(news), news[-1] if news else known.last
        )
        if len(self._known) > _IN_MEMORY:
            del self._known[next(iter(self._known))]
        return known.room

    def room(self, code: str) -> Room:
        listed = len(code) == _CODE_LENGTH and self._store.get(f"room:{code}")
        room = self._caught_up(code) if listed else None
        if not room or self._now() - room.opened > _LIFE:
            raise Refused(
                f"There is no room {quoted(code)}. Check the code. A room lasts {LIFE_DAYS} days at most."
            )
        return room

    def hosted(self, code: str, key: str) -> Room:
        if (room := self.room(code)).host != hashed(key):
            raise Refused(NOT_THE_HOST)
        return room

    def _make_space(self, index: Index) -> None:
        """Only a room in which nobody has played gives way, the oldest first, and not in its first hours."""
        for code, entry in index.items():
            if not entry["played"] and self._now() - entry["opened"] > 3600 * GRACE_HOURS:
                room = self._caught_up(code)
                entry["played"] = bool(room and (room.seats or room.closed or room.lecture.polls))
                if not entry["played"]:
                    self._store.delete(f"room:{code}")
                    del index[code]
                    return

    def _reserve(self, code: str) -> None:
        listed: Index = self._store.get("index", {})
        index = {
            each: entry for each, entry in listed.items() if self._now() - entry["opened"] <= _LIFE
        }
        if len(index) >= MOST_ROOMS:
            self._make_space(index)
        if len(index) < MOST_ROOMS:
            index[code] = {"opened": self._now(), "played": False}
        self._store.set("index", index, _LIFE)
        if code not in index:
            raise Refused(
                f"No room was opened, because this server's {MOST_ROOMS:,} rooms are all in use. A room is freed "
                f"after {LIFE_DAYS} days, or after {GRACE_HOURS} hours if nobody has played in it."
            )

    def open(self, key: str, model: Model) -> str:
        """The new room's code. If two hosts take one code at once, the log says who was first."""
        check_playable(model)
        host = hashed(key)
        for code in (_code(host, attempt) for attempt in range(20)):
            if not self._caught_up(code):
                self._reserve(code)
                self._publish(code, Open(host, self._now(), vars(model)))
            if (room := self._caught_up(code)) and room.host == host:
                self._store.set(f"room:{code}", {"opened": room.opened}, _LIFE)
                return code
        raise Refused("No free code was found. Try again.")

    def add(self, code: str, event: Event) -> None:
        """Returns once the event is stored and has counted."""
        room = self.room(code)
        if not (room.has(event) or room.refusal(event)):
            most = (
                MOST_EVENTS - _KEPT_FOR_THE_HOST
                if isinstance(event, Enter | Choose | Vote)
                else MOST_EVENTS
            )
            if self._known[code].length >= most:
                raise Refused(
                    f"This room has had all the {MOST_EVENTS:,} taps that it can store. Open another."
                )
            self._publish(code, event)
            room = self.room(code)
        if refusal := not room.has(event) and room.refusal(event):
            raise Refused(refusal)
