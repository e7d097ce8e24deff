"""The rectangle inside a chart's axes: its limits, its ticks and its pixels."""

import math
from typing import NamedTuple, TypeVar

import numpy as np

from geowv.charts.chart import Array, Chart, round_up
from geowv.charts.digits import number

Limits = tuple[float, float]
FINE = (1, 1.5, 2, 3, 4, 5, 6, 8, 10)  # so that the curves fill two thirds of the height or more
KEY_ROOM = 0.11
Values = TypeVar("Values", float, Array)


class Area(NamedTuple):
    """Pixels count from the lower left corner."""

    x: Limits
    y: Limits
    width: float
    height: float

    def across(self, x: Values) -> Values:
        return (x - self.x[0]) * (self.width / (self.x[1] - self.x[0]))

    def up(self, y: Values) -> Values:
        return (y - self.y[0]) * (self.height / (self.y[1] - self.y[0]))

    def value_at(self, across: float, up: float) -> tuple[float, float]:
        (left, right), (bottom, top) = self.x, self.y
        return left + across / self.width * (right - left), bottom + up / self.height * (
            top - bottom
        )


def x_limits(chart: Chart) -> Limits:
    return chart.x.limits or (0, float(chart.series[0].x[-1]))


def y_limits(chart: Chart) -> Limits:
    """With room at the top for the names of marked ranges, or for a map's key."""
    bottom, top = chart.y.limits or _fitted(chart)
    return bottom, top + (0.08 * len(chart.spans) + KEY_ROOM * chart.has_key) * (top - bottom)


def _fitted(chart: Chart) -> Limits:
    left = chart.x.limits[0] if chart.x.limits else -math.inf
    bars = [each.y for each in chart.series if each.style == "bars"]
    tops = [each.y + each.margin if each.margin else each.y for each in chart.series]
    shown = np.concatenate(tops)[np.concatenate([each.x for each in chart.series]) >= left]
    values = np.concatenate([shown, sum(bars, np.zeros(1))])
    lowest, highest = (
        float(np.fmin.reduce(values, initial=0)),
        float(np.fmax.reduce(values, initial=0)),
    )
    if chart.y.whole:
        top = max(round_up(highest, FINE), 2)
        return -1 - 0.05 * top, 1.06 * top
    top = round_up(highest, FINE) or round_up(-lowest) / 4 or 1.0
    # A deep loss is cut off, or it would flatten everything else.
    bottom = (
        -min(max(round_up(-lowest), top / 5), top if highest > 0 else math.inf)
        if lowest < 0
        else 0.0
    )
    return bottom - (0 if bars else 0.03 * (top - bottom)), top + 0.06 * (top - bottom)


def ticks(limits: Limits, most: int, whole: bool) -> tuple[list[float], list[str]]:
    """Round values, about `most` steps apart at the closest, and their texts."""
    low, high = limits
    least = max((high - low) / max(most, 2), 1 if whole else 0)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(rung * power for rung in (1, 2, 5, 10) if rung * power >= least * (1 - 1e-9))
    values = [
        float(f"{i * step:.12g}")
        for i in range(math.ceil(low / step - 1e-9), int(high / step + 1e-9) + 1)
    ]
    return values, [
        f"{value:,.0f}" if whole and value >= 1000 else number(value, 6) for value in values
    ]
