"""Timing, and one line of results."""

import statistics
import time
from collections.abc import Callable


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work: Callable[[], object], runs: int) -> float:
    return statistics.median(seconds(work) for _ in range(runs))


def report(what: str, measured: str) -> None:
    print(f"| {what} | {measured} |", flush=True)


def require(holds: object, fault: str) -> None:
    if not holds:
        raise SystemExit(f"The benchmark is void: {fault}.")
