"""Gives geowv.play the store for its rooms: Dash's shared storage, on disk or in Redis."""

import logging
import os
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path

import diskcache
from dash import DiskcacheSharedStorage, RedisSharedStorage, SharedStorageError, SharedStorageGap
from flask import Flask, abort, request

from callbacks.parts.storage_thread import Answer, StorageThread
from geowv.play import redis_url
from geowv.play.location import DATABASE, StorageLocation, storage_location
from geowv.play.rooms import MOST_EVENTS, Refused, Rooms, Store

_LOG_LENGTH = 2 * MOST_EVENTS  # replicas may overshoot the limit, and a log must keep its start
_DISK_ERRORS = (OSError, sqlite3.Error, diskcache.Timeout)
_NOT_SET_UP = (
    "This server is not set up to keep rooms. Whoever runs it will find the cause in its log."
)
_PARTLY_LOST = "Part of this room is no longer stored, so it cannot go on. Open another."
_thread = StorageThread()


def _rooms_setting() -> str:
    """The folder or Redis URL that --rooms has named, or nothing for the default folder."""
    return os.environ.get("GEOWV_ROOMS", "")


class _FolderStore(DiskcacheSharedStorage):
    """Dash's storage in a folder."""

    def __init__(self, folder: Path) -> None:
        # SQLite would open such a file for reading only, and keep to that after it is mended.
        for file in sorted(folder.glob(f"{DATABASE}*")):
            if not os.access(file, os.W_OK) and file.exists():
                raise PermissionError(f"{file} is read-only")
        # By default a cache drops its oldest rows at 1 GB, and those would be the start of a room.
        self._database = diskcache.Cache(str(folder), eviction_policy="none")
        super().__init__(self._database, buffer_size=_LOG_LENGTH)

    def close(self) -> None:
        self._database.close()


def store_at(location: StorageLocation) -> Store:
    """Opens the store in a folder, or at a Redis URL."""
    if isinstance(location.where, str):
        client = redis_url.client(location.where)
        return RedisSharedStorage(client=client, key_prefix="geowv", buffer_size=_LOG_LENGTH)
    return _FolderStore(location.where)


@lru_cache(maxsize=8)
def _log_once(cause: str, _minute: float) -> None:
    logging.getLogger("geowv").error("Rooms cannot be kept. %s", cause)


def _log(cause: str) -> None:
    """Logs why rooms fail, but only once a minute, since a whole class meets the same error."""
    _log_once(cause, time.time() // 60)


def _identities(location: StorageLocation) -> list[tuple[int, int] | None]:
    """Which files a folder's database and its journal are now. A missing one gives None."""
    if isinstance(location.where, str):
        return []
    identities: list[tuple[int, int] | None] = []
    for name in (DATABASE, f"{DATABASE}-wal"):
        try:
            status = (location.where / name).stat()
            identities.append((status.st_dev, status.st_ino))
        except FileNotFoundError:
            identities.append(None)
    return identities


class _OpenStore:
    """The store that a setting names. Raises ValueError if the setting is unusable."""

    def __init__(self, setting: str) -> None:
        self.location = storage_location(setting)
        self.store = store_at(self.location)
        self.rooms = Rooms(self.store, SharedStorageGap)
        self._opened_files = _identities(self.location)

    def check_files(self) -> None:
        """Raises OSError if the open database is no longer the one that a restart would find.

        A deleted file can still be written to, without any error, by whoever has it open.
        """
        if _identities(self.location) != self._opened_files:
            raise OSError(
                f"the folder {self.location.where}, or its database, was deleted or replaced. "
                "Only the rooms that it holds now can go on."
            )


# By setting. Only the storage thread uses it, and opens a store when a room first needs one.
_open_stores: dict[str, _OpenStore] = {}


@contextmanager
def _checked(setting: str) -> Iterator[_OpenStore]:
    """Lends an open store, and makes sure afterwards that what the block did will last.

    After an error of the disk the store is closed, so that the next request opens it afresh.
    """
    opened = _open_stores[setting]
    try:
        opened.check_files()
        yield opened
        opened.check_files()
    except _DISK_ERRORS:
        del _open_stores[setting]
        opened.store.close()
        raise


def _is_outage(error: Exception) -> bool:
    """Whether an error comes from the store, and not from our own code."""
    from redis import RedisError  # only now, since most servers never load Redis

    return isinstance(error, (*_DISK_ERRORS, RedisError, SharedStorageError))


def _answer_or_refusal(work: Callable[[Rooms, StorageLocation], Answer]) -> Answer | Refused:
    """Runs `work`. A refusal is returned and not raised, because the store did answer."""
    setting = _rooms_setting()
    try:
        if setting not in _open_stores:
            _open_stores[setting] = _OpenStore(setting)
    except ValueError as error:
        _log(str(error))
        return Refused(_NOT_SET_UP)
    try:
        with _checked(setting) as opened:
            return work(opened.rooms, opened.location)
    except Refused as refusal:
        return refusal
    except SharedStorageGap:
        return Refused(_PARTLY_LOST)


def with_rooms(work: Callable[[Rooms, StorageLocation], Answer]) -> Answer:
    """Runs `work` on the rooms, in the storage thread, and returns its answer or raises `Refused`.

    If the store does not answer, the request ends with 503, and browsers repeat it until it does.
    """
    try:
        answer = _thread.run(lambda: _answer_or_refusal(work))
    except Exception as error:
        if not _is_outage(error):
            raise
        setting = _rooms_setting()
        url = setting if setting.startswith(redis_url.SCHEMES) else ""
        cause = error.__cause__ if isinstance(error, TimeoutError) else None
        _log(f"Their store fails: {redis_url.cause(cause or error, url)}")
        abort(503, "The store of rooms does not answer.")
    if isinstance(answer, Refused):
        raise answer
    return answer


def remove_expired(setting: str) -> None:
    """Deletes the rooms of a folder that have outlived their week.

    Redis does that by itself, but a folder drops only ten expired rows at each write.
    """
    with suppress(ValueError, *_DISK_ERRORS):  # whoever next asks for a room is told
        folder = storage_location(setting).where
        if isinstance(folder, Path) and (folder / DATABASE).exists():
            with diskcache.Cache(str(folder), timeout=1) as cache:
                cache.expire()


@lru_cache(maxsize=1)
def _remove_expired_once(setting: str, _hour: float) -> None:
    """Starts `remove_expired` in a thread, since a locked database must not hold up a figure."""
    threading.Thread(target=remove_expired, args=[setting], daemon=True).start()


def register(server: Flask) -> None:
    @server.before_request
    def remove_expired_hourly() -> None:
        # The first GET comes before the workers fork, which a thread would not survive.
        if request.method == "POST":
            _remove_expired_once(_rooms_setting(), time.time() // 3600)
