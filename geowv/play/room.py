"""A class's game at the unobservable queue. A room is the fold of its log of events, which docs/hosting.md lists.

Every process reads the same log in the same order, so the log alone decides whether a choice came before a close.
An event may be there twice, since a browser repeats a request whose answer it has lost.
"""

import csv
import io
from dataclasses import dataclass, field
from random import Random
from typing import Any, NamedTuple

from geowv.core.levels import waits
from geowv.core.model import Model, Models
from geowv.core.solution import evaluate
from geowv.play.events import Choose, Close, Enter, Event, Open, Set

MODEL = Model(p=0.4, mu_b=0.5, mu_v=0.25, theta=0.05, R=8, C=1)
MOST_SEATS = 1000
MOST_ROUNDS = 40
MOST_CHANGES = 20  # of one choice


def mean_sojourn(model: Model, q: float) -> float:
    """E[W](q). At q = 0 it is what a lone customer would find."""
    return evaluate(model, "unobservable", (q,)).mean_sojourn or waits.when_empty(Models.of(model)).item()


class Choice(NamedTuple):
    joins: bool
    changes: int


class Result(NamedTuple):
    q: float
    mean_sojourn: float
    payoff: float  # of a joiner
    welfare: float


@dataclass
class Round:
    """`result` is None while it is open, and if nobody chose."""

    toll: float
    choices: dict[str, Choice] = field(default_factory=dict)
    simulated: int = 0
    simulated_joins: int = 0
    result: Result | None = None
    taps: dict[tuple[str, str], float] = field(default_factory=dict)  # the last, by seat and tab

    @property
    def joins(self) -> int:
        return sum(choice.joins for choice in self.choices.values())

    def payoff(self, seat: str) -> float:
        return self.result.payoff if self.result and seat in self.choices and self.choices[seat].joins else 0.0


@dataclass
class Room:
    """`host` and the seats are hashes of secrets that only their browsers have."""

    host: str
    opened: float
    model: Model
    seats: set[str] = field(default_factory=set)
    closed: list[Round] = field(default_factory=list)
    current: Round = field(default_factory=lambda: Round(0.0))
    settings: dict[str, Any] = field(
        default_factory=lambda: {"toll": 0.0, "simulated": 0, "locked": False, "revealed": False}
    )
    set_at: dict[tuple[str, str], float] = field(default_factory=dict)  # the last tap, by name and tab

    @property
    def round(self) -> int:
        return len(self.closed) + 1

    def _refused_choice(self, choice: Choose) -> str:
        if choice.seat not in self.seats:
            return "Enter the room before you choose."
        if choice.round != self.round:
            return "That round closed before your choice arrived. Choose again for this one."
        if choice.toll != self.current.toll:
            return "The toll changed before your choice arrived. Choose again."
        if (before := self.current.choices.get(choice.seat)) and before.changes >= MOST_CHANGES:
            return f"A choice can be made {MOST_CHANGES} times in a round. Your last one stands."
        return ""

    def refusal(self, event: Event) -> str:
        """Why an event that has not counted yet cannot count now."""
        match event:
            case Enter() if self.settings["locked"]:
                return "This room is locked. Ask your lecturer to unlock it."
            case Enter() if len(self.seats) >= MOST_SEATS:
                return f"This room is full: it has {MOST_SEATS:,} seats."
            case Choose() | Close() if self.round > MOST_ROUNDS:
                return f"The game is over: a room has {MOST_ROUNDS} rounds."
            case Choose():
                return self._refused_choice(event)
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
                return event.round != self.round
        return False

    def apply(self, event: Event) -> None:
        if self.has(event) or self.refusal(event):
            return
        match event:
            case Enter():
                self.seats.add(event.seat)
            case Choose():
                before = self.current.choices.get(event.seat, Choice(False, 0))
                self.current.choices[event.seat] = Choice(event.joins, before.changes + 1)
                self.current.taps[event.seat, event.by] = event.at
            case Close():
                self._close(event.simulated, event.simulated_joins)
            case Set():
                self.settings[event.name] = event.value
                self.set_at[event.name, event.by] = event.at
                if not self.current.choices:  # else a new toll waits for the next round
                    self.current.toll = self.settings["toll"]

    def _close(self, simulated: int, simulated_joins: int) -> None:
        ending, model = self.current, self.model
        ending.simulated, ending.simulated_joins = simulated, simulated_joins
        if chose := len(ending.choices) + simulated:
            q = (ending.joins + simulated_joins) / chose
            wait = mean_sojourn(model, q)
            welfare = evaluate(model, "unobservable", (q,)).welfare
            ending.result = Result(q, wait, model.R - model.C * wait - ending.toll, welfare)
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
        return Close(number, count, joins)

    def csv(self) -> str:
        """A row for each closed round. It holds numbers only."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        counts = ["students", "students_joined", "simulated", "simulated_joined"]
        writer.writerow(["round", "toll", *counts, "q", "mean_sojourn", "payoff", "welfare", *vars(self.model)])
        for number, each in enumerate(self.closed, 1):
            chose = len(each.choices), each.joins, each.simulated, each.simulated_joins
            writer.writerow([number, each.toll, *chose, *(each.result or [""] * 4), *vars(self.model).values()])
        return text.getvalue()
