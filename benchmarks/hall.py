"""A lecture hall in one room: 300 phones that ask for news as often as the page does, choose, and vote."""

import asyncio
import csv
import gzip
import tempfile
import time
from collections import Counter
from typing import Any

import msgspec

from benchmarks.load import Visitor
from benchmarks.report import report, require
from layouts import ids
from layouts.pages.seat import POLL_SECONDS
from tests.bodies import CALLBACK, open_room_body, room_body
from tests.harness import fetch, served

_STUDENTS, _ROUNDS, _VOTING = 300, 4, 2  # the last in seconds


class _Hall:
    def __init__(self, port: int, callbacks: list[dict[str, Any]]) -> None:
        self.port, self.callbacks, self.code = port, callbacks, ""
        self.confirmed: Counter[int] = Counter()
        self.closed_at: dict[int, float] = {}
        self.delays: list[float] = []
        self.errors = self.lost = 0

    async def post(self, visitor: Visitor, body: bytes) -> Any:
        reply = await visitor.request("POST", CALLBACK, body)
        return msgspec.json.decode(
            gzip.decompress(reply) if reply.startswith(b"\x1f\x8b") else reply
        )["response"]

    async def ask(
        self, visitor: Visitor, view: str, who: str, action: str, text: str = "", **seen: object
    ) -> Any:
        return await self.post(
            visitor, room_body(self.callbacks, view, self.code, who, action, seen, text)
        )

    async def voter(self, number: int, ready: asyncio.Barrier) -> float:
        """When the vote was shown as made, from the moment at which the first may vote."""
        visitor, who = Visitor(self.port, number), f"student {number}"
        seen = (await self.ask(visitor, "seat", who, ""))["seat-seen"]["data"]
        await ready.wait()
        start = time.perf_counter()
        await asyncio.sleep(visitor.draw.uniform(0, _VOTING))
        reply = await self.ask(visitor, "seat", who, ids.vote("abcd"[number % 4]), **seen)
        require("You chose" in reply[ids.MY_CHOICE]["children"], "a vote was refused")
        made = time.perf_counter() - start
        await asyncio.sleep(POLL_SECONDS)
        await self.ask(visitor, "seat", who, "", **seen)
        visitor.close()
        return made

    async def vote(self) -> tuple[float, int]:
        """When the last vote was shown as made, and how many are not in the CSV."""
        host, ready = Visitor(self.port, 0), asyncio.Barrier(_STUDENTS)
        await self.ask(host, "host", "host", "go_to", "zero-welfare", move=1)
        await self.ask(host, "host", "host", ids.STEP_ON, move=2)
        made = await asyncio.gather(*(self.voter(number, ready) for number in range(_STUDENTS)))
        table = (await self.ask(host, "host", "host", ids.VOTES_CSV))[ids.DOWNLOAD]["data"][
            "content"
        ]
        host.close()
        return max(made), sum(
            abs(_STUDENTS // 4 - int(row["count"])) for row in csv.DictReader(table.splitlines())
        )

    async def student(self, number: int) -> None:
        visitor, who, action, playing = (
            Visitor(self.port, number),
            f"student {number}",
            ids.ENTER_ROOM,
            0,
        )
        await asyncio.sleep(visitor.draw.uniform(0, 5))
        for _ in range(200):
            try:
                reply = await self.ask(visitor, "seat", who, action, round=playing, toll=0)
            except (OSError, EOFError):
                self.errors += 1
                visitor.close()
                continue
            self.confirmed[playing] += (
                action in (ids.JOIN, ids.BALK) and "You chose" in reply[ids.MY_CHOICE]["children"]
            )
            before, playing, action = playing, reply["seat-seen"]["data"]["round"], ""
            if before and playing != before:
                self.delays.append(time.perf_counter() - self.closed_at[before])
            if reply[ids.MY_CHOICE]["children"] == "You have not chosen yet.":
                action = visitor.draw.choice([ids.JOIN, ids.BALK])
            if playing > _ROUNDS:
                break
            await asyncio.sleep(visitor.draw.uniform(0, 2) if action else POLL_SECONDS)
        visitor.close()

    async def play(self) -> None:
        host = Visitor(self.port, 0)
        self.code = (await self.post(host, open_room_body(self.callbacks, "host")))["lobby-opened"][
            "data"
        ]["code"]
        students = asyncio.gather(*map(self.student, range(_STUDENTS)))
        for number in range(1, _ROUNDS + 1):
            for _ in range(30):
                await asyncio.sleep(1)
                everyone = self.confirmed[number] == _STUDENTS
                counted = int(
                    (await self.ask(host, "host", "host", ""))[ids.CHOSEN_COUNT]["children"]
                )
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
        hall = _Hall(server.port, msgspec.json.decode(fetch(f"{server.url}_dash-dependencies")))
        asyncio.run(hall.play())
        last, lost = asyncio.run(hall.vote())
    require(len(hall.delays) == _STUDENTS * _ROUNDS, "not every student saw every round close")
    measured = f"the last sees a result after {max(hall.delays):.1f} s, with {hall.errors} errors and {hall.lost} lost choices"
    report(f"{_STUDENTS} students in one room", measured)
    report(
        f"The same {_STUDENTS} vote within {_VOTING} s",
        f"the last is shown as made after {last:.1f} s, with {lost} lost",
    )
