"""Where a chart's labels stand, and what its axes and its key say."""

import itertools
import random
from typing import NamedTuple

import numpy as np
import pytest
from examples import LEVELS, slider_positions
from playing import Class

from geowv.charts.font import text_width
from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.subscripts import marked_up
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.exports import standalone_figure
from geowv.play.room_charts import TITLES, room_chart
from geowv.scenario import state

# The names of the axes that show a chance or a share.
CHANCES = {"p", "mu_b", "mu_v", "theta", "q", "q0", "q1", "joining chance", "probability"}
PHONE = Look.of_size(334, 240, dark=False)
LAPTOP = Look.of_size(326, 340, dark=False)


class Rectangle(NamedTuple):
    """In pixels from the lower left corner of the axes."""

    left: float
    right: float
    bottom: float
    top: float

    def overlaps(self, other):
        is_level = self.bottom < other.top and other.bottom < self.top
        return is_level and self.left < other.right and other.left < self.right

    def distance_to(self, points):
        """The distance to the nearest of some points, or infinity if there are none."""
        x, y = points.T
        dx = np.maximum(np.maximum(self.left - x, x - self.right), 0)
        dy = np.maximum(np.maximum(self.bottom - y, y - self.top), 0)
        return np.hypot(dx, dy).min(initial=np.inf)


def letters_width(text, font_size):
    """The width of a marked-up text, without the spare room that the estimate adds."""
    plain = text.replace("<sub>", "").replace("</sub>", "")
    return text_width(plain, font_size) - text_width("", font_size)


class Drawn:
    """A chart's Plotly figure, measured in pixels at the size at which it is shown."""

    def __init__(self, chart, look):
        self.chart = chart
        figure = to_plotly(chart, look)
        self.layout = figure["layout"]
        self.margin = self.layout["margin"]
        self.width = self.layout["width"] - self.margin["l"] - self.margin["r"]
        self.height = self.layout["height"] - self.margin["t"] - self.margin["b"]
        self.legend = {shape["label"]["text"]: shape for shape in self.layout["shapes"]}
        (self.labels,) = [trace for trace in figure["data"] if trace["name"] == "Labels"]
        self.font_size = self.labels["textfont"]["size"]
        self.curves = {
            series: self.pixels_along(series)
            for series in chart.series
            if series.style not in ("point", "shade", "bars")
        }

    def pixels(self, x, y):
        """Points in the units of the axes, as an array [point, 2] of pixels."""
        ranges = np.array([self.layout["xaxis"]["range"], self.layout["yaxis"]["range"]])
        shares = (np.column_stack([x, y]) - ranges[:, 0]) / np.diff(ranges).ravel()
        return shares * (self.width, self.height)

    def pixels_along(self, series):
        """Closely spaced pixels along the part of a curve that is in view."""
        x, y = series.x, series.y
        if series.steps:
            x = np.concatenate([x[:1], ((x[1:] + x[:-1]) / 2).repeat(2), x[-1:]])
            y = y.repeat(2)
        corners = np.arange(len(x))
        between = np.linspace(0, len(x) - 1, 6000)
        points = self.pixels(np.interp(between, corners, x), np.interp(between, corners, y))
        return points[((points >= 0) & (points <= (self.width, self.height))).all(axis=1)]

    def label_rectangles(self):
        """Each label's text, and the rectangle of its letters."""
        centres = self.pixels(self.labels["x"], self.labels["y"])
        for text, (x, y) in zip(self.labels["text"], centres, strict=True):
            half_width = letters_width(text, self.font_size) / 2
            half_height = 0.4 * self.font_size
            yield text, Rectangle(x - half_width, x + half_width, y - half_height, y + half_height)

    def legend_rectangles(self):
        for text, shape in self.legend.items():
            size = shape["label"]["font"]["size"]
            right = shape["x1"] + shape["label"]["padding"] + letters_width(text, size)
            middle = self.height + shape["y0"]
            yield Rectangle(shape["x0"], right, middle - size / 2, middle + size / 2)

    def y_title_rectangle(self):
        title = self.layout["annotations"][0]
        size = title["font"]["size"]
        right = title["xshift"] + letters_width(title["text"], size)
        return Rectangle(title["xshift"], right, self.height, self.height + 1.3 * size)


def check_no_chance_has_a_tick_above_one(drawn):
    for axis, key in ((drawn.chart.x, "xaxis"), (drawn.chart.y, "yaxis")):
        if axis.name in CHANCES:
            assert max(drawn.layout[key]["tickvals"]) <= 1


def check_the_legend_lies_above_the_axes(drawn):
    """It also stays inside the figure, and clear of itself and of the y axis's title."""
    entries = list(drawn.legend_rectangles())
    for entry in entries:
        assert drawn.height < entry.bottom < entry.top <= drawn.height + drawn.margin["t"]
        assert -drawn.margin["l"] <= entry.left < entry.right <= drawn.width + drawn.margin["r"]
    for first, second in itertools.combinations([drawn.y_title_rectangle(), *entries], 2):
        assert not first.overlaps(second)
    assert drawn.height > 0


def check_the_legend_tells_its_curves_apart(drawn):
    samples = [str(shape["line"]) for shape in drawn.legend.values()]
    assert len(set(samples)) == len(samples), list(drawn.legend)


def check_every_curve_is_named(drawn):
    """Only a companion may go without a name, or a curve of which next to nothing is in view."""
    written = {*drawn.labels["text"], *drawn.legend, ""}
    for series, points in drawn.curves.items():
        if series.style != "companion" and len(points) and np.ptp(points[:, 0]) > 6:
            assert marked_up(series.label) in written


def check_a_curves_label_is_beside_it_and_on_no_other(drawn):
    for text, rectangle in drawn.label_rectangles():
        own = [series for series in drawn.curves if marked_up(series.label) == text]
        if not own:
            continue
        to_own = min(rectangle.distance_to(drawn.curves[series]) for series in own)
        assert to_own < 2 * drawn.font_size, text
        for series in drawn.curves.keys() - own:
            assert rectangle.distance_to(drawn.curves[series]) > 0, (text, series.name)


def check_no_labels_overlap(drawn):
    for first, second in itertools.combinations(drawn.label_rectangles(), 2):
        assert not first[1].overlaps(second[1]), (first[0], second[0])


CHECKS = (
    check_no_chance_has_a_tick_above_one,
    check_the_legend_lies_above_the_axes,
    check_the_legend_tells_its_curves_apart,
    check_every_curve_is_named,
    check_a_curves_label_is_beside_it_and_on_no_other,
    check_no_labels_overlap,
)


def check_at_several_sizes(chart, draw):
    """Runs every check on a phone, on a laptop, and at a random size on a page or a slide."""
    if chart.reason or chart.nodes:
        return
    size = draw.randrange(280, 1500), draw.randrange(180, 800)
    any_look = Look.of_size(*size, dark=False, use=draw.choice(["page", "focus", "slide"]))
    for look in (PHONE, LAPTOP, any_look):
        print(look)  # pytest shows this if a check fails
        drawn = Drawn(chart, look)
        for check in CHECKS:
            check(drawn)


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_figure_keeps_the_rules_of_labels_and_ticks(name, some):
    entry = CATALOGUE[name]
    draw = random.Random(name)
    positions = slider_positions(6 if entry.is_beyond or entry.slow else 24, seed=name)
    short_queues = [model for model in positions if (15 if entry.slow else 60) > model.R / model.C]
    for model in (entry.caption or state.DEFAULT.model, *some(short_queues)):
        scenario = state.DEFAULT.changed(
            model=model,
            level=draw.choice(LEVELS),
            formulas=draw.choice(["corrected", "published"]),
            pricing=draw.choice(["flat", "phase"]),
            advice="shown",
            slots="1000",
        )
        if draw.random() < 0.3:
            scenario = scenario.changed(pin=scenario.changed(theta=0.5, mu_v=0.3))
        print(scenario.link())
        check_at_several_sizes(entry.on_page(scenario), draw)


@pytest.mark.parametrize("seed", range(6))
def test_the_charts_at_a_games_end_keep_the_same_rules(seed, tmp_path):
    draw = random.Random(seed)
    game = Class(tmp_path)
    for _ in range(1 + 2 * seed):
        game.add("set", name="toll", value=draw.choice([0.0, 0.0, 1.0, 2.5, 2.566, 4.0]))
        for seat in "abcde":
            game.choose(seat, draw.random() < 0.6)
        game.close()
    game.add("set", name="revealed", value=True)
    game.add("set", name="ended", value=True)
    for name in TITLES:
        check_at_several_sizes(room_chart(game.room, name), draw)


def at_caption(name, formulas, look):
    entry = CATALOGUE[name]
    return Drawn(entry.on_page(entry.at_caption(state.DEFAULT.changed(formulas=formulas))), look)


@pytest.mark.parametrize("look", [PHONE, LAPTOP], ids=["phone", "laptop"])
def test_the_curve_that_falls_to_zero_in_figure_6_as_published_has_its_label(look):
    drawn = at_caption("6", "published", look)
    (falling,) = [
        series for series in drawn.curves if series.style == "companion" and series.y[-1] == 0
    ]
    distances = [
        rectangle.distance_to(drawn.curves[falling])
        for text, rectangle in drawn.label_rectangles()
        if text == "θ = 0.3"
    ]
    assert min(distances) < drawn.font_size


def test_a_few_curves_with_room_get_labels_and_a_crowd_gets_a_legend():
    few = at_caption("12", "corrected", LAPTOP)
    assert (few.labels["text"], few.legend) == (["Selfish", "Planner"], {})
    crowd = at_caption("4", "corrected", LAPTOP)
    assert crowd.labels["text"] == []
    assert set(crowd.legend) > {"Planner, vacation", "Planner, busy", "Selfish, busy"}


def test_a_saved_figure_keeps_its_legend_and_has_no_chance_above_one():
    layout = standalone_figure(CATALOGUE["8"], state.DEFAULT)["layout"]
    assert "Planner, busy" in [shape["label"]["text"] for shape in layout["shapes"]]
    assert "tickmode" not in layout["yaxis"]
    assert max(layout["yaxis"]["tickvals"]) == 1


def test_a_short_legend_does_not_move_the_axes():
    drawn = at_caption("3", "corrected", PHONE)
    assert drawn.legend
    assert drawn.margin["t"] == at_caption("12", "corrected", PHONE).margin["t"]


def test_the_customers_view_has_a_dot_and_a_tick_for_each_n_where_they_fit():
    for reward, fit in [(10, True), (50, False)]:
        chart = CATALOGUE["decision"].on_page(state.DEFAULT.changed(R=reward))
        figure = to_plotly(chart, Look(520, 400))
        assert (np.diff(figure["layout"]["xaxis"]["tickvals"]) == 1).all() == fit
        assert any(trace["name"] == "Each n" for trace in figure["data"]) == fit
        assert {"join", "balk"} <= set(figure["data"][-1]["text"])
        assert "Gain from joining" in figure["layout"]["annotations"][0]["text"]


def test_a_spike_of_societys_gain_does_not_flatten_the_joiners():
    scenario = state.DEFAULT.changed(level="partial", p=0.96, mu_b=0.97, theta=0.66, R=50, C=0.2)
    chart = CATALOGUE["decision"].chart(scenario.changed(phase="vacation"))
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
