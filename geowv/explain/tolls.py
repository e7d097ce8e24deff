"""Advice on tolls."""

import math

from geowv.charts.digits import exactly, number
from geowv.core.outcomes import Outcome
from geowv.explain.prices import Band, Prices
from geowv.explain.sentences import Sentence, said
from geowv.explain.words import rules
from geowv.scenario.reading import show


def _band(band: Band) -> str:
    low, high = exactly(band.low), exactly(band.high)
    if band.low == band.high:
        return f"of {low}"
    if math.isinf(band.low):
        return f"of {high} or less"
    if math.isinf(band.high):
        return f"of {low} or more" if band.includes_low else f"above {low}"
    return f"from {low} to {high} inclusive" if band.includes_low else f"above {low}, up to and including {high}"


def _helps(f: Prices) -> bool:
    return bool(f.optimum.throughput) and not f.already


def _subsidised(f: Prices) -> bool:
    return _helps(f) and any(band.high < 0 for band in f.bands)


_REASONS: list[Sentence[Prices]] = [
    (lambda f: not f.untolled.throughput, "Without a toll or a subsidy, nobody joins."),
    (lambda f: f.optimum.throughput and f.already, "Customers already do what the planner would ask."),
    (
        lambda f: _helps(f) and number(f.untolled.welfare) == number(f.optimum.welfare),
        "Without a toll, welfare is the same to the digits shown.",
    ),
    (lambda f: _helps(f) and not _subsidised(f), "Who joins can delay later customers, and a toll charges for that."),
    (_subsidised, "Who joins helps to get or keep the server at its faster speed, and a subsidy pays for that."),
    (lambda f: not f.reachable, "This subsidy is larger than R, beyond the slider."),
]


def optimal_advice(f: Prices) -> str:
    if not f.optimum.throughput:
        return "No toll can help: no strategy gains anything here."
    if f.already:
        return f"The optimum (welfare {number(f.optimum.welfare)}) needs no toll."
    tolls = _band(f.flat) if f.flat else f"{_band(f.bands[0])} on vacation, and one {_band(f.bands[1])} when busy"
    return f"The optimum (welfare {number(f.optimum.welfare)}) comes with a toll {tolls}."


def advice(f: Prices) -> str:
    richest = f"The flat toll of most revenue is {exactly(f.richest_toll)}, which earns {number(f.most_revenue)} a slot"
    return f"{optimal_advice(f)} {richest}." if f.most_revenue > 0 else optimal_advice(f)


def reason(prices: Prices, formulas: str) -> str:
    reasons = said(_REASONS, prices)
    return f"{reasons} Tolls always use the corrected formulas." if formulas == "published" else reasons


def optimal_settings(prices: Prices) -> dict[str, str]:
    """One round, flat toll if there is one that serves both phases."""
    reward = prices.model.R
    if not prices.reachable:
        return {}
    if not _helps(prices):
        return {"toll": "0", "pricing": "flat"}
    if prices.flat and prices.flat.samples(reward):
        return {"toll": show(prices.flat.samples(reward)[0]), "pricing": "flat"}
    on_vacation, when_busy = (show(band.samples(reward)[0]) for band in prices.bands)
    return {"toll": on_vacation, "toll_busy": when_busy, "pricing": "phase"}


def richest_settings(prices: Prices) -> dict[str, str]:
    return {"toll": show(prices.richest_toll), "pricing": "flat"}


def under_toll(level: str, outcome: Outcome) -> str:
    money = f"Welfare {number(outcome.welfare)}, revenue {number(outcome.revenue)}."
    return " ".join([*rules(level, outcome.strategy), money])
