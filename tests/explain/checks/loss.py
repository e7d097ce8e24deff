"""Checks of geowv/explain/loss.py, on the texts as a level's page shows them."""

from examples import DEFAULT
from explain.cases import NUMBER, SHARE, Position, alike, at_positions
from pytest import approx
from shown import shows, shows_share

from callbacks.pages import level as level_page
from geowv import evaluate
from geowv.explain.loss import HIDDEN_LOSS, Loss, notes


class ShownLoss(Position):
    def texts(self):
        page = self.page(level_page.show, self.level)
        welfares = [f"{who} {page[f'{self.level}-{who}']}" for who in ("selfish", "planner")]
        return [page[f"{self.level}-{part}"] for part in ("loss", "cause", "note")] + welfares

    def required(self):
        return ["%", "of welfare lost"]


class HiddenLoss(Position):
    def texts(self):
        page = self.page(level_page.show, self.level, answers="hidden")
        return [page[f"{self.level}-{part}"] for part in HIDDEN_LOSS]


class TimidCustomers(Position):
    """Made-up customers who join less than the planner asks in both phases, as no known ones do."""

    @property
    def selfish(self):
        return evaluate(self.model, self.level, (0, 1))

    def texts(self):
        return notes(Loss(self.model, self.level, self.selfish, self.selfish, self.planner))


def cases(some):
    yield from at_positions(ShownLoss, some)
    yield HiddenLoss(DEFAULT, "observable")
    yield TimidCustomers(DEFAULT, "observable")


def is_hidden(case):
    return isinstance(case, HiddenLoss)


def planner_is_higher(case, what, when):
    all_phases = range(len(case.planner.strategy))
    phases = {"": all_phases, " on vacation": [0], " when busy": [1]}[when]
    higher = all(case.planner.strategy[phase] > case.selfish.strategy[phase] for phase in phases)
    return higher and (what == "threshold") == (case.level == "observable")


CHECKS = {
    r"([<>]?[\d.,]+%)": lambda case, share: shows_share(share, case.solution.share_lost),
    r"of welfare lost to selfishness": lambda case: (
        case.solution.share_lost == approx(case.corrected.share_lost, abs=1e-3)
    ),
    r"of welfare lost to a wrong formula": lambda case: (
        case.corrected.share_lost == 0 < case.solution.share_lost
    ),
    r"of welfare lost with a wrong formula": lambda case: (
        case.solution.share_lost != case.corrected.share_lost > 0
    ),
    r"Nobody joins, so the busy state is never reached": lambda case: case.selfish.throughput == 0,
    r"The planner admits nobody: no strategy gains anything": lambda case: (
        case.planner.throughput == case.planner.welfare == 0
    ),
    rf"The planner would admit {NUMBER} a slot": lambda case, admitted: shows(
        admitted, case.planner.throughput
    ),
    r"The published formula understates the wait, so customers join at a loss": lambda case: (
        case.formulas == "published" and case.model.C * case.selfish.mean_sojourn > case.model.R
    ),
    r"Those who join lose their whole reward in waiting": lambda case: (
        case.model.C * case.selfish.mean_sojourn == approx(case.model.R)
    ),
    r"With the corrected formula, nothing is lost": lambda case: case.corrected.share_lost == 0,
    rf"With the corrected formula, {SHARE} is lost": lambda case, share: shows_share(
        share, case.corrected.share_lost
    ),
    r"Customers do what the planner would ask, so nothing is lost": lambda case: (
        case.is_optimal(case.selfish) and case.solution.share_lost == 0
    ),
    r"The strategies differ, but their welfare is the same to the digits shown": lambda case: (
        case.selfish.strategy != case.planner.strategy
        and alike(case.selfish.welfare, case.planner.welfare)
    ),
    r"The planner's (threshold|joining chance) is the higher one(.*)": planner_is_higher,
    r"Vacation service is the faster here": lambda case: case.model.mu_v > case.model.mu_b,
    rf"(selfish|planner) {NUMBER}": lambda case, who, welfare: shows(
        welfare, getattr(case, who).welfare
    ),
    r"Welfare is rewards minus waiting costs, per slot": lambda case: (
        case.selfish.welfare
        == approx(case.model.R * case.selfish.throughput - case.model.C * case.selfish.mean_queue)
    ),
    r"What would you do\?|\?|of welfare lost|The answers are hidden": is_hidden,
    r"What would selfish customers do, and what would a planner ask of them\?": is_hidden,
}
