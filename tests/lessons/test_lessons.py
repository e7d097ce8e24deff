"""Checks every number and claim in our lessons against the mathematics."""

import itertools
import re

import pytest
from chain import Chain, follow_joiner, mean

from geowv import revenue_toll, simulate, solve, stationary
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.runs import vacation_sojourns
from geowv.lessons.catalogue import read_catalogue
from geowv.scenario.link import read_link
from geowv.scenario.state import STEPS

LESSONS = read_catalogue().lessons
P = [step / 100 for step in range(1, 100)]  # the slider's values of p
NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?")
each_lesson = pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)


def along_p(outcome_at, **changes):
    return [outcome_at(p=p, **changes) for p in P]


def peaks(outcomes):
    """The values of p at which welfare has a peak, given the outcome at each of `P`."""
    welfare = [outcome.welfare for outcome in outcomes]
    return [P[i] for i in range(1, len(P) - 1) if welfare[i - 1] < welfare[i] > welfare[i + 1]]


def names_for_claims(scenario):
    """The names that a lesson's `claims` and `numbers` may use. docs/code.md describes them.

    Each function starts from the lesson's scenario, and `changes` replace some of its values.
    """
    model = scenario.model
    own_strategy = (scenario.q0, scenario.q1)

    def solution(level=scenario.level, formulas=scenario.formulas, toll=0, **changes):
        return solve(model.replace(**changes), level, formulas, toll)

    def equilibrium(**changes):
        return solution(**changes).equilibrium

    def optimum(**changes):
        return solution(**changes).optimum

    def wait(n, phase):
        return mean(follow_joiner(model, {(n, phase): 1}, 2000))

    def vacation_share(strategy, level=scenario.level, **changes):
        return stationary(model.replace(**changes), level, strategy)[:, 0].sum()

    def joining_behind(n, level=scenario.level):
        """The share of joiners who have n ahead, if all who find n join."""
        selfish = equilibrium(level=level)
        return model.p * stationary(model, level, selfish.strategy)[n].sum() / selfish.throughput

    def states_behind(n, **changes):
        """The chance of each state (n, phase), for an arrival who sees only the length n."""
        threshold = int(equilibrium(level="length", **changes).strategy[0])
        chain = Chain(model.replace(**changes), "observable", (threshold, threshold))
        shares = {(n, phase): chain.pi.get((n, phase), 0) for phase in (0, 1)}
        total = sum(shares.values())
        return {state: share / total for state, share in shares.items() if share}

    def seeing_only(n, **changes):
        return mean(follow_joiner(model.replace(**changes), states_behind(n, **changes), 1000))

    def vacation_share_at(n, **changes):
        return states_behind(n, **changes)[n, 0]

    def society(n, phase):
        return Chain(model, "observable", optimum().strategy, 12).societys_gain(n, phase)

    def richest_toll(**changes):
        return revenue_toll(model.replace(**changes), scenario.level)

    def formulas():
        return vacation_sojourns(model, scenario.level, own_strategy)

    def simulated(slots, seed=scenario.seed):
        return simulate(model, scenario.level, own_strategy, slots, seed).vacation_sojourn

    return {
        "equilibrium": equilibrium,
        "optimum": optimum,
        "P": P,
        "along_p": along_p,
        "peaks": peaks,
        "wait": wait,
        "vacation_share": vacation_share,
        "joining_behind": joining_behind,
        "seeing_only": seeing_only,
        "vacation_share_at": vacation_share_at,
        "society": society,
        "richest_toll": richest_toll,
        "formulas": formulas,
        "simulated": simulated,
    }


def rounded_like(text, value):
    """The value as text, with as many decimals as the number in `text` has."""
    _, _, decimals = text.partition(".")
    return f"{value:.{len(decimals)}f}"


@each_lesson
def test_claims_and_numbers_hold(lesson):
    names = names_for_claims(lesson.scenario)
    assert lesson.claims
    assert [claim for claim in lesson.claims if not eval(claim, names)] == []
    computed = {
        text: rounded_like(text, eval(code, names)) for text, code in lesson.numbers.items()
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
        "equilibrium",
        "welfare",
        "operator",
        "toll",
        "planner",
    ):
        first = text.index(word)
        assert "**" in text[first : first + len(word) + 3], word
    assert not re.search(r"[=μθ]", LESSONS["thresholds"].scene + LESSONS["thresholds"].predict)


def test_the_lesson_on_information_calls_the_curves_what_its_figures_do():
    lesson = LESSONS["information"]
    for step in ("explore", "explain"):
        chart = CATALOGUE[lesson.figure_at(step)].on_page(lesson.scenario_at(step))
        names = {each.label.split(":")[0] for each in chart.series if each.style == "equilibrium"}
        assert {"Observable", "Partial"} <= names
        assert all(name in getattr(lesson, step) for name in names)
        assert all(f"**{name.lower()}**" in lesson.scene for name in names)


def test_the_figure_of_joiners_shows_the_shares_that_the_lesson_quotes():
    scenario = LESSONS["information"].scenario_at("explain")
    joining_behind = names_for_claims(scenario)["joining_behind"]
    observable, partial = CATALOGUE["joiners"].on_page(scenario).series
    assert observable.y[:4] == pytest.approx([*map(joining_behind, range(3)), 0])
    assert partial.y[0] == pytest.approx(joining_behind(0, level="partial"))
    assert 0.99 <= partial.y.sum() <= 1
    assert [observable.label[-3:], partial.label[-3:]] == ["1.8", "3.6"]


def test_a_short_simulation_shows_the_mean_that_the_lesson_asks_about():
    scenario = LESSONS["simulation"].scenario_at("explore")
    mean = names_for_claims(scenario)["simulated"](1000).value
    labels = [series.label for series in CATALOGUE["check"].on_page(scenario).series]
    assert f"{mean:.4g}: too short to tell" in labels


def test_the_right_answers_place_gives_nothing_away_and_its_letter_is_as_released():
    assert "".join(each.answer for each in LESSONS.values()) == "ccccbbbc"
    places = [list(each.options_by_letter).index(each.answer) for each in LESSONS.values()]
    assert all(2 <= places.count(place) <= 3 for place in range(3))
    assert all(first != second for first, second in itertools.pairwise(places))
    assert LESSONS["tolls"].options_by_letter["c"].startswith("Raise welfare")
