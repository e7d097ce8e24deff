"""The tolls to advise, rounded to as few digits as still work when a visitor types them in.

The core finds exact tolls, at which some customer is just indifferent. Rounding such a toll the
wrong way changes what customers do, so each rounded toll is tried before it is advised.
"""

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

_FEWEST_DIGITS = 4
_MOST_DIGITS = 15
_DIGITS = range(_FEWEST_DIGITS, _MOST_DIGITS + 1)
_DECIMAL_PLACES = range(2, 15)  # of a round toll inside a band
_BELOW_THE_TOP = 0.5  # how far inside a band without a lower end its round toll lies


class Band(NamedTuple):
    """A range of tolls, from `low` up to and including `high`.

    An end that the toll's slider cannot pass is infinite.
    """

    low: float
    high: float
    includes_low: bool

    def __contains__(self, toll: object) -> bool:
        if not isinstance(toll, float):
            return False
        return self.low < toll <= self.high or (self.includes_low and toll == self.low)

    def samples(self, reward: float) -> list[float]:
        """Tolls that stand for the band: a round one well inside, and then the ends that it has.

        The slider runs from −`reward` to `reward`. The list is empty if it cannot reach the band.
        """
        low = max(self.low, -reward)
        high = min(self.high, reward)
        round_toll = self._round_toll(low, high)
        tolls = [low, high] if round_toll is None else [round_toll, low, high]
        return [toll for toll in tolls if toll in self and abs(toll) <= reward]

    def _round_toll(self, low: float, high: float) -> float | None:
        """The band's simplest toll: 0, or else a rounded middle of `low` and `high`, or `high`."""
        has_lower_end = self.low > -math.inf
        middle = low / 2 + high / 2 if has_lower_end else max(high - _BELOW_THE_TOP, low)
        rounded_middles = [round(middle, places) for places in _DECIMAL_PLACES]
        for toll in (0.0, *rounded_middles, high):
            if toll in self:
                return toll
        return None


class Prices(NamedTuple):
    """All that the advice on tolls rests on. None of it depends on the visitor's own toll."""

    model: Model
    untolled: Outcome  # the equilibrium without a toll
    optimum: Outcome
    already_optimal: bool  # whether customers do what the planner would ask, without a toll
    bands: list[Band]  # the tolls that bring the optimum about, for each phase that is seen
    flat: Band | None  # the tolls that do so in both phases at once, if there are any
    most_revenue_toll: float  # the flat toll that earns most
    most_revenue: float  # what that toll earns per slot

    @property
    def reachable(self) -> bool:
        """Whether the sliders, which run from −R to R, reach the optimal toll."""
        return all(band.samples(self.model.R) for band in self.bands)


@lru_cache(maxsize=16)
def prices(model: Model, level: str) -> Prices:
    """Finds the tolls that bring the optimum about, and the flat toll that earns most."""
    models = Models.of(model)
    optimal = optima(models, level)
    optimum = optimal.one()
    untolled = equilibria(models, level).one()
    richest_toll, most_revenue = _toll_of_most_revenue(model, level)

    bands: list[Band] = []
    flat = None
    if optimum.throughput:
        # At a band's lower end, a customer who sees one more ahead is indifferent, and so joins.
        # Under thresholds, that end therefore does not belong to the band.
        exact_bands = [
            Band(tolls.low, tolls.high, includes_low=level != "observable")
            for tolls in toll_ranges(model, level, optimal.strategy)
        ]
        fewest_digits = _fewest_digits_for_bands(level, richest_toll)
        overlap = _overlap(exact_bands)
        if overlap:
            (flat,) = _rounded_bands(model, level, optimum, [overlap], fewest_digits)
        if flat and len(exact_bands) == 1:
            bands = [flat]
        else:
            bands = _rounded_bands(model, level, optimum, exact_bands, fewest_digits)

    return Prices(
        model=model,
        untolled=untolled,
        optimum=optimum,
        already_optimal=_as_worded(level, untolled) == _as_worded(level, optimum),
        bands=bands,
        flat=flat,
        most_revenue_toll=richest_toll,
        most_revenue=most_revenue,
    )


def _toll_of_most_revenue(model: Model, level: str) -> tuple[float, float]:
    """The shortest flat toll that earns the most revenue to the digits shown, and its revenue."""
    exact = revenue_toll(model, level)
    tolls = [
        _rounded(exact, digits, direction)
        for digits, direction in itertools.product(_DIGITS, (ROUND_HALF_EVEN, ROUND_FLOOR))
    ]
    revenues = flat_toll_revenue(Models.of(model), level, np.array(tolls))
    shown = [number(revenue) for revenue in revenues]
    first_best = shown.index(number(revenues.max()))
    return tolls[first_best], float(revenues[first_best])


def _fewest_digits_for_bands(level: str, richest_toll: float) -> int:
    """The fewest digits to which a band's ends may be rounded.

    Under thresholds, the toll of most revenue may be a band's upper end. The band then needs as
    many digits as that toll, or the toll would seem to lie beyond the band.
    """
    if level != "observable":
        return _FEWEST_DIGITS
    return next(
        digits for digits in _DIGITS if _rounded(richest_toll, digits, ROUND_FLOOR) == richest_toll
    )


def _overlap(bands: list[Band]) -> Band | None:
    """The tolls that lie in all the bands, or None if there are none."""
    overlap = Band(
        low=max(band.low for band in bands),
        high=min(band.high for band in bands),
        includes_low=bands[0].includes_low,
    )
    return None if _is_empty(overlap) else overlap


def _is_empty(band: Band) -> bool:
    return band.high not in band


def _rounded_bands(
    model: Model, level: str, optimum: Outcome, exact_bands: list[Band], fewest_digits: int
) -> list[Band]:
    """The bands, rounded inwards to the fewest digits at which their tolls still give the optimum.

    If no rounding works, the exact bands are returned.
    """
    reachable = all(band.samples(model.R) for band in exact_bands)
    for digits in range(fewest_digits, _MOST_DIGITS + 1):
        bands = [_rounded_inwards(band, digits, model.R) for band in exact_bands]
        if reachable:
            works = _give_the_optimum(model, level, optimum, bands)
        else:  # a toll beyond the slider cannot be tried, so only the rounding is checked
            works = not any(_is_empty(band) for band in bands)
        if works:
            return bands
    return exact_bands


def _rounded_inwards(band: Band, digits: int, reward: float) -> Band:
    if band.low == band.high:
        only_toll = _rounded(band.low, digits, ROUND_HALF_EVEN)
        return Band(only_toll, only_toll, includes_low=True)
    slider_starts_inside = band.low < -reward <= band.high
    low = -math.inf if slider_starts_inside else _rounded(band.low, digits, ROUND_CEILING)
    high = _rounded(band.high, digits, ROUND_FLOOR)
    return Band(low, high, band.includes_low)


def _rounded(value: float, digits: int, direction: str) -> float:
    """The value to so many significant digits, rounded in one of `decimal`'s directions.

    Rounding noise, as in 7.249999999999999, is dropped first.
    """
    without_noise = f"{value:.14g}"
    return float(Context(digits, direction).create_decimal(without_noise))


def _give_the_optimum(model: Model, level: str, optimum: Outcome, bands: list[Band]) -> bool:
    """Whether the page shows the optimum's rules and welfare under all the bands' sample tolls.

    One band is for a flat toll. Two bands are for a toll on vacation and a toll when busy.
    """
    trials = list(itertools.product(*(band.samples(model.R) for band in bands)))
    if not trials:
        return False
    on_vacation = np.array([tolls[0] for tolls in trials])
    when_busy = np.array([tolls[-1] for tolls in trials])
    outcomes = equilibria(Models.of(model), level, tolls=(on_vacation, when_busy))
    wanted = _as_worded(level, optimum)
    return all(_as_worded(level, outcomes.one(trial)) == wanted for trial in range(len(trials)))


def _as_worded(level: str, outcome: Outcome) -> list[str]:
    """The rules and the welfare as the page words them, to tell if two outcomes read the same."""
    return [*rules(level, outcome.strategy), number(outcome.welfare)]
