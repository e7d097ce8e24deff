"""A chart in words."""

import numpy as np

from geowv.charts.chart import Chart, Series
from geowv.charts.digits import exactly, number
from geowv.charts.look import plain


def _described(series: Series, chart: Chart) -> str:
    if series.style == "point":
        # On a slider's axis, someone may type it in.
        at = "" if chart.x.ticks else f" at {exactly(series.x[0]) if chart.handles else number(series.x[0])}"
        if chart.heat:
            return f"{series.name}: ({number(series.x[0])}, {number(series.y[0])})."
        return f"{series.name}: {number(series.y[0])}{at}."
    known = ~np.isnan(series.y)
    x, y = series.x[known], series.y[known]
    peak = int(y.argmax())
    if y[peak] == y.min():
        course = f"stays at {number(y[0], 3)}"
    else:
        course = f"goes from {number(y[0], 3)} to {number(y[-1], 3)}"
        course += f", with a peak of {number(y[peak], 3)} at {number(x[peak])}" if y[peak] > max(y[0], y[-1]) else ""
    return f"{series.name}: {course}" + (f"; it is {number(series.here[1])} at the marker." if series.here else ".")


def summary(chart: Chart) -> str:
    """What the chart shows now, for someone who cannot see it."""
    if chart.reason:
        return chart.reason
    if chart.nodes:
        return chart.remark
    axes = f"{chart.y.title}, against: {chart.x.title}." if chart.x.title else f"{chart.y.title}."
    main = [
        _described(each, chart)
        for each in chart.series
        if each.style in ("equilibrium", "optimum", "ceiling", "revenue", "bars", "point")
    ]
    spans = [f"{span.label}." for span in chart.spans if span.label != span.name]  # a remark gives the others' numbers
    return plain(" ".join(filter(None, [axes, chart.remark, *main, *spans])))
