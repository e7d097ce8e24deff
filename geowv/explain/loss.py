"""How much welfare is lost at one level, what loses it, and what is unusual there."""

from dataclasses import dataclass
from functools import cached_property

from geowv.charts.digits import as_shown, number, percent
from geowv.core.model import Model
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.sentences import Sentence, said, true_ones
from geowv.explain.words import strategy_numbers


@dataclass(frozen=True)
class Loss:
    """`informed` is the equilibrium under the corrected formulas, whichever ones the `selfish` use."""

    model: Model
    level: str
    selfish: Outcome
    informed: Outcome
    planner: Outcome

    @cached_property
    def share(self) -> float:
        return Solution(self.selfish, self.planner).share_lost

    @cached_property
    def informed_share(self) -> float:
        return Solution(self.informed, self.planner).share_lost

    @cached_property
    def misled(self) -> bool:
        """Whether the published formula changes the share lost, as it is shown."""
        return percent(self.share) != percent(self.informed_share)

    @cached_property
    def as_planned(self) -> bool:
        return len({strategy_numbers(self.level, each.strategy) for each in (self.selfish, self.planner)}) == 1

    @cached_property
    def planner_higher(self) -> list[bool]:
        parts = zip(self.planner.strategy, self.selfish.strategy, strict=True)
        return [as_shown(best) > as_shown(own) for best, own in parts]


def _planner_higher(f: Loss) -> str:
    where = "" if all(f.planner_higher) else " on vacation" if f.planner_higher[0] else " when busy"
    return f"The planner's {'threshold' if f.level == 'observable' else 'joining chance'} is the higher one{where}."


_NOTES: list[Sentence[Loss]] = [
    (lambda f: not f.selfish.throughput, "Nobody joins, so the busy state is never reached."),
    (lambda f: not f.planner.throughput, "The planner admits nobody: no strategy gains anything."),
    (
        lambda f: not f.selfish.throughput and f.planner.throughput,
        lambda f: f"The planner would admit {number(f.planner.throughput, 2)} a slot.",
    ),
    (lambda f: f.selfish.welfare < 0, "The published formula understates the wait, so customers join at a loss."),
    (lambda f: f.selfish.throughput and not f.selfish.welfare, "Those who join lose their whole reward in waiting."),
    (lambda f: f.misled and not f.informed_share, "With the corrected formula, nothing is lost."),
    (
        lambda f: f.misled and f.informed_share,
        lambda f: f"With the corrected formula, {percent(f.informed_share)} is lost.",
    ),
    (
        lambda f: f.selfish.welfare > 0 and not f.share and f.as_planned,
        "Customers do what the planner would ask, so nothing is lost.",
    ),
    (
        lambda f: f.selfish.welfare > 0 and not f.as_planned and number(f.selfish.welfare) == number(f.planner.welfare),
        "The strategies differ, but their welfare is the same to the digits shown.",
    ),
    (lambda f: f.selfish.throughput and any(f.planner_higher), _planner_higher),
    (lambda f: f.model.mu_v > f.model.mu_b, "Vacation service is the faster here."),
]


def headline(share: float) -> str:
    """The share lost, in few enough letters that nothing beside it moves."""
    return ">999%" if share >= 9.99 else percent(share).replace("under ", "<").replace("over ", ">")


def cause(f: Loss) -> str:
    """What follows "welfare lost"."""
    return " to selfishness" if not f.misled else f" {'with' if f.informed_share else 'to'} a wrong formula"


def notes(f: Loss) -> list[str]:
    return true_ones(_NOTES, f)


def note(f: Loss) -> str:
    return said(_NOTES, f) or "Welfare is all customers' rewards minus their waiting costs, per slot."


HIDDEN_LOSS = {
    "answer": "What would you do?",
    "loss": "?",
    "cause": " of welfare lost",
    "note": "The answers are hidden. What would selfish customers do, and what would a planner ask of them?",
}
