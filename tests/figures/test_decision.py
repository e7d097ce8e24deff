"""The figure of one joiner's harm to others: what it draws, and how that fits its sentences."""

import csv
import io
import re

import numpy as np
import pytest
from examples import FIXED_MODELS, LEVELS, slider_positions
from pytest import approx
from shown import shows_share, typed

from geowv.figures.decision import DECISION, harm_in_view
from geowv.figures.exports import to_csv
from geowv.scenario.state import DEFAULT

PHASES = ("vacation", "busy")
FIGURE_7 = DEFAULT.changed(level="partial", p=0.5, mu_b=0.9, mu_v=0.5, theta=0.05, R=10, C=3)


def labelled(chart, start):
    """The one series whose label starts with these words."""
    (series,) = [each for each in chart.series if each.label.startswith(start)]
    return series


def height(curve, x):
    return curve.y[curve.x == x].item()


def columns(scenario):
    rows = list(csv.reader(io.StringIO(to_csv(DECISION, scenario))))
    return {name: values for name, *values in zip(*rows, strict=True)}


def said_gain(who, sentences):
    verb, amount = re.search(rf"{who} (gain|lose) ([\d.,]*\d(?:e−\d+)?)", sentences).groups()
    gain = typed(amount.replace(",", ""))
    return gain if verb == "gain" else -gain


@pytest.mark.parametrize("phase", PHASES)
@pytest.mark.parametrize("level", LEVELS)
def test_the_gap_that_is_drawn_is_the_one_in_the_sentences(level, phase, some):
    gaps = 0
    for index, model in enumerate([*FIXED_MODELS, *some(slider_positions(90, seed=31))]):
        formulas = ("corrected", "published")[index % 2]
        scenario = DEFAULT.changed(model=model, level=level, phase=phase, formulas=formulas)
        chart = DECISION.on_page(scenario)
        sentences = harm_in_view(scenario)
        assert chart.remark == sentences
        if re.search("nobody to harm|hardly notice", sentences):
            assert not any(each.gap or "others" in each.label for each in chart.series)
            continue

        name = labelled(chart, ("Harm to others", "Help to others"))
        x = name.x[0]
        own = height(labelled(chart, "You"), x)
        society = height(labelled(chart, "Society"), x)
        to_three_digits = {"rel": 6e-3, "abs": 1e-6 * model.R}
        assert said_gain("you", sentences) == approx(own, **to_three_digits)
        assert said_gain("they", sentences) == approx(society - own, **to_three_digits)
        if level == "observable":
            assert f"Behind {x:g} " in sentences.replace("nobody", "0")
        else:
            assert shows_share(re.search("When (.*%) join", sentences)[1], x)

        (bar,) = [each for each in chart.series if each.x.tolist() == [x, x]]
        assert bar.y == approx([society, own], abs=1e-6 * model.R)
        assert chart.y.limits[0] < min(bar.y) < max(bar.y) < chart.y.limits[1]
        gaps += 1
    assert gaps > 15


def test_at_figure_7s_values_a_busy_joiner_helps_by_the_gap_between_the_curves():
    chart = DECISION.on_page(FIGURE_7)
    assert height(labelled(chart, "You"), 1) == approx(4.7985, abs=1e-4)
    assert height(labelled(chart, "Society"), 1) == approx(8.1665, abs=1e-4)
    assert labelled(chart, "Help").label == "Help to others: 3.37"


@pytest.mark.parametrize("phase", PHASES)
@pytest.mark.parametrize("level", LEVELS)
def test_it_has_two_curves_of_one_phase_and_one_gap(level, phase):
    chart = DECISION.on_page(DEFAULT.changed(level=level, phase=phase))
    curves = [each for each in chart.series if each.name and each.style != "point"]
    colour = level if level == "unobservable" else phase
    assert [(each.label, each.colour) for each in curves] == [("You", colour), ("Society", colour)]
    assert sum(each.gap is not None for each in chart.series) == 1
    assert chart.y.title == "Gain from joining"


def test_without_society_the_other_phase_stays_faintly():
    chart = DECISION.on_page(DEFAULT.changed(society="hidden", dotted="hidden", phase="vacation"))
    styles = {each.name: each.style for each in chart.series if each.style != "point"}
    assert styles == {"Net benefit, vacation": "equilibrium", "Net benefit, busy": "companion"}
    assert chart.remark == ""


def test_a_pin_follows_the_switch_and_leaves_only_its_two_curves():
    scenario = DEFAULT.changed(phase="vacation", pin=DEFAULT.changed(R=14))
    pinned = [each for each in DECISION.on_page(scenario).series if "pinned" in each.style]
    assert [each.colour for each in pinned] == ["vacation", "vacation"]


def test_the_csv_has_both_phases_whichever_is_shown():
    on_vacation = columns(FIGURE_7.changed(phase="vacation"))
    when_busy = columns(FIGURE_7)
    assert on_vacation | {"phase": None} == when_busy | {"phase": None}
    curves = (
        "As published: Net benefit",
        "Net benefit",
        "Equilibrium",
        "Society's gain",
        "Optimum",
    )
    assert {f"{curve}, {phase}" for curve in curves for phase in PHASES} <= set(when_busy)

    # The last row has q = 1.
    own_gains = [when_busy[f"Net benefit{kind}, busy"][-1] for kind in ("", " under the planner")]
    assert np.array(own_gains, float) == approx([3.2726, 4.7985], abs=1e-4)
    unseen = columns(DEFAULT.changed(level="unobservable"))
    assert {"Net benefit", "Society's gain", "Optimal toll"} <= set(unseen)


def test_a_lesson_shows_societys_gain_only_with_its_advice(redraw):
    for lesson, step, has in (
        ("thresholds", "explain", False),
        ("subsidy", "scene", False),
        ("tolls", "explain", True),
    ):
        shown = redraw("lesson", f"lesson={lesson}&step={step}", ["decision"])
        assert ("Society" in str(shown)) == has
