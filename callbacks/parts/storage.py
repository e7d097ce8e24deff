"""Gives geowv.play its store: Dash's shared storage, on disk or in Redis."""

import logging
import os
import sqlite3
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

import diskcache
from dash import DiskcacheSharedStorage, RedisSharedStorage, SharedStorageError, SharedStorageGap
from flask import Flask, abort, request

from callbacks.parts.storage_thread import Answer, StorageThread
from geowv.play import redis_url
from geowv.play.place import Place, place
from geowv.play.rooms import MOST_EVENTS, Refused, Rooms, Store

_BUFFER = 2 * MOST_EVENTS  # replicas may overshoot the limit, and a log must never lose its start
_DISK_FAULTS = (OSError, sqlite3.Error, diskcache.Timeout)
_clerk = StorageThread()


def _setting() -> str:
    return os.environ.get("GEOWV_ROOMS", "")


def store_at(where: Place) -> Store:
    if isinstance(where.where, str):
        return RedisSharedStorage(
            client=redis_url.client(where.where), key_prefix="geowv", buffer_size=_BUFFER
        )
    # By default a cache drops its oldest rows at 1 GB, and those would be the start of a room.
    return DiskcacheSharedStorage(
        diskcache.Cache(str(where.where), eviction_policy="none"), buffer_size=_BUFFER
    )


@lru_cache(maxsize=8)
def _log(fault: str, _minute: float) -> None:
    """Once a minute, since a whole class meets the same fault."""
    logging.getLogger("geowv").error("Rooms cannot be kept. %s", fault)


@lru_cache(maxsize=1)
def _opened(setting: str) -> tuple[Rooms, Place]:
    where = place(setting)
    return Rooms(store_at(where), SharedStorageGap), where


def _is_outage(error: Exception) -> bool:
    from redis import RedisError

    return isinstance(error, (*_DISK_FAULTS, RedisError, SharedStorageError))


def _done(work: Callable[[Rooms, Place], Answer]) -> Answer | Refused:
    """A refusal is returned, because to the clerk it is a job that went well."""
    try:
        opened = _opened(_setting())
    except ValueError as fault:
        _log(str(fault), time.time() // 60)
        return Refused(
            "This server is not set up to keep rooms. Whoever runs it will find the cause in its log."
        )
    try:
        return work(*opened)
    except Refused as refusal:
        return refusal
    except SharedStorageGap:
        return Refused("Part of this room is no longer stored, so it cannot go on. Open another.")


def with_rooms(work: Callable[[Rooms, Place], Answer]) -> Answer:
    """If the store is away, the answer is 503, which browsers repeat until it is back."""
    try:
        answer = _clerk.run(lambda: _done(work))
    except Exception as error:
        if not _is_outage(error):
            raise
        url = _setting() if _setting().startswith(redis_url.SCHEMES) else ""
        _log(f"Their store fails: {redis_url.cause(error, url)}", time.time() // 60)
        abort(503, "The store of rooms does not answer.")
    if isinstance(answer, Refused):
        raise answer
    return answer


def remove_expired(setting: str) -> None:
    """Redis does that by itself, but a folder drops only ten expired rows at each write."""
    with suppress(ValueError, *_DISK_FAULTS):  # whoever next asks for a room is told
        folder = place(setting).where
        if isinstance(folder, Path) and (folder / "cache.db").exists():
            with diskcache.Cache(str(folder), timeout=1) as cache:
                cache.expire()


@lru_cache(maxsize=1)
def _tidy(setting: str, _hour: float) -> None:
    """Once an hour, and in a thread, since a locked database must not hold up a figure."""
    threading.Thread(target=remove_expired, args=[setting], daemon=True).start()


def register(server: Flask) -> None:
    @server.before_request
    def tidy() -> None:
        if (
            request.method == "POST"
        ):  # the first GET comes before the workers fork, which a thread would not survive
            _tidy(_setting(), time.time() // 3600)
