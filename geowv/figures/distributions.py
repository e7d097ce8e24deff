"""Bar charts of the queue's length and of a customer's sojourn, under the chosen strategy."""

import math
from typing import NamedTuple

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, Span, round_up
from geowv.charts.digits import number, percent
from geowv.core.distributions import sojourn_within, stationary_within
from geowv.core.model import Array
from geowv.core.outcomes import Outcome
from geowv.explain.words import PHASE_NAMES
from geowv.figures.axes import phase_label
from geowv.figures.chosen_strategy import LONGEST_DISTRIBUTION, STRATEGY_SETTINGS, with_outcome
from geowv.figures.entry import Entry
from geowv.figures.unanswered import unless_own_strategy
from geowv.scenario.state import Scenario

_FEWEST_BARS = 4
_MOST_BARS = 100
_COVERED_QUANTILES = (1e-4, 0.999)  # the tails beyond these may be left out


class Histogram(NamedTuple):
    """A distribution as bars."""

    axis: Axis
    starts: Array  # the first value that each bar covers
    chances: Array  # a row for each bar, with the columns that the distribution had


def histogram(chances: Array, name: str, title: str) -> Histogram:
    """Groups a distribution over 0, 1, 2, … into few enough bars, without its far tails.

    `chances` has a row for each value, which may be split into columns, such as the phases.
    `name` and `title` are those of the axis.
    """
    cumulative = np.cumsum(chances.reshape(len(chances), -1).sum(axis=1))
    first, last = np.searchsorted(cumulative, _COVERED_QUANTILES).tolist()

    # The bars start at 0, unless the distribution lies far from there.
    start = first // 10 * 10 if first > _MOST_BARS else 0
    length = int(round_up(max(last + 1 - start, _FEWEST_BARS)))
    bar_width = math.ceil(length / _MOST_BARS)
    offsets = np.arange(0, length, bar_width)

    # The last bars may reach past the distribution's end, where the chances are 0.
    covered = np.zeros((len(offsets) * bar_width, *chances.shape[1:]))
    known = chances[start : start + len(covered)]
    covered[: len(known)] = known

    if bar_width > 1:
        title += f" (each bar: {bar_width} values, from this one)"
    limits = (start - 0.6 * bar_width, start + len(covered) - 0.4 * bar_width)
    return Histogram(
        axis=Axis(name, title, limits, whole=True),
        starts=(start + offsets).astype(float),
        chances=np.add.reduceat(covered, offsets),
    )


def _vertical_line(name: str, x: float) -> Span:
    return Span(low=x, high=x, colour="neutral", name=name, label=f"{name}: {number(x)}")


def _queue_chart(scenario: Scenario, outcome: Outcome) -> Chart:
    """The stationary distribution of the queue's length, with each bar split by the phase."""
    shares = stationary_within(
        scenario.model, scenario.level, outcome.strategy, LONGEST_DISTRIBUTION
    )
    bars = histogram(shares, name="n", title="Customers inside, n")
    series = [
        Series(phase.capitalize(), bars.starts, y, phase, style="bars", label=phase_label(phase))
        for phase, y in zip(PHASE_NAMES, bars.chances.T, strict=True)
    ]
    on_vacation = round(shares[:, 0].sum(), 11)  # a rounding error must not show
    return Chart(
        x=bars.axis,
        y=Axis("probability", "Share of slots", most=1),
        series=tuple(series),
        spans=(_vertical_line("Mean", outcome.mean_queue),),
        remark=f"The server is on vacation {percent(on_vacation)} of the time.",
    )


def _sojourn_chart(scenario: Scenario, outcome: Outcome) -> Chart:
    """The distribution of a customer's sojourn, with its mean and its 95th percentile."""
    chances = sojourn_within(scenario.model, scenario.level, outcome.strategy, LONGEST_DISTRIBUTION)
    bars = histogram(chances, name="slots", title="Sojourn in slots")
    mean = outcome.mean_sojourn or 0.0
    percentile = float(np.searchsorted(np.cumsum(chances), 0.95 - 1e-12))
    return Chart(
        x=bars.axis,
        y=Axis("probability", "Share of customers", most=1),
        series=(Series("Sojourn", bars.starts, bars.chances, scenario.level, style="bars"),),
        spans=(_vertical_line("Mean", mean), _vertical_line("95th percentile", percentile)),
    )


DISTRIBUTIONS = (
    Entry(
        name="stationary",
        title="How long is the queue?",
        reading=(
            "The share of slots that start with n customers inside, split by the server's phase. "
            "Bars cover at least 99.8%."
        ),
        draw=with_outcome(_queue_chart),
        settings=STRATEGY_SETTINGS,
        unanswered=unless_own_strategy,
    ),
    Entry(
        name="sojourn",
        title="How long does a customer stay?",
        reading=(
            "The exact chance of each sojourn. At least 95 customers in 100 have left by the 95th "
            "percentile. Bars cover at least 99.8%."
        ),
        draw=with_outcome(_sojourn_chart),
        settings=STRATEGY_SETTINGS,
        unanswered=unless_own_strategy,
    ),
)
