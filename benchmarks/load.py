"""A class on one server. The clients run on loopback, on the same processors as the server."""

import asyncio
import random
import re
import statistics
import time
from collections import Counter
from collections.abc import Callable

import psutil

from benchmarks.harness import CALLBACK, Server, fetch, redraw_body, served
from benchmarks.report import report
from geowv.core.levels import LEVELS
from geowv.scenario.parameters import PARAMETERS


class Visitor:
    """One keep-alive connection. Like a browser, it reconnects if the server has closed that while idle."""

    def __init__(self, port: int, seed: int) -> None:
        self.port, self.draw = port, random.Random(f"{seed} {time.time()}")
        self.page, self.frame = list(LEVELS)[seed % 3], ""
        self.streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def request(self, method: str, path: str, body: bytes = b"") -> bytes:
        if not self.streams or self.streams[0].at_eof():
            self.close()
            self.streams = await asyncio.open_connection("127.0.0.1", self.port)
        reader, writer = self.streams
        headers = (
            f"Host: class\r\nAccept-Encoding: gzip\r\nContent-Type: application/json\r\nContent-Length: {len(body)}"
        )
        writer.write(f"{method} {path} HTTP/1.1\r\n{headers}\r\n\r\n".encode() + body)
        head = (await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), 30)).decode()
        if not head.startswith("HTTP/1.1 200"):
            raise OSError(head)
        return await reader.readexactly(int(head.lower().partition("content-length:")[2].split()[0]))

    async def redraw(self) -> None:
        values = {name: self.draw.uniform(0.05, 0.95) for name, each in PARAMETERS.items() if each.is_probability}
        values |= {"R": self.draw.uniform(4, 20), "C": self.draw.uniform(0.5, 3)}
        link = "&".join(f"{name}={value}" for name, value in values.items())
        reply = await self.request("POST", CALLBACK, redraw_body(self.page, link, frame=self.frame))
        self.frame = reply.partition(b'"frame":"')[2].partition(b'"')[0].decode()

    def close(self) -> None:
        if self.streams:
            self.streams[1].close()
        self.streams = None


async def _crowd(port: int, clients: int, pause: float, more: Callable[[int], bool]) -> tuple[list[float], int]:
    """Each redraw's seconds, and the number of errors."""
    waits: list[float] = []
    errors: Counter[str] = Counter()

    async def visit(visitor: Visitor) -> None:
        await asyncio.sleep(visitor.draw.uniform(0, pause))
        while more(len(waits) + errors.total()):
            start = time.perf_counter()
            try:
                await visitor.redraw()
                waits.append(time.perf_counter() - start)
            except (OSError, EOFError) as error:
                errors[repr(error)] += 1
                visitor.close()
            await asyncio.sleep(max(start + pause - time.perf_counter(), 0))
        visitor.close()

    await asyncio.gather(*(visit(Visitor(port, seed)) for seed in range(clients)))
    return waits, errors.total()


def _for(duration: float) -> Callable[[int], bool]:
    end = time.perf_counter() + duration
    return lambda _: time.perf_counter() < end


def _megabytes(server: Server) -> float:
    return float(max(worker.memory_info().rss for worker in psutil.Process(server.process.pid).children()) / 1e6)


async def _rush(server: Server) -> list[float]:
    """One visitor's redraws while sixty others load everything that a first visit needs."""
    paths = ["/", "/_dash-layout", "/_dash-dependencies", *re.findall(r'(?:src|href)="(/[^"]+)"', fetch(server.url))]

    async def arrive(visitor: Visitor) -> None:
        for path in paths:
            await visitor.request("GET", path)
        await visitor.redraw()
        visitor.close()

    arrivals = asyncio.gather(*(arrive(Visitor(server.port, seed)) for seed in range(60)))
    waits, _ = await _crowd(server.port, 1, 0, lambda _: not arrivals.done())
    await arrivals
    return waits


def run() -> None:
    with served() as server:
        start = time.perf_counter()
        waits, errors = asyncio.run(_crowd(server.port, 60, 0, lambda done: done < 4000))
        rate, early = len(waits) / (time.perf_counter() - start), _megabytes(server)
        report(
            "60 clients redrawing without pause",
            f"{rate:.0f} redraws a second, {errors} errors",
            "120, no error",
            rate >= 120 and not errors,
        )

        _, errors = asyncio.run(_crowd(server.port, 60, 0, lambda done: done < 20_000))
        late = _megabytes(server)
        report(
            "Largest worker, before and after 20,000 more redraws",
            f"{early:.0f} MB, then {late:.0f} MB",
            "200 MB, flat",
            late < min(200, 1.1 * early) and not errors,
        )

        waits, errors = asyncio.run(_crowd(server.port, 600, 5, _for(30)))
        slow = 1000 * statistics.quantiles(waits, n=20)[-1]
        report(
            "600 clients, each redrawing every 5 s",
            f"{errors} errors in {len(waits):,}; 95% within {slow:.0f} ms",
            "no error",
            not errors,
        )

        waits = asyncio.run(_rush(server))
        measured = f"median {1000 * statistics.median(waits):.0f} ms, longest {1000 * max(waits):.0f} ms"
        report("A drag's redraws during 60 first visits", measured, "no stall (500 ms)", max(waits) < 0.5)
