"""Where labels stand."""

import random

import numpy as np
import pytest
from examples import DEFAULT, LEVELS, positions

from geowv.charts.look import Look, marked_up, text_width
from geowv.charts.plotly_figure import to_plotly
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario import state


def misplaced(chart, look):
    """The labels without a leader that are nearer another curve than their own, as the chart is finally shown."""
    figure = to_plotly(chart, look)
    layout, (written,) = (
        figure["layout"],
        [each for each in figure["data"] if each["name"] == "Labels"],
    )
    margin, ranges = (
        layout["margin"],
        np.array([layout[axis]["range"] for axis in ("xaxis", "yaxis")]),
    )
    area = np.array(
        [layout["width"] - margin["l"] - margin["r"], layout["height"] - margin["t"] - margin["b"]]
    )

    def pixels(x, y):
        return (np.column_stack([x, y]) - ranges[:, 0]) / np.diff(ranges).ravel() * area

    def course(series):
        x = np.linspace(series.x[0], series.x[-1], 3000)
        points = pixels(x, np.interp(x, series.x, series.y))
        return points[((points >= 0) & (points <= area)).all(axis=1)]

    lines = [
        (marked_up(each.label), course(each))
        for each in chart.series
        if each.style not in ("point", "shade", "bars")
    ]
    leaders = [
        pixels(each["x"], each["y"])[0] for each in figure["data"] if each["name"] == "Leader"
    ]
    size, faults = written["textfont"]["size"], []
    for text, centre in zip(written["text"], pixels(written["x"], written["y"]), strict=True):
        reach = 1.3 * np.array([text_width(text, size) / 2, size / 2 + 1])
        away = [
            (name == text, np.hypot(*(points - centre).T).min(initial=np.inf))
            for name, points in lines
        ]
        own, other = (
            min((far for is_own, far in away if is_own == which), default=np.inf)
            for which in (True, False)
        )
        if np.inf > own > other + 2 and not any(
            (abs(start - centre) <= reach).all() for start in leaders
        ):
            faults.append(text)
    return faults


@pytest.mark.parametrize(
    "name", ["1", "3", "4", "6", "7", "8", "10", "12", "levels", "toll-welfare", "decision"]
)
def test_a_label_is_nearest_its_own_curve_or_has_a_leader(name, some):
    draw = random.Random(name)
    for model in (
        DEFAULT,
        *some(each for each in positions(24, seed=len(name)) if each.R / each.C < 60),
    ):
        s = state.DEFAULT.changed(
            model=model, level=draw.choice(LEVELS), pricing=draw.choice(["flat", "phase"])
        )
        chart = CATALOGUE[name].on_page(s)
        for size in (334, 240), (314, 340), (draw.randrange(280, 1100), draw.randrange(210, 600)):
            assert misplaced(chart, Look.of_size(*size, dark=False)) == [], (s.link(), size)


def test_the_customers_view_has_a_dot_and_a_tick_for_each_n_where_they_fit():
    for reward, fit in (10, True), (50, False):
        figure = to_plotly(
            CATALOGUE["decision"].on_page(state.DEFAULT.changed(R=reward)), Look(520, 400)
        )
        assert (np.diff(figure["layout"]["xaxis"]["tickvals"]) == 1).all() == fit
        assert any(trace["name"] == "Each n" for trace in figure["data"]) == fit
        assert {"join", "balk"} <= set(figure["data"][-1]["text"])
        assert "harm to others" in figure["layout"]["annotations"][0]["text"]


def test_a_spike_of_societys_gain_does_not_flatten_the_joiners():
    s = state.DEFAULT.changed(level="partial", p=0.96, mu_b=0.97, theta=0.66, R=50, C=0.2)
    chart = CATALOGUE["decision"].chart(s)
    assert max(np.nanmax(each.y) for each in chart.series) > 10 * chart.y.limits[1] < 2000


def test_a_threshold_of_minus_one_is_named_and_the_planners_map_has_a_key():
    tolls, planner = (
        to_plotly(CATALOGUE[name].on_page(state.DEFAULT), Look())
        for name in ("toll-strategy", "planner")
    )
    for axis in (tolls["layout"]["yaxis"], planner["layout"]["xaxis"]):
        assert (axis["tickvals"][:2], axis["ticktext"][:2]) == ([-1, 0], ["never", "0"])
    assert ["Welfare: 0 or less", "up to 4.88"] in [trace.get("text") for trace in planner["data"]]


def test_a_hidden_planners_axis_does_not_follow_the_optimum():
    hidden = state.DEFAULT.changed(level="unobservable", answers="hidden")
    assert (
        len(
            {
                CATALOGUE["planner"].chart(hidden.changed(theta=theta)).y.limits
                for theta in (0.05, 0.2, 0.9)
            }
        )
        == 1
    )
