"""The plot area, which is the rectangle inside a chart's axes: its limits, ticks and pixels."""

import math
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from geowv.charts.chart import Array, Chart, round_up
from geowv.charts.digits import number

Limits = tuple[float, float]
Values = TypeVar("Values", float, Array)

# Rungs for `round_up` that lie so close that the curves fill two thirds of the height or more.
FINE_RUNGS = (1, 1.5, 2, 3, 4, 5, 6, 8, 10)

# The room that is added at the top for a heat map's colour key, as a share of the y axis.
KEY_ROOM = 0.11

# The relative error that is put down to rounding.
TOLERANCE = 1e-9


class Area(NamedTuple):
    """The plot area: the limits of its axes, and its size in pixels.

    Pixels count from the lower left corner.
    """

    x: Limits
    y: Limits
    width: float
    height: float

    def pixel_x(self, x: Values) -> Values:
        """How many pixels from the left edge a value of the x axis lies."""
        left, right = self.x
        return (x - left) * (self.width / (right - left))

    def pixel_y(self, y: Values) -> Values:
        """How many pixels above the bottom edge a value of the y axis lies."""
        bottom, top = self.y
        return (y - bottom) * (self.height / (top - bottom))

    def value_at(self, pixel_x: float, pixel_y: float) -> tuple[float, float]:
        """The values of the two axes at a pixel."""
        left, right = self.x
        bottom, top = self.y
        x = left + pixel_x / self.width * (right - left)
        y = bottom + pixel_y / self.height * (top - bottom)
        return x, y


class Ticks(NamedTuple):
    """Where an axis has its ticks, and what is written at each."""

    values: list[float]
    texts: list[str]


def x_limits(chart: Chart) -> Limits:
    """The ends of the x axis. By default, they are 0 and the last x of the first series."""
    return chart.x.limits or (0, float(chart.series[0].x[-1]))


def y_limits(chart: Chart, free_share: float = 0) -> Limits:
    """The ends of the y axis, with room for a heat map's key, and its top `free_share` empty."""
    bottom, top = chart.y.limits or _fitted_y_limits(chart)
    room = free_share / (1 - free_share)
    if chart.has_key:
        room += KEY_ROOM
    return bottom, top + room * (top - bottom)


def _data_range(chart: Chart) -> Limits:
    """The lowest and the highest y to show. They cover 0, error bars' tops, and stacked bars."""
    all_x = np.concatenate([series.x for series in chart.series])
    all_y = np.concatenate(
        [series.y + series.margin if series.margin else series.y for series in chart.series]
    )
    left = chart.x.limits[0] if chart.x.limits else -math.inf
    bars = [series.y for series in chart.series if series.style == "bars"]
    stacked_bars = sum(bars, np.zeros(1))
    values = np.concatenate([all_y[all_x >= left], stacked_bars])
    # Unlike min and max, fmin and fmax skip the NaNs that stand for gaps in a curve.
    lowest = float(np.fmin.reduce(values, initial=0))
    highest = float(np.fmax.reduce(values, initial=0))
    return max(lowest, chart.y.floor), highest


def _fitted_y_limits(chart: Chart) -> Limits:
    """Round limits that fit the chart's data, with a little padding."""
    lowest, highest = _data_range(chart)
    top = round_up(highest, FINE_RUNGS)
    if chart.y.whole:  # such an axis shows thresholds, which start at −1
        top = max(top, 2)
        return -1 - 0.05 * top, 1.06 * top

    if top == 0:  # nothing lies above zero
        top = round_up(-lowest) / 4
    if top == 0:  # nothing lies below zero either
        top = 1.0

    bottom = 0.0
    if lowest < 0:
        depth = max(round_up(-lowest), top / 5)
        if highest > 0:  # a deep loss is cut off, or it would flatten everything else
            depth = min(depth, top)
        bottom = -depth

    has_bars = any(series.style == "bars" for series in chart.series)
    padding_below = 0 if has_bars else 0.03 * (top - bottom)
    padding_above = 0.06 * (top - bottom)
    return bottom - padding_below, top + padding_above


@lru_cache(maxsize=64)  # axes hold still through most of a drag
def round_ticks(limits: Limits, most_steps: int, whole: bool) -> Ticks:
    """Ticks at round values, which divide an axis into at most about `most_steps` steps.

    A step is 1, 2 or 5 times a power of ten. If `whole` is set, it is at least 1.
    """
    low, high = limits
    shortest_step = (high - low) / max(most_steps, 2)
    if whole:
        shortest_step = max(shortest_step, 1)
    power = 10.0 ** math.floor(math.log10(shortest_step))
    round_steps = (rung * power for rung in (1, 2, 5, 10))
    step = next(step for step in round_steps if step >= shortest_step * (1 - TOLERANCE))

    first = math.ceil(low / step - TOLERANCE)
    last = int(high / step + TOLERANCE)
    # Twelve digits turn 0.30000000000000004 into 0.3.
    values = [float(f"{multiple * step:.12g}") for multiple in range(first, last + 1)]
    return Ticks(values, [_tick_text(value, whole) for value in values])


def _tick_text(value: float, whole: bool) -> str:
    if whole and value >= 1000:
        return f"{value:,.0f}"
    return number(value, digits=6)
