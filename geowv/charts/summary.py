"""Describes a chart in words, for screen readers."""

import numpy as np

from geowv.charts.chart import Array, Chart, Series
from geowv.charts.digits import exactly, number
from geowv.charts.subscripts import without_subscripts

# Faint lines, guides and shades are left out.
_DESCRIBED_STYLES = ("equilibrium", "optimum", "ceiling", "revenue", "bars", "point")
# A value this close to the highest, relatively, counts as equal to it.
_PEAK_TOLERANCE = 1e-9


def summary(chart: Chart) -> str:
    """What the chart shows now, for someone who cannot see it."""
    if chart.reason:
        return chart.reason
    if chart.nodes:
        return chart.remark

    sentences = [_describe_axes(chart), chart.prompt, chart.remark]
    for series in chart.series:
        if not series.name or series.style not in _DESCRIBED_STYLES:
            continue
        if series.style == "point":
            sentences.append(_describe_point(series, chart))
        else:
            sentences.append(_describe_curve(series, chart))
    for span in chart.spans:
        # A label that only repeats the span's name has no numbers. The remark gives those.
        if span.label != span.name:
            sentences.append(f"{span.label}.")
    return without_subscripts(" ".join(sentence for sentence in sentences if sentence))


def _describe_axes(chart: Chart) -> str:
    if chart.x.title:
        return f"{chart.y.title}, against: {chart.x.title}."
    return f"{chart.y.title}."


def _describe_point(series: Series, chart: Chart) -> str:
    """A sentence that says where a point lies."""
    x = series.x[0]
    y = series.y[0]
    if chart.heat:
        return f"{series.name}: ({number(x)}, {number(y)})."
    if chart.x.ticks:  # x only numbers the named ticks
        return f"{series.name}: {number(y)}."
    # If the x axis is a slider's, someone may want to type this value in.
    x_text = exactly(x) if chart.handles else number(x)
    return f"{series.name}: {number(y)} at {x_text}."


def _describe_curve(series: Series, chart: Chart) -> str:
    """A sentence about the course of a curve or of bars, and the value where the sliders stand."""
    values = series.y[~np.isnan(series.y)]
    if len(values) == 0:
        return f"{series.name}: it has no value here."
    course = _values_by_tick(series, chart) if chart.x.ticks else _course(series, values)
    if series.here:
        _, marked_value = series.here
        if not np.isnan(marked_value):
            return f"{series.name}: {course}; it is {number(marked_value)} at the marker."
    return f"{series.name}: {course}."


def _values_by_tick(series: Series, chart: Chart) -> str:
    """A list of the series' values, each after the name of its tick on the x axis."""
    named_values = zip(chart.x.ticks, series.y, strict=True)
    return ", ".join(
        f"{tick} {number(value)}" for tick, value in named_values if not np.isnan(value)
    )


def _course(series: Series, values: Array) -> str:
    """Where a curve starts and ends, and any peak in between. `values` is its y without the gaps.

    Values are compared as they are written, so that a peak too small to show is not mentioned.
    """
    peak = values.item(values.argmax())
    first = number(values.item(0), digits=3)
    last = number(values.item(-1), digits=3)
    lowest = number(values.item(values.argmin()), digits=3)
    highest = number(peak, digits=3)
    course = f"stays at {first}" if lowest == highest else f"goes from {first} to {last}"
    if highest in (first, last):
        return course
    # If the peak is a plateau, name its start, whatever the rounding errors along it.
    is_at_peak = series.y >= peak - _PEAK_TOLERANCE * abs(peak)
    peak_x = series.x.item(is_at_peak.argmax())
    return f"{course}, with a peak of {highest} at {number(peak_x)}"
