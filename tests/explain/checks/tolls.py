"""Checks of geowv/explain/tolls.py: each advised toll is typed in, and must do what is promised."""

import itertools
import re

import numpy as np
from examples import DEFAULT, LEVELS
from explain.cases import NUMBER, Position, alike, at_positions
from shown import shows, typed

from callbacks.pages import compare as compare_page
from geowv import Model, optimal_toll
from geowv.core.model import Models
from geowv.core.tolls import flat_toll_revenue
from geowv.explain.prices import prices
from geowv.explain.tolls import advice, under_toll


class Advice(Position):
    def texts(self):
        page = self.page(compare_page.show_tolls)
        return [page["toll-advice"], page["toll-note"], page["tolls-formulas"]]


class AdviceByPhase(Position):
    """The advice as it would read if no flat toll served both phases."""

    def texts(self):
        return [advice(prices(self.model, self.level)._replace(flat=None))]


class UnderToll(Position):
    """What a lesson says about the equilibrium under a toll."""

    @property
    def selfish(self):
        return self.under(toll=2.5)

    def texts(self):
        return [under_toll(self.level, self.selfish)]


def cases(some):
    yield from at_positions(Advice, some)
    # The planner admits nobody to a busy server here, so that toll has no upper end.
    yield AdviceByPhase(Model(0.99, 0.01, 0.14, 0.94, 39, 0.1), "partial")
    for level in LEVELS:
        yield UnderToll(DEFAULT, level)


# For each way to word a band, the tolls to try from its numbers.
BANDS = {
    f"of {NUMBER}": lambda only: [only],
    f"of {NUMBER} or less": lambda high: [high, high - 0.3],
    f"of {NUMBER} or more": lambda low: [low, low + 0.3],
    f"above {NUMBER}": lambda low: [low + 1e-9, low + 0.3],
    f"from {NUMBER} to {NUMBER} inclusive": lambda low, high: [low, high],
    f"above {NUMBER}, up to and including {NUMBER}": lambda low, high: [
        low + min(1e-9, high - low),
        high,
    ],
}


def tolls_in(words):
    """The tolls at the ends of the band that the words describe."""
    (pattern,) = [pattern for pattern in BANDS if re.fullmatch(pattern, words)]
    numbers = re.fullmatch(pattern, words).groups()
    return BANDS[pattern](*map(typed, numbers))


def advice_works(case, welfare, words):
    """Whether the optimum needs a toll, and comes at the ends of the bands that can be typed."""
    by_phase = re.fullmatch("(.*) on vacation, and one (.*) when busy", words)
    if by_phase:
        tolls = itertools.product(tolls_in(by_phase[1]), tolls_in(by_phase[2]))
    else:
        tolls = tolls_in(words)
    typable = [toll for toll in tolls if np.abs(toll).max() <= case.model.R]
    return (
        shows(welfare, case.planner.welfare)
        and all(case.is_optimal(case.under(toll)) for toll in typable)
        and not case.is_optimal(case.under(0))
        and (typable or not prices(case.model, case.level).reachable)
    )


def earns_most(case, toll, revenue):
    other_tolls = np.linspace(0, case.model.R, 400)
    most = flat_toll_revenue(Models.of(case.model), case.level, other_tolls).max()
    earned = case.under(typed(toll)).revenue
    return shows(revenue, earned) and earned >= 0.999 * most


def needs_subsidy(case, above=0):
    return np.min(optimal_toll(case.model, case.level)) < -above


CHECKS = {
    r"No toll can help: no strategy gains anything here": lambda case: case.planner.welfare == 0,
    rf"The optimum \(welfare {NUMBER}\) needs no toll": lambda case, welfare: (
        shows(welfare, case.planner.welfare) and case.is_optimal(case.under(0))
    ),
    rf"The optimum \(welfare {NUMBER}\) comes with a toll (.*)": advice_works,
    rf"The flat toll of most revenue is {NUMBER}, which earns {NUMBER} a slot": earns_most,
    r"Without a toll or a subsidy, nobody joins": lambda case: case.under(0).throughput == 0,
    r"Customers already do what the planner would ask": lambda case: (
        case.is_optimal(case.under(0)) and case.planner.throughput > 0
    ),
    r"Without a toll, welfare is the same to the digits shown": lambda case: alike(
        case.under(0).welfare, case.planner.welfare
    ),
    r"Who joins can delay later customers, and a toll charges for that": lambda case: (
        not needs_subsidy(case) and case.under(0).throughput > 0
    ),
    (
        r"Who joins helps to get or keep the server at its faster speed, "
        r"and a subsidy pays for that"
    ): lambda case: needs_subsidy(case) and case.model.mu_b > case.model.mu_v,
    r"This subsidy is larger than R, beyond the slider": lambda case: needs_subsidy(
        case, above=case.model.R
    ),
    r"Tolls always use the corrected formulas": lambda case: case.formulas == "published",
    rf"Welfare {NUMBER}, revenue {NUMBER}": lambda case, welfare, revenue: (
        shows(welfare, case.selfish.welfare) and shows(revenue, case.selfish.revenue)
    ),
}
