"""Measures a full hall: 1,000 phones drag a slider in "Try it", while the lecturer presses on.

Each phone does what the real page does. It polls, fetches the frames of a drag, asks for a redraw
at each release and for each new slide, and rests when the server tells it to.
"""

import asyncio
import gzip
import re
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import Any

import msgspec

from benchmarks.checkouts import checkouts
from benchmarks.hands import PHONE_SIZES
from benchmarks.load import Callbacks, Visitor, callbacks_of
from benchmarks.report import beside, report, require
from geowv.cli.capacity import make_room_for_connections
from geowv.play.room import MOST_SEATS
from layouts import ids
from layouts.pages.seat import POLL_SECONDS
from tests.bodies import CALLBACK, callback_body, look, open_room_body, room_body
from tests.harness import served

_LESSON = "zero-welfare"
_FIGURE = "11"
_SECONDS_BEFORE_THE_PRESS = 5
_LONGEST_WAIT = 20  # seconds after the press
_FRAME_SECONDS = 0.025  # as SHORTEST_FRAME_MS in assets/scripts/sliders/frame-requests.mjs
_GZIP_START = b"\x1f\x8b"


def _decoded(reply: bytes) -> Any:
    return msgspec.json.decode(gzip.decompress(reply) if reply.startswith(_GZIP_START) else reply)


async def _rest(visitor: Visitor) -> None:
    """Waits for once to twice as long as the last reply has asked, or else for a moment."""
    await asyncio.sleep((visitor.retry_after or 0.5) * visitor.rng.uniform(1, 2))


async def _post(visitor: Visitor, body: bytes) -> Any:
    """Posts to Dash's callback route until it answers, and returns the outputs by id."""
    while True:
        try:
            return _decoded(await visitor.request("POST", CALLBACK, body))["response"]
        except (OSError, EOFError) as error:
            require(not re.match(r"HTTP/1.1 (4|500)", str(error)), f"a request failed: {error}")
            await _rest(visitor)


class _RoomPage:
    """The lecturer's page or a student's, which remembers what it has seen."""

    def __init__(self, port: int, callbacks: Callbacks, code: str, view: str, number: int) -> None:
        self.visitor = Visitor(port, number)
        self.callbacks = callbacks
        self.code = code
        self.view = view
        self.who = "host" if view == "host" else f"student {number}"
        self.seen: dict[str, Any] = {}
        self.watch: dict[str, str] | None = None  # an older release gives none
        self.link = ""  # of the slide

    async def ask(self, action: str = "", text: str = "") -> None:
        body = room_body(self.callbacks, self.view, self.code, self.who, action, self.seen, text)
        reply = await _post(self.visitor, body)
        self.seen = reply[f"{self.view}-seen"]["data"]
        self.watch = reply.get(f"{self.view}-watch", {}).get("data")
        if slide := reply.get(f"{self.view}-slide"):
            self.link = slide["data"]["link"]

    async def may_have_changed(self) -> bool:
        if not self.watch:
            return True
        reply = await self.visitor.request("GET", self.watch["url"], seat=self.watch["seat"])
        return bool(_decoded(reply) != self.watch["version"])


class _Phone:
    """A student who drags the slider of p, until the lecturer's next step arrives."""

    def __init__(self, page: _RoomPage, frames: Counter[str]) -> None:
        self.page = page
        self.frames = frames  # how many the whole hall was "sent", and how many were "dropped"
        self.hand = Visitor(page.visitor.port, page.visitor.number)  # a second connection
        self.look = look([_FIGURE], PHONE_SIZES[self.hand.number % len(PHONE_SIZES)])
        self.frame_name = ""
        self.fetched: set[int] = set()  # the values of p, in hundredths, whose frames it has
        self.p = self.hand.rng.randrange(1, 100)
        self.released = asyncio.Event()
        self.released.set()
        self.held = asyncio.Event()
        self.has_step_at: float | None = None
        self.has_figure_at: float | None = None

    async def redraw(self, *edits: dict[str, str]) -> None:
        request = {"link": self.page.link, "edits": edits}
        body = callback_body(self.page.callbacks, "lesson-view", request=request, look=self.look)
        # A connection of its own, since a newer redraw takes the place of one that is under way.
        visitor = Visitor(self.hand.port, self.hand.number)
        try:
            self.frame_name = (await _post(visitor, body))["lesson-view"]["data-frames"]
        finally:
            visitor.close()

    async def fetch_frames(self) -> None:
        """Moves the slider by a step for each frame, for as long as it is held."""
        while True:
            await asyncio.sleep(_FRAME_SECONDS)
            await self.held.wait()
            self.p = self.p % 99 + 1
            if self.p in self.fetched:
                continue
            name = re.sub(r"(?<=[?&])p=[^&]*", f"p={self.p / 100}", self.frame_name)
            if await self.hand.request("GET", f"/{name}"):
                self.fetched.add(self.p)
                self.frames["sent"] += 1
            else:
                self.frames["dropped"] += 1
                await _rest(self.hand)

    async def drag(self) -> None:
        """Holds the slider for a second or two, lets go, looks, and starts again."""
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self.fetch_frames())
            redraw = None
            while True:
                await asyncio.sleep(self.hand.rng.uniform(0.5, 2))
                self.released.clear()
                self.held.set()
                await asyncio.sleep(self.hand.rng.uniform(1, 2))
                self.held.clear()
                self.released.set()
                if redraw:
                    redraw.cancel()
                redraw = tasks.create_task(self.redraw({"p": str(self.p / 100)}))

    async def follow(self) -> None:
        """Drags and polls until the next step has arrived, and then asks for its figure."""
        async with asyncio.TaskGroup() as tasks:
            dragging = tasks.create_task(self.drag())
            offset = self.hand.rng.uniform(0, POLL_SECONDS)
            while self.page.seen["slide"]["step"] == "explore":
                await asyncio.sleep(POLL_SECONDS - (time.perf_counter() + offset) % POLL_SECONDS)
                if await self.page.may_have_changed():
                    await self.released.wait()
                    await self.page.ask()
            self.has_step_at = time.perf_counter()
            dragging.cancel()
        await self.redraw()
        self.has_figure_at = time.perf_counter()


async def _at_the_last_task(host: _RoomPage) -> None:
    """Takes the room to where one more press leaves "Try it"."""
    await host.ask()
    await host.ask("go_to", _LESSON)
    while host.seen["slide"]["step"] != "explain":
        await host.ask(ids.STEP_ON)
    await host.ask(ids.STEP_BACK)
    require(host.seen["slide"]["step"] == "explore", "the lecture is not at “Try it”")


async def _take_seats(phones: list[_Phone]) -> None:
    """Seats the phones a few at a time. Those of one size share the name of their first frame."""
    sizes = len(PHONE_SIZES)
    for start in range(0, len(phones), sizes):
        row = phones[start : start + sizes]
        await asyncio.gather(*(phone.page.ask(ids.ENTER_ROOM) for phone in row))
    await asyncio.gather(*(phone.redraw() for phone in phones[:sizes]))
    for number, phone in enumerate(phones):
        phone.frame_name = phones[number % sizes].frame_name


def _last(moments: list[float | None], start: float) -> str:
    """When the last phone got something, counted from `start`."""
    if missing := moments.count(None):
        return f"over {_LONGEST_WAIT} s ({missing} still wait)"
    return f"{max(filter(None, moments)) - start:.1f} s"


async def _lecture(port: int, callbacks: Callbacks) -> str:
    lobby = Visitor(port, number=0)
    code = (await _post(lobby, open_room_body(callbacks, "host")))["lobby-opened"]["data"]["code"]
    lobby.close()
    host = _RoomPage(port, callbacks, code, "host", number=0)
    await _at_the_last_task(host)
    frames: Counter[str] = Counter()
    pages = [_RoomPage(port, callbacks, code, "seat", number) for number in range(MOST_SEATS)]
    phones = [_Phone(page, frames) for page in pages]
    await _take_seats(phones)

    following = [asyncio.create_task(phone.follow()) for phone in phones]
    await asyncio.sleep(_SECONDS_BEFORE_THE_PRESS)
    frame_rate = frames["sent"] / _SECONDS_BEFORE_THE_PRESS
    pressed_at = time.perf_counter()
    await host.ask(ids.STEP_ON)
    press = time.perf_counter() - pressed_at
    await asyncio.wait(following, timeout=max(_LONGEST_WAIT - press, 0))

    for task in following:
        task.cancel()
    await asyncio.gather(*following, return_exceptions=True)
    for visitor in (host.visitor, *(page.visitor for page in pages), *(p.hand for p in phones)):
        visitor.close()
    step = _last([phone.has_step_at for phone in phones], pressed_at)
    figure = _last([phone.has_figure_at for phone in phones], pressed_at)
    return (
        f"a press takes {press:.1f} s; the last phone has the next step after {step}, and its "
        f"figure after {figure}; {frame_rate:,.0f} frames a second before the press"
    )


def _measure(checkout: Path) -> str:
    with tempfile.TemporaryDirectory() as rooms, served("--rooms", rooms, cwd=checkout) as server:
        return asyncio.run(_lecture(server.port, callbacks_of(server)))


def run() -> None:
    make_room_for_connections()
    results = [_measure(checkout) for checkout in checkouts()]
    report(f"{MOST_SEATS:,} phones in one room drag in “Try it”", beside(results))
