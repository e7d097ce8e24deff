"""Rooms in a store that all workers and replicas share. One thread at a time may use a `Rooms`."""

import hashlib
import re
import time
import unicodedata
from collections.abc import Callable
from typing import Any, Protocol

from geowv.core.model import Model
from geowv.play.room import FORMAT, Event, Room
from geowv.scenario.reading import quoted

MOST_ROOMS = 200
MOST_EVENTS = 100_000  # of a room
LIFE_DAYS = 7
IDLE_MINUTES = 30
_LIFE = LIFE_DAYS * 86_400
_KEPT_FOR_THE_HOST = 2000  # events
_LETTERS = "CDFHJKMNPRTWXY3479"  # no two look alike, and without vowels they spell nothing
_CODE_LENGTH = 6
_IN_MEMORY = 64  # rooms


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
    """In any letter case, and with spaces, dashes or a sentence's end."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text)).upper()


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


class Rooms:
    def __init__(self, store: Store, now: Callable[[], float] = time.time) -> None:
        self._store, self._now = store, now
        self._read: dict[str, tuple[Room, int]] = {}  # each with the number of its last event

    def _caught_up(self, code: str) -> Room | None:
        room, last = self._read.pop(code, (None, 0))
        # From the last event that we know, because Redis takes 100 ms to say that there is nothing new.
        with self._store.subscribe(f"log:{code}", replay_from=max(last - 1, 0)) as log:
            events = log.poll()
        for _, event in events[1:] if room else events:
            if room:
                room.apply(event)
            elif event["format"] > FORMAT:
                raise Refused("This room was opened by a newer version of geowv, which this server cannot read.")
            else:
                room = Room(event["host"], event["at"], Model(**event["model"]))
        if room and events:
            self._read[code] = room, events[-1][0]
            if len(self._read) > _IN_MEMORY:
                del self._read[next(iter(self._read))]
        return room

    def room(self, code: str) -> Room:
        listed = len(code) == _CODE_LENGTH and self._store.get(f"room:{code}")
        room = self._caught_up(code) if listed else None
        if not room or self._now() - room.opened > _LIFE:
            raise Refused(f"There is no room {quoted(code)}. Check the code. A room lasts {LIFE_DAYS} days at most.")
        return room

    def hosted(self, code: str, key: str) -> Room:
        if (room := self.room(code)).host != hashed(key):
            raise Refused(
                "Only the lecturer who opened this room can run it. On another computer, use its private link."
            )
        return room

    def _list(self, code: str, room: Room) -> None:
        used = bool(room.seats or room.closed)
        self._store.set(f"room:{code}", {"opened": room.opened, "active": self._now(), "used": used}, _LIFE)

    def _make_space(self) -> list[str]:
        """A room that nobody has entered gives way first, and then the one that has been idle longest."""
        codes: list[str] = self._store.get("rooms", [])
        if len(codes) < MOST_ROOMS:
            return codes
        entries = {code: self._store.get(f"room:{code}") for code in codes}
        alive = {code: entry for code, entry in entries.items() if entry and self._now() - entry["opened"] <= _LIFE}
        if len(alive) >= MOST_ROOMS:
            code = min(alive, key=lambda each: (alive[each]["used"], alive[each]["active"]))
            if alive[code]["used"] and self._now() - alive[code]["active"] < 60 * IDLE_MINUTES:
                raise Refused(
                    f"This server's {MOST_ROOMS} rooms are all in use. One is freed when it has been idle for "
                    f"{IDLE_MINUTES} minutes."
                )
            self._store.delete(f"room:{code}")
            del alive[code]
        return list(alive)

    def open(self, key: str, model: Model) -> str:
        """The new room's code. If two hosts take one code at once, the log says who was first."""
        check_playable(model)
        host = hashed(key)
        for code in (_code(host, attempt) for attempt in range(20)):
            if not self._caught_up(code):
                self._store.set("rooms", [*self._make_space(), code])
                opening = {"kind": "open", "format": FORMAT, "host": host, "at": self._now(), "model": vars(model)}
                self._store.publish(f"log:{code}", opening, _LIFE)
            if (room := self._caught_up(code)) and room.host == host:
                self._list(code, room)
                return code
        raise Refused("No free code was found. Try again.")

    def add(self, code: str, event: Event) -> None:
        """Returns once the event is stored and has counted."""
        room = self.room(code)
        if not (room.has(event) or room.refusal(event)):
            if self._read[code][1] >= MOST_EVENTS - _KEPT_FOR_THE_HOST * ("seat" in event):
                raise Refused(f"This room has had all the {MOST_EVENTS:,} taps that it can store. Open another.")
            self._store.publish(f"log:{code}", event, _LIFE)
            room = self.room(code)
            if event["kind"] != "choose":
                self._list(code, room)
        if refusal := not room.has(event) and room.refusal(event):
            raise Refused(refusal)
