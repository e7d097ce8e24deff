"""Measures a lecture hall in one room: 300 phones play the game, and then vote.

Each phone asks for updates as often as the real page does.
"""

import asyncio
import csv
import gzip
import tempfile
import time
from collections import Counter
from typing import Any

import msgspec

from benchmarks.load import Callbacks, Visitor, callbacks_of
from benchmarks.report import report, require
from layouts import ids
from layouts.pages.seat import POLL_SECONDS
from tests.bodies import CALLBACK, open_room_body, room_body
from tests.harness import served

_STUDENTS = 300
_ROUNDS = 4
_VOTING_SECONDS = 2  # within which all students vote
_GZIP_START = b"\x1f\x8b"


class _Hall:
    """A simulated lecturer and class, and what has been measured of them."""

    def __init__(self, port: int, callbacks: Callbacks) -> None:
        self.port = port
        self.callbacks = callbacks
        self.code = ""  # the room's, once it is open
        self.confirmed: Counter[int] = Counter()  # choices that phones saw confirmed, by round
        self.closed_at: dict[int, float] = {}  # when the lecturer closed each round
        self.delays: list[float] = []  # the seconds from a round's close until a phone saw it
        self.errors = 0  # requests that failed
        self.lost = 0  # choices that the lecturer's page did not count

    async def post(self, visitor: Visitor, body: bytes) -> Any:
        """Posts to Dash's callback route, and returns the reply's outputs by id."""
        reply = await visitor.request("POST", CALLBACK, body)
        if reply.startswith(_GZIP_START):
            reply = gzip.decompress(reply)
        return msgspec.json.decode(reply)["response"]

    async def ask(
        self, visitor: Visitor, view: str, who: str, action: str, text: str = "", **seen: object
    ) -> Any:
        """Sends one request to the room. With an empty `action`, it only asks for an update."""
        return await self.post(
            visitor, room_body(self.callbacks, view, self.code, who, action, seen, text)
        )

    async def wait_for_a_change(self, visitor: Visitor, watch: dict[str, str]) -> None:
        """Polls until the room has something new for a page."""
        version = watch["version"]
        while version == watch["version"]:
            await asyncio.sleep(POLL_SECONDS)
            reply = await visitor.request("GET", watch["url"], seat=watch["seat"])
            version = msgspec.json.decode(reply)

    async def voter(self, number: int, ready: asyncio.Barrier) -> float:
        """One student votes. Returns the seconds from the start of voting to its confirmation."""
        visitor = Visitor(self.port, number)
        who = f"student {number}"
        seen = (await self.ask(visitor, "seat", who, ""))["seat-seen"]["data"]
        await ready.wait()
        start = time.perf_counter()
        await asyncio.sleep(visitor.rng.uniform(0, _VOTING_SECONDS))
        reply = await self.ask(visitor, "seat", who, ids.vote("abcd"[number % 4]), **seen)
        require("You chose" in reply[ids.MY_CHOICE]["children"], "a vote was refused")
        made = time.perf_counter() - start
        visitor.close()
        return made

    async def vote(self) -> tuple[float, int]:
        """Holds a vote. Returns the seconds until the last confirmation, and the votes lost."""
        host = Visitor(self.port, number=0)
        ready = asyncio.Barrier(_STUDENTS)
        await self.ask(host, "host", "host", "go_to", "zero-welfare", move=1)
        await self.ask(host, "host", "host", ids.STEP_ON, move=2)
        made = await asyncio.gather(*(self.voter(number, ready) for number in range(_STUDENTS)))
        reply = await self.ask(host, "host", "host", ids.VOTES_CSV)
        host.close()
        rows = csv.DictReader(reply[ids.DOWNLOAD]["data"]["content"].splitlines())
        # Each of the four options should have a quarter of the votes.
        lost = sum(abs(_STUDENTS // 4 - int(row["count"])) for row in rows)
        return max(made), lost

    async def student(self, number: int) -> None:
        """One student enters the room, and chooses in every round."""
        visitor = Visitor(self.port, number)
        who = f"student {number}"
        action = ids.ENTER_ROOM
        playing = 0  # the round that the student last saw
        await asyncio.sleep(visitor.rng.uniform(0, 5))
        for _ in range(200):
            try:
                reply = await self.ask(visitor, "seat", who, action, round=playing, toll=0)
            except (OSError, EOFError):
                self.errors += 1
                visitor.close()
                continue
            status = reply[ids.MY_CHOICE]["children"]
            if action in (ids.JOIN, ids.BALK) and "You chose" in status:
                self.confirmed[playing] += 1

            before = playing
            playing = reply["seat-seen"]["data"]["round"]
            if before and playing != before:
                self.delays.append(time.perf_counter() - self.closed_at[before])

            must_choose = status == "You have not chosen yet."
            action = visitor.rng.choice([ids.JOIN, ids.BALK]) if must_choose else ""
            if playing > _ROUNDS:
                break
            if action:
                await asyncio.sleep(visitor.rng.uniform(0, 2))
            else:
                await self.wait_for_a_change(visitor, reply["seat-watch"]["data"])
        visitor.close()

    async def play(self) -> None:
        """The lecturer opens the room, and closes each round once everybody has chosen."""
        host = Visitor(self.port, number=0)
        reply = await self.post(host, open_room_body(self.callbacks, "host"))
        self.code = reply["lobby-opened"]["data"]["code"]
        students = asyncio.gather(*map(self.student, range(_STUDENTS)))
        for number in range(1, _ROUNDS + 1):
            for _ in range(30):
                await asyncio.sleep(1)
                everyone = self.confirmed[number] == _STUDENTS
                reply = await self.ask(host, "host", "host", "")
                counted = int(reply[ids.CHOSEN_COUNT]["children"])
                if everyone:
                    break
            self.lost += _STUDENTS - counted
            self.closed_at[number] = time.perf_counter()
            await self.ask(host, "host", "host", ids.CLOSE_ROUND, round=number)
            await asyncio.sleep(2)
            await self.ask(host, "host", "host", ids.NEXT_ROUND, round=number + 1)
        await students
        host.close()


def run() -> None:
    with tempfile.TemporaryDirectory() as folder, served("--rooms", folder) as server:
        hall = _Hall(server.port, callbacks_of(server))
        asyncio.run(hall.play())
        last, lost = asyncio.run(hall.vote())
    require(len(hall.delays) == _STUDENTS * _ROUNDS, "not every student saw every round close")
    measured = (
        f"the last sees a result after {max(hall.delays):.1f} s, "
        f"with {hall.errors} errors and {hall.lost} lost choices"
    )
    report(f"{_STUDENTS} students in one room", measured)
    report(
        f"The same {_STUDENTS} vote within {_VOTING_SECONDS} s",
        f"the last is shown as made after {last:.1f} s, with {lost} lost",
    )
