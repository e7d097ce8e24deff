"""Times a piece of work, and prints a result as a row of the Markdown table."""

import statistics
import time
from collections.abc import Callable, Sequence


def seconds(work: Callable[[], object]) -> float:
    """How long one call of `work` takes."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work: Callable[[], object], runs: int) -> float:
    return statistics.median(seconds(work) for _ in range(runs))


def frame_rate(frames: Sequence[float], start: float, end: float) -> float:
    """The frames a second between two moments. All times are in milliseconds."""
    count = sum(start < frame <= end for frame in frames)
    return 1000 * count / (end - start)


def report(what: str, measured: str) -> None:
    print(f"| {what} | {measured} |", flush=True)


def beside(results: Sequence[str]) -> str:
    """This checkout's result, followed in brackets by that of any other checkout."""
    return results[0] + "".join(f" (beside: {each})" for each in results[1:])


def require(holds: object, message: str) -> None:
    """Stops the benchmarks if a condition fails without which the result would mean nothing."""
    if not holds:
        raise SystemExit(f"The benchmark is void: {message}.")
