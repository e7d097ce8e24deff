"""A room: its seats, its settings, the rounds of its game, and its lecture.

A room is built by applying the events of its log in order. docs/hosting.md lists the events.
Every process reads the same log in the same order, so the log alone decides whether a choice came
before its round closed. An event may be in the log twice, since a browser repeats a request whose
reply it has lost.
"""

from dataclasses import dataclass, field
from random import Random
from typing import Any, Literal

from geowv.charts.standalone import csv_text
from geowv.core.model import Model
from geowv.play.events import Choose, Close, Enter, Event, Next, Open, Set, Show, Vote
from geowv.play.lecture import Lecture
from geowv.play.rounds import Result, Round

MODEL = Model(p=0.4, mu_b=0.5, mu_v=0.25, theta=0.05, R=8, C=1)  # the game's default queue
MOST_SEATS = 1000
MOST_ROUNDS = 40
MOST_CHANGES = 20  # of one student's choice in one round
_INITIAL_SETTINGS = {
    "toll": 0.0,
    "simulated": 0,  # the number of simulated students
    "locked": False,  # whether new students are turned away
    "revealed": False,  # whether the equilibrium and the optimum are shown
    "ended": False,  # whether the lecturer has ended the game
}
# Simulated students start with this chance of joining.
_FIRST_JOINING_CHANCE = 0.8
# At most this share of the simulated students who did worse change sides after a round.
_MOST_SWITCHING = 0.5


@dataclass
class Room:
    """The state of one room, after all the events that have been applied to it.

    `host` and the `seats` are hashes of secrets that only the lecturer's and the students'
    browsers have.
    """

    host: str
    opened: float  # the time, in seconds since 1970
    model: Model
    seats: set[str] = field(default_factory=set)
    closed_rounds: list[Round] = field(default_factory=list)  # the rounds that have been played
    current: Round = field(default_factory=lambda: Round(toll=0.0))  # the open or the next round
    settings: dict[str, Any] = field(default_factory=_INITIAL_SETTINGS.copy)
    # The number of the last tap that counted, by the setting's name and the browser tab.
    last_setting_taps: dict[tuple[str, str], float] = field(default_factory=dict)
    paused: bool = False  # True between the close of a round and the opening of the next
    lecture: Lecture = field(default_factory=Lecture)

    @property
    def round(self) -> int:
        """The number of the round that is open, or else of the one that comes next."""
        return len(self.closed_rounds) + 1

    @property
    def stage(self) -> Literal["choosing", "result", "over"]:
        """Whether students are choosing, a round's result is on show, or the game is over."""
        if self.settings["ended"] or self.round > MOST_ROUNDS:
            return "over"
        return "result" if self.paused else "choosing"

    @property
    def shows_answer(self) -> bool:
        """Whether the class may see the equilibrium and the optimum."""
        return self.settings["revealed"] or self.stage == "over"

    @property
    def size(self) -> int:
        """The size of the class: the most who chose in one round.

        Before any round has been played, it is the number who could choose.
        """
        most_players = max((played.players for played in self.closed_rounds), default=0)
        if most_players:
            return most_players
        return len(self.seats) + int(self.settings["simulated"])

    def total(self, seat: str) -> float:
        """A student's payoffs from all rounds together."""
        return sum(played.payoff(seat) for played in self.closed_rounds)

    @property
    def mean_total(self) -> float | None:
        """The mean total of the students who ever chose, or None if none did.

        Every phone asks for the mean, so we add up by rounds, which is quicker than by seats.
        """
        players: set[str] = set()
        for played in self.closed_rounds:
            players.update(played.choices)
        if not players:
            return None
        paid = sum(
            played.result.payoff * played.joins for played in self.closed_rounds if played.result
        )
        return paid / len(players)

    def refusal(self, event: Event) -> str:
        """The message that says why a new event cannot count now, or "" if it can."""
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
                return self._choice_refusal(event)
            case Close(pauses=True, simulated=0) if not self.current.choices:
                return "Nobody has chosen yet, so the round stays open."
            case Set(name="ended", value=True) if not self.closed_rounds:
                return "No round has been played yet."
        return ""

    def _choice_refusal(self, choice: Choose) -> str:
        if self.stage != "choosing":
            return "That round closed before your choice arrived."
        if choice.round != self.round:
            return "That round closed before your choice arrived. Choose again for this one."
        if choice.toll != self.current.toll:
            return "The toll changed before your choice arrived. Choose again."
        if self.current.times_chosen[choice.seat] >= MOST_CHANGES:
            return f"A choice can be made {MOST_CHANGES} times in a round. Your last one stands."
        return ""

    def has_counted(self, event: Event) -> bool:
        """Whether the event, or a later one in its place, has already counted."""
        match event:
            case Open():
                return True
            case Enter():
                return event.seat in self.seats
            case Choose() if event.round <= self.round:
                rounds = [*self.closed_rounds, self.current]
                last_taps = rounds[event.round - 1].last_taps
                return event.at <= last_taps.get((event.seat, event.by), 0)
            case Set():
                return event.at <= self.last_setting_taps.get((event.name, event.by), 0)
            case Close():
                return event.round != self.round or self.paused
            case Next():
                return event.round != self.round or self.stage == "choosing"
            case Show() | Vote():
                return self.lecture.has_counted(event)
        return False

    def apply(self, event: Event) -> None:
        """Counts the log's next event, unless it has already counted or is refused."""
        if self.has_counted(event) or self.refusal(event):
            return
        match event:
            case Enter():
                self.seats.add(event.seat)
            case Choose():
                self._count_choice(event)
            case Show() | Vote():
                self.lecture.apply(event)
            case Close():
                self._close_round(event)
            case Next():
                self.paused = False
                self.settings["ended"] = False
            case Set():
                self._change_setting(event)

    def _count_choice(self, choice: Choose) -> None:
        self.current.choices[choice.seat] = choice.joins
        self.current.last_taps[choice.seat, choice.by] = choice.at
        self.current.times_chosen[choice.seat] += 1

    def _close_round(self, event: Close) -> None:
        self.current.close(self.model, event.simulated, event.simulated_joins)
        self.closed_rounds.append(self.current)
        self.current = Round(toll=self.settings["toll"])
        self.paused = event.pauses

    def _change_setting(self, event: Set) -> None:
        self.settings[event.name] = event.value
        self.last_setting_taps[event.name, event.by] = event.at
        # Once somebody has chosen, a new toll waits for the next round.
        if not self.current.choices:
            self.current.toll = self.settings["toll"]

    def close_event(self, number: int) -> Close:
        """The event that closes the round with that number. The simulated students choose now."""
        simulated = self.settings["simulated"]
        chance = self._simulated_joining_chance()
        rng = Random(f"{self.host} {number}")
        joins = sum(rng.random() < chance for _ in range(simulated))
        return Close(round=number, simulated=simulated, simulated_joins=joins, pauses=True)

    def _simulated_joining_chance(self) -> float:
        """The chance that a simulated student joins in the current round.

        Some of those who did worse in the last round change sides, the more the larger the gap.
        """
        last = next((played for played in reversed(self.closed_rounds) if played.result), None)
        if last is None or last.result is None:
            return _FIRST_JOINING_CHANCE

        share = last.simulated_joins / last.simulated if last.simulated else _FIRST_JOINING_CHANCE
        payoff_at_new_toll = last.result.payoff + last.toll - self.current.toll
        # Above 0, this share of the balkers now join. Below 0, this share of the joiners now balk.
        switching = max(min(payoff_at_new_toll / self.model.R, _MOST_SWITCHING), -_MOST_SWITCHING)
        did_worse = 1 - share if switching > 0 else share
        return share + switching * did_worse

    def csv(self) -> str:
        """The game as CSV, with a row for each closed round. It holds numbers only."""
        parameters = vars(self.model)
        heading = [
            "round",
            "toll",
            "students",
            "students_joined",
            "simulated",
            "simulated_joined",
            *Result._fields,
            *parameters,
            "revenue",
        ]
        no_result = [""] * len(Result._fields)
        rows: list[list[Any]] = [heading]
        for number, played in enumerate(self.closed_rounds, 1):
            row = [
                number,
                played.toll,
                len(played.choices),
                played.joins,
                played.simulated,
                played.simulated_joins,
                *(played.result or no_result),
                *parameters.values(),
                played.revenue(self.model) if played.result else "",
            ]
            rows.append(row)
        return csv_text(rows)
