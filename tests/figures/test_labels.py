"""Where a chart's labels stand, and what its axes and its key say."""

import random

import numpy as np
import pytest
from examples import DEFAULT, LEVELS, slider_positions

from geowv.charts.font import text_width
from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.subscripts import marked_up
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario import state


class ShownArea:
    """The plot area of a Plotly figure, at the size at which the figure is finally shown."""

    def __init__(self, layout):
        margin = layout["margin"]
        width = layout["width"] - margin["l"] - margin["r"]
        height = layout["height"] - margin["t"] - margin["b"]
        self.size = np.array([width, height])
        self.ranges = np.array([layout["xaxis"]["range"], layout["yaxis"]["range"]])

    def pixels(self, x, y):
        """Points in the units of the axes, as an array [point, 2] of pixels."""
        lower_left = self.ranges[:, 0]
        extents = np.diff(self.ranges).ravel()
        return (np.column_stack([x, y]) - lower_left) / extents * self.size

    def pixels_along(self, series):
        """Closely spaced pixels along the part of a curve that is in view."""
        x = np.linspace(series.x[0], series.x[-1], 3000)
        points = self.pixels(x, np.interp(x, series.x, series.y))
        is_in_view = ((points >= 0) & (points <= self.size)).all(axis=1)
        return points[is_in_view]


def traces_named(figure, name):
    return [trace for trace in figure["data"] if trace["name"] == name]


def distance_to_nearest(centre, curves):
    """The distance from a pixel to the nearest of some curves, or infinity if none is in view."""
    distances = [np.hypot(*(points - centre).T).min(initial=np.inf) for points in curves]
    return min(distances, default=np.inf)


def misplaced(chart, look):
    """The texts of the labels that have no leader and are nearer another curve than their own."""
    figure = to_plotly(chart, look)
    area = ShownArea(figure["layout"])
    curves = [
        (marked_up(series.label), area.pixels_along(series))
        for series in chart.series
        if series.style not in ("point", "shade", "bars")
    ]
    leader_starts = [
        area.pixels(leader["x"], leader["y"])[0] for leader in traces_named(figure, "Leader")
    ]
    (labels,) = traces_named(figure, "Labels")
    font_size = labels["textfont"]["size"]

    texts = []
    for text, centre in zip(labels["text"], area.pixels(labels["x"], labels["y"]), strict=True):
        to_own = distance_to_nearest(centre, [points for name, points in curves if name == text])
        to_other = distance_to_nearest(centre, [points for name, points in curves if name != text])
        # Half the label's width and height, with some slack because the chart is stretched.
        half_size = 1.3 * np.array([text_width(text, font_size) / 2, font_size / 2 + 1])
        has_leader = any((abs(start - centre) <= half_size).all() for start in leader_starts)
        names_a_curve = to_own < np.inf
        if names_a_curve and to_own > to_other + 2 and not has_leader:
            texts.append(text)
    return texts


@pytest.mark.parametrize(
    "name", ["1", "3", "4", "6", "7", "8", "10", "12", "levels", "toll-welfare", "decision"]
)
def test_a_label_is_nearest_its_own_curve_or_has_a_leader(name, some):
    draw = random.Random(name)
    random_models = some(
        model for model in slider_positions(24, seed=len(name)) if model.R / model.C < 60
    )
    for model in (DEFAULT, *random_models):
        scenario = state.DEFAULT.changed(
            model=model, level=draw.choice(LEVELS), pricing=draw.choice(["flat", "phase"])
        )
        chart = CATALOGUE[name].on_page(scenario)
        random_size = (draw.randrange(280, 1100), draw.randrange(210, 600))
        for size in [(334, 240), (314, 340), random_size]:
            assert misplaced(chart, Look.of_size(*size, dark=False)) == [], (scenario.link(), size)


def test_the_customers_view_has_a_dot_and_a_tick_for_each_n_where_they_fit():
    for reward, fit in [(10, True), (50, False)]:
        chart = CATALOGUE["decision"].on_page(state.DEFAULT.changed(R=reward))
        figure = to_plotly(chart, Look(520, 400))
        assert (np.diff(figure["layout"]["xaxis"]["tickvals"]) == 1).all() == fit
        assert any(trace["name"] == "Each n" for trace in figure["data"]) == fit
        assert {"join", "balk"} <= set(figure["data"][-1]["text"])
        assert "harm to others" in figure["layout"]["annotations"][0]["text"]


def test_a_spike_of_societys_gain_does_not_flatten_the_joiners():
    scenario = state.DEFAULT.changed(level="partial", p=0.96, mu_b=0.97, theta=0.66, R=50, C=0.2)
    chart = CATALOGUE["decision"].chart(scenario)
    spike = max(np.nanmax(series.y) for series in chart.series)
    _, top = chart.y.limits
    assert spike > 10 * top
    assert 10 * top < 2000


def test_a_threshold_of_minus_one_is_named_and_the_planners_map_has_a_key():
    tolls = to_plotly(CATALOGUE["toll-strategy"].on_page(state.DEFAULT), Look())
    planner = to_plotly(CATALOGUE["planner"].on_page(state.DEFAULT), Look())
    for axis in (tolls["layout"]["yaxis"], planner["layout"]["xaxis"]):
        assert axis["tickvals"][:2] == [-1, 0]
        assert axis["ticktext"][:2] == ["never", "0"]
    assert ["Welfare: 0 or less", "up to 4.88"] in [trace.get("text") for trace in planner["data"]]


def test_a_hidden_planners_axis_does_not_follow_the_optimum():
    hidden = state.DEFAULT.changed(level="unobservable", answers="hidden")
    charts = [CATALOGUE["planner"].chart(hidden.changed(theta=theta)) for theta in (0.05, 0.2, 0.9)]
    assert len({chart.y.limits for chart in charts}) == 1
