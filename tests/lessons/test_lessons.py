"""Every number and claim in a lesson is checked against the core. docs/code.md lists the helpers."""

import dataclasses
import itertools
import re

import pytest
from chain import Chain, follow, mean

from geowv import revenue_toll, simulate, solve, stationary
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.runs import vacation_sojourns
from geowv.lessons.catalogue import read_catalogue
from geowv.scenario.link import read_link
from geowv.scenario.state import STEPS

LESSONS = read_catalogue().lessons
P = [step / 100 for step in range(1, 100)]
NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?")
each_lesson = pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)


def helpers(s):
    def solution(level=s.level, formulas=s.formulas, toll=0, **changes):
        return solve(dataclasses.replace(s.model, **changes), level, formulas, toll)

    def vacation_share(strategy, level=s.level, **changes):
        return stationary(dataclasses.replace(s.model, **changes), level, strategy)[:, 0].sum()

    def states_behind(n, **changes):
        """At the level length, by the chain of the slot rules."""
        model, (x,) = s.model.replace(**changes), solution("length", **changes).equilibrium.strategy
        shares = {
            (n, j): Chain(model, "observable", (int(x), int(x))).pi.get((n, j), 0) for j in (0, 1)
        }
        return model, {
            state: share / sum(shares.values()) for state, share in shares.items() if share
        }

    return {
        "seeing_only": lambda n, **changes: mean(follow(*states_behind(n, **changes), 1000)),
        "vacation_share_at": lambda n, **changes: states_behind(n, **changes)[1][n, 0],
        "P": P,
        "equilibrium": lambda **changes: solution(**changes).equilibrium,
        "optimum": lambda **changes: solution(**changes).optimum,
        "along_p": lambda outcome, **changes: [outcome(p=p, **changes) for p in P],
        "peaks": lambda o: [
            P[i] for i in range(1, 98) if o[i - 1].welfare < o[i].welfare > o[i + 1].welfare
        ],
        "wait": lambda n, phase: mean(follow(s.model, {(n, phase): 1}, 2000)),
        "society": lambda n, phase: Chain(
            s.model, "observable", solution().optimum.strategy, 12
        ).societys_gain(n, phase),
        "vacation_share": vacation_share,
        "richest_toll": lambda **changes: revenue_toll(
            dataclasses.replace(s.model, **changes), s.level
        ),
        "formulas": lambda: vacation_sojourns(s.model, s.level, (s.q0, s.q1)),
        "simulated": lambda slots, seed=s.seed: (
            simulate(s.model, s.level, (s.q0, s.q1), slots, seed).vacation_sojourn
        ),
    }


@each_lesson
def test_claims_and_numbers_hold(lesson):
    names = helpers(lesson.scenario)
    assert lesson.claims
    assert [claim for claim in lesson.claims if not eval(claim, names)] == []
    computed = {
        text: f"{eval(code, names):.{len(text.partition('.')[2])}f}"
        for text, code in lesson.numbers.items()
    }
    assert computed == {text: text for text in lesson.numbers}


@each_lesson
def test_no_number_goes_unchecked(lesson):
    prose = " ".join(
        [lesson.scene, lesson.predict, *lesson.options, lesson.explore, lesson.explain]
    )
    prose = re.sub(r"(?<=\d),(?=\d{3})|95%", "", prose)
    checked = " ".join([lesson.link, *lesson.claims, *lesson.numbers, *lesson.numbers.values()])
    assert set(NUMBER.findall(prose)) <= set(NUMBER.findall(checked))
    assert set(lesson.numbers) <= set(NUMBER.findall(prose))


@each_lesson
def test_a_lesson_is_complete(lesson):
    assert read_link(lesson.link)[1] == []
    assert {lesson.figure, lesson.scene_figure} <= {*CATALOGUE, "queue"}
    assert lesson.answer in "abcdef"[: len(lesson.options)]


def test_the_first_lessons_introduce_each_word_where_they_first_use_it():
    text = " ".join(
        getattr(LESSONS[name], step) for name in ("thresholds", "tolls") for step in STEPS
    ).lower()
    for word in (
        "vacation",
        "balk",
        "slot",
        "threshold",
        "sojourn",
        "welfare",
        "operator",
        "toll",
        "planner",
    ):
        first = text.index(word)
        assert "**" in text[first : first + len(word) + 3], word
    assert not re.search(r"[=μθ]", LESSONS["thresholds"].scene + LESSONS["thresholds"].predict)


def test_the_right_answers_place_gives_nothing_away_and_its_letter_is_as_released():
    assert "".join(each.answer for each in LESSONS.values()) == "ccccbbbc"
    places = [list(each.options_by_letter).index(each.answer) for each in LESSONS.values()]
    assert all(2 <= places.count(place) <= 3 for place in range(3))
    assert all(first != second for first, second in itertools.pairwise(places))
    assert LESSONS["tolls"].options_by_letter["c"].startswith("Raise welfare")
