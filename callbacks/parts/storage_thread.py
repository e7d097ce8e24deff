"""The one thread that does all the work on rooms.

With one thread, a room needs no locks, and a worker has one open database in place of many.
"""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextvars import copy_context
from typing import TypeVar

Answer = TypeVar("Answer")
_TIMEOUT = 4  # seconds that a request waits for its job
_STALLED_AFTER = 0.5  # seconds without a finished job
_MOST_WAITING = 8  # of the server's threads, on a stalled store. The others stay free for figures.
_NO_ANSWER = "it does not answer in time, as when another program has locked it"


class StorageThread:
    """Runs jobs one after another, and gives up quickly while their store does not answer."""

    def __init__(self) -> None:
        self._executor = ThreadPoolExecutor(max_workers=1)
        self._waiting = threading.BoundedSemaphore(_MOST_WAITING)
        self._trying_since: float | None = None  # cleared only by a job that succeeds
        self._last_error: Exception | None = None  # of the last job, if that failed

    def _is_stalled(self) -> bool:
        since = self._trying_since
        return since is not None and time.monotonic() - since > _STALLED_AFTER

    def _timed(self, job: Callable[[], Answer]) -> Answer:
        """Runs a job, and notes how long it has been since one succeeded."""
        if self._trying_since is None:
            self._trying_since = time.monotonic()
        try:
            answer = job()
        except Exception as error:
            self._last_error = error
            raise
        self._trying_since = None
        self._last_error = None
        return answer

    def _join_the_waiting(self) -> None:
        """Waits to be one of the few whose jobs are queued, unless the store is stalled."""
        while True:
            patience = 0 if self._is_stalled() else _STALLED_AFTER / 5
            if self._waiting.acquire(timeout=patience):
                return
            if self._is_stalled():
                raise TimeoutError(_NO_ANSWER) from self._last_error

    def run(self, job: Callable[[], Answer]) -> Answer:
        """Runs `job` in the thread, with the caller's context variables, and returns its answer.

        Raises TimeoutError if the job takes too long, and at once if the store is stalled and
        others already wait. If the last job has failed, its error is the cause of that one.
        """
        self._join_the_waiting()
        future = self._executor.submit(copy_context().run, self._timed, job)
        try:
            if not wait([future], _TIMEOUT).done:
                raise TimeoutError(_NO_ANSWER)
            return future.result()
        finally:
            future.cancel()
            self._waiting.release()
