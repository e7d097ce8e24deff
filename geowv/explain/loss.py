"""How much welfare is lost at one level, what loses it, and what is unusual there."""

from dataclasses import dataclass
from functools import cached_property

from geowv.charts.digits import as_shown, number, percent
from geowv.core.model import Model
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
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


def headline(share: float) -> str:
    """The share lost, in few enough letters that nothing beside it moves."""
    return ">999%" if share >= 9.99 else percent(share).replace("under ", "<").replace("over ", ">")


def cause(f: Loss) -> str:
    """What follows "welfare lost"."""
    return (
        " to selfishness"
        if not f.misled
        else f" {'with' if f.informed_share else 'to'} a wrong formula"
    )


def notes(f: Loss) -> list[str]:
    selfish, planner = f.selfish, f.planner
    joins, gains = selfish.throughput > 0, selfish.welfare > 0
    as_planned = strategy_numbers(f.level, selfish.strategy) == strategy_numbers(
        f.level, planner.strategy
    )
    as_good = gains and number(selfish.welfare) == number(planner.welfare)
    higher = [
        as_shown(best) > as_shown(own)
        for best, own in zip(planner.strategy, selfish.strategy, strict=True)
    ]
    what = "threshold" if f.level == "observable" else "joining chance"
    where = "" if all(higher) else " on vacation" if higher[0] else " when busy"
    holds = {
        "Nobody joins, so the busy state is never reached.": not joins,
        "The planner admits nobody: no strategy gains anything.": not planner.throughput,
        f"The planner would admit {number(planner.throughput, 2)} a slot.": not joins
        and planner.throughput,
        "The published formula understates the wait, so customers join at a loss.": selfish.welfare
        < 0,
        "Those who join lose their whole reward in waiting.": joins and not selfish.welfare,
        "With the corrected formula, nothing is lost.": f.misled and not f.informed_share,
        f"With the corrected formula, {percent(f.informed_share)} is lost.": f.misled
        and f.informed_share,
        "Customers do what the planner would ask, so nothing is lost.": gains
        and not f.share
        and as_planned,
        "The strategies differ, but their welfare is the same to the digits shown.": as_good
        and not as_planned,
        f"The planner's {what} is the higher one{where}.": joins and any(higher),
        "Vacation service is the faster here.": f.model.mu_v > f.model.mu_b,
    }
    return [sentence for sentence, is_true in holds.items() if is_true]


def note(f: Loss) -> str:
    return (
        " ".join(notes(f))
        or "Welfare is all customers' rewards minus their waiting costs, per slot."
    )


HIDDEN_LOSS = {
    "answer": "What would you do?",
    "loss": "?",
    "cause": " of welfare lost",
    "note": "The answers are hidden. What would selfish customers do, and what would a planner ask of them?",
}
