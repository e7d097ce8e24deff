"""A calculator can follow the working from the numbers shown, and ends where the chain does."""

import math
import re
from dataclasses import replace

import pytest
from chain import Chain, follow_joiner, mean
from examples import DEFAULT, FIXED_MODELS, LEVELS, slider_positions
from pytest import approx

from geowv import Model, solve
from geowv.explain.working import working
from geowv.figures.runs import vacation_sojourns

_TO_PYTHON = {
    r"\underbrace{\boxed{": "((",
    r"_{\text{wrong}}": "",
    "}{": ")/(",
    r"\frac": "",
    r"\sqrt": "sqrt",
    r"\left": "",
    r"\right": "",
    r"\cdot": "*",
    "^": "**",
    "{": "(",
    "}": ")",
}


def calculated(tex):
    """What a calculator makes of a piece of TeX that has only numbers."""
    code = tex.removeprefix("{}= ")
    for old, new in _TO_PYTHON.items():
        code = code.replace(old, new)
    assert re.fullmatch(r"(sqrt|[\d.+\-*/() ])+", code), tex
    return eval(code, {"sqrt": math.sqrt})


def steps_of(model, level, formulas="corrected"):
    """The steps of the working, by their titles."""
    steps = working(model, level, formulas, solve(model, level, formulas).equilibrium)
    by_title = {step.title: step for step in steps}
    assert len(by_title) == len(steps)
    return by_title


def results(model, level, formulas):
    """The result of each line of the working, by its name. A calculator must get the same."""
    found = {}
    for step in steps_of(model, level, formulas).values():
        assert re.search(r"(Section|Lemma|Theorem) \d", step.source)
        calculations = [line for line in step.lines if line[-1].startswith("{}=")]
        for in_symbols, in_numbers, shown_result in calculations:
            result = calculated(shown_result)
            assert calculated(in_numbers) == approx(result, rel=1e-4, abs=0 if result else 1e-4)
            name, _, _ = in_symbols.rpartition(" = ")
            found[name.replace(r":\quad", "")] = result
    return found


@pytest.mark.parametrize("formulas", ["corrected", "published"])
@pytest.mark.parametrize("level", LEVELS)
def test_a_calculator_gets_the_same_numbers_and_they_give_the_equilibrium(level, formulas, some):
    for model in some([*FIXED_MODELS, *slider_positions(150, seed=5)]):
        found = results(model, level, formulas)
        outcome = solve(model, level, formulas).equilibrium
        assert found["U_s"] == approx(outcome.welfare, rel=1e-5)
        for j, part in enumerate(outcome.strategy):
            if level == "observable":
                assert found[f"n = {part + 1} U({j})"] < 0
                assert part < j or found[f"n = {part} U({j})"] >= 0
            else:
                benefit = found["U" if level == "unobservable" else f"U({j})"]
                assert part == 0 or benefit >= 0  # nobody joins at a loss
                assert part == 1 or benefit <= 0  # nobody balks at a gain


def test_the_sojourns_are_the_chains():
    seen = results(DEFAULT, "observable", "corrected")
    for n, j in (5, 0), (6, 0), (7, 1), (8, 1):
        assert seen[f"n = {n} E[W({j})]"] == approx(
            mean(follow_joiner(DEFAULT, {(n, j): 1}, 500)), rel=1e-5
        )
    chain = Chain(DEFAULT, "partial", (1, 1), top=120)
    partial = results(DEFAULT, "partial", "corrected")
    assert [partial["E[W_0]"], partial["E[W_1]"]] == approx(
        [mean(chain.sojourn(600, (j,))) for j in (0, 1)], rel=1e-5
    )
    assert results(DEFAULT, "unobservable", "corrected")["E[W]"] == approx(
        mean(chain.sojourn(600)), rel=1e-5
    )
    published = vacation_sojourns(DEFAULT, "partial", (1, 1))[1]
    assert results(DEFAULT, "partial", "published")["E[W_0]"] == approx(published, rel=1e-5)


@pytest.mark.parametrize("level", LEVELS)
def test_only_a_published_error_is_marked(level):
    for formulas in ("corrected", "published"):
        text = str(working(DEFAULT, level, formulas, solve(DEFAULT, level, formulas).equilibrium))
        assert ("boxed" in text) == (formulas == "published" and level != "unobservable")


def test_the_mark_is_on_the_term_that_does_not_belong():
    """W₀₀ is right behind nobody, and wrong behind others."""
    step = steps_of(replace(DEFAULT, R=5), "observable", "published")[
        "The mean sojourn on vacation"
    ]
    formulas = [line[0] for line in step.lines if line[0].startswith("n = ")]
    assert [formula[:5] for formula in formulas] == ["n = 0", "n = 1"]
    assert [r"\boxed{W_{00}}" in formula for formula in formulas] == [False, True]


def test_a_joining_chance_is_found_before_it_is_used():
    found = results(Model(0.5, 0.9, 0.5, 0.05, 10, 3), "partial", "corrected")
    assert found["q_e(0)"] == approx(0.729147, abs=1e-6)
    assert list(found).index("q_e(0)") < list(found).index("a")


@pytest.mark.parametrize(
    ("level", "formulas"), [("unobservable", "corrected"), ("partial", "published")]
)
def test_the_trials_close_in_on_a_chance_that_has_no_formula(level, formulas, some):
    for model in some([*FIXED_MODELS, *slider_positions(150, seed=5)]):
        q = solve(model, level, formulas).equilibrium.strategy[0]
        steps = steps_of(model, level, formulas)
        assert ("Finding the joining chance" in steps) == (0 < q < 1)
        if not 0 < q < 1:
            continue
        trial = r"q = (.*):\\; U = (.*)\\qquad"
        for lower, upper in steps["Finding the joining chance"].lines[:3]:
            low, benefit_at_low = re.fullmatch(trial, lower).groups()
            high, benefit_at_high = re.fullmatch(trial, upper).groups()
            assert calculated(low) <= q * (1 + 1e-9) <= calculated(high) * (1 + 2e-9)
            assert not benefit_at_low.startswith("-")
        assert benefit_at_high.startswith("-") or benefit_at_high == "0"


@pytest.mark.parametrize("formulas", ["corrected", "published"])
def test_each_reason_is_true_of_the_numbers_shown(formulas, some):
    for model in some(
        [
            replace(DEFAULT, p=0.9, mu_b=0.5),
            Model(0.27, 0.98, 0.01, 0.02, 33.5, 1),
            *FIXED_MODELS,
            *slider_positions(60, 9),
        ]
    ):
        n0, n1 = solve(model, "observable", formulas).equilibrium.strategy
        alpha = model.p * (1 - model.mu_b) / ((1 - model.p) * model.mu_b)
        assert (steps_of(model, "observable", formulas)["Welfare"].source == "Theorem 3.1") == (
            alpha < 1 - 1e-12 and 1 <= n0 < n1
        )
        found = results(model, "partial", formulas)
        said = steps_of(model, "partial", formulas)["When joining pays"]
        strategy = solve(model, "partial", formulas).equilibrium.strategy
        for j, reason in enumerate(re.split("On vacation,|When busy,", said.meaning)[1:]):
            assert ("negative for a customer who joins alone" in reason) == (
                strategy[j] == 0 > found[f"U({j})"]
            )
            assert ("0 while nobody joins" in reason) == (strategy[j] == 0 == found[f"U({j})"])


def test_a_closed_working_is_not_computed(redraw):
    assert "partial-steps.children" not in redraw("partial")
