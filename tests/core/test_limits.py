"""Results are right up to the library's limits, and are refused clearly past them.

Any warning fails a test.
"""

import dataclasses
import math

import pytest
from chain import mean
from examples import DEFAULT, LEVELS, extreme_models, models, tries
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from geowv import Model, evaluate, simulate, sojourn_distribution, solve, stationary
from geowv.core.distributions import sojourn_within, stationary_within
from geowv.figures import figure


@tries(600)
@given(
    st.one_of(models(), extreme_models()),
    st.sampled_from(LEVELS),
    st.sampled_from(["corrected", "published"]),
)
def test_every_solution_is_sane(model, level, formulas):
    result = solve(model, level, formulas)
    for outcome in (result.equilibrium, result.optimum):
        assert evaluate(model, level, outcome.strategy) == outcome
        assert math.isfinite(outcome.welfare)
        assert 0 <= outcome.throughput <= min(model.p, max(model.mu_b, model.mu_v)) * (1 + 1e-9)
        assert outcome.mean_sojourn is None or outcome.mean_sojourn >= (1 - 1e-9) / max(
            model.mu_b, model.mu_v
        )
    assert result.optimum.welfare >= max(result.equilibrium.welfare * (1 - 1e-9), 0)
    assert formulas == "published" or result.equilibrium.welfare >= 0


@tries(150)
@given(extreme_models(longest_queue=300), st.sampled_from(LEVELS))
def test_distributions_are_right_or_refused(model, level):
    outcome = solve(model, level).optimum
    try:
        states = stationary_within(model, level, outcome.strategy, 100_000)
        assert states.min() >= 0
        assert states.sum() == approx(1, abs=1e-9)
        chances = sojourn_within(model, level, outcome.strategy, 100_000)
    except ValueError as refusal:
        assert ("nobody joins" if outcome.throughput == 0 else "too long") in str(refusal)
    else:
        assert chances.min() >= 0
        assert chances.sum() == approx(1, abs=1e-9)
        assert mean(chances) == approx(outcome.mean_sojourn, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("p", bad) for bad in (0, 1, 9e-7, -0.5, "0.5", None, True, math.nan)],
        ("mu_b", 1),
        ("mu_v", 0),
        ("theta", 1.5),
        ("R", 0),
        ("R", math.inf),
        ("R", 10**400),
        ("C", 0),
        ("C", 1e-4),
    ],
)
def test_an_impossible_parameter_is_named(name, value):
    with pytest.raises(ValueError, match=rf"\b{name}\b"):
        dataclasses.replace(DEFAULT, **{name: value})


def test_customers_who_join_only_a_busy_server_have_a_sojourn():
    # The vacation's share of the slots underflows here.
    case = (Model(0.99, 0.8, 0.4, 0.2, 30, 0.1), "observable", (237, 239))
    assert mean(sojourn_distribution(*case)) == approx(evaluate(*case).mean_sojourn)


def test_indifferent_customers_leave_exactly_nothing():
    model = Model(0.9671775814168337, 0.55, 0.8909479982033162, 1e-6, 11223.999627549507, 1)
    assert solve(model, "unobservable").equilibrium.welfare == 0


def test_a_model_is_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        DEFAULT.p = 0.1


SLOW = Model(0.5, 1e-6, 1e-6, 0.5, 10, 1)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: solve(DEFAULT, "hidden"), "level must be one of"),
        (lambda: solve(DEFAULT, "partial", "printed"), "formulas must be one of"),
        (lambda: solve({"p": 0.5}, "partial"), "model must be"),
        (lambda: solve(DEFAULT, "partial", "published", toll=1), "corrected formulas"),
        (lambda: solve(DEFAULT, "unobservable", toll=(1, 2)), "one number"),
        (lambda: solve(DEFAULT, "observable", toll=-1e9), "subsidy"),
        (lambda: solve(DEFAULT, "observable", toll=math.nan), "toll must be"),
        (lambda: evaluate(DEFAULT, "partial", (0.5,)), r"is \(q0, q1\)"),
        (lambda: evaluate(DEFAULT, "partial", (0.5, 1.5)), "q1 must be a probability"),
        (lambda: evaluate(DEFAULT, "observable", (1.5, 2)), "n0 must be a whole number"),
        (lambda: evaluate(DEFAULT, "observable", (1, 10**9)), "n1 must be a whole number"),
        (
            lambda: evaluate(Model(0.8, 0.5, 0.4, 0.2, 10, 1), "unobservable", (0.625,)),
            "overloaded",
        ),
        (lambda: simulate(SLOW, "partial", (1, 1)), "overloaded"),
        (lambda: simulate(DEFAULT, "partial", (1, 1), slots=0), "slots must be"),
        (lambda: simulate(DEFAULT, "partial", (1, 1), seed=-1), "seed must be"),
        (
            lambda: stationary(Model(0.5, 0.5000001, 0.4, 0.2, 10, 1), "unobservable", (1,)),
            "too long",
        ),
        (lambda: sojourn_distribution(SLOW, "observable", (3, 3)), "too long"),
        (lambda: sojourn_distribution(DEFAULT, "observable", (-1, 3)), "nobody joins"),
        (lambda: figure(2), "figure must be one of"),
    ],
)
def test_a_refusal_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
