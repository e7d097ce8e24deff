"""Opens rooms, reads them and adds events to them, in a store that all workers and replicas share.

The store holds three things:

    log:CODE    a topic with the room's events, in order
    room:CODE   a key that is there as long as the room can be visited
    index       a key that lists all rooms, so that their number can be limited
"""

import hashlib
import re
import secrets
import time
import unicodedata
from collections.abc import Callable
from typing import Any, NamedTuple, Protocol, TypedDict

from geowv.core.model import Model
from geowv.play.changes import LastChanges
from geowv.play.events import (
    FORMAT,
    Choose,
    Enter,
    Event,
    Open,
    Stored,
    Vote,
    event_from_stored,
    stored,
)
from geowv.play.room import Room
from geowv.scenario.reading import quoted

MOST_ROOMS = 5000
MOST_EVENTS = 100_000  # in one room
LIFE_DAYS = 7
GRACE_HOURS = 12  # before a room in which nobody has played may be replaced by a new one
_LIFE_SECONDS = LIFE_DAYS * 86_400
_GRACE_SECONDS = GRACE_HOURS * 3600
_KEPT_FOR_THE_HOST = 2000  # of a room's events, so that students cannot use them all up
_MOST_CACHED_ROOMS = 64

# No two of a code's letters look alike, and without vowels they spell nothing.
_CODE_LETTERS = "CDFHJKMNPRTWXY3479"
_CODE_LENGTH = 6
_CODE_ATTEMPTS = 20
# Cyrillic and then Greek capitals, which a phone's keyboard may offer in place of ours.
_LOOKALIKES = str.maketrans("СНЈКМРТԜХУҮЗ" + "ϹϜΗͿΚΜΝΡΤΧΥ", "CHJKMPTWXYY3" + "CFHJKMNPTXY")

NOT_THE_HOST = (
    "Only the lecturer who opened this room can run it. Its key belongs to one browser and one "
    "address, so go back to the address at which you opened it. From there, “Copy private link” "
    "moves it elsewhere."
)


class _IndexEntry(TypedDict):
    opened: float  # the time, in seconds since 1970
    played: bool  # True once we have checked and found that somebody has played in the room


_Index = dict[str, _IndexEntry]  # by code, with the oldest room first


class Store(Protocol):
    """The methods of Dash's shared storage that rooms need."""

    def get(self, key: str, default: Any = None) -> Any: ...
    def set(self, key: str, value: Any, ttl: float | None = None) -> None: ...
    def delete(self, key: str) -> None: ...
    def publish(self, topic: str, message: Any, ttl: float | None = None) -> None: ...
    def subscribe(self, topic: str, replay_from: int | None = None) -> Any: ...
    def close(self) -> None: ...


class Refused(ValueError):
    """A request to a room cannot be granted. The message is shown to the visitor."""


def hashed(secret: str) -> str:
    """The hash that is stored in place of a browser's secret."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()[:32]


def read_code(text: str) -> str:
    """The room's code that a student meant to type.

    They may have used small letters, another alphabet, spaces, dashes or a closing full stop.
    """
    latin = unicodedata.normalize("NFKC", text.upper().translate(_LOOKALIKES))
    return re.sub(r"[\W_]", "", latin)


def _code(host: str, attempt: int) -> str:
    """A code for a new room. It depends on the host's key, so a repeated request gets the same."""
    digest = hashlib.sha256(f"{host} {attempt}".encode()).digest()
    return "".join(_CODE_LETTERS[byte % len(_CODE_LETTERS)] for byte in digest[:_CODE_LENGTH])


def check_playable(model: Model) -> None:
    """Raises Refused if the game would have no payoff when the whole class joins."""
    if model.p >= model.mu_b:
        raise Refused(
            f"This queue cannot be played, because p = {model.p:g} is not below "
            f"μb = {model.mu_b:g}. If the whole class joined, the queue would grow without end, "
            "and have no payoff to give. Lower p, or raise μb."
        )


def _new_room(opening: Stored) -> Room:
    """The room as it is after the first event of its log."""
    if opening["format"] > FORMAT:
        raise Refused(
            "This room was opened by a newer version of geowv, which this server cannot read."
        )
    return Room(host=opening["host"], opened=opening["at"], model=Model(**opening["model"]))


def _has_been_played(room: Room) -> bool:
    return bool(room.seats or room.closed_rounds or room.lecture.polls)


class _CachedRoom(NamedTuple):
    """A room, as far as this process has read its log."""

    room: Room
    events_read: int
    last_event: Stored
    changes: LastChanges

    def after(self, events: list[Stored]) -> "_CachedRoom":
        """Applies the log's next events to the room, and returns the new place in the log."""
        if not events:
            return self
        for place, event in enumerate(events, self.events_read):
            self.room.apply(event_from_stored(event))
            self.changes.note(self.room, event, place)
        return self._replace(events_read=self.events_read + len(events), last_event=events[-1])


class Rooms:
    """All the rooms in a store. Only one thread at a time may use an instance.

    It caches the rooms that were used last, so a request reads only the new end of a room's log.
    `gap` is the error that the store raises when asked for a part of a log that it does not have.
    """

    def __init__(
        self, store: Store, gap: type[Exception], now: Callable[[], float] = time.time
    ) -> None:
        self._store = store
        self._gap_error = gap
        self._now = now
        self._cache: dict[str, _CachedRoom] = {}  # by code, with the least recently used first

    def open(self, key: str, model: Model) -> str:
        """Opens a room for the lecturer who has that secret key, and returns the room's code.

        If two lecturers take one code at once, the log says who was first. The other tries the
        next code.
        """
        check_playable(model)
        host = hashed(key)
        for attempt in range(_CODE_ATTEMPTS):
            code = _code(host, attempt)
            if self._load(code) is None:
                self._add_to_index(code)
                self._publish(code, Open(host=host, at=self._now(), model=vars(model)))
            room = self._load(code)
            if room and room.host == host:
                self._store.set(f"room:{code}", {"opened": room.opened}, _LIFE_SECONDS)
                return code
        raise Refused("No free code was found. Try again.")

    def room(self, code: str) -> Room:
        """The room with that code, up to date. Raises Refused if there is none."""
        exists = len(code) == _CODE_LENGTH and self._store.get(f"room:{code}")
        room = self._load(code) if exists else None
        if room is None or self._age(room.opened) > _LIFE_SECONDS:
            raise Refused(
                f"There is no room {quoted(code)}. Check the code. "
                f"A room lasts {LIFE_DAYS} days at most."
            )
        return room

    def room_for_host(self, code: str, key: str) -> Room:
        """The room with that code, for its lecturer. Raises Refused if the key is not theirs."""
        room = self.room(code)
        if room.host != hashed(key):
            raise Refused(NOT_THE_HOST)
        return room

    def last_changes(self, code: str) -> LastChanges:
        """The last changes of the room that `room` has just returned. The store is not read."""
        return self._cache[code].changes

    def add(self, code: str, event: Event) -> None:
        """Adds an event to a room. Returns once it is stored and has counted, or raises Refused."""
        room = self.room(code)
        if not room.has_counted(event) and not room.refusal(event):
            self._check_log_has_space(code, event)
            self._publish(code, event)
            # Another worker's event may have reached the log first, and may rule this one out.
            room = self.room(code)
        if room.has_counted(event):
            return
        if message := room.refusal(event):
            raise Refused(message)

    def _age(self, opened: float) -> float:
        return self._now() - opened

    # Writing and reading a room's log

    def _check_log_has_space(self, code: str, event: Event) -> None:
        is_from_student = isinstance(event, Enter | Choose | Vote)
        limit = MOST_EVENTS - _KEPT_FOR_THE_HOST if is_from_student else MOST_EVENTS
        if self._cache[code].events_read >= limit:
            raise Refused(
                f"This room has had all the {MOST_EVENTS:,} taps that it can store. Open another."
            )

    def _publish(self, code: str, event: Event) -> None:
        """Appends an event to the log, with a random id that makes it unlike any other."""
        message = stored(event) | {"id": secrets.token_hex(6)}
        self._store.publish(f"log:{code}", message, _LIFE_SECONDS)

    def _read_log(self, code: str, skip: int) -> list[Stored]:
        with self._store.subscribe(f"log:{code}", replay_from=skip) as log:
            return [event for _, event in log.poll()]

    def _replay(self, code: str) -> _CachedRoom | None:
        """Builds a room from the start of its log. Returns None if the log is empty."""
        events = self._read_log(code, skip=0)
        if not events:
            return None
        opening, *later_events = events
        room = _new_room(opening)
        changes = LastChanges()
        changes.note(room, opening, place=0)
        start = _CachedRoom(room, events_read=1, last_event=opening, changes=changes)
        return start.after(later_events)

    def _catch_up(self, code: str, cached: _CachedRoom) -> _CachedRoom | None:
        """Applies the events that were added to the log since we last read it.

        The log may no longer be the one that we read, as when Redis has come back from a snapshot.
        The room is then built anew. No two events are equal, thanks to their ids. So if our last
        event is still in its place, so are all before it.
        """
        try:
            events = self._read_log(code, skip=cached.events_read - 1)
        except self._gap_error:
            return self._replay(code)
        if not events or events[0] != cached.last_event:
            return self._replay(code)
        return cached.after(events[1:])

    def _load(self, code: str) -> Room | None:
        """The room after every event in its log, or None if the log is empty."""
        cached = self._cache.pop(code, None)
        loaded = self._catch_up(code, cached) if cached else self._replay(code)
        if loaded is None:
            return None
        self._cache[code] = loaded
        if len(self._cache) > _MOST_CACHED_ROOMS:
            least_recently_used = next(iter(self._cache))
            del self._cache[least_recently_used]
        return loaded.room

    # Limiting the number of rooms

    def _add_to_index(self, new_code: str) -> None:
        """Lists a new room in the index, and drops expired ones. Raises Refused if it is full."""
        stored_index: _Index = self._store.get("index", {})
        index = {
            code: entry
            for code, entry in stored_index.items()
            if self._age(entry["opened"]) <= _LIFE_SECONDS
        }
        if len(index) >= MOST_ROOMS:
            self._evict_unplayed_room(index)
        if len(index) < MOST_ROOMS:
            index[new_code] = {"opened": self._now(), "played": False}
        self._store.set("index", index, _LIFE_SECONDS)
        if new_code not in index:
            raise Refused(
                f"No room was opened, because this server's {MOST_ROOMS:,} rooms are all in use. "
                f"A room is freed after {LIFE_DAYS} days, or after {GRACE_HOURS} hours if nobody "
                "has played in it."
            )

    def _evict_unplayed_room(self, index: _Index) -> None:
        """Removes the oldest room in which nobody has played, if its first hours are over."""
        for code, entry in index.items():
            if entry["played"] or self._age(entry["opened"]) <= _GRACE_SECONDS:
                continue
            room = self._load(code)
            if room and _has_been_played(room):
                entry["played"] = True
            else:
                self._store.delete(f"room:{code}")
                del index[code]
                return
