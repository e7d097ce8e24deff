"""The numbers of particular figures. test_every_figure.py has what holds for all of them."""

import dataclasses

import numpy as np
import pytest
from chain import Chain, mean, moves
from examples import LEVELS, models
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from geowv import Model, solve
from geowv.charts.area import y_limits
from geowv.charts.chart import Chart, Series
from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.summary import summary
from geowv.figures import figure
from geowv.figures.axes import parameter_axis
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.curves import curve, sweep, swept_equilibria
from geowv.figures.paper import PAPER
from geowv.figures.runs import vacation_sojourns
from geowv.scenario.state import DEFAULT


def curves(number, formulas="corrected", **changes):
    """The curves of one of the paper's figures, at its caption's values with some `changes`.

    Each curve's heights are under its name, and "x" has the horizontal values that they share.
    """
    entry = CATALOGUE[str(number)]
    model = entry.caption.replace(**changes)
    chart = entry.chart(DEFAULT.changed(model=model, formulas=formulas))
    heights = {series.name: series.y for series in chart.series}
    return {"x": chart.series[0].x, **heights}


def humps(values):
    """How many values are higher than both their neighbours."""
    inner = values[1:-1]
    is_peak = (inner > values[:-2]) & (inner > values[2:])
    return int(is_peak.sum())


@pytest.mark.parametrize("entry", PAPER, ids=lambda entry: entry.name)
@pytest.mark.parametrize("formulas", ["corrected", "published"])
def test_a_figure_plots_what_solve_gives(entry, formulas):
    chart = entry.chart(DEFAULT.changed(model=entry.caption, formulas=formulas))
    drawn = [each for each in chart.series if each.here]
    assert drawn
    for series in drawn:
        assert len(series.x) == 99
        for x, y in [*zip(series.x[::14], series.y[::14], strict=True), series.here]:
            result = solve(
                dataclasses.replace(entry.caption, **{chart.x.name: x}), entry.level, formulas
            )
            outcome = getattr(result, series.style)
            assert y == approx(
                outcome.welfare
                if "welfare" in series.name
                else outcome.strategy["busy" in series.name],
                abs=1e-9,
            )


@pytest.mark.parametrize("cost", [0.25, 0.2], ids=["in one search", "in two"])
def test_a_pages_optima_are_what_solve_gives_with_long_thresholds(cost):
    model = dataclasses.replace(DEFAULT.model, R=50, C=cost)
    charts = [CATALOGUE[name].chart(DEFAULT.changed(model=model), extended=True) for name in "34"]
    drawn = {each.name: each for chart in charts for each in chart.series}
    welfare, vacation, busy = (
        drawn[name] for name in ("Optimal welfare", "Optimum, vacation", "Optimum, busy")
    )
    for i in (0, 30, 60, 98):
        along_p = model.replace(p=welfare.x[i])
        along_mu_b = model.replace(mu_b=busy.x[i])
        assert welfare.y[i] == approx(solve(along_p, "observable").optimum.welfare)
        assert (vacation.y[i], busy.y[i]) == solve(along_mu_b, "observable").optimum.strategy


def test_the_verdicts_on_the_observable_claims():
    one = curves(1)
    four = curves(4)
    assert all((np.diff(one[f"Equilibrium, {phase}"]) >= 0).all() for phase in ("vacation", "busy"))
    assert np.ptp(one["Equilibrium, busy"]) > np.ptp(one["Equilibrium, vacation"])
    assert (curves(1, "published")["Equilibrium, vacation"] <= one["Equilibrium, vacation"]).all()
    assert humps(curves(3)["Equilibrium welfare"]) == 1
    assert (
        curves(3, "published")["Equilibrium welfare"].max() > curves(3)["Equilibrium welfare"].max()
    )
    for phase in ("vacation", "busy"):
        excess = four[f"Equilibrium, {phase}"] - four[f"Optimum, {phase}"]
        assert excess[four["x"] > 0.4].min() > 0 == excess.min()


def test_the_verdicts_on_the_mixed_claims():
    def vacation_lead(formulas, theta):
        six = curves(6, formulas, theta=theta)
        return six["Equilibrium, vacation"][-1] - six["Equilibrium, busy"][-1]

    assert vacation_lead("corrected", 0.3) < 0 < vacation_lead("published", 0.3)
    assert min(vacation_lead("corrected", 0.6), vacation_lead("corrected", 0.9)) > 0
    for theta, start in (0.6, 0.63), (0.9, 0.66):
        six = curves(6, theta=theta)
        assert (
            (six["Equilibrium, vacation"] > six["Equilibrium, busy"]) == (six["x"] >= start)
        ).all()
    assert humps(curves(7)["Equilibrium welfare"]) == 2
    assert (
        curves(7)["Equilibrium welfare"].min()
        == 0
        > curves(7, "published")["Equilibrium welfare"].min()
    )
    for number, ending, start in ((8, ", vacation", 0.22), (8, ", busy", 0.78), (12, "", 0.7)):
        selfish, best = (curves(number)[name + ending] for name in ("Equilibrium", "Optimum"))
        assert np.where(
            curves(number)["x"] >= start, selfish > best, (selfish == 1) & (best == 1)
        ).all()
    ten = curves(10)
    assert (
        (ten["μ_b = 0.5"] == 1).sum()
        < (ten["μ_b = 0.7"] == 1).sum()
        < (ten["Equilibrium"] == 1).sum()
        < 99
    )
    slopes = [-np.diff(ten[name]) for name in ("μ_b = 0.5", "μ_b = 0.7", "Equilibrium")]
    assert slopes[0].max() > slopes[1].max() > slopes[2].max()  # where each starts to fall
    assert 0 < slopes[0][-1] < slopes[1][-1] < slopes[2][-1]
    welfare = curves(11)["Equilibrium welfare"]
    assert humps(welfare) == 1
    assert welfare[-1] == 0


def test_the_other_formulas_show_only_where_they_differ():
    seven = curves(7)
    assert np.isnan(seven["As published: Equilibrium welfare"][:30]).all()
    assert seven["As published: Equilibrium welfare"][50:] == approx(
        curves(7, "published")["Equilibrium welfare"][50:]
    )
    assert not any(name.startswith("As published") for name in curves(11))


def test_an_image_carries_its_parameters_and_formulas():
    subtitle = figure(7, formulas="published").layout.title.subtitle.text.partition(". ")[0]
    assert subtitle == (
        "p = 0.5, μ<sub>b</sub> = 0.9, μ<sub>ν</sub> = 0.5, θ = 0.05, R = 10, C = 3, "
        "published formulas"
    )


def test_a_sweep_stops_at_the_librarys_limits():
    assert max(figure(1, Model(0.5, 0.1, 0.1, 0.2, 50_000, 1)).data[0].x) == 0.2
    with pytest.raises(ValueError, match="past its limit"):
        figure(4, Model(0.5, 1e-6, 1e-6, 0.2, 1e9, 1))


def test_the_diagram_shows_the_chain():
    chart = CATALOGUE["diagram"].chart(DEFAULT)
    chain = Chain(DEFAULT.model, "observable", (5, 7))
    state = {node: (int(node.label), node.row) for node in chart.nodes}
    assert {state[node]: node.share for node in chart.nodes} == approx(
        {s: pi for s, pi in chain.pi.items() if pi > 0}
    )
    assert {state[node] for node in chart.nodes if node.kind == "Arrivals balk"} == {(6, 0), (8, 1)}
    for source, target, chance in chart.arrows:
        ways = moves(DEFAULT.model, chain.joins[state[source]], *state[source])
        assert chance == approx(sum(weight for weight, after in ways if after == state[target]))
    assert sum(arrow.chance for arrow in chart.arrows) == approx(len(chart.nodes))


@given(models(), st.sampled_from(LEVELS))
def test_the_diagram_stays_small_and_leaves_no_state_out(model, level):
    nodes = CATALOGUE["diagram"].chart(DEFAULT.changed(model=model, level=level)).nodes
    assert max(node.column for node in nodes) < 9
    assert sum(node.share for node in nodes) == approx(1)


def test_the_map_finds_where_more_information_is_worse():
    scenario = DEFAULT.changed(model=Model(0.74, 0.22, 0.13, 0.82, 14, 1), x="p", y="mu_v")
    heat = CATALOGUE["map"].chart(scenario).heat
    for row, column in [(4, 24), (4, 2), (30, 10), (20, 32)]:
        model = dataclasses.replace(scenario.model, p=heat.x[column], mu_v=heat.y[row])
        assert heat.z[row, column] == 2 ** np.argmax(
            [solve(model, level).equilibrium.welfare for level in LEVELS]
        )
    assert heat.categories[heat.z[4, 24]][0] == "Partial"
    closed = CATALOGUE["map"].chart(DEFAULT.changed(R=0.5)).heat
    assert {closed.categories[kind][0] for kind in closed.z.ravel()} == {"Tie: all three"}


@given(models(), st.sampled_from(LEVELS))
def test_the_customers_view_is_never_blank(model, level):
    chart = CATALOGUE["decision"].chart(DEFAULT.changed(model=model, level=level))
    assert all(
        np.nanmax(each.y) > chart.y.limits[0]
        for each in chart.series
        if each.style == "equilibrium"
    )


def test_the_sojourn_chart_marks_the_95th_percentile():
    chances = Chain(DEFAULT.model, "observable", (5, 7)).sojourn(100)
    late = CATALOGUE["sojourn"].chart(DEFAULT).spans[1].low
    assert chances[: int(late)].sum() < 0.95 <= chances[: int(late) + 1].sum()


def test_a_long_tail_is_binned_or_refused():
    own = DEFAULT.changed(level="unobservable", strategy="own", q=1.0)
    (bars,) = CATALOGUE["sojourn"].chart(own.changed(p=0.799)).series
    assert len(bars.x) <= 100 < bars.x[-1]
    assert bars.y.sum() > 0.998
    assert "too long" in CATALOGUE["sojourn"].chart(own.changed(p=0.799999)).reason
    assert "overloaded" in CATALOGUE["diagram"].chart(own.changed(p=0.8)).reason


@pytest.mark.parametrize(("level", "strategy"), [("observable", (5, 7)), ("unobservable", (0.6,))])
def test_the_corrected_vacation_sojourn_is_the_chains(level, strategy):
    corrected, printed = vacation_sojourns(DEFAULT.model, level, strategy)
    assert corrected == approx(
        mean(Chain(DEFAULT.model, level, strategy, top=80).sojourn(400, phases=(0,)))
    )
    assert abs(printed - corrected) > 0.1


@pytest.mark.parametrize("reward", [10, 2.5, 0.5])
def test_a_chart_of_the_mean_sojourn_has_gaps_where_nobody_joins(reward):
    model = DEFAULT.model.replace(R=reward, mu_b=0.3)
    x = sweep(model, "mu_b").mu_b
    outcomes = swept_equilibria(model, "mu_b", "observable", "corrected")
    exact = [
        solve(model.replace(mu_b=each), "observable").equilibrium.mean_sojourn or np.nan
        for each in x[::9]
    ]
    assert outcomes.mean_sojourn[::9] == approx(exact, nan_ok=True)
    chart = Chart(
        parameter_axis("mu_b"), series=(curve("Stay", "Stay", x, outcomes.mean_sojourn, "busy"),)
    )
    assert to_plotly(chart, Look(mid_drag=True))["data"]
    assert "nan" not in summary(chart)
    assert ("no value" in summary(chart)) == (reward == 0.5)


def test_an_image_names_the_dotted_curve():
    assert figure(7, formulas="published").layout.title.subtitle.text.endswith(
        "Dotted: corrected formulas"
    )
    assert "Dotted" not in figure(11).layout.title.subtitle.text


@given(models())
def test_welfare_fills_most_of_its_axis(model):
    chart = CATALOGUE["11"].chart(DEFAULT.changed(model=model), extended=True)
    highest = max(each.y.max() for each in chart.series)
    assert highest == 0 or highest > 0.6 * y_limits(chart)[1]


@pytest.mark.parametrize(
    ("y", "said"),
    [
        ([1, 2, 2 + 1e-15, 2], "A: goes from 1 to 2."),
        ([1, 2, 2 + 1e-15, 1], "A: goes from 1 to 1, with a peak of 2 at 1."),
        ([-4.5, -4.4999, -4.5, -4.5], "A: stays at −4.5."),
        ([np.nan, 1, 3, 2], "A: goes from 1 to 2, with a peak of 3 at 2."),
    ],
)
def test_a_summary_names_no_peak_that_its_digits_do_not_show(y, said):
    assert summary(Chart(series=(Series("A", np.arange(4.0), np.array(y), "neutral"),))).endswith(
        said
    )
