"""How many worker processes and how many connections this machine allows."""

import math
import os
import sys
from contextlib import suppress
from pathlib import Path

_MOST_DEFAULT_WORKERS = 8
_MOST_CONNECTIONS = 4000  # a student's browser opens 6
_FILES_PER_CONNECTION = 2  # its socket, and a file that it may be sending
_OTHER_FILES = 32

# The files in which a container's CPU quota and its period stand: in cgroup v2, and in v1.
_CPU_LIMIT_FILES = (
    ("cpu.max",),
    ("cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"),
)


def _usable_processors() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _cpu_limits(cgroup: Path) -> list[int]:
    """A container's CPU limits, rounded up to whole processors. Without one, the list is empty."""
    limits = []
    for files in _CPU_LIMIT_FILES:
        with suppress(OSError, ValueError):  # there is no such file, or the quota is "max"
            text = " ".join((cgroup / file).read_text() for file in files)
            quota, period = map(int, text.split())
            if quota > 0:
                limits.append(math.ceil(quota / period))
    return limits


def default_workers(cgroup: Path = Path("/sys/fs/cgroup")) -> int:
    """The number of workers if --workers is not given: one per processor that we may use.

    In a container, that is its CPU limit and not the host's count.
    """
    return min(_usable_processors(), _MOST_DEFAULT_WORKERS, *_cpu_limits(cgroup))


def make_room_for_connections() -> int:
    """Raises the limit on open files, and returns how many connections a process can then hold."""
    if sys.platform == "win32":
        return _MOST_CONNECTIONS
    import resource  # Windows has no such module

    wanted = _FILES_PER_CONNECTION * _MOST_CONNECTIONS + _OTHER_FILES

    def up_to_wanted(limit: int) -> int:
        return wanted if limit == resource.RLIM_INFINITY else min(limit, wanted)

    soft_limit, hard_limit = resource.getrlimit(resource.RLIMIT_NOFILE)
    files = up_to_wanted(soft_limit)
    allowed = up_to_wanted(hard_limit)
    if files < allowed:
        with suppress(ValueError, OSError):  # macOS has a further limit
            resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard_limit))
            files = allowed
    return (files - _OTHER_FILES) // _FILES_PER_CONNECTION
