"""The version of a room's page: a short text that changes whenever the page has something new.

Each reply of a room tells the page its version. A poll asks only for the present version, which
costs a small part of what a reply does. The version is a hash, so it says nothing about the room.
"""

import threading
import time
from functools import partial
from typing import NamedTuple

from cachetools import LRUCache
from dash import get_relative_path
from werkzeug.exceptions import ServiceUnavailable

from callbacks.parts import priority
from callbacks.parts.frame_names import cache_version
from callbacks.parts.room_protocol import Watch
from callbacks.parts.storage import with_rooms
from geowv.play.changes import LastChanges
from geowv.play.location import StorageLocation
from geowv.play.rooms import Refused, Rooms, hashed

PATH = "/room-version/"
_FRESH_SECONDS = 0.2  # for which polls share one reading of the store
_MOST_ROOMS = 256


class _Reading(NamedTuple):
    """All that the versions of one room's pages are made from."""

    changes: LastChanges
    code_and_lessons: str  # the cache version
    at: float  # on the monotonic clock

    def version(self, seat: str) -> str:
        return hashed(f"{self.code_and_lessons} {self.changes.for_page(seat)}")[:16]


_readings: LRUCache[str, _Reading] = LRUCache(_MOST_ROOMS)  # by the room's code
_lock = threading.Lock()


def _remember(rooms: Rooms, code: str) -> _Reading:
    """Keeps the room as `rooms` has just read it, for the next polls."""
    changes = rooms.last_changes(code)
    priority.note_room(seats=len(changes.by_seat))
    reading = _Reading(changes, cache_version(), time.monotonic())
    with _lock:
        _readings[code] = reading
    return reading


def _read(code: str, rooms: Rooms, _location: StorageLocation) -> _Reading:
    rooms.room(code)
    return _remember(rooms, code)


def _shared_reading(code: str) -> _Reading | None:
    """The room's last reading, or None if it is this caller's turn to read the store.

    While one caller reads, the others go on with the reading before.
    """
    now = time.monotonic()
    with _lock:
        reading = _readings.get(code)
        if reading and now - reading.at >= _FRESH_SECONDS:
            _readings[code] = reading._replace(at=now)
            return None
        return reading


def present_version(code: str, seat: str) -> str:
    """The version of a seat's page, or without a seat of the lecturer's.

    It is "" if the room cannot be read. The page then sends a full request, and so learns why.
    """
    try:
        reading = _shared_reading(code) or with_rooms(partial(_read, code))
    except (Refused, ServiceUnavailable):
        with _lock:
            _readings.pop(code, None)
        return ""
    return reading.version(seat)


def watch(rooms: Rooms, code: str, seat: str) -> Watch:
    """What a page needs to poll, once it shows the room as `rooms` has just read it."""
    version = _remember(rooms, code).version(seat)
    return Watch(url=get_relative_path(PATH + code), seat=seat, version=version)
