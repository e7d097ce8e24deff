"""The distributions of the queue's length and of the sojourn."""

import math

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, Span, round_up
from geowv.charts.digits import number, percent
from geowv.core.distributions import sojourn_within, stationary_within
from geowv.core.model import Array
from geowv.core.outcomes import Outcome
from geowv.explain.words import PHASE_NAMES
from geowv.figures.axes import phase_label
from geowv.figures.inside import MOST_ENTRIES, strategy_entry
from geowv.scenario.state import Scenario

_MOST_BARS = 100


def binned(chances: Array, name: str, title: str) -> tuple[Axis, Array, Array]:
    """The body of a distribution in few enough bars: its axis, where each bar starts, and its chance."""
    total = np.cumsum(chances.reshape(len(chances), -1).sum(axis=1))
    first, last = np.searchsorted(total, [1e-4, 0.999]).tolist()
    start = first // 10 * 10 if first > _MOST_BARS else 0
    length = int(round_up(max(last + 1 - start, 4)))
    width = math.ceil(length / _MOST_BARS)
    starts = np.arange(0, length, width)
    body = np.zeros((len(starts) * width, *chances.shape[1:]))
    known = chances[start : start + len(body)]
    body[: len(known)] = known
    title += f" (each bar: {width} values, from this one)" if width > 1 else ""
    axis = Axis(name, title, (start - 0.6 * width, start + len(body) - 0.4 * width), whole=True)
    return axis, (start + starts).astype(float), np.add.reduceat(body, starts)


def _upright(name: str, value: float) -> Span:
    return Span(value, value, "neutral", name, f"{name}: {number(value)}")


def _stationary(s: Scenario, outcome: Outcome) -> Chart:
    states = stationary_within(s.model, s.level, outcome.strategy, MOST_ENTRIES)
    axis, x, chances = binned(states, "n", "Customers inside, n")
    phases = zip(PHASE_NAMES, chances.T, strict=True)
    series = [
        Series(name.capitalize(), x, y, name, "bars", label=phase_label(name)) for name, y in phases
    ]
    remark = f"The server is on vacation {percent(round(states[:, 0].sum(), 11))} of the time."
    mean = _upright("Mean", outcome.mean_queue)
    return Chart(
        axis, Axis("probability", "Share of slots"), tuple(series), spans=(mean,), remark=remark
    )


def _sojourn(s: Scenario, outcome: Outcome) -> Chart:
    chances = sojourn_within(s.model, s.level, outcome.strategy, MOST_ENTRIES)
    axis, x, bars = binned(chances, "slots", "Sojourn in slots")
    mean, late = (
        outcome.mean_sojourn or 0.0,
        float(np.searchsorted(np.cumsum(chances), 0.95 - 1e-12)),
    )
    series = Series("Sojourn", x, bars, s.level, "bars")
    spans = _upright("Mean", mean), _upright("95th percentile", late)
    return Chart(axis, Axis("probability", "Share of customers"), (series,), spans=spans)


DISTRIBUTIONS = (
    strategy_entry(
        "stationary",
        "How long is the queue?",
        "The share of slots that start with n customers inside, split by the server's phase. Bars cover at "
        "least 99.8%.",
        _stationary,
    ),
    strategy_entry(
        "sojourn",
        "How long does a customer stay?",
        "The exact chance of each sojourn. At least 95 customers in 100 have left by the 95th percentile. Bars "
        "cover at least 99.8%.",
        _sojourn,
    ),
)
