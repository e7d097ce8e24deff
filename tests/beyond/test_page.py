"""What the page /beyond says and draws, and that it leaves the server free for others."""

import itertools
import re
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace

import numpy as np
import pytest
from bodies import CALLBACK, move_body
from examples import DEFAULT, sampled, slider_positions
from playing import answer
from processes import PATIENCE
from pytest import approx
from shown import shows
from werkzeug.exceptions import ServiceUnavailable

from callbacks.parts import concurrency
from geowv import Model, Variant, solve, stationary
from geowv.beyond.solution import VariantSolution
from geowv.beyond.variant import STRATEGIES, VARIATIONS
from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.summary import summary
from geowv.charts.table import table
from geowv.explain.beyond import SEEN_PHRASES, explain_equilibria, rule_rows, verdict
from geowv.explain.words import rules
from geowv.figures import figure
from geowv.figures.beyond import BEYOND
from geowv.library.comparison import Comparison, comparison
from geowv.scenario import state
from layouts.pages.beyond import FIGURES

SMALL = [
    each
    for each in slider_positions(80, seed=13)
    if 2 < each.R / each.C * max(each.mu_b, each.mu_v) < 12
]
EVERY_SECOND_COMBINATION = list(itertools.product(*VARIATIONS.values()))[1::2]
CASES = [
    Variant(Model(0.32, 0.03, 0.56, 0.01, 29, 1), "single"),
    *(Variant(DEFAULT, service=shape) for shape in VARIATIONS["service"]),
    *(
        Variant(model, *choices)
        for model, choices in zip(SMALL, EVERY_SECOND_COMBINATION, strict=False)
    ),
]


@pytest.mark.parametrize("variant", sampled(CASES, [0, 2, 4, 7]), ids=range(len(CASES)))
def test_the_sentence_the_table_and_the_figures_are_true(variant):
    compared = comparison(variant)
    for level in STRATEGIES:
        here = compared.this_queue[level]
        paper = solve(variant.model, level)
        said = verdict(compared, level)
        count = len(here.equilibria)
        reason = explain_equilibria(compared, level)
        assert (f"at least {count} different" in said) == ("Why?" in reason) == (count > 1)
        assert ("Unstable" in reason) == (False in here.stable)
        assert ("a single vacation" in said) == (variant.vacations == "single")
        for name in ("service", "arrivals"):
            assert (f"{getattr(variant, name)} {name}" in said) == (
                getattr(variant, name) != "geometric"
            )
        if count == 1:
            own, papers = re.search(
                r"welfare of (.*?)(?:, against (.*?) in|\. This is)", said
            ).groups("")
            assert shows(own, here.equilibrium.welfare)
            assert bool(papers) != variant.is_the_papers
            assert not papers or shows(
                papers.split(" to ")[0], min(each.welfare for each in paper.equilibria)
            )
            named = reason.partition("arrivals see ")[2].rstrip(".").split(", or ")
            assert all(
                (SEEN_PHRASES[name] in named) == (len(each.equilibria) > 1)
                for name, each in compared.this_queue.items()
            )

        outcomes = [*here.equilibria, here.optimum]
        for (who, rule, welfare), outcome, stable in zip(
            rule_rows(variant, level, here), outcomes, [*here.stable, None], strict=True
        ):
            assert shows(welfare, outcome.welfare)
            assert rule == " ".join(rules(level, outcome.strategy, variant.vacations))
            assert ("unstable" in who) == (stable is False)

        s = state.DEFAULT.changed(**vars(variant), sees=level)
        charts = [entry.chart(s.changed(pin=s.changed(service="geometric"))) for entry in BEYOND]
        for chart in charts:
            assert to_plotly(chart, Look(320, 240))["data"]
            assert "nan" not in summary(chart)
        at = list(STRATEGIES).index(level)
        header, rows = table(charts[0])
        assert [row[0] for row in rows] == ["Both", "Queue", "Server", "Nothing"]
        assert rows[at][header.index("This queue, equilibrium")] == here.equilibrium.welfare
        assert "Pinned: This queue, optimum" in header
        dots = [
            each for each in charts[0].series if each.style == "point" and each.colour == "length"
        ]
        assert sorted(each.y[0] for each in dots if round(each.x[0]) == at) == sorted(
            each.welfare for each in outcomes
        )
        (bars,) = (each for each in charts[2].series if each.style == "bars")
        shares = stationary(variant, level, here.equilibrium.strategy).sum(axis=1)
        assert bars.y[0] == approx(shares[int(bars.x[0]) : int(bars.x[1])].sum())


def test_the_sojourns_cross_what_customers_bear_at_their_threshold():
    curves = {
        each.name: each.y
        for each in figure(
            "beyond-waits", Variant(DEFAULT, service="steady"), sees="observable"
        ).data
    }
    assert curves["This queue, vacation"][6] == approx(10)  # the threshold is mixed
    assert curves["This queue, busy"][7] < 10 < curves["This queue, busy"][8]
    assert np.array(curves["Paper's queue, busy"][1:], float) == approx(
        np.arange(2, len(curves["R/C"]) + 1) / 0.8 - 1
    )


@pytest.mark.parametrize(
    ("vacations", "strategy", "said"),
    [
        ("multiple", (-1, 0), "Server on vacation: never join. Server busy: never join."),
        (
            "single",
            (-1, 0),
            "Server on vacation: never join. Server busy or idle: join only if nobody is there.",
        ),
        (
            "multiple",
            (-0.75, 0.5),
            "Server on vacation: join only if nobody is there, 25% of the time. "
            "Server busy: join only if 1 is ahead of you, 50% of the time.",
        ),
    ],
)
def test_short_thresholds_in_words(vacations, strategy, said):
    assert " ".join(rules("observable", strategy, vacations)) == said


def test_a_level_without_an_equilibrium_says_so_and_leaves_the_others(monkeypatch):
    found = comparison(Variant(DEFAULT, "single"))
    lacking = Comparison(found.variant, found.this_queue | {"length": None}, found.paper)
    monkeypatch.setattr("geowv.figures.beyond.comparison", lambda _: lacking)
    assert "finds no equilibrium" in verdict(lacking, "length")
    assert "no equilibrium" in rule_rows(lacking.variant, "length", None)[0][1]
    welfare, waits, _ = (entry.chart(state.DEFAULT.changed(vacations="single")) for entry in BEYOND)
    assert "no equilibrium" in waits.reason
    assert "Queue 3.8" not in summary(welfare).partition("This queue")[2]


def test_it_speaks_of_following_the_crowd_only_if_one_equilibrium_joins_more_than_another():
    found = comparison(Variant(DEFAULT, service="erratic"))
    assert "follow the crowd" in explain_equilibria(found, "length")
    one, other = (
        replace(found.this_queue["observable"].equilibrium, strategy=each)
        for each in ((1, 3), (2, 2))
    )
    crossed = found._replace(this_queue={"observable": VariantSolution(one, one, (other,))})
    assert "crowd" not in explain_equilibria(crossed, "observable")


@pytest.mark.parametrize("entry", BEYOND, ids=lambda entry: entry.name)
def test_with_the_answers_hidden_a_figure_is_the_same_whatever_they_are(entry):
    s = state.DEFAULT.changed(answers="hidden")
    hidden = s, s.changed(service="erratic", p=0.3, theta=0.01, pin=s.changed(R=3))
    one, other = (to_plotly(entry.chart(each), Look()) for each in hidden)
    assert one == other


def test_past_its_limit_the_page_says_what_to_change(client):
    body = move_body(client.callbacks, "beyond", "R=50&C=0.1", FIGURES)
    shown = answer(client.post(CALLBACK, data=body, content_type="application/json").data)
    assert "queues of about 400" in shown["beyond-verdict"]
    assert "about 400" in str(shown["beyond-graph-0"])


def test_a_class_that_waits_for_its_variants_leaves_threads_and_turns_for_others(monkeypatch):
    solved = threading.Event()
    monkeypatch.setattr(concurrency, "_PATIENCE", PATIENCE)
    comparison(Variant(DEFAULT))
    monkeypatch.setattr(concurrency, "comparison", lambda _: solved.wait())

    def take_turn(figures, **changes):
        with concurrency.turn_to_compute(state.DEFAULT.changed(**changes), figures):
            return "drawn"

    with ThreadPoolExecutor(30) as threads:
        requests = as_completed(
            [threads.submit(take_turn, FIGURES, R=1.234 + n) for n in range(30)]
        )
        try:
            assert all(
                isinstance(next(requests).exception(), ServiceUnavailable) for _ in range(14)
            )
            assert take_turn(["3"], R=12) == take_turn(FIGURES) == "drawn"
        finally:
            solved.set()
        assert [each.result() for each in requests] == ["drawn"] * 16
