"""How many processes and connections this machine allows."""

import math
import os
import sys
from contextlib import suppress
from pathlib import Path

_MOST_DEFAULT_WORKERS = 8
_MOST_CONNECTIONS = 4000  # a student's browser opens 6
_OTHER_FILES = 32


def default_workers(cgroup: Path = Path("/sys/fs/cgroup")) -> int:
    """One per processor that we may use. In a container, that is its CPU limit and not the host's count."""
    processors = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    for files in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):  # no such file, or "max"
            quota, period = map(
                int, " ".join((cgroup / file).read_text() for file in files).split()
            )
            processors = min(processors, math.ceil(quota / period)) if quota > 0 else processors
    return min(processors, _MOST_DEFAULT_WORKERS)


def make_room_for_connections() -> int:
    """Raise the limit on open files, and return how many connections a process can then hold."""
    if sys.platform == "win32":
        return _MOST_CONNECTIONS
    import resource

    wanted = 2 * _MOST_CONNECTIONS + _OTHER_FILES  # each connection may be sending a file
    limits = resource.getrlimit(resource.RLIMIT_NOFILE)
    soft, hard = (
        wanted if limit == resource.RLIM_INFINITY else min(limit, wanted) for limit in limits
    )
    if soft < hard:
        with suppress(ValueError, OSError):  # macOS has a further limit
            resource.setrlimit(resource.RLIMIT_NOFILE, (hard, limits[1]))
            soft = hard
    return (soft - _OTHER_FILES) // 2
