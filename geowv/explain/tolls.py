"""The advice on tolls in words, and the settings of the buttons that follow the advice."""

import math

from geowv.charts.digits import exactly, number
from geowv.core.outcomes import Outcome
from geowv.explain.prices import Band, Prices
from geowv.explain.words import rules
from geowv.scenario.reading import exact_text


def advice(prices: Prices) -> str:
    """Which toll brings the optimum about, and which flat toll earns most, if any earns at all."""
    if prices.most_revenue > 0:
        return (
            f"{optimal_advice(prices)} "
            f"The flat toll of most revenue is {exactly(prices.most_revenue_toll)}, "
            f"which earns {number(prices.most_revenue)} a slot."
        )
    return optimal_advice(prices)


def optimal_advice(prices: Prices) -> str:
    """The sentence that says which tolls bring the optimum about."""
    if not prices.optimum.throughput:
        return "No toll can help: no strategy gains anything here."
    optimum = f"The optimum (welfare {number(prices.optimum.welfare)})"
    if prices.already_optimal:
        return f"{optimum} needs no toll."
    if prices.flat:
        return f"{optimum} comes with a toll {_band_in_words(prices.flat)}."
    on_vacation, when_busy = map(_band_in_words, prices.bands)
    return f"{optimum} comes with a toll {on_vacation} on vacation, and one {when_busy} when busy."


def _band_in_words(band: Band) -> str:
    """The band as the words after "a toll"."""
    low = exactly(band.low)
    high = exactly(band.high)
    if band.low == band.high:
        return f"of {low}"
    if math.isinf(band.low):
        return f"of {high} or less"
    if math.isinf(band.high):
        return f"of {low} or more" if band.includes_low else f"above {low}"
    if band.includes_low:
        return f"from {low} to {high} inclusive"
    return f"above {low}, up to and including {high}"


def reason(prices: Prices) -> str:
    """The note under the advice, which says why a toll or a subsidy is needed, or why not."""
    sentences = []
    if not prices.untolled.throughput:
        sentences.append("Without a toll or a subsidy, nobody joins.")
    if prices.optimum.throughput:
        sentences += _what_a_toll_does(prices)
    if not prices.reachable:
        sentences.append("This subsidy is larger than R, beyond the slider.")
    return " ".join(sentences)


def formulas_note(formulas: str) -> str:
    """The warning that tolls ignore the published formulas, if those are chosen."""
    if formulas == "published":
        return "Tolls always use the corrected formulas."
    return ""


def _what_a_toll_does(prices: Prices) -> list[str]:
    """The sentences for a queue to which the planner admits someone."""
    if prices.already_optimal:
        return ["Customers already do what the planner would ask."]

    sentences = []
    if number(prices.untolled.welfare) == number(prices.optimum.welfare):
        sentences.append("Without a toll, welfare is the same to the digits shown.")
    needs_subsidy = any(band.high < 0 for band in prices.bands)
    if needs_subsidy:
        sentences.append(
            "Who joins helps to get or keep the server at its faster speed, "
            "and a subsidy pays for that."
        )
    else:
        sentences.append("Who joins can delay later customers, and a toll charges for that.")
    return sentences


def optimal_settings(prices: Prices) -> dict[str, str]:
    """The scenario's settings that bring the optimum about, or none if the sliders cannot.

    They are one round, flat toll if there is one that serves both phases.
    """
    if not prices.reachable:
        return {}
    if prices.already_optimal or not prices.optimum.throughput:
        return {"toll": "0", "pricing": "flat"}

    # A band's first sample is its roundest toll.
    reward = prices.model.R
    flat_tolls = prices.flat.samples(reward) if prices.flat else []
    if flat_tolls:
        return {"toll": exact_text(flat_tolls[0]), "pricing": "flat"}
    on_vacation, when_busy = prices.bands
    return {
        "toll": exact_text(on_vacation.samples(reward)[0]),
        "toll_busy": exact_text(when_busy.samples(reward)[0]),
        "pricing": "phase",
    }


def most_revenue_settings(prices: Prices) -> dict[str, str]:
    """The scenario's settings for the flat toll that earns most."""
    return {"toll": exact_text(prices.most_revenue_toll), "pricing": "flat"}


def under_toll(level: str, outcome: Outcome) -> str:
    """What customers do under a toll, in words, and the welfare and revenue that follow."""
    money = f"Welfare {number(outcome.welfare)}, revenue {number(outcome.revenue)}."
    return " ".join([*rules(level, outcome.strategy), money])
