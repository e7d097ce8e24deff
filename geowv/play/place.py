"""Where rooms are kept."""

import getpass
import os
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_data_path

from geowv.play.redis_url import SCHEMES


class Place(NamedTuple):
    """A Redis URL or a folder. One that is not `lasting` goes with the container, or at a restart."""

    where: str | Path
    lasting: bool = True


def _writable(folder: Path) -> Path:
    folder.mkdir(0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryFile(dir=folder):
        return folder


def _own_temporary_folder(parent: str) -> Path:
    """Every worker must find the same one. Others can write beside it, and the store trusts its files."""
    user = os.getuid() if hasattr(os, "getuid") else getpass.getuser()
    folder = _writable(Path(parent) / f"geowv-rooms-{user}")
    if hasattr(os, "getuid") and (folder.lstat().st_uid != user or folder.lstat().st_mode & 0o022):
        raise PermissionError(f"{folder} is not ours alone")
    return folder


def place(setting: str, memory: str = "/dev/shm") -> Place:
    """`setting` is --rooms. A container with a read-only disk can still write to its shared `memory`."""
    if setting.startswith(SCHEMES):
        return Place(setting)
    if "://" in setting or setting.lower().startswith(("redis:", "rediss:")):
        raise ValueError(
            f"--rooms or GEOWV_ROOMS must be a folder, or a URL that starts with {' or '.join(SCHEMES)}"
        )
    try:
        # A shell leaves the ~ of --rooms=~/rooms as it is.
        folder = (
            Path(setting).expanduser()
            if setting
            else user_data_path("geowv", appauthor=False) / "rooms"
        )
        return Place(_writable(folder))
    except (OSError, RuntimeError) as fault:  # the second: a user without a home
        if setting:
            raise ValueError(
                f"--rooms or GEOWV_ROOMS must be a folder that can be written to: {fault}"
            ) from None
    with suppress(OSError):
        return Place(
            _own_temporary_folder(memory if Path(memory).is_dir() else tempfile.gettempdir()),
            lasting=False,
        )
    raise ValueError(
        "This server has nowhere to keep rooms. Whoever runs it can name a folder with --rooms."
    )
