"""Gives geowv.play its store: Dash's shared storage, on disk or in Redis."""

import os
import sqlite3
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import TypeVar

from dash import DiskcacheSharedStorage, RedisSharedStorage, SharedStorageError, SharedStorageGap
from flask import abort, current_app

from geowv.play.place import Place, place
from geowv.play.rooms import MOST_EVENTS, Refused, Rooms, Store

Answer = TypeVar("Answer")
_PATIENCE = 4  # seconds
_BUFFER = 2 * MOST_EVENTS  # replicas may overshoot the limit, and a log must never lose its start
# One thread has the rooms: that needs no locks, and one open database instead of one per thread.
_clerk = ThreadPoolExecutor(1)


def store_at(where: Place) -> Store:
    if not isinstance(where.where, str):
        return DiskcacheSharedStorage(directory=str(where.where), buffer_size=_BUFFER)
    import redis  # only now, since it costs each worker memory

    client = redis.Redis.from_url(where.where, socket_connect_timeout=_PATIENCE, socket_timeout=_PATIENCE)
    return RedisSharedStorage(client=client, key_prefix="geowv", buffer_size=_BUFFER)


@lru_cache(maxsize=1)
def _opened(setting: str) -> tuple[Rooms, Place]:
    try:
        where = place(setting)
        return Rooms(store_at(where)), where
    except ValueError as fault:
        raise Refused(str(fault)) from None


def _is_outage(error: Exception) -> bool:
    from diskcache import Timeout
    from redis import RedisError

    return isinstance(error, OSError | sqlite3.Error | Timeout | RedisError | SharedStorageError)


def with_rooms(work: Callable[[Rooms, Place], Answer]) -> Answer:
    """If the store is away, the answer is 503, which browsers repeat until it is back."""
    job = _clerk.submit(lambda: work(*_opened(os.environ.get("GEOWV_ROOMS", ""))))
    try:
        return job.result(_PATIENCE)
    except Refused:
        raise
    except SharedStorageGap:
        raise Refused("Part of this room is no longer stored, so it cannot go on. Open another.") from None
    except Exception as error:
        job.cancel()
        if not _is_outage(error):
            raise
        current_app.logger.error("The store of rooms does not answer: %r", error)
        abort(503, "The store of rooms does not answer.")
