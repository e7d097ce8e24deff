"""One thread does all the work on rooms: that needs no locks, and one open database instead of one per thread."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

Answer = TypeVar("Answer")
_PATIENCE = 4  # seconds
_STALL = 0.5  # seconds without a finished job
_PLACES = 8  # the server's threads that may wait for a stalled store. All others stay free for the figures.


class StorageThread:
    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1)
        self._places = threading.BoundedSemaphore(_PLACES)
        self._trying_since: float | None = None  # cleared only by a job that succeeds

    def _is_stalled(self) -> bool:
        since = self._trying_since
        return since is not None and time.monotonic() - since > _STALL

    def _tried(self, job: Callable[[], Answer]) -> Answer:
        self._trying_since = self._trying_since or time.monotonic()
        answer = job()
        self._trying_since = None
        return answer

    def run(self, job: Callable[[], Answer]) -> Answer:
        """Raises TimeoutError if the job takes too long, and at once if the store is stalled and others wait."""
        while not self._places.acquire(timeout=0 if self._is_stalled() else _STALL / 5):
            if self._is_stalled():
                raise TimeoutError("it is stalled")
        waiting = self._thread.submit(copy_context().run, self._tried, job)
        try:
            return waiting.result(_PATIENCE)
        finally:
            waiting.cancel()
            self._places.release()
