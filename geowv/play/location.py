"""Decides where rooms are stored: in Redis, in a folder, or as a last resort in shared memory."""

import getpass
import os
import stat
import tempfile
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_data_path

from geowv.play.redis_url import SCHEMES

DATABASE = "cache.db"  # the file in a folder of rooms
_WRITABLE_BY_OTHERS = stat.S_IWGRP | stat.S_IWOTH


class StorageLocation(NamedTuple):
    """Where rooms are stored."""

    where: str | Path  # a Redis URL, or a folder
    lasting: bool = True  # False if rooms are lost with the container, or at a reboot


def _writable(folder: Path) -> Path:
    """Creates the folder if need be, and returns it. Raises OSError if it cannot be written to."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        with tempfile.TemporaryFile(dir=folder):
            return folder
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(folder)) from None  # not the trial's name


def _own_temporary_folder(parent: str) -> Path:
    """This user's private folder for rooms, inside a temporary folder that all users share.

    Its name is fixed, because every worker must find the same folder. Another user could have
    created it first, and the store trusts the files in it. So on Unix we check that it is ours.
    """
    is_unix = hasattr(os, "getuid")
    user = os.getuid() if is_unix else getpass.getuser()
    folder = _writable(Path(parent) / f"geowv-rooms-{user}")
    if is_unix:
        status = folder.lstat()
        if status.st_uid != user or status.st_mode & _WRITABLE_BY_OTHERS:
            raise PermissionError(f"{folder} is not ours alone")
    return folder


def _named_folder(setting: str) -> StorageLocation:
    try:
        # A shell does not expand the ~ in --rooms=~/rooms.
        return StorageLocation(_writable(Path(setting).expanduser()))
    except (OSError, RuntimeError) as error:  # RuntimeError: the user has no home folder
        raise ValueError(
            f"--rooms or GEOWV_ROOMS must be a folder that can be written to: {error}"
        ) from None


def _default_folder(memory: str) -> StorageLocation:
    try:
        folder = user_data_path("geowv", appauthor=False) / "rooms"
        if (folder / DATABASE).exists():  # its rooms must not be left behind for other ones
            return StorageLocation(folder)
        return StorageLocation(_writable(folder))
    except (OSError, RuntimeError):  # RuntimeError: the user has no home folder
        return _temporary_folder(memory)


def _temporary_folder(memory: str) -> StorageLocation:
    try:
        parent = memory if Path(memory).is_dir() else tempfile.gettempdir()
        return StorageLocation(_own_temporary_folder(parent), lasting=False)
    except OSError:
        raise ValueError(
            "This server has nowhere to keep rooms. Whoever runs it can name a folder with --rooms."
        ) from None


def storage_location(setting: str, memory: str = "/dev/shm") -> StorageLocation:
    """Where rooms are stored, given the value of --rooms. Raises ValueError if nowhere will do.

    With an empty setting, rooms go into the user's data folder. If that cannot be written to, they
    go into the shared `memory`, to which even a container with a read-only disk can write.
    """
    if setting.startswith(SCHEMES):
        return StorageLocation(setting)
    if "://" in setting or setting.lower().startswith(("redis:", "rediss:")):
        schemes = " or ".join(SCHEMES)
        raise ValueError(
            f"--rooms or GEOWV_ROOMS must be a folder, or a URL that starts with {schemes}"
        )
    if setting:
        return _named_folder(setting)
    return _default_folder(memory)
