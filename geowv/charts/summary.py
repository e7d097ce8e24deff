"""A chart in words."""

import numpy as np

from geowv.charts.chart import Chart, Series
from geowv.charts.digits import exactly, number
from geowv.charts.look import plain

_TIE = 1e-9
_TOLD = ("equilibrium", "optimum", "ceiling", "revenue", "bars", "point")


def _described(series: Series, chart: Chart) -> str:
    if series.style == "point":
        # On a slider's axis, someone may type it in.
        at = (
            ""
            if chart.x.ticks
            else f" at {exactly(series.x[0]) if chart.handles else number(series.x[0])}"
        )
        if chart.heat:
            return f"{series.name}: ({number(series.x[0])}, {number(series.y[0])})."
        return f"{series.name}: {number(series.y[0])}{at}."
    y = series.y[~np.isnan(series.y)]
    if not len(y):
        return f"{series.name}: it has no value here."
    highest = y.item(y.argmax())
    first, last, low, high = (
        number(each, 3) for each in (y.item(0), y.item(-1), y.item(y.argmin()), highest)
    )
    course = f"stays at {first}" if low == high else f"goes from {first} to {last}"
    if chart.x.ticks:
        named = zip(chart.x.ticks, series.y, strict=True)
        course = ", ".join(
            f"{tick} {number(value)}" for tick, value in named if not np.isnan(value)
        )
    elif high not in (first, last):
        peak = (
            series.y >= highest - _TIE * abs(highest)
        ).argmax()  # where a plateau starts, whatever the rounding
        course += f", with a peak of {high} at {number(series.x.item(peak))}"
    here = series.here[1] if series.here else np.nan
    return f"{series.name}: {course}" + (
        "." if np.isnan(here) else f"; it is {number(here)} at the marker."
    )


def summary(chart: Chart) -> str:
    """What the chart shows now, for someone who cannot see it."""
    if chart.reason:
        return chart.reason
    if chart.nodes:
        return chart.remark
    axes = f"{chart.y.title}, against: {chart.x.title}." if chart.x.title else f"{chart.y.title}."
    main = [_described(each, chart) for each in chart.series if each.name and each.style in _TOLD]
    spans = [
        f"{span.label}." for span in chart.spans if span.label != span.name
    ]  # a remark gives the others' numbers
    return plain(" ".join(filter(None, [axes, chart.prompt, chart.remark, *main, *spans])))
