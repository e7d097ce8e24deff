"""A calculator follows the working from the numbers that it shows, and ends where the chain does."""

import math
import re

import pytest
from chain import Chain, follow, mean
from examples import DEFAULT, LEVELS, NAMED, positions
from pytest import approx

from geowv import solve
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
    code = tex.removeprefix("{}= ")
    for old, new in _TO_PYTHON.items():
        code = code.replace(old, new)
    assert re.fullmatch(r"(sqrt|[\d.+\-*/() ])+", code), tex
    return eval(code, {"sqrt": math.sqrt})


def results(model, level, formulas):
    """Each line's name and result, after the calculator has got the same."""
    found = {}
    for step in working(model, level, formulas, solve(model, level, formulas).equilibrium):
        assert re.search(r"(Section|Lemma|Theorem) \d", step.source)
        for name, numbers, result in (line for line in step.lines if line[-1].startswith("{}=")):
            assert calculated(numbers) == approx(calculated(result), rel=1e-4, abs=0 if calculated(result) else 1e-4)
            found[name.rpartition(" = ")[0].replace(r":\quad", "")] = calculated(result)
    return found


@pytest.mark.parametrize("formulas", ["corrected", "published"])
@pytest.mark.parametrize("level", LEVELS)
def test_a_calculator_gets_the_same_numbers_and_they_give_the_equilibrium(level, formulas):
    for model in [*NAMED, *positions(150, seed=5)]:
        found, outcome = results(model, level, formulas), solve(model, level, formulas).equilibrium
        assert found["U_s"] == approx(outcome.welfare, rel=1e-5)
        for j, part in enumerate(outcome.strategy):
            if level == "observable":
                assert found[f"n = {part + 1} U({j})"] < 0
                assert part < j or found[f"n = {part} U({j})"] >= 0
            else:
                benefit = found["U" if level == "unobservable" else f"U({j})"]
                assert {0: benefit <= 0, 1: benefit >= 0}.get(part, benefit == 0)


def test_the_sojourns_are_the_chains():
    seen = results(DEFAULT, "observable", "corrected")
    for n, j in (5, 0), (6, 0), (7, 1), (8, 1):
        assert seen[f"n = {n} E[W({j})]"] == approx(mean(follow(DEFAULT, {(n, j): 1}, 500)), rel=1e-5)
    chain, light = Chain(DEFAULT, "partial", (1, 1), top=120), results(DEFAULT, "partial", "corrected")
    assert [light["E[W_0]"], light["E[W_1]"]] == approx([mean(chain.sojourn(600, (j,))) for j in (0, 1)], rel=1e-5)
    assert results(DEFAULT, "unobservable", "corrected")["E[W]"] == approx(mean(chain.sojourn(600)), rel=1e-5)
    published = vacation_sojourns(DEFAULT, "partial", (1, 1))[1]
    assert results(DEFAULT, "partial", "published")["E[W_0]"] == approx(published, rel=1e-5)


@pytest.mark.parametrize("level", LEVELS)
def test_only_a_published_error_is_marked(level):
    for formulas in ("corrected", "published"):
        text = str(working(DEFAULT, level, formulas, solve(DEFAULT, level, formulas).equilibrium))
        assert ("boxed" in text) == (formulas == "published" and level != "unobservable")


def test_a_closed_working_is_not_computed(redraw):
    assert "partial-steps.children" not in redraw("partial")
