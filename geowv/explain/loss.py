"""How much welfare is lost at one level, what causes the loss, and what is unusual there."""

from dataclasses import dataclass
from functools import cached_property

from geowv.charts.digits import as_shown, number, percent
from geowv.core.model import Model
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.words import strategy_numbers

# The read-out's texts while the answers are hidden.
HIDDEN_LOSS = {
    "answer": "What would you do?",
    "loss": "?",
    "cause": " of welfare lost",
    "rule": "What would selfish customers do, and what would a planner ask of them?",
    "selfish": "?",
    "planner": "?",
    "note": "The answers are hidden.",
}

_LARGEST_HEADLINE = 9.99  # 999%


@dataclass(frozen=True)
class Loss:
    """The welfare that selfish customers lose at one level, compared with a planner."""

    model: Model
    level: str
    selfish: Outcome  # the equilibrium under the formulas that the visitor has chosen
    corrected: Outcome  # the equilibrium under the corrected formulas
    planner: Outcome

    @cached_property
    def share(self) -> float:
        """The share of the planner's welfare that the selfish customers lose."""
        return Solution(self.selfish, self.planner).share_lost

    @cached_property
    def corrected_share(self) -> float:
        """The share that customers would lose if they decided by the corrected formulas."""
        return Solution(self.corrected, self.planner).share_lost

    @cached_property
    def formula_matters(self) -> bool:
        """Whether the published formula changes the share lost, to the digits that are shown."""
        return percent(self.share) != percent(self.corrected_share)


def headline(share: float) -> str:
    """The share lost, in so few characters that nothing beside it on the page has to move."""
    if share >= _LARGEST_HEADLINE:
        return ">999%"
    return percent(share).replace("under ", "<").replace("over ", ">")


def cause(loss: Loss) -> str:
    """The words after "welfare lost", which say what to blame."""
    if not loss.formula_matters:
        return " to selfishness"
    if loss.corrected_share:  # selfishness would lose some welfare under the right formula too
        return " with a wrong formula"
    return " to a wrong formula"


def note(loss: Loss) -> str:
    """The notes as one text. Where there are none, the text says what welfare is."""
    return " ".join(notes(loss)) or "Welfare is rewards minus waiting costs, per slot."


def notes(loss: Loss) -> list[str]:
    """A sentence for each thing that is unusual about the equilibrium or the optimum."""
    sentences = [
        *_notes_on_who_joins(loss),
        *_notes_on_welfare(loss),
        *_notes_on_strategies(loss),
    ]
    if loss.model.mu_v > loss.model.mu_b:
        sentences.append("Vacation service is the faster here.")
    return sentences


def _notes_on_who_joins(loss: Loss) -> list[str]:
    """Sentences for a queue that stays empty, under the selfish strategy or the planner's."""
    sentences = []
    nobody_joins = loss.selfish.throughput <= 0
    if nobody_joins:
        sentences.append("Nobody joins, so the busy state is never reached.")
    if not loss.planner.throughput:
        sentences.append("The planner admits nobody: no strategy gains anything.")
    elif nobody_joins:
        admitted = number(loss.planner.throughput, digits=2)
        sentences.append(f"The planner would admit {admitted} a slot.")
    return sentences


def _notes_on_welfare(loss: Loss) -> list[str]:
    """Sentences for a welfare of 0 or less, and for what the published formula changes."""
    sentences = []
    if loss.selfish.welfare < 0:
        sentences.append("The published formula understates the wait, so customers join at a loss.")
    if loss.selfish.throughput > 0 and loss.selfish.welfare == 0:
        sentences.append("Those who join lose their whole reward in waiting.")
    if loss.formula_matters:
        lost = percent(loss.corrected_share) if loss.corrected_share else "nothing"
        sentences.append(f"With the corrected formula, {lost} is lost.")
    return sentences


def _notes_on_strategies(loss: Loss) -> list[str]:
    """Sentences that compare the selfish strategy with the planner's, by the digits shown."""
    selfish = loss.selfish
    planner = loss.planner
    selfish_numbers = strategy_numbers(loss.level, selfish.strategy)
    planner_numbers = strategy_numbers(loss.level, planner.strategy)
    same_strategy = selfish_numbers == planner_numbers
    same_welfare = number(selfish.welfare) == number(planner.welfare)
    planner_is_higher = [
        as_shown(planned) > as_shown(chosen)
        for planned, chosen in zip(planner.strategy, selfish.strategy, strict=True)
    ]

    sentences = []
    if selfish.welfare > 0 and same_strategy and not loss.share:
        sentences.append("Customers do what the planner would ask, so nothing is lost.")
    if selfish.welfare > 0 and same_welfare and not same_strategy:
        sentences.append(
            "The strategies differ, but their welfare is the same to the digits shown."
        )
    if selfish.throughput > 0 and any(planner_is_higher):
        sentences.append(_planner_is_higher(loss.level, planner_is_higher))
    return sentences


def _planner_is_higher(level: str, higher_by_phase: list[bool]) -> str:
    what = "threshold" if level == "observable" else "joining chance"
    if all(higher_by_phase):
        return f"The planner's {what} is the higher one."
    when = "on vacation" if higher_by_phase[0] else "when busy"
    return f"The planner's {what} is the higher one {when}."
