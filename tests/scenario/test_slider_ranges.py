"""The tracks whose length follows the scenario."""

import pytest
from examples import models
from hypothesis import given

from geowv import solve
from geowv.scenario.link import read_link
from geowv.scenario.state import DEFAULT
from layouts.parts.sliders import control_props


@pytest.mark.parametrize(
    ("link", "end"),
    [("", 10), ("R=20", 20), ("n1=10", 20), ("n1=137", 200), ("n1=500", 500), ("R=50&C=0.1", 500)],
)
def test_a_thresholds_track_is_as_short_as_its_values_allow(link, end):
    scenario, problems = read_link(link)
    assert problems == []
    assert control_props(scenario)["slider-n1"]["max"] == end


@given(models())
def test_a_thresholds_track_reaches_the_equilibrium(model):
    props = control_props(DEFAULT.changed(model=model))
    n0, n1 = solve(model, "observable").equilibrium.strategy
    assert n0 <= props["slider-n0"]["max"]
    assert n1 <= props["slider-n1"]["max"]
