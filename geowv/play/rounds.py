"""One round of the class's game, in which each student joins the unobservable queue or balks."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from geowv.core.model import Model
from geowv.library.calls import evaluate
from geowv.play.payoffs import mean_sojourns, payoffs


class Result(NamedTuple):
    """How a round turned out. The fields' names are also columns of the room's CSV."""

    q: float  # the share who joined
    mean_sojourn: float
    payoff: float  # of each joiner, after the toll
    welfare: float  # per slot, with the toll's revenue included


class Joiner(NamedTuple):
    """The share who joined, as one joiner met it, and that joiner's payoff."""

    q: float
    payoff: float


@dataclass
class Round:
    """A round's toll, the students' choices, and its result once it is closed.

    Rooms in format 1 also recorded rounds in which nobody chose. Those have no result, even though
    they are closed.
    """

    toll: float
    choices: dict[str, bool] = field(default_factory=dict)  # whether each seat joins
    times_chosen: Counter[str] = field(default_factory=Counter)  # by seat
    simulated: int = 0  # how many simulated students chose
    simulated_joins: int = 0  # how many of them joined
    result: Result | None = None
    # The number of the last tap that counted, by seat and browser tab.
    last_taps: dict[tuple[str, str], float] = field(default_factory=dict)

    @property
    def joins(self) -> int:
        """How many real students joined."""
        return sum(self.choices.values())

    @property
    def players(self) -> int:
        """How many students chose, real and simulated together."""
        return len(self.choices) + self.simulated

    def close(self, model: Model, simulated: int, simulated_joins: int) -> None:
        """Adds the simulated students' choices, and works out the result."""
        self.simulated = simulated
        self.simulated_joins = simulated_joins
        if not self.players:
            return
        q = (self.joins + simulated_joins) / self.players
        outcome = evaluate(model, "unobservable", (q,))
        self.result = Result(
            q=q,
            # If nobody joined, the outcome has no sojourn, and we take that of an empty system.
            mean_sojourn=outcome.mean_sojourn or mean_sojourns(model, 0).item(),
            payoff=payoffs(model, q, self.toll).item(),
            welfare=outcome.welfare,
        )

    def lone_joiner(self, model: Model) -> Joiner:
        """What a student would have met as the only one to join. Their own choice counts in q."""
        q = 1 / self.players
        return Joiner(q, payoffs(model, q, self.toll).item())

    def revenue(self, model: Model) -> float:
        """The tolls collected per slot, which are the operator's part of the welfare."""
        if self.result is None:
            return 0.0
        return self.toll * model.p * self.result.q + 0.0  # Adding 0.0 turns −0.0 into 0.0.

    def payoff(self, seat: str) -> float:
        """What a student got in this round. It is 0 unless they joined."""
        if self.result and self.choices.get(seat):
            return self.result.payoff
        return 0.0
