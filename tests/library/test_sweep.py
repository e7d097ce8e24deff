"""`sweep` gives a table in one call, from Python and from the command line."""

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
    monkeypatch.setattr(sweeps, "_BATCH_SIZE", 5)
    rows = sweep(
        DEFAULT,
        formulas=formulas,
        toll=toll,
        p=np.array([0.1, 0.6, 0.95]),
        R=range(1, 30, 14),
        theta=0.05,
    )
    asked = list(
        itertools.product((0.1, 0.6, 0.95), (1, 15, 29), LEVELS, ("equilibrium", "optimum"))
    )
    assert [(row["p"], row["R"], row["level"], row["who"]) for row in rows] == asked
    for row, (p, R, level, who) in zip(rows, asked, strict=True):
        model = DEFAULT.replace(p=p, R=R, theta=0.05)
        outcome = getattr(solve(model, level, formulas, toll), who)
        expected = {
            **vars(model),
            "level": level,
            "who": who,
            **vars(outcome),
            "toll": toll,
            "toll_busy": toll,
            "formulas": formulas,
            "strategy_vacation": outcome.strategy[0],
            "strategy_busy": outcome.strategy[-1],
        }
        assert list(row) == list(expected)
        assert row.pop("strategy") == approx(expected.pop("strategy"), abs=1e-8)
        assert row == approx(expected, abs=1e-7)


def test_pandas_and_plotly_take_the_rows_of_a_variant():
    rows = sweep(Variant(DEFAULT, service="erratic"), R=[3, 10])
    assert pd.DataFrame(rows).groupby("level").size().to_dict() == dict.fromkeys(
        [*LEVELS, "length"], 4
    )
    assert len(px.line(rows, x="R", y="welfare", color="level", line_dash="who").data) == 8
    shapes = sweep(DEFAULT, "length", service=["steady", "erratic"])
    assert [(row["service"], row["strategy"]) for row in shapes[::2]] == [
        ("steady", (7,)),
        ("erratic", (6,)),
    ]


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"lam": [1]}, "a swept name must be one of p"),
        ({"p": [0.5, 2]}, "p must be a probability"),
        ({"toll": 1, "tolls": [2]}, "but not both"),
        ({"tolls": [1, (1, 2)]}, "one number at the unobservable level"),
        ({"equilibria": "some"}, "equilibria must be one of first, all"),
        ({"p": "0.5"}, "finite number"),
        ({"level": "length", "R": [10, 100]}, "at most 50"),
        ({"level": "seen"}, "level must be one of"),
        ({"p": range(2000), "R": range(2000)}, "this one has 4,000,000"),
    ],
)
def test_a_bad_value_is_refused_before_anything_is_solved(monkeypatch, asked, cause):
    monkeypatch.setattr(sweeps.Sweep, "_solve", None)
    with pytest.raises(ValueError, match=cause):
        sweep(DEFAULT, **asked)


@pytest.mark.parametrize("model", [DEFAULT, Variant(DEFAULT)])
def test_tolls_are_swept_and_a_toll_is_one_pair(model):
    def tolled(**asked):
        rows = sweep(model, "observable", **asked)[::2]
        assert all(
            row["strategy"]
            == solve(
                DEFAULT, "observable", toll=(row["toll"], row["toll_busy"])
            ).equilibrium.strategy
            for row in rows
        )
        return [(row["toll"], row["toll_busy"]) for row in rows]

    assert tolled(toll=[0, 5]) == [(0, 5)]
    assert tolled(tolls=[0, 5, (-1, 2)]) == [(0, 0), (5, 5), (-1, 2)]


@pytest.mark.parametrize("name", ["p", "tolls", "level", "service"])
def test_an_empty_list_is_warned_of(name):
    with pytest.warns(UserWarning, match=f"no rows, because {name} lists no value"):
        assert sweep(DEFAULT, **{name: []}) == []


def test_the_csv_has_each_equilibrium_and_its_strategy_as_numbers(capsys):
    out, _ = printed(
        capsys, "sweep --level length --service erratic --tolls 0 9:10:1 --equilibria all"
    )
    table = pd.read_csv(io.StringIO(out)).query("who == 'equilibrium'")
    assert table["toll"].tolist() == [0, 0, 0, 9, 10]
    assert (
        table["strategy_busy"].tolist()
        == table["strategy_vacation"].tolist()
        == approx([6, 6.08823, 7, -1, -1])
    )


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        *(
            (flags, "could be one number or two")
            for flags in ("--R 1,2", "--toll 1,2", "--toll=-1,2", "--tolls 0,5")
        ),
        ("--toll 1,2,3", "list several with --tolls"),
        ("--service ,", "--service lists no value"),
    ],
)
def test_a_list_that_could_be_misread_is_refused(capsys, flags, cause):
    with pytest.raises(SystemExit):
        main(["sweep", *flags.split()])
    assert cause in capsys.readouterr().err


def test_replace_checks_what_it_is_given():
    assert Variant(DEFAULT).replace(R=20, service="steady") == Variant(
        DEFAULT.replace(R=20), service="steady"
    )
    for changes in {"R": -1}, {"r": 20}:
        with pytest.raises(ValueError, match="must be"):
            DEFAULT.replace(**changes)


def test_a_solution_shows_as_a_small_table():
    solution = solve(Variant(DEFAULT, service="erratic"), "length")
    assert str(solution).splitlines()[2].split() == [
        "welfare",
        "4.06247",
        "4.05053",
        "3.78978",
        "4.87792",
    ]
    assert (
        "<tr><th>welfare</th><td>4.06247</td><td>4.05053</td><td>3.78978</td><td>4.87792</td></tr>"
        in solution._repr_html_()
    )


def printed(capsys, command):
    """Runs a command, which must succeed, and returns what it wrote as `.out` and `.err`."""
    assert main(command.split()) == 0
    return capsys.readouterr()


@pytest.mark.parametrize(
    "values", ["0.1:0.3:0.1", "0.1 0.2 0.3", "0.1,0.2,0.3", "0,1 20% 3/10", "0.1, 0.2 --p 0.3"]
)
def test_the_command_writes_the_same_rows(capsys, values):
    out, err = printed(capsys, f"sweep --p {values} --toll 1")
    written = pd.read_csv(io.StringIO(out))
    rows = pd.DataFrame(sweep(DEFAULT, toll=1, p=[0.1, 0.2, 0.3]))
    pd.testing.assert_frame_equal(written, rows.astype({"strategy": str}))
    assert err == ""


def test_a_long_sweep_shows_its_progress(capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(results, "_QUIET_SECONDS", -1)
    out, err = printed(
        capsys, f"sweep --level length --vacations single --R 2 3 -o {tmp_path}/rows.csv"
    )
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
