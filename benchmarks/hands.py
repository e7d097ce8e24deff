"""Sixty hands at once, and the memory that they leave in use."""

import asyncio
import gzip
import itertools
import re
import statistics
from collections.abc import Iterator, Sequence
from contextlib import ExitStack

import msgspec
import psutil

from benchmarks.checkouts import checkouts
from benchmarks.load import Move, Visitor, arrivals, crowd, first_visit, lasting
from benchmarks.report import beside, report, require
from geowv.core.levels import LEVELS
from geowv.lessons.catalogue import lesson_catalogue
from layouts.pages.level import level_figures
from tests.bodies import CALLBACK, callback_body, look
from tests.harness import Server, fetch, served

_TURNS, _SECONDS = 4, 3
_PHONES = [
    (334, 330),
    (349, 357),
    (364, 354),
    (367, 349),
    (386, 429),
    (404, 430),
]  # the figure in "Try it"


class _Hand:
    """Asks for frames as a page does: by the name that the view gives, or by POST in a release that gives none."""

    def __init__(
        self, server: Server, view: str, link: str, figures: Sequence[str], size: tuple[int, int]
    ) -> None:
        self.view, self.link, self.look = view, link, look(figures, size)
        callbacks = msgspec.json.decode(fetch(f"{server.url}_dash-dependencies"))
        body = callback_body(
            callbacks, f"{view}-view", request={"link": link, "edits": []}, look=self.look
        )
        self.name = asyncio.run(self._name(Visitor(server.port, 0), body))

    async def _name(self, visitor: Visitor, body: bytes) -> str:
        reply = msgspec.json.decode(gzip.decompress(await visitor.request("POST", CALLBACK, body)))
        visitor.close()
        return str(reply["response"][f"{self.view}-view"].get("data-frames", ""))

    async def frame(self, visitor: Visitor, values: dict[str, str]) -> None:
        if self.name:
            name = re.sub(
                r"(?<=[?&])(\w+)=([^&]*)",
                lambda part: f"{part[1]}={values.get(part[1], part[2])}",
                self.name,
            )
            await visitor.request("GET", f"/{name}")
        else:
            body = msgspec.json.encode({"link": self.link, "look": self.look, "edits": [values]})
            await visitor.request("POST", f"/frames/{self.view}", body)


def _in_a_lesson(server: Server) -> Move:
    """Each goes to and fro along p, from a place of their own."""
    link = lesson_catalogue().lessons["zero-welfare"].scenario_at("explore").link()
    hands = [_Hand(server, "lesson", link, ["11"], size) for size in _PHONES]
    track, ways = [*range(1, 99), *range(99, 1, -1)], dict[Visitor, Iterator[int]]()

    async def move(visitor: Visitor) -> None:
        if visitor not in ways:
            ways[visitor] = itertools.islice(
                itertools.cycle(track), visitor.draw.randrange(len(track)), None
            )
        await hands[visitor.number % len(hands)].frame(
            visitor, {"p": str(next(ways[visitor]) / 100)}
        )

    return move


def _on_the_level_pages(server: Server) -> Move:
    """No two frames are alike."""
    hands = {page: _Hand(server, page, "", level_figures(page), (540, 400)) for page in LEVELS}
    return lambda visitor: hands[visitor.page].frame(visitor, visitor.values())


def _rate(server: Server, move: Move, seconds: float) -> float:
    waits, errors = asyncio.run(crowd(server.port, move, 60, 0, lasting(seconds)))
    require(not errors, "a request failed")
    return len(waits) / seconds


def _rates(what: str, servers: list[Server], moves: list[Move]) -> None:
    """The servers take turns, since the machine's speed drifts. The first turn finds no frame made."""
    turns = [
        [_rate(*each, _SECONDS) for each in zip(servers, moves, strict=True)] for _ in range(_TURNS)
    ]
    report(
        what,
        beside([f"{statistics.mean(each):,.0f} a second" for each in zip(*turns, strict=True)]),
    )


async def _health(visitor: Visitor) -> None:
    await visitor.request("GET", "/healthz")


def _memory(server: Server) -> str:
    return f"{max(each.memory_info().rss for each in psutil.Process(server.process.pid).children()) / 1e6:.0f} MB"


def run() -> None:
    with ExitStack() as stack:
        servers = [stack.enter_context(served(cwd=checkout)) for checkout in checkouts()]
        for server in servers:
            visit = first_visit(server)
            for _ in range(5):
                asyncio.run(arrivals(server, visit))
        _rates(
            "Frames for 60 phones of six sizes that drag one lesson's slider",
            servers,
            [*map(_in_a_lesson, servers)],
        )
        report(
            "A worker's memory after 300 first visits and that drag",
            beside([*map(_memory, servers)]),
        )
        _rates("Replies of `/healthz` to the same 60", servers, [_health] * len(servers))
        different = [*map(_on_the_level_pages, servers)]
        _rates(
            "Frames for 60 students on the level pages, all with different values",
            servers,
            different,
        )
