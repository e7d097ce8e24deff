"""What holds for every figure of the catalogue, and so for any that is added to it.

Charts that follow the recipe in docs/code.md go through these tests too. That keeps the tests from
assuming something that is true only of our own figures.
"""

import io
import re
from functools import partial

import numpy as np
import pandas as pd
import pytest
from examples import LEVELS, models, tries
from hypothesis import given
from hypothesis import strategies as st
from plotly.graph_objects import Figure

from geowv.charts.chart import Axis, Chart
from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.summary import summary
from geowv.figures.axes import parameter_axis
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.curves import curve, sweep, swept_equilibria
from geowv.figures.entry import Entry
from geowv.figures.exports import python_code, standalone_figure, to_csv
from geowv.scenario.link import read_link
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT, edited


def draw_mean_sojourn(scenario, parameter):
    """A chart by the recipe. Its curve has a gap wherever nobody joins."""
    x = getattr(sweep(scenario.model, parameter), parameter)
    outcomes = swept_equilibria(scenario.model, parameter, scenario.level, scenario.formulas)
    return Chart(
        x=parameter_axis(parameter),
        y=Axis("mean sojourn", "Mean sojourn in slots"),
        series=(curve("Mean sojourn", "Stay", x, outcomes.mean_sojourn, scenario.level),),
        handles=({parameter: scenario[parameter]},),
    )


RECIPE_ENTRIES = {
    parameter: Entry(
        name=f"recipe-{parameter}",
        title="How long do customers stay?",
        reading="The mean sojourn in equilibrium.",
        draw=partial(draw_mean_sojourn, parameter=parameter),
        settings=("level",),
    )
    for parameter in PARAMETERS
}
ENTRIES = [*CATALOGUE.values(), *RECIPE_ENTRIES.values()]

# More is known of these figures than of any chart: a curve with a marker has no gap, and they go
# undrawn only for the usual reasons. List a new figure here if the same should hold for it.
STRICTLY_CHECKED = {
    *("1", "3", "4", "6", "7", "8", "10", "11", "12"),
    *("levels", "loss", "map", "toll-strategy", "toll-welfare"),
    *("diagram", "stationary", "sojourn", "decision", "planner", "average", "check"),
}
USUAL_REASONS = ("overloaded", "nobody joins", "too long")

UNUSUAL = DEFAULT.changed(
    p=0.62,
    R=12.5,
    formulas="published",
    level="partial",
    strategy="own",
    q0=0.8,
    toll=2.0,
    x="theta",
    slots="100000",
)
ANY_SETTINGS = st.fixed_dictionaries(
    {
        "level": st.sampled_from(LEVELS),
        "formulas": st.sampled_from(["corrected", "published"]),
        "strategy": st.sampled_from(["equilibrium", "optimum", "own"]),
        "pricing": st.sampled_from(["flat", "phase"]),
        "x": st.sampled_from(["p", "mu_v", "R", "C"]),
        **dict.fromkeys(["q", "q0", "q1"], st.sampled_from(["0", "0.3", "1"])),
        **dict.fromkeys(["n0", "n1"], st.sampled_from(["-1", "0", "4", "500"])),
    }
)


def for_each(entries):
    """Runs a test once for each of the entries, which it takes as `entry`."""
    return pytest.mark.parametrize("entry", entries, ids=lambda entry: entry.name)


def plotted_values(chart):
    """Every number that a chart shows as a colour, a height or an arrow, and gives a name."""
    if chart.heat:
        values = chart.heat.z.ravel()
    elif chart.series:
        values = np.concatenate([series.y for series in chart.series if series.name])
    else:
        values = np.array([arrow.chance for arrow in chart.arrows])
    return values[~np.isnan(values)]


def values_on_axes(chart):
    """For each axis that has a column in the chart's table, the values plotted along it."""
    if not chart.series:
        return {}
    x = np.concatenate([series.x for series in chart.series])
    if not chart.heat:
        return {chart.x.name: x}
    y = np.concatenate([series.y for series in chart.series])
    return {chart.x.name: np.append(chart.heat.x, x), chart.y.name: np.append(chart.heat.y, y)}


def test_the_strictly_checked_figures_exist():
    assert set(CATALOGUE) >= STRICTLY_CHECKED


def test_the_recipes_chart_against_the_reward_has_a_gap():
    (sojourn,) = RECIPE_ENTRIES["R"].chart(UNUSUAL).series
    assert np.isnan(sojourn.y[0])
    assert np.isfinite(sojourn.y[-1])


@for_each([entry for entry in ENTRIES if not entry.is_beyond])
@tries(25)
@given(model=models(), edits=ANY_SETTINGS)
def test_every_figure_draws_at_every_position(entry, model, edits):
    scenario, _ = edited(DEFAULT.changed(model=model, slots="1000", pin=UNUSUAL), edits)
    chart = entry.chart(scenario)

    assert not any(np.isinf(series.y).any() for series in chart.series)
    assert bool(to_plotly(chart, Look(320, 240, dark=True))["data"]) != bool(chart.reason)
    assert not {"nan", "inf"} & set(summary(chart).replace(".", " ").split())

    if entry.name in STRICTLY_CHECKED:
        assert all(np.isfinite(series.y).all() for series in chart.series if series.here)
        assert chart.reason == "" or any(each in chart.reason.lower() for each in USUAL_REASONS)


@for_each(ENTRIES)
def test_the_python_shown_draws_the_same_figure(entry, monkeypatch):
    monkeypatch.setitem(CATALOGUE, entry.name, entry)  # the code finds the figure by its name
    shown = []
    monkeypatch.setattr(Figure, "show", lambda self: shown.append(self.to_json()))
    exec(python_code(entry, UNUSUAL), {})
    assert shown == [Figure(standalone_figure(entry, UNUSUAL)).to_json()]


@for_each(ENTRIES)
def test_csv_holds_the_plotted_numbers_and_the_parameters(entry):
    chart = entry.chart(UNUSUAL)
    text = to_csv(entry, UNUSUAL)
    table = pd.read_csv(io.StringIO(text))
    assert text.isascii()
    assert {*PARAMETERS, "formulas"} <= set(table)
    assert not [name for name in table if name.endswith(".1")], "a column's name is repeated"

    on_axes = values_on_axes(chart)
    for name in PARAMETERS:
        if name in on_axes:
            assert np.isin(np.float32(table[name]), np.float32(on_axes[name])).all()
        else:
            assert set(table[name]) == {UNUSUAL[name]}

    if chart.heat and chart.heat.categories:
        assert table[chart.heat.name].count() == chart.heat.z.size
    else:
        numbers = table.select_dtypes("number").astype("float32")
        assert np.isin(np.float32(plotted_values(chart)), numbers).all()


@pytest.mark.parametrize("level", LEVELS)
@for_each(ENTRIES)
def test_a_figure_keeps_its_axes_and_loses_its_answers(entry, level):
    link = f"level={level}&slots=1000&advice=shown&toll=2&pin.R=7"
    whole = entry.on_page(read_link(link)[0])
    left = entry.on_page(read_link(f"{link}&answers=hidden")[0])

    assert (left.x.title, left.handles) == (whole.x.title, whole.handles)
    assert left.y.title == whole.y.title
    assert not (left.heat or left.nodes or left.spans or left.remark)
    if entry.name == "toll-welfare":
        markers = [series.here for series in whole.series if series.here]
        assert [(series.x[0], series.y[0]) for series in left.series] == markers
    else:
        assert all(re.search("Net benefit|Running average", each.name) for each in left.series)
        assert bool(left.series) == (entry.name in ("decision", "average"))
