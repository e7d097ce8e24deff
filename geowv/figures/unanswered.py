"""What is left of a chart while the answers are hidden."""

from dataclasses import replace

from geowv.charts.area import x_limits, y_limits
from geowv.charts.chart import Chart, Series, point
from geowv.scenario.state import Scenario

_PROMPT = "Hidden. What do you expect?"


def keeping(chart: Chart, series: list[Series], prompt: str = "") -> Chart:
    """Only `series`, on the axes that the whole chart has."""
    if chart.reason or chart.nodes:
        return Chart(reason=_PROMPT)
    x, y = replace(chart.x, limits=x_limits(chart)), replace(chart.y, limits=y_limits(chart))
    return Chart(x, y, tuple(series), chart.handles, sides=chart.sides, prompt=prompt)


def only_axes(_s: Scenario, chart: Chart) -> Chart:
    return keeping(chart, [], _PROMPT)


def unless_own_strategy(s: Scenario, chart: Chart) -> Chart:
    return only_axes(s, chart) if s.hides_strategy else chart


def only_at_the_slider(_s: Scenario, chart: Chart) -> Chart:
    dots = [
        point(each.name, *each.here, each.colour, label=each.label)
        for each in chart.series
        if each.here
    ]
    return keeping(chart, dots)


def without_points(_s: Scenario, chart: Chart) -> Chart:
    return keeping(chart, [each for each in chart.series if each.style != "point"])
