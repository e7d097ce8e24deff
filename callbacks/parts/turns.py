"""Whose turn it is to compute. A server has many threads, but they are for slow downloads."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from werkzeug.exceptions import ServiceUnavailable

from geowv.explain.beyond import too_large
from geowv.figures.catalogue import CATALOGUE
from geowv.library.study import COMPARED, comparison
from geowv.scenario.state import Scenario

_SHORT_JOBS = threading.BoundedSemaphore(
    2
)  # more at once would only cost memory, and be slower under the GIL
_LONG_JOB = threading.Lock()
_PLACES = threading.BoundedSemaphore(
    16
)  # the threads that may wait for a long job. The others stay free for drags.
_PATIENCE = 4  # seconds, after which the browser is told to ask again


@contextmanager
def _held(lock: "threading.Lock | threading.Semaphore", seconds: float) -> Iterator[None]:
    if not lock.acquire(timeout=seconds):
        raise ServiceUnavailable(
            "The server is solving other visitors' queues. Try again.", retry_after=1
        )
    try:
        yield
    finally:
        lock.release()


@contextmanager
def turn(s: Scenario, figures: Iterable[str]) -> Iterator[None]:
    """A queue beyond the paper takes seconds to solve. That is done first, one at a time, beside the short jobs."""
    if any(name in CATALOGUE and CATALOGUE[name].is_beyond for name in figures):
        for each in filter(None, (s, s.pin)):
            if each.variant not in COMPARED and not too_large(each.model):
                with _held(_PLACES, 0), _held(_LONG_JOB, _PATIENCE):
                    comparison(each.variant)
    with _SHORT_JOBS:
        yield
