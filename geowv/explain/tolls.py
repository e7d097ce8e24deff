"""Advice on tolls."""

import math

from geowv.charts.digits import exactly, number
from geowv.core.outcomes import Outcome
from geowv.explain.prices import Band, Prices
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
    return (
        f"from {low} to {high} inclusive"
        if band.includes_low
        else f"above {low}, up to and including {high}"
    )


def optimal_advice(f: Prices) -> str:
    if not f.optimum.throughput:
        return "No toll can help: no strategy gains anything here."
    if f.already:
        return f"The optimum (welfare {number(f.optimum.welfare)}) needs no toll."
    tolls = (
        _band(f.flat)
        if f.flat
        else f"{_band(f.bands[0])} on vacation, and one {_band(f.bands[1])} when busy"
    )
    return f"The optimum (welfare {number(f.optimum.welfare)}) comes with a toll {tolls}."


def advice(f: Prices) -> str:
    richest = f"The flat toll of most revenue is {exactly(f.richest_toll)}, which earns {number(f.most_revenue)} a slot"
    return f"{optimal_advice(f)} {richest}." if f.most_revenue > 0 else optimal_advice(f)


def reason(f: Prices, formulas: str) -> str:
    helps, as_good = (
        f.optimum.throughput and not f.already,
        number(f.untolled.welfare) == number(f.optimum.welfare),
    )
    pays = helps and any(band.high < 0 for band in f.bands)
    holds = {
        "Without a toll or a subsidy, nobody joins.": not f.untolled.throughput,
        "Customers already do what the planner would ask.": f.optimum.throughput and f.already,
        "Without a toll, welfare is the same to the digits shown.": helps and as_good,
        "Who joins can delay later customers, and a toll charges for that.": helps and not pays,
        "Who joins helps to get or keep the server at its faster speed, and a subsidy pays for that.": pays,
        "This subsidy is larger than R, beyond the slider.": not f.reachable,
        "Tolls always use the corrected formulas.": formulas == "published",
    }
    return " ".join(sentence for sentence, is_true in holds.items() if is_true)


def optimal_settings(prices: Prices) -> dict[str, str]:
    """One round, flat toll if there is one that serves both phases."""
    reward = prices.model.R
    if not prices.reachable:
        return {}
    if prices.already or not prices.optimum.throughput:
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
