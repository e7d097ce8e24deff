"""Limits how many requests compute at once.

A server has many threads, but they are there for slow downloads. More computing at once would only
cost memory, and be slower under the GIL.
"""

import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager, nullcontext

from werkzeug.exceptions import ServiceUnavailable

from callbacks.parts.priority import behind_the_hall
from geowv.explain.beyond import limit_message
from geowv.figures.catalogue import CATALOGUE
from geowv.library.comparison import COMPARISON_CACHE, comparison
from geowv.scenario.state import Scenario

_SHORT_JOBS = threading.BoundedSemaphore(2)
_LONG_JOB = threading.Lock()
_WAITING_FOR_LONG_JOB = threading.BoundedSemaphore(16)  # the other threads stay free for drags
_PATIENCE = 4  # seconds, after which the browser is told to ask again


@contextmanager
def _held(lock: "threading.Lock | threading.Semaphore", seconds: float) -> Iterator[None]:
    """Holds a lock, or ends the request with 503 if it does not come free in time."""
    if not lock.acquire(timeout=seconds):
        message = "The server is solving other visitors' queues. Try again."
        raise ServiceUnavailable(message, retry_after=1)
    try:
        yield
    finally:
        lock.release()


def _solve_beyond(scenario: Scenario) -> None:
    """Solves a queue beyond the paper into its cache. That takes seconds, so one runs at a time."""
    if scenario.variant in COMPARISON_CACHE or limit_message(scenario.model):
        return
    with _held(_WAITING_FOR_LONG_JOB, seconds=0), _held(_LONG_JOB, seconds=_PATIENCE):
        comparison(scenario.variant)


@contextmanager
def turn_to_compute(scenario: Scenario, figures: Collection[str]) -> Iterator[None]:
    """Waits until this request may compute these figures, and holds that right within the block.

    A queue beyond the paper is solved first, so that it does not hold up the short jobs. In a full
    hall, the projector's figures go ahead of all others.
    """
    if any(name in CATALOGUE and CATALOGUE[name].is_beyond for name in figures):
        _solve_beyond(scenario)
        if scenario.pin:
            _solve_beyond(scenario.pin)
    can_wait = bool(figures) and scenario.view != "slides"
    with behind_the_hall() if can_wait else nullcontext(), _SHORT_JOBS:
        yield
