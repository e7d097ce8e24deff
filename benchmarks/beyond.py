"""The page beyond the paper, what it costs others, and a large sweep."""

import asyncio
import statistics
import time
from typing import Any

import msgspec
import numpy as np

from benchmarks.load import Visitor, crowd, drag_frame, lasting
from benchmarks.report import report, seconds
from geowv import sweep
from geowv.scenario.state import DEFAULT_MODEL
from layouts.pages.beyond import FIGURES
from tests.bodies import CALLBACK, move_body
from tests.harness import fetch, served

_OPENING = "service=erratic&R=10"
_LARGEST = (
    "vacations=single&service=steady&arrivals=steady&p=0.9&mu_b=0.99&mu_v=0.9&theta=0.05&R=49"
)


async def _run(port: int, callbacks: list[dict[str, Any]]) -> None:
    async def release(visitor: Visitor, link: str = _OPENING) -> None:
        fresh = f"{link}.{visitor.draw.randrange(10**6):09}"  # past every cache
        await visitor.request("POST", CALLBACK, move_body(callbacks, "beyond", fresh, FIGURES))

    async def timed(link: str) -> float:
        visitor, start = Visitor(port, 0), time.perf_counter()
        await release(visitor, link)
        visitor.close()
        return time.perf_counter() - start

    usual, largest = [
        statistics.median([await timed(link) for _ in range(5)]) for link in (_OPENING, _LARGEST)
    ]
    report(
        "A redraw of `/beyond`",
        f"{usual:.1f} s at its opening scene, and {largest:.1f} s at its limit",
    )
    alone, _ = await crowd(port, drag_frame, 1, 0, lasting(3))
    _, (beside, _) = await asyncio.gather(
        crowd(port, release, 60, 2, lasting(10)), crowd(port, drag_frame, 1, 0, lasting(10))
    )
    quiet, busy = (1000 * statistics.median(each) for each in (alone, beside))
    report(
        "A drag's frame while 60 students keep changing `/beyond`",
        f"{busy:.0f} ms against {quiet:.0f} ms alone, and {1000 * max(beside):.0f} ms at most",
    )


def run() -> None:
    with served() as server:
        asyncio.run(
            _run(server.port, msgspec.json.decode(fetch(f"{server.url}_dash-dependencies")))
        )
    taken = seconds(
        lambda: sweep(DEFAULT_MODEL, p=np.linspace(0.01, 0.99, 100), R=np.linspace(1, 50, 100))
    )
    report("`sweep` over 10,000 models of the paper's queue, at three levels", f"{taken:.1f} s")
