"""A table in one call, from Python and from the command line."""

import io
import itertools
import json

import numpy as np
import pandas as pd
import plotly.express as px
import pytest
from examples import DEFAULT, LEVELS
from pytest import approx

from geowv import Variant, solve, sweep
from geowv.__main__ import main
from geowv.cli import results
from geowv.figures.catalogue import CATALOGUE
from geowv.library import sweeps


@pytest.mark.parametrize(("formulas", "toll"), [("corrected", 1.5), ("published", 0)])
def test_each_row_is_what_solve_gives(monkeypatch, formulas, toll):
    monkeypatch.setattr(sweeps, "_AT_ONCE", 5)
    rows = sweep(DEFAULT, formulas=formulas, toll=toll, p=np.array([0.1, 0.6, 0.95]), R=range(1, 30, 14), theta=0.05)
    asked = list(itertools.product((0.1, 0.6, 0.95), (1, 15, 29), LEVELS, ("equilibrium", "optimum")))
    assert [(row["p"], row["R"], row["level"], row["who"]) for row in rows] == asked
    for row, (p, R, level, who) in zip(rows, asked, strict=True):
        model = DEFAULT.replace(p=p, R=R, theta=0.05)
        expected = vars(model) | {"level": level, "who": who} | vars(getattr(solve(model, level, formulas, toll), who))
        assert list(row) == list(expected)
        assert row.pop("strategy") == approx(expected.pop("strategy"), abs=1e-8)
        assert row == approx(expected, abs=1e-7)


def test_pandas_and_plotly_take_the_rows_of_a_variant():
    rows = sweep(Variant(DEFAULT, service="erratic"), R=[3, 10])
    assert pd.DataFrame(rows).groupby("level").size().to_dict() == dict.fromkeys([*LEVELS, "length"], 4)
    assert len(px.line(rows, x="R", y="welfare", color="level", line_dash="who").data) == 8
    shapes = sweep(DEFAULT, "length", service=["steady", "erratic"])
    assert [(row["service"], row["strategy"]) for row in shapes[::2]] == [("steady", (7,)), ("erratic", (6,))]


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"lam": [1]}, "a swept name must be one of p"),
        ({"p": [0.5, 2]}, "p must be a probability"),
        ({"p": "0.5"}, "finite number"),
        ({"level": "length", "R": [10, 100]}, "at most 50"),
        ({"level": "seen"}, "level must be one of"),
        ({"p": range(2000), "R": range(2000)}, "this one has 4,000,000"),
    ],
)
def test_a_bad_value_is_refused_before_anything_is_solved(monkeypatch, asked, cause):
    monkeypatch.setattr(sweeps.Sweep, "_solved", None)
    with pytest.raises(ValueError, match=cause):
        sweep(DEFAULT, **asked)


def test_replace_checks_what_it_is_given():
    assert Variant(DEFAULT).replace(R=20, service="steady") == Variant(DEFAULT.replace(R=20), service="steady")
    for changes in {"R": -1}, {"r": 20}:
        with pytest.raises(ValueError, match="must be"):
            DEFAULT.replace(**changes)


def test_a_solution_shows_as_a_small_table():
    solution = solve(Variant(DEFAULT, service="erratic"), "length")
    assert str(solution).splitlines()[2].split() == ["welfare", "4.06247", "3.78978", "4.87792"]
    assert "<tr><th>welfare</th><td>4.06247</td><td>3.78978</td><td>4.87792</td></tr>" in solution._repr_html_()


def printed(capsys, command):
    assert main(command.split()) == 0
    return capsys.readouterr()


@pytest.mark.parametrize("values", ["0.1:0.3:0.1", "0.1 0.2 0.3", "0.1,0.2,0.3", "0,1 20% 3/10", "0.1, 0.2 --p 0.3"])
def test_the_command_writes_the_same_rows(capsys, values):
    out, err = printed(capsys, f"sweep --p {values} --toll 1")
    written, rows = pd.read_csv(io.StringIO(out)), pd.DataFrame(sweep(DEFAULT, toll=1, p=[0.1, 0.2, 0.3]))
    pd.testing.assert_frame_equal(written, rows.astype({"strategy": str}))
    assert err == ""


def test_a_long_sweep_shows_its_progress(capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(results, "_QUIET_SECONDS", -1)
    out, err = printed(capsys, f"sweep --level length --vacations single --R 2 3 -o {tmp_path}/rows.csv")
    assert (out, err.splitlines()[-1]) == ("", "geowv: 2 of 2 models solved")
    assert set(pd.read_csv(tmp_path / "rows.csv")["vacations"]) == {"single"}


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("sweep --R 5,10", "one number or two"),
        ("sweep --p 0.9:0.1:0.1", "must rise"),
        ("sweep --p 0.1:0.1:0.9", "FIRST:LAST:STEP"),
        ("figure beyond-waits --R 100 --mu_b 0.9", "about 90"),
        ("sweep --p 0.1:0.9", "FIRST:LAST:STEP"),
        ("sweep -o no/folder/rows.csv", "does not exist"),
        ("figure 7 --service steady", "a setting of figure 7"),
        ("solve --service steady --formulas published", "no published formulas"),
    ],
)
def test_the_commands_name_a_fault(capsys, command, cause):
    with pytest.raises(SystemExit):
        main(command.split())
    assert cause in capsys.readouterr().err


def test_the_commands_take_every_figure_and_the_variants(capsys):
    for name in CATALOGUE:
        assert len(pd.read_csv(io.StringIO(printed(capsys, f"figure {name}").out))) > 1
    assert "partial" in printed(capsys, "figure sojourn --level partial").out
    solved = json.loads(printed(capsys, "solve --level length --service erratic --json").out)
    assert [each["strategy"] for each in solved["equilibria"]] == [[6], [approx(6.08823)], [7]]
    assert "13.5% of the time if 6 are" in printed(capsys, "solve --service steady").out
