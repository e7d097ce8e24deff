"""What holds for every figure."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from examples import LEVELS, models, tries
from hypothesis import given
from hypothesis import strategies as st
from plotly.graph_objects import Figure

from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.summary import summary
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.exports import exported, python_code, to_csv
from geowv.scenario.link import read_link
from geowv.scenario.state import DEFAULT, edited

each_figure = pytest.mark.parametrize("entry", CATALOGUE.values(), ids=CATALOGUE)
THE_PAPERS_QUEUE = {name: entry for name, entry in CATALOGUE.items() if not entry.is_beyond}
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


@pytest.mark.parametrize("entry", THE_PAPERS_QUEUE.values(), ids=THE_PAPERS_QUEUE)
@tries(25)
@given(
    model=models(),
    edits=st.fixed_dictionaries(
        {
            "level": st.sampled_from(LEVELS),
            "formulas": st.sampled_from(["corrected", "published"]),
            "strategy": st.sampled_from(["equilibrium", "optimum", "own"]),
            "pricing": st.sampled_from(["flat", "phase"]),
            "x": st.sampled_from(["p", "mu_v", "R", "C"]),
            **dict.fromkeys(["q", "q0", "q1"], st.sampled_from(["0", "0.3", "1"])),
            **dict.fromkeys(["n0", "n1"], st.sampled_from(["-1", "0", "4", "500"])),
        }
    ),
)
def test_every_figure_draws_at_every_position(entry, model, edits):
    scenario = edited(DEFAULT.changed(model=model, slots="1000", pin=UNUSUAL), edits)[0]
    chart = entry.chart(scenario)
    assert chart.reason == "" or any(
        cause in chart.reason.lower() for cause in ("unstable", "nobody joins", "too long")
    )
    for series in chart.series:
        assert not np.isinf(series.y).any()
        assert series.here is None or np.isfinite(series.y).all()
    assert bool(to_plotly(chart, Look(320, 240, dark=True))["data"]) != bool(chart.reason)
    assert not {"nan", "inf"} & set(summary(chart).replace(".", " ").split())


@each_figure
def test_the_python_shown_draws_the_same_figure(entry, monkeypatch):
    shown = []
    monkeypatch.setattr(Figure, "show", lambda self: shown.append(self.to_json()))
    exec(python_code(entry, UNUSUAL), {})
    assert shown == [Figure(exported(entry, UNUSUAL)).to_json()]


@each_figure
def test_csv_holds_the_plotted_numbers_and_the_parameters(entry):
    text, chart = to_csv(entry, UNUSUAL), entry.chart(UNUSUAL)
    frame = pd.read_csv(io.StringIO(text))
    assert text.isascii()
    assert {"p", "mu_b", "mu_v", "theta", "R", "C", "formulas"} <= set(frame)
    assert set(frame["R"]) == {12.5}
    assert not [name for name in frame if name.endswith(".1")], "a column's name is repeated"
    plotted = (
        [chart.heat.z]
        if chart.heat
        else [each.y for each in chart.series] or [[a.chance for a in chart.arrows]]
    )
    if chart.heat and chart.heat.categories:
        assert frame["best level"].count() == chart.heat.z.size
    else:
        values = np.concatenate([np.ravel(each) for each in plotted])
        assert np.isin(
            np.float32(values[~np.isnan(values)]), frame.select_dtypes("number").astype("float32")
        ).all()


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("name", CATALOGUE)
def test_a_figure_keeps_its_axes_and_loses_its_answers(name, level):
    link = f"level={level}&slots=1000&advice=shown&toll=2&pin.R=7"
    whole, left = (
        CATALOGUE[name].on_page(read_link(link + more)[0]) for more in ("", "&answers=hidden")
    )
    assert (left.x.title, left.handles) == (whole.x.title, whole.handles)
    assert left.y.title == ("Gain from joining" if name == "decision" else whole.y.title)
    assert not (left.heat or left.nodes or left.spans or left.remark)
    if name.startswith("toll"):
        assert [(each.x[0], each.y[0]) for each in left.series] == [
            each.here for each in whole.series if each.here
        ]
    else:
        assert all(re.search("Net benefit|Running average", each.name) for each in left.series)
        assert bool(left.series) == (name in ("decision", "average"))
