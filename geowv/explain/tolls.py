"""Advice on tolls."""

import math
from typing import NamedTuple

from geowv.charts.digits import number
from geowv.core.outcomes import Outcome
from geowv.core.tolls import TollRange
from geowv.explain.words import rules
from geowv.scenario.reading import show
from geowv.scenario.state import Scenario


class Prices(NamedTuple):
    """What does not depend on the student's toll."""

    optimum: Outcome
    ranges: list[TollRange]
    richest_toll: float
    most_revenue: float

    @property
    def chosen(self) -> list[float]:
        return [each.chosen for each in self.ranges]

    def within(self, reward: float) -> bool:
        """Whether the sliders, which run from −R to R, reach the optimal toll."""
        return max(map(abs, self.chosen)) <= reward


def _range(tolls: TollRange) -> str:
    if math.isinf(tolls.low):
        return f"at most {number(tolls.high)}"
    if math.isinf(tolls.high):
        return f"more than {number(tolls.low)}"
    return number(tolls.low) if tolls.low == tolls.high else f"{number(tolls.low)} to {number(tolls.high)}"


def advice(prices: Prices) -> str:
    ranges = [_range(each) for each in prices.ranges]
    where = ranges[0] if len(ranges) == 1 else f"{ranges[0]} on vacation, and {ranges[1]} when busy"
    needs = f"a toll of {where}" if any(prices.chosen) else "no toll"
    said = f"The optimum (welfare {number(prices.optimum.welfare)}) needs {needs}."
    if prices.most_revenue > 0:
        said += f" The flat toll of most revenue is {number(prices.richest_toll)},"
        said += f" which earns {number(prices.most_revenue)} a slot."
    return said


def reason(prices: Prices, s: Scenario) -> str:
    if min(prices.chosen) < 0:
        said = (
            "Why a subsidy? Someone who joins then keeps the server in, or brings it to, its faster phase. Later "
            "customers gain, and the one who joins is not paid for that."
        )
    elif any(prices.chosen):
        said = "A customer who joins delays those who come later. The optimal toll makes them pay for that delay."
    else:
        said = "Here customers already do what the planner would ask."
    said += "" if prices.within(s.model.R) else " This subsidy is larger than R, beyond the slider."
    return said + (" Tolls always use the corrected formulas." if s.formulas == "published" else "")


def optimal_settings(prices: Prices) -> dict[str, str]:
    """One round, flat toll if there is one that serves both phases."""
    low, high = max(each.low for each in prices.ranges), min(each.high for each in prices.ranges)
    chosen = [round(each.chosen, 2) if each.high - each.low > 0.02 else each.chosen for each in prices.ranges]
    flat = [toll for toll in chosen if low < toll < high or len(set(chosen)) == 1]
    if flat:
        return {"toll": show(flat[0]), "pricing": "flat"}
    return {"toll": show(chosen[0]), "toll_busy": show(chosen[1]), "pricing": "phase"}


def richest_settings(prices: Prices) -> dict[str, str]:
    return {"toll": show(prices.richest_toll), "pricing": "flat"}


def under_toll(level: str, outcome: Outcome) -> str:
    money = f"Welfare {number(outcome.welfare)}, revenue {number(outcome.revenue)}."
    return " ".join([*rules(level, outcome.strategy), money])
