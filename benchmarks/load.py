"""A class on one server. The clients run on loopback, on the same processors as the server."""

import asyncio
import random
import statistics
import time
from collections import Counter
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any

import msgspec

from benchmarks.report import report
from geowv.core.levels import LEVELS
from geowv.scenario.parameters import PARAMETERS
from layouts.pages.level import level_figures
from tests.bodies import CALLBACK, frame_body, move_body
from tests.harness import Server, chromium, fetch, served

Request = tuple[str, str, bytes]  # method, path and body
Move = Callable[["Visitor"], Awaitable[None]]


class Visitor:
    """One keep-alive connection. Like a browser, it reconnects if the server has closed that while idle."""

    def __init__(self, port: int, seed: int) -> None:
        self.port, self.number, self.draw = port, seed, random.Random(f"{seed} {time.time()}")
        self.page = list(LEVELS)[seed % 3]
        self.streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def request(self, method: str, path: str, body: bytes = b"") -> bytes:
        if not self.streams or self.streams[0].at_eof():
            self.close()
            self.streams = await asyncio.open_connection("127.0.0.1", self.port)
        reader, writer = self.streams
        headers = f"Host: class\r\nAccept-Encoding: gzip\r\nContent-Type: application/json\r\nContent-Length: {len(body)}"
        writer.write(f"{method} {path} HTTP/1.1\r\n{headers}\r\n\r\n".encode() + body)
        head = (await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), 30)).decode()
        if not head.startswith("HTTP/1.1 20"):
            raise OSError(head)
        return await reader.readexactly(
            int((head.lower().partition("content-length:")[2] or "0").split()[0])
        )

    def values(self) -> dict[str, str]:
        values = {
            name: self.draw.uniform(0.05, 0.95)
            for name, each in PARAMETERS.items()
            if each.is_probability
        }
        values |= {"R": self.draw.uniform(4, 20), "C": self.draw.uniform(0.5, 3)}
        return {name: str(value) for name, value in values.items()}

    def link(self) -> str:
        return "&".join(f"{name}={text}" for name, text in self.values().items())

    def close(self) -> None:
        if self.streams:
            self.streams[1].close()
        self.streams = None


async def drag_frame(visitor: Visitor) -> None:
    await visitor.request(
        "POST", f"/frames/{visitor.page}", frame_body(visitor.link(), level_figures(visitor.page))
    )


async def _set_value(callbacks: list[dict[str, Any]], visitor: Visitor) -> None:
    body = move_body(callbacks, visitor.page, visitor.link(), level_figures(visitor.page))
    await visitor.request("POST", CALLBACK, body)


async def crowd(
    port: int, move: Move, clients: int, pause: float, more: Callable[[int], bool]
) -> tuple[list[float], int]:
    """Each redraw's seconds, and the number of errors."""
    waits: list[float] = []
    errors: Counter[str] = Counter()

    async def visit(visitor: Visitor) -> None:
        await asyncio.sleep(visitor.draw.uniform(0, pause))
        while more(len(waits) + errors.total()):
            start = time.perf_counter()
            try:
                await move(visitor)
                waits.append(time.perf_counter() - start)
            except (OSError, EOFError) as error:
                errors[repr(error)] += 1
                visitor.close()
            await asyncio.sleep(max(start + pause - time.perf_counter(), 0))
        visitor.close()

    await asyncio.gather(*(visit(Visitor(port, seed)) for seed in range(clients)))
    return waits, errors.total()


def lasting(duration: float) -> Callable[[int], bool]:
    end = time.perf_counter() + duration
    return lambda _: time.perf_counter() < end


def first_visit(server: Server) -> list[Request]:
    """What a real browser asks for until it shows its figures."""
    requests: list[Request] = []
    with chromium() as browser:
        page = browser.new_page()
        page.on(
            "request",
            lambda sent: requests.append((sent.method, sent.url, sent.post_data_buffer or b"")),
        )
        page.goto(server.url)
        page.wait_for_selector(".scatterlayer .trace", state="attached")
        page.wait_for_load_state("networkidle")
    ours = [each for each in requests if each[1].startswith(server.url)]
    return list(
        dict.fromkeys(
            (method, "/" + url.removeprefix(server.url), body) for method, url, body in ours
        )
    )


async def arrivals(server: Server, visit: list[Request]) -> None:
    """Sixty first visits at once."""

    async def arrive(visitor: Visitor) -> None:
        for request in visit:
            await visitor.request(*request)
        visitor.close()

    await asyncio.gather(*(arrive(Visitor(server.port, seed)) for seed in range(60)))


async def _rush(server: Server, move: Move, visit: list[Request]) -> list[float]:
    """One visitor's redraws while the others arrive."""
    others = asyncio.ensure_future(arrivals(server, visit))
    waits, _ = await crowd(server.port, move, 1, 0, lambda _: not others.done())
    await others
    return waits


def run() -> None:
    with served() as server:
        visit = first_visit(server)
        longest = statistics.median(
            max(asyncio.run(_rush(server, drag_frame, visit))) for _ in range(5)
        )
        report("A drag's longest wait while 60 students open the page", f"{1000 * longest:.0f} ms")

        set_value = partial(
            _set_value, msgspec.json.decode(fetch(f"{server.url}_dash-dependencies"))
        )
        waits, errors = asyncio.run(crowd(server.port, set_value, 300, 5, lasting(20)))
        slow = 1000 * statistics.quantiles(waits, n=20)[-1]
        report(
            "300 students who each set a value every 5 s",
            f"95% of replies within {slow:.0f} ms, {errors} errors",
        )
