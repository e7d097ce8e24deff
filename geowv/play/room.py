"""A room, and its game at the unobservable queue. It is the fold of its log of events, which docs/hosting.md lists.

Every process reads the same log in the same order, so the log alone decides whether a choice came before a close.
An event may be there twice, since a browser repeats a request whose answer it has lost.
"""

from collections import Counter
from dataclasses import dataclass, field
from random import Random
from typing import Any, Literal, NamedTuple

from geowv.charts.standalone import csv_text
from geowv.core.model import Model
from geowv.library.calls import evaluate
from geowv.play.events import Choose, Close, Enter, Event, Next, Open, Set, Show, Vote
from geowv.play.lecture import Lecture
from geowv.play.payoffs import mean_sojourns, payoffs

MODEL = Model(p=0.4, mu_b=0.5, mu_v=0.25, theta=0.05, R=8, C=1)
MOST_SEATS = 1000
MOST_ROUNDS = 40
MOST_CHANGES = 20  # of one choice
_MEASURES = ("q", "mean_sojourn", "payoff", "welfare")
_FIRST_SETTINGS = {"toll": 0.0, "simulated": 0, "locked": False, "revealed": False, "ended": False}


class Result(NamedTuple):
    q: float
    mean_sojourn: float
    payoff: float  # of a joiner
    welfare: float


@dataclass
class Round:
    """`result` is None while it is open. Format 1 also recorded rounds in which nobody chose, and those have none."""

    toll: float
    choices: dict[str, bool] = field(default_factory=dict)  # whether each seat joins
    changes: Counter[str] = field(default_factory=Counter)
    simulated: int = 0
    simulated_joins: int = 0
    result: Result | None = None
    taps: dict[tuple[str, str], float] = field(default_factory=dict)  # the last, by seat and tab

    @property
    def joins(self) -> int:
        return sum(self.choices.values())

    @property
    def chose(self) -> int:
        return len(self.choices) + self.simulated

    def revenue(self, model: Model) -> float:
        """The operator's part of the welfare."""
        return self.toll * model.p * self.result.q + 0.0 if self.result else 0.0

    def payoff(self, seat: str) -> float:
        return self.result.payoff if self.result and self.choices.get(seat) else 0.0


@dataclass
class Room:
    """`host` and the seats are hashes of secrets that only their browsers have."""

    host: str
    opened: float
    model: Model
    seats: set[str] = field(default_factory=set)
    closed: list[Round] = field(default_factory=list)
    current: Round = field(default_factory=lambda: Round(0.0))
    settings: dict[str, Any] = field(default_factory=_FIRST_SETTINGS.copy)
    set_at: dict[tuple[str, str], float] = field(
        default_factory=dict
    )  # the last tap, by name and tab
    paused: bool = False  # between a close and the next round
    lecture: Lecture = field(default_factory=Lecture)

    @property
    def round(self) -> int:
        """The one that is open, or else the one that comes next."""
        return len(self.closed) + 1

    @property
    def stage(self) -> Literal["choosing", "result", "over"]:
        if self.settings["ended"] or self.round > MOST_ROUNDS:
            return "over"
        return "result" if self.paused else "choosing"

    @property
    def shows_answer(self) -> bool:
        return self.settings["revealed"] or self.stage == "over"

    @property
    def size(self) -> int:
        """The most who chose in one round, or before any round, those who could."""
        return max((each.chose for each in self.closed), default=0) or len(self.seats) + int(
            self.settings["simulated"]
        )

    def total(self, seat: str) -> float:
        return sum(each.payoff(seat) for each in self.closed)

    @property
    def mean_total(self) -> float | None:
        """Of the students who ever chose. Every phone asks for it, so it goes by rounds and not by seats."""
        players = set[str]().union(*(each.choices for each in self.closed))
        paid = sum(each.result.payoff * each.joins for each in self.closed if each.result)
        return paid / len(players) if players else None

    def _refused_choice(self, choice: Choose) -> str:
        if self.stage != "choosing":
            return "That round closed before your choice arrived."
        if choice.round != self.round:
            return "That round closed before your choice arrived. Choose again for this one."
        if choice.toll != self.current.toll:
            return "The toll changed before your choice arrived. Choose again."
        if self.current.changes[choice.seat] >= MOST_CHANGES:
            return f"A choice can be made {MOST_CHANGES} times in a round. Your last one stands."
        return ""

    def refusal(self, event: Event) -> str:
        """Why an event that has not counted yet cannot count now."""
        match event:
            case Enter() if self.settings["locked"]:
                return "This room is locked. Ask your lecturer to unlock it."
            case Enter() if len(self.seats) >= MOST_SEATS:
                return f"This room is full: it has {MOST_SEATS:,} seats."
            case Choose() | Vote() if event.seat not in self.seats:
                return "Enter the room before you choose."
            case Vote():
                return self.lecture.refusal(event)
            case Choose() | Close() | Next() if self.round > MOST_ROUNDS:
                return f"The game is over: a room has {MOST_ROUNDS} rounds."
            case Choose():
                return self._refused_choice(event)
            case Close(pauses=True, simulated=0) if not self.current.choices:
                return "Nobody has chosen yet, so the round stays open."
            case Set(name="ended", value=True) if not self.closed:
                return "No round has been played yet."
        return ""

    def has(self, event: Event) -> bool:
        """Whether the event, or a later one in its place, has already counted."""
        match event:
            case Open():
                return True
            case Enter():
                return event.seat in self.seats
            case Choose() if event.round <= self.round:
                its_round = [*self.closed, self.current][event.round - 1]
                return event.at <= its_round.taps.get((event.seat, event.by), 0)
            case Set():
                return event.at <= self.set_at.get((event.name, event.by), 0)
            case Close():
                return event.round != self.round or self.paused
            case Next():
                return event.round != self.round or (self.stage == "choosing")
            case Show() | Vote():
                return self.lecture.has(event)
        return False

    def apply(self, event: Event) -> None:
        if self.has(event) or self.refusal(event):
            return
        match event:
            case Enter():
                self.seats.add(event.seat)
            case Choose():
                self.current.choices[event.seat], self.current.taps[event.seat, event.by] = (
                    event.joins,
                    event.at,
                )
                self.current.changes[event.seat] += 1
            case Show() | Vote():
                self.lecture.apply(event)
            case Close():
                self._close(event.simulated, event.simulated_joins)
                self.paused = event.pauses
            case Next():
                self.paused = self.settings["ended"] = False
            case Set():
                self.settings[event.name] = event.value
                self.set_at[event.name, event.by] = event.at
                if not self.current.choices:  # else a new toll waits for the next round
                    self.current.toll = self.settings["toll"]

    def _close(self, simulated: int, simulated_joins: int) -> None:
        ending, model = self.current, self.model
        ending.simulated, ending.simulated_joins = simulated, simulated_joins
        if ending.chose:
            q = (ending.joins + simulated_joins) / ending.chose
            outcome = evaluate(model, "unobservable", (q,))
            wait = outcome.mean_sojourn or mean_sojourns(model, 0).item()
            ending.result = Result(q, wait, payoffs(model, q, ending.toll).item(), outcome.welfare)
        self.closed.append(ending)
        self.current = Round(self.settings["toll"])

    def closing(self, number: int) -> Close:
        """The simulated students choose now. Some of those who did worse in the last round change sides."""
        count, draw = self.settings["simulated"], Random(f"{self.host} {number}")
        share = 0.8
        if last := next((each for each in reversed(self.closed) if each.result), None):
            share = last.simulated_joins / last.simulated if last.simulated else share
            gain = (last.result.payoff if last.result else 0) + last.toll - self.current.toll
            pull = max(min(gain / self.model.R, 0.5), -0.5)
            share += pull * (1 - share if pull > 0 else share)
        joins = sum(draw.random() < share for _ in range(count))
        return Close(number, count, joins, pauses=True)

    def csv(self) -> str:
        """A row for each closed round. It holds numbers only."""
        counts = ["students", "students_joined", "simulated", "simulated_joined"]
        rows: list[list[Any]] = [
            ["round", "toll", *counts, *_MEASURES, *vars(self.model), "revenue"]
        ]
        for number, each in enumerate(self.closed, 1):
            chose = len(each.choices), each.joins, each.simulated, each.simulated_joins
            result, revenue = (
                (each.result, each.revenue(self.model)) if each.result else ([""] * 4, "")
            )
            rows.append([number, each.toll, *chose, *result, *vars(self.model).values(), revenue])
        return csv_text(rows)
