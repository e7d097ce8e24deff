"""Puts a full hall's votes, presses and slides ahead of its figures.

A server takes requests in the order in which they come, and a thousand phones can ask for more
figures than it can make. So while a worker serves a hall, it rations frames and redraws, and turns
the rest away at once. Without a hall, nothing is rationed.
"""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from werkzeug.exceptions import ServiceUnavailable

HALL_SEATS = 200  # a room with so many seats is a hall
FRAMES_A_SECOND = 200  # in each worker
_HALL_SECONDS = 10  # for which a hall counts after its last poll
_BACKLOG = 4  # requests of rooms under way, from which on figures get nothing
_FIGURES_SHARE = 1 / 3  # of a worker's time
_REDRAW_RETRY_SECONDS = 2

_hall_until = float("-inf")
_room_requests: set[int] = set()  # the threads that are answering one
_frame_times = deque([float("-inf")] * FRAMES_A_SECOND, maxlen=FRAMES_A_SECOND)
_WAITING_FOR_FIGURES = threading.BoundedSemaphore(8)  # the other threads stay free for rooms
_FIGURES = threading.Lock()
_next_figures_at = float("-inf")


class HallComesFirst(ServiceUnavailable):
    """Ends a request for figures that would hold up a hall. The browser asks again."""

    def __init__(self) -> None:
        message = "The server is busy with a large class. Try again."
        super().__init__(message, retry_after=_REDRAW_RETRY_SECONDS)


def note_room(seats: int) -> None:
    """Says that a room with so many seats is in use."""
    global _hall_until
    if seats >= HALL_SEATS:
        _hall_until = time.monotonic() + _HALL_SECONDS


def _serves_a_hall() -> bool:
    return time.monotonic() < _hall_until


def _rooms_are_waiting() -> bool:
    return len(_room_requests) >= _BACKLOG


@contextmanager
def room_request() -> Iterator[None]:
    """Counts a room's request as under way within the block."""
    _room_requests.add(threading.get_ident())
    try:
        yield
    finally:
        _room_requests.discard(threading.get_ident())


def admit_frame() -> bool:
    """Whether a frame may be sent now. If so, it counts against the ration."""
    if not _serves_a_hall():
        return True
    now = time.monotonic()
    if _rooms_are_waiting() or now - _frame_times[0] < 1:
        return False
    _frame_times.append(now)
    return True


@contextmanager
def _share_of_time() -> Iterator[None]:
    """Lets one thread at a time into the block, with pauses that leave time for the rooms."""
    global _next_figures_at
    with _FIGURES:
        time.sleep(max(_next_figures_at - time.monotonic(), 0))
        started = time.monotonic()
        work_before = time.thread_time()
        yield
        _next_figures_at = started + (time.thread_time() - work_before) / _FIGURES_SHARE


@contextmanager
def behind_the_hall() -> Iterator[None]:
    """Waits until figures may be computed within the block, or raises `HallComesFirst`."""
    if not _serves_a_hall():
        yield
        return
    if _rooms_are_waiting() or not _WAITING_FOR_FIGURES.acquire(blocking=False):
        raise HallComesFirst
    try:
        with _share_of_time():
            yield
    finally:
        _WAITING_FOR_FIGURES.release()
