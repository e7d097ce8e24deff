"""The tolls to advise, in as few digits as still do what is promised when they are typed in."""

import itertools
import math
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geowv.charts.digits import number
from geowv.core.model import Model, Models
from geowv.core.outcomes import Outcome, equilibria, optima
from geowv.core.tolls import flat_toll_revenue, revenue_toll, toll_ranges
from geowv.explain.words import rules

_DIGITS = range(4, 16)


class Band(NamedTuple):
    """Tolls up to and including `high`. An end that the slider cannot pass is infinite."""

    low: float
    high: float
    includes_low: bool

    def __contains__(self, toll: object) -> bool:
        return isinstance(toll, float) and (
            self.low < toll <= self.high or (self.includes_low and toll == self.low)
        )

    def samples(self, reward: float) -> list[float]:
        """A round toll well inside, and then the ends that count. Nothing if the slider reaches none."""
        low, high = max(self.low, -reward), min(self.high, reward)
        middle = low / 2 + high / 2 if self.low > -math.inf else max(high - 0.5, low)
        inside = [0.0, *(round(middle, places) for places in range(2, 15)), high]
        tolls = [*[toll for toll in inside if toll in self][:1], low, high]
        return [toll for toll in tolls if toll in self and abs(toll) <= reward]


class Prices(NamedTuple):
    """What does not depend on the student's toll. There is a band for each phase, and `flat` serves both."""

    model: Model
    untolled: Outcome
    optimum: Outcome
    already: bool  # customers do what the planner would, without a toll
    bands: list[Band]
    flat: Band | None
    richest_toll: float
    most_revenue: float

    @property
    def reachable(self) -> bool:
        """Whether the sliders, which run from −R to R, reach the optimal toll."""
        return all(band.samples(self.model.R) for band in self.bands)


def _rounded(value: float, digits: int, direction: str) -> float:
    """Rounding noise, as in 7.249999999999999, is dropped first."""
    return float(Context(digits, direction).create_decimal(f"{value:.14g}"))


def _inwards(band: Band, digits: int, reward: float) -> Band:
    if band.low == band.high:
        only = _rounded(band.low, digits, ROUND_HALF_EVEN)
        return Band(only, only, True)
    low = (
        -math.inf if band.low < -reward <= band.high else _rounded(band.low, digits, ROUND_CEILING)
    )
    return Band(low, _rounded(band.high, digits, ROUND_FLOOR), band.includes_low)


def _words(level: str, outcome: Outcome) -> list[str]:
    return [*rules(level, outcome.strategy), number(outcome.welfare)]


def _all_work(model: Model, level: str, optimum: Outcome, tolls: list[tuple[float, ...]]) -> bool:
    """Whether the page shows the optimum's rules and welfare under each toll, flat or by phase."""
    on_vacation, when_busy = np.array([(each[0], each[-1]) for each in tolls]).T
    under = equilibria(Models.of(model), level, tolls=(on_vacation, when_busy))
    return all(_words(level, under.one(i)) == _words(level, optimum) for i in range(len(tolls)))


def _typed(model: Model, level: str, optimum: Outcome, exact: list[Band], least: int) -> list[Band]:
    typable = all(
        band.samples(model.R) for band in exact
    )  # beyond the slider, only the rounding can be checked
    for digits in range(least, _DIGITS.stop):
        bands = [_inwards(band, digits, model.R) for band in exact]
        if typable:
            tolls = list(itertools.product(*(band.samples(model.R) for band in bands)))
            if tolls and _all_work(model, level, optimum, tolls):
                return bands
        elif all(band.high in band for band in bands):
            return bands
    return exact


def _richest(model: Model, level: str) -> tuple[float, float]:
    exact = revenue_toll(model, level)
    tolls = [
        _rounded(exact, digits, way) for digits in _DIGITS for way in (ROUND_HALF_EVEN, ROUND_FLOOR)
    ]
    revenue = flat_toll_revenue(Models.of(model), level, np.array(tolls))
    first = [number(each) for each in revenue].index(number(revenue.max()))
    return tolls[first], float(revenue[first])


@lru_cache(maxsize=16)
def prices(model: Model, level: str) -> Prices:
    m = Models.of(model)
    best, untolled = optima(m, level), equilibria(m, level).one()
    optimum, bands, flat = best.one(), [], None
    richest, revenue = _richest(model, level)
    if optimum.throughput:
        # Under thresholds the richest toll may be a band's end, and must then not seem to lie beyond it.
        least = next(
            n
            for n in _DIGITS
            if level != "observable" or _rounded(richest, n, ROUND_FLOOR) == richest
        )
        # At the lower end, a customer who sees one more ahead is indifferent, and so joins.
        exact = [
            Band(low, high, level != "observable")
            for low, high, _ in toll_ranges(model, level, best.strategy)
        ]
        both = Band(
            max(band.low for band in exact), min(band.high for band in exact), exact[0].includes_low
        )
        flat = _typed(model, level, optimum, [both], least)[0] if both.high in both else None
        bands = [flat] if flat and len(exact) == 1 else _typed(model, level, optimum, exact, least)
    already = _words(level, untolled) == _words(level, optimum)
    return Prices(model, untolled, optimum, already, bands, flat, richest, revenue)
