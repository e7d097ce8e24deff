"""What is left of a chart while the answers are hidden, so that students can predict them.

An `Entry` names one of the functions that take a scenario and a chart as its `unanswered`.
"""

import hashlib
from dataclasses import replace

import numpy as np

from geowv.charts.area import x_limits, y_limits
from geowv.charts.chart import Chart, Series, Trail, point
from geowv.scenario.state import Scenario

_PROMPT = "Hidden. What do you expect?"


def keeping(chart: Chart, series: list[Series], prompt: str = "") -> Chart:
    """A chart with only `series`, on the axes that the whole chart has."""
    if chart.reason or chart.nodes:  # there are no axes to keep
        return Chart(reason=_PROMPT)
    return Chart(
        x=replace(chart.x, limits=x_limits(chart)),
        y=replace(chart.y, limits=y_limits(chart)),
        series=tuple(series),
        handles=chart.handles,
        sides=chart.sides,
        prompt=prompt,
    )


def only_axes(_scenario: Scenario, chart: Chart) -> Chart:
    """Leaves the axes, with a question in place of the curves."""
    return keeping(chart, series=[], prompt=_PROMPT)


def unless_own_strategy(scenario: Scenario, chart: Chart) -> Chart:
    """Leaves only the axes, unless the strategy is the visitor's own, which is no answer."""
    if scenario.hides_strategy:
        return only_axes(scenario, chart)
    return chart


def only_at_the_slider(_scenario: Scenario, chart: Chart) -> Chart:
    """Leaves each curve's marker, whose trail draws the curve as a student moves the slider."""
    markers = []
    trails = []
    for series in chart.series:
        if series.here:
            x, y = series.here
            markers.append(point(series.name, x, y, series.colour, label=series.label))
            trails.append(Trail(series.name, _fingerprint(series), x, y, series.colour))
    return replace(keeping(chart, markers), trails=tuple(trails))


def _fingerprint(series: Series) -> str:
    """A short text that tells one curve from another, and gives nothing of it away."""
    values = series.x.tobytes() + series.y.astype(np.float32).tobytes()  # without rounding noise
    return hashlib.sha256(values).hexdigest()[:12]


def without_points(_scenario: Scenario, chart: Chart) -> Chart:
    """Leaves the curves, and takes away the points that mark the answers on them."""
    return keeping(chart, [series for series in chart.series if series.style != "point"])
