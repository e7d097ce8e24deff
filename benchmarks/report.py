"""Timing, and one line of results."""

import statistics
import time
from collections.abc import Callable, Sequence


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work: Callable[[], object], runs: int) -> float:
    return statistics.median(seconds(work) for _ in range(runs))


def report(what: str, measured: str) -> None:
    print(f"| {what} | {measured} |", flush=True)


def beside(results: Sequence[str]) -> str:
    """This checkout's result, and that of any other."""
    return results[0] + "".join(f" (beside: {each})" for each in results[1:])


def require(holds: object, fault: str) -> None:
    if not holds:
        raise SystemExit(f"The benchmark is void: {fault}.")
