"""Measures the page `/beyond`, how much it slows other visitors down, and a large `sweep`."""

import asyncio
import statistics
import time
from functools import partial

import numpy as np

from benchmarks.load import Callbacks, Visitor, callbacks_of, crowd, drag_frame, for_seconds
from benchmarks.report import report, seconds
from geowv import sweep
from geowv.scenario.state import DEFAULT_MODEL
from layouts.pages.beyond import FIGURES
from tests.bodies import CALLBACK, move_body
from tests.harness import served

# Two links: the page as it opens, and the largest queue that it solves. Both must end with R.
_OPENING = "service=erratic&R=10"
_LARGEST = (
    "vacations=single&service=steady&arrivals=steady&p=0.9&mu_b=0.99&mu_v=0.9&theta=0.05&R=49"
)


async def _redraw(callbacks: Callbacks, link: str, visitor: Visitor) -> None:
    """Asks for a redraw of `/beyond`. Random decimals after R get past every cache."""
    fresh_link = f"{link}.{visitor.rng.randrange(10**6):09}"
    await visitor.request("POST", CALLBACK, move_body(callbacks, "beyond", fresh_link, FIGURES))


async def _median_redraw_seconds(port: int, callbacks: Callbacks, link: str) -> float:
    times = []
    for _ in range(5):
        visitor = Visitor(port, number=0)
        start = time.perf_counter()
        await _redraw(callbacks, link, visitor)
        visitor.close()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


async def _measure_redraws(port: int, callbacks: Callbacks) -> None:
    usual = await _median_redraw_seconds(port, callbacks, _OPENING)
    largest = await _median_redraw_seconds(port, callbacks, _LARGEST)
    report(
        "A redraw of `/beyond`",
        f"{usual:.1f} s at its opening scene, and {largest:.1f} s at its limit",
    )


async def _measure_cost_to_others(port: int, callbacks: Callbacks) -> None:
    alone = await crowd(port, drag_frame, clients=1, keep_going=for_seconds(3))
    redraw = partial(_redraw, callbacks, _OPENING)
    _, with_class = await asyncio.gather(
        crowd(port, redraw, clients=60, interval=2, keep_going=for_seconds(10)),
        crowd(port, drag_frame, clients=1, keep_going=for_seconds(10)),
    )
    quiet_ms = 1000 * statistics.median(alone.waits)
    busy_ms = 1000 * statistics.median(with_class.waits)
    longest_ms = 1000 * max(with_class.waits)
    report(
        "A drag's frame while 60 students keep changing `/beyond`",
        f"{busy_ms:.0f} ms against {quiet_ms:.0f} ms alone, and {longest_ms:.0f} ms at most",
    )


def _measure_sweep() -> None:
    taken = seconds(
        lambda: sweep(DEFAULT_MODEL, p=np.linspace(0.01, 0.99, 100), R=np.linspace(1, 50, 100))
    )
    report("`sweep` over 10,000 models of the paper's queue, at three levels", f"{taken:.1f} s")


def run() -> None:
    with served() as server:
        callbacks = callbacks_of(server)
        asyncio.run(_measure_redraws(server.port, callbacks))
        asyncio.run(_measure_cost_to_others(server.port, callbacks))
    _measure_sweep()
