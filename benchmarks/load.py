"""Measures a whole class on one server, and has the simulated visitors that other benchmarks use.

The visitors connect over loopback, and run on the same processors as the server.
"""

import asyncio
import random
import statistics
import time
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, NamedTuple

import msgspec

from benchmarks.report import report
from geowv.core.levels import LEVELS
from geowv.scenario.parameters import PARAMETERS
from layouts.pages.level import level_figures
from tests.bodies import CALLBACK, frame_body, move_body
from tests.harness import Server, chromium, fetch, served

_TIMEOUT_SECONDS = 30

Callbacks = list[dict[str, Any]]  # as Dash lists them at /_dash-dependencies
Move = Callable[["Visitor"], Awaitable[None]]  # what a visitor does again and again


class Request(NamedTuple):
    method: str
    path: str
    body: bytes


class CrowdResult(NamedTuple):
    waits: list[float]  # the seconds that each successful move took
    errors: int


def callbacks_of(server: Server) -> Callbacks:
    callbacks: Callbacks = msgspec.json.decode(fetch(f"{server.url}_dash-dependencies"))
    return callbacks


def _number_in(head: str, header: str) -> int:
    """The number that a header of a reply gives, or 0 if there is no such header."""
    _, _, rest = head.lower().partition(f"{header}:")
    return int(rest.split()[0]) if rest else 0


class Visitor:
    """A simulated student with one keep-alive connection, on one of the three levels' pages.

    Like a browser, it reconnects if the server has closed the connection while it was idle.
    """

    def __init__(self, port: int, number: int) -> None:
        self.port = port
        self.number = number
        self.rng = random.Random(f"{number} {time.time()}")
        self.page = list(LEVELS)[number % len(LEVELS)]
        self.streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None
        self.retry_after = 0  # the seconds for which the last reply has asked it to wait

    async def request(self, method: str, path: str, body: bytes = b"", seat: str = "") -> bytes:
        """The reply's body, which may be compressed. Raises OSError unless the status is 20x.

        A student's poll names its `seat`.
        """
        if not self.streams or self.streams[0].at_eof():
            self.close()
            self.streams = await asyncio.open_connection("127.0.0.1", self.port)
        reader, writer = self.streams
        request_head = (
            f"{method} {path} HTTP/1.1\r\n"
            "Host: class\r\n"
            "Accept-Encoding: gzip\r\n"
            f"Geowv-Seat: {seat}\r\n"
            "Content-Type: application/json\r\n"
            f"Content-Length: {len(body)}\r\n\r\n"
        )
        writer.write(request_head.encode() + body)
        async with asyncio.timeout(_TIMEOUT_SECONDS):
            head = (await reader.readuntil(b"\r\n\r\n")).decode()
        reply = await reader.readexactly(_number_in(head, "content-length"))
        self.retry_after = _number_in(head, "retry-after")
        if not head.startswith("HTTP/1.1 20"):
            raise OSError(head)
        return reply

    def random_values(self) -> dict[str, str]:
        """New values for all six parameters, as text."""
        values = {
            name: self.rng.uniform(0.05, 0.95)
            for name, parameter in PARAMETERS.items()
            if parameter.is_probability
        }
        values["R"] = self.rng.uniform(4, 20)
        values["C"] = self.rng.uniform(0.5, 3)
        return {name: str(value) for name, value in values.items()}

    def random_link(self) -> str:
        return "&".join(f"{name}={text}" for name, text in self.random_values().items())

    def close(self) -> None:
        if self.streams:
            _, writer = self.streams
            writer.close()
        self.streams = None


async def drag_frame(visitor: Visitor) -> None:
    """Asks for one frame of a drag, at random values."""
    body = frame_body(visitor.random_link(), level_figures(visitor.page))
    await visitor.request("POST", f"/frames/{visitor.page}", body)


async def _set_value(callbacks: Callbacks, visitor: Visitor) -> None:
    """Asks for the full redraw that follows a slider's release, at random values."""
    body = move_body(callbacks, visitor.page, visitor.random_link(), level_figures(visitor.page))
    await visitor.request("POST", CALLBACK, body)


async def crowd(
    port: int, move: Move, *, clients: int, interval: float = 0, keep_going: Callable[[], bool]
) -> CrowdResult:
    """Has so many visitors repeat a move, each at most once in `interval` seconds."""
    waits: list[float] = []
    errors = 0

    async def visit(visitor: Visitor) -> None:
        nonlocal errors
        await asyncio.sleep(visitor.rng.uniform(0, interval))
        while keep_going():
            start = time.perf_counter()
            try:
                await move(visitor)
                waits.append(time.perf_counter() - start)
            except (OSError, EOFError):
                errors += 1
                visitor.close()
            await asyncio.sleep(max(start + interval - time.perf_counter(), 0))
        visitor.close()

    await asyncio.gather(*(visit(Visitor(port, number)) for number in range(clients)))
    return CrowdResult(waits, errors)


def for_seconds(duration: float) -> Callable[[], bool]:
    """A `keep_going` for `crowd`, which is true for so long from now."""
    end = time.perf_counter() + duration
    return lambda: time.perf_counter() < end


def first_visit(server: Server) -> list[Request]:
    """The requests that a real browser makes until it shows its figures, each listed once."""
    sent = []
    with chromium() as browser:
        page = browser.new_page()
        page.on("request", lambda request: sent.append(request))
        page.goto(server.url)
        page.wait_for_selector(".scatterlayer .trace", state="attached")
        page.wait_for_load_state("networkidle")

        requests = []
        for request in sent:
            if request.url.startswith(server.url):
                path = "/" + request.url.removeprefix(server.url)
                requests.append(Request(request.method, path, request.post_data_buffer or b""))
    return list(dict.fromkeys(requests))


async def arrivals(server: Server, visit: list[Request]) -> None:
    """Replays a first visit for sixty visitors at once."""

    async def arrive(visitor: Visitor) -> None:
        for request in visit:
            await visitor.request(*request)
        visitor.close()

    await asyncio.gather(*(arrive(Visitor(server.port, number)) for number in range(60)))


async def _longest_wait_during_arrivals(server: Server, visit: list[Request]) -> float:
    """The seconds of one visitor's slowest frame, while sixty others open the page."""
    others = asyncio.ensure_future(arrivals(server, visit))
    drag = await crowd(server.port, drag_frame, clients=1, keep_going=lambda: not others.done())
    await others
    return max(drag.waits)


def run() -> None:
    with served() as server:
        visit = first_visit(server)
        longest = statistics.median(
            asyncio.run(_longest_wait_during_arrivals(server, visit)) for _ in range(5)
        )
        report("A drag's longest wait while 60 students open the page", f"{1000 * longest:.0f} ms")

        set_value = partial(_set_value, callbacks_of(server))
        waits, errors = asyncio.run(
            crowd(server.port, set_value, clients=300, interval=5, keep_going=for_seconds(20))
        )
        percentile_95 = statistics.quantiles(waits, n=20)[-1]
        report(
            "300 students who each set a value every 5 s",
            f"95% of replies within {1000 * percentile_95:.0f} ms, {errors} errors",
        )
