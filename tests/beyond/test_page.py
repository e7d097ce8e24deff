"""What the page beyond the paper says and draws, and that it leaves the server free for others."""

import itertools
import re
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed

import numpy as np
import pytest
from examples import DEFAULT, positions
from playing import answer
from processes import PATIENCE
from pytest import approx
from shown import shows, shows_share
from werkzeug.exceptions import ServiceUnavailable

from benchmarks.harness import CALLBACK, move_body
from callbacks.parts import turns
from geowv import Variant, solve, stationary
from geowv.beyond.variant import STRATEGIES, VARIATIONS
from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.summary import summary
from geowv.explain.beyond import SEEING, elsewhere, table_row, variant_rules, verdict
from geowv.figures import figure
from geowv.figures.beyond import BEYOND
from geowv.library.study import Comparison, Study, study
from geowv.scenario import state
from layouts.pages.beyond import FIGURES

SMALL = [each for each in positions(80, seed=13) if 2 < each.R / each.C * max(each.mu_b, each.mu_v) < 12]
CASES = [
    *(Variant(DEFAULT, service=each) for each in VARIATIONS["service"]),
    *(
        Variant(model, *each)
        for model, each in zip(SMALL, list(itertools.product(*VARIATIONS.values()))[1::2], strict=False)
    ),
]


@pytest.mark.parametrize("variant", CASES, ids=range(len(CASES)))
def test_the_sentence_the_table_and_the_figures_are_true(variant):
    comparison = study(variant).comparison()
    for level in STRATEGIES:
        here, paper, said = comparison.here[level], solve(variant.model, level), verdict(comparison, level)
        own, papers = re.search(r"Welfare is (.*?), (?:against (.*?) in|and this is)", said).groups("")
        assert all(shows(text, each.welfare) for text, each in zip(own.split(" or "), here.equilibria, strict=True))
        assert bool(papers) != variant.is_the_papers
        assert not papers or all(map(shows, papers.split(" or "), [each.welfare for each in paper.equilibria]))
        two = len(here.equilibria) == 2
        is_mixed = level in ("observable", "length") and any(x % 1 for each in here.equilibria for x in each.strategy)
        assert ("two equilibria" in said, "needs a coin" in said) == (two, is_mixed)
        noted = elsewhere(comparison, "partial" if level != "partial" else "length")
        for start, holds in ("two equilibria", two), ("is mixed", is_mixed):
            named = re.search(rf"{start} if they see (.*?)\.", noted)
            assert (SEEING[level] in (named[1].split(", or ") if named else ())) == holds

        for cell, outcomes in zip(
            table_row(comparison, level),
            (here.equilibria, paper.equilibria, [here.optimum], [paper.optimum]),
            strict=True,
        ):
            for text, outcome in zip(cell.split(", or "), outcomes, strict=True):
                parts, welfare = text.split(": ")
                check = shows if level in ("observable", "length") else shows_share
                assert shows(welfare, outcome.welfare)
                assert all(map(check, parts.strip("()").split(", "), outcome.strategy))

        s = state.DEFAULT.changed(**vars(variant), sees=level)
        charts = [entry.chart(s.changed(pin=s.changed(service="geometric"))) for entry in BEYOND]
        for chart in charts:
            assert to_plotly(chart, Look(320, 240))["data"]
            assert "nan" not in summary(chart)
        drawn = {each.name: each.y for chart in charts for each in chart.series}
        assert drawn["This queue, equilibrium"][list(STRATEGIES).index(level)] == here.equilibrium.welfare
        (bars,) = (each for each in charts[2].series if each.style == "bars")
        shares = stationary(variant, level, here.equilibrium.strategy).sum(axis=1)
        assert bars.y[0] == approx(shares[int(bars.x[0]) : int(bars.x[1])].sum())


def test_the_sojourns_cross_what_customers_bear_at_their_threshold():
    curves = {
        each.name: each.y for each in figure("beyond-waits", Variant(DEFAULT, service="steady"), sees="observable").data
    }
    assert curves["This queue, vacation"][6] == approx(10)  # the threshold is mixed
    assert curves["This queue, busy"][7] < 10 < curves["This queue, busy"][8]
    assert np.array(curves["Paper's queue, busy"][1:], float) == approx(np.arange(2, len(curves["R/C"]) + 1) / 0.8 - 1)


@pytest.mark.parametrize(
    ("vacations", "strategy", "said"),
    [
        ("multiple", (-1, 0), "Server on vacation: never join. Server busy: never join."),
        ("single", (-1, 0), "Server on vacation: never join. Otherwise, join only if nobody is there."),
        (
            "multiple",
            (-0.75, 0.5),
            "Server on vacation: join only if nobody is there, 25% of the time. "
            "Server busy: join only behind 1, 50% of the time.",
        ),
    ],
)
def test_short_thresholds_in_words(vacations, strategy, said):
    assert " ".join(variant_rules(Variant(DEFAULT, vacations), "observable", strategy)) == said


def test_a_level_without_an_equilibrium_says_so_and_leaves_the_others(monkeypatch):
    found = study(Variant(DEFAULT, "single")).comparison()
    lacking = Comparison(found.variant, found.here | {"length": None}, found.paper)
    monkeypatch.setattr(Study, "comparison", lambda _: lacking)
    assert "finds no equilibrium" in verdict(lacking, "length")
    assert table_row(lacking, "length")[0] == "none found"
    welfare, waits, _ = (entry.chart(state.DEFAULT.changed(vacations="single")) for entry in BEYOND)
    assert "no equilibrium" in waits.reason
    assert "Queue 3.8" not in summary(welfare).partition("This queue")[2]


def test_past_its_limit_the_page_says_what_to_change(client):
    body = move_body(client.callbacks, "beyond", "R=50&C=0.1", FIGURES)
    shown = answer(client.post(CALLBACK, data=body, content_type="application/json").data)
    assert "queues of about 400" in shown["beyond-verdict"]
    assert "about 400" in str(shown["beyond-graph-0"])


def test_a_class_that_waits_for_its_variants_leaves_threads_and_turns_for_others(monkeypatch):
    solved = threading.Event()
    monkeypatch.setattr(turns, "_PATIENCE", PATIENCE)
    study(Variant(DEFAULT)).comparison()
    monkeypatch.setattr(Study, "comparison", lambda _: solved.wait())

    def take_turn(figures, **changes):
        with turns.turn(state.DEFAULT.changed(**changes), figures):
            return "drawn"

    with ThreadPoolExecutor(30) as threads:
        requests = as_completed([threads.submit(take_turn, FIGURES, R=1.234 + n) for n in range(30)])
        try:
            assert all(isinstance(next(requests).exception(), ServiceUnavailable) for _ in range(14))
            assert take_turn(["3"], R=12) == take_turn(FIGURES) == "drawn"
        finally:
            solved.set()
        assert [each.result() for each in requests] == ["drawn"] * 16
