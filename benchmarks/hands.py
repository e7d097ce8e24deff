"""Measures sixty students who drag sliders at once, and a worker's memory afterwards."""

import asyncio
import gzip
import itertools
import re
import statistics
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack

import msgspec
import psutil

from benchmarks.checkouts import checkouts
from benchmarks.load import Move, Visitor, arrivals, callbacks_of, crowd, first_visit, for_seconds
from benchmarks.report import beside, report, require
from geowv.core.levels import LEVELS
from geowv.lessons.catalogue import lesson_catalogue
from layouts.pages.level import level_figures
from tests.bodies import CALLBACK, callback_body, look
from tests.harness import Server, served

_TURNS = 4
_TURN_SECONDS = 3
# The width and height of the figure in "Try it", on six phones.
PHONE_SIZES = [(334, 330), (349, 357), (364, 354), (367, 349), (386, 429), (404, 430)]
_SETTING = re.compile(r"(?<=[?&])(\w+)=([^&]*)")  # in a frame's address


class _Page:
    """An open page, which asks for frames as a browser does.

    It uses the frame's name that the view gives. An older release gives none, and gets a POST.
    """

    def __init__(
        self, server: Server, view: str, link: str, figures: Sequence[str], size: tuple[int, int]
    ) -> None:
        self.view = view
        self.link = link
        self.look = look(figures, size)
        callbacks = callbacks_of(server)
        body = callback_body(
            callbacks, f"{view}-view", request={"link": link, "edits": []}, look=self.look
        )
        self.name = asyncio.run(self._name(Visitor(server.port, number=0), body))

    async def _name(self, visitor: Visitor, body: bytes) -> str:
        reply = msgspec.json.decode(gzip.decompress(await visitor.request("POST", CALLBACK, body)))
        visitor.close()
        return str(reply["response"][f"{self.view}-view"].get("data-frames", ""))

    async def frame(self, visitor: Visitor, values: dict[str, str]) -> None:
        """Asks for the page's frame with those values changed."""

        def with_new_value(setting: re.Match[str]) -> str:
            key, old_value = setting.groups()
            return f"{key}={values.get(key, old_value)}"

        if self.name:
            name = _SETTING.sub(with_new_value, self.name)
            await visitor.request("GET", f"/{name}")
        else:
            body = msgspec.json.encode({"link": self.link, "look": self.look, "edits": [values]})
            await visitor.request("POST", f"/frames/{self.view}", body)


def _in_a_lesson(server: Server) -> Move:
    """Each visitor drags a lesson's slider of p to and fro, from a random starting point."""
    link = lesson_catalogue().lessons["zero-welfare"].scenario_at("explore").link()
    pages = [_Page(server, "lesson", link, ["11"], size) for size in PHONE_SIZES]
    there_and_back = [*range(1, 99), *range(99, 1, -1)]  # p, in hundredths
    positions: dict[Visitor, Iterator[int]] = {}

    async def move(visitor: Visitor) -> None:
        if visitor not in positions:
            start = visitor.rng.randrange(len(there_and_back))
            positions[visitor] = itertools.islice(itertools.cycle(there_and_back), start, None)
        p = next(positions[visitor]) / 100
        page = pages[visitor.number % len(pages)]
        await page.frame(visitor, {"p": str(p)})

    return move


def _on_the_level_pages(server: Server) -> Move:
    """Each visitor asks for frames at random values, so that no frame comes from a cache."""
    pages = {level: _Page(server, level, "", level_figures(level), (540, 400)) for level in LEVELS}
    return lambda visitor: pages[visitor.page].frame(visitor, visitor.random_values())


def _health_checks(_server: Server) -> Move:
    """Each visitor asks for the cheapest route that the server has, for comparison."""

    async def move(visitor: Visitor) -> None:
        await visitor.request("GET", "/healthz")

    return move


def _rate(server: Server, move: Move) -> float:
    """The replies a second that sixty visitors get."""
    result = asyncio.run(
        crowd(server.port, move, clients=60, keep_going=for_seconds(_TURN_SECONDS))
    )
    require(not result.errors, "a request failed")
    return len(result.waits) / _TURN_SECONDS


def _report_rates(what: str, servers: list[Server], make_move: Callable[[Server], Move]) -> None:
    """Reports each server's mean rate. In the first turn, no frame is cached yet.

    The servers take turns, since the machine's speed drifts.
    """
    moves = {server: make_move(server) for server in servers}
    rates: dict[Server, list[float]] = {server: [] for server in servers}
    for _ in range(_TURNS):
        for server in servers:
            rates[server].append(_rate(server, moves[server]))
    report(what, beside([f"{statistics.mean(rates[server]):,.0f} a second" for server in servers]))


def _memory(server: Server) -> str:
    """The resident memory of the server's largest worker."""
    workers = psutil.Process(server.process.pid).children()
    largest = max(worker.memory_info().rss for worker in workers)
    return f"{largest / 1e6:.0f} MB"


def run() -> None:
    with ExitStack() as stack:
        servers = [stack.enter_context(served(cwd=checkout)) for checkout in checkouts()]
        for server in servers:
            visit = first_visit(server)
            for _ in range(5):
                asyncio.run(arrivals(server, visit))
        _report_rates(
            "Frames for 60 phones of six sizes that drag one lesson's slider", servers, _in_a_lesson
        )
        report(
            "A worker's memory after 300 first visits and that drag",
            beside([_memory(server) for server in servers]),
        )
        _report_rates("Replies of `/healthz` to the same 60", servers, _health_checks)
        _report_rates(
            "Frames for 60 students on the level pages, all with different values",
            servers,
            _on_the_level_pages,
        )
