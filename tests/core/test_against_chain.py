"""The closed forms against the chain that the slot rules give."""

from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from chain import Chain, follow_joiner, mean
from examples import LEVELS, cases, extreme_models, models, sampled, tries
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from geowv import Model, evaluate, sojourn_distribution, solve, stationary
from geowv.core.levels import printed, waits
from geowv.core.model import Models
from geowv.core.outcomes import Outcomes, equilibria, optima


def chain_of(model, level, strategy):
    """The chain of the slot rules. An endless queue is cut where its tail no longer matters."""
    return Chain(model, level, strategy, top=None if level == "observable" else 300)


def exact_chain(model, strategy):
    """The chain under thresholds, solved in fractions."""
    exact = SimpleNamespace(**{name: Fraction(value) for name, value in vars(model).items()})
    return Chain(exact, "observable", strategy, number=Fraction)


@given(cases())
def test_measures_and_distributions(case):
    chain = chain_of(*case)
    outcome = evaluate(*case)
    assert outcome.throughput == approx(chain.throughput, rel=1e-10)
    assert outcome.mean_queue == approx(chain.mean_queue, rel=1e-10)
    assert outcome.welfare == approx(chain.welfare, abs=1e-8)
    states = stationary(*case)
    assert states == approx(chain.array()[: len(states)], abs=1e-13)
    assert states.sum() == approx(1, abs=1e-12)
    chances = sojourn_distribution(*case)
    followed = chain.sojourn(len(chances))
    assert chances == approx(followed, abs=1e-13)
    assert followed.sum() == approx(1, abs=1.5e-12)
    assert outcome.mean_queue == approx(outcome.throughput * mean(followed), rel=1e-8), (
        "Little's law"
    )


@pytest.mark.parametrize(
    "case",
    [
        (Model(0.6, 0.6, 0.4, 0.2, 10, 1), "observable", (4, 9)),  # α = 1
        (Model(0.6, 0.3, 0.9, 0.2, 10, 1), "observable", (9, 2)),  # n0 > n1, and μν > μb
        (Model(0.99, 0.01, 0.01, 0.01, 50, 0.1), "observable", (400, 500)),  # αⁿ overflows
        (Model(0.5, 0.75, 0.5, 0.4, 10, 1), "partial", (1, 0.9056941504209483)),  # r is close to α
    ],
)
def test_awkward_positions(case):
    states = stationary(*case)
    assert states == approx(chain_of(*case).array()[: len(states)], abs=1e-11)


@given(extreme_models(), st.integers(-1, 6), st.integers(0, 6))
def test_every_state_keeps_its_digits_at_the_limits(model, n0, n1):
    assert stationary(model, "observable", (n0, n1)) == approx(
        exact_chain(model, (n0, n1)).array(), rel=1e-9, abs=1e-300
    )


@tries(40)
@given(models(0.1, 0.95, most_patience=40))
def test_the_last_to_join_gains_and_the_first_to_balk_would_lose(model):
    for phase, threshold in enumerate(solve(model, "observable").equilibrium.strategy):
        benefit = [
            model.R - model.C * mean(follow_joiner(model, {(max(n, 0), phase): 1}, 1200))
            for n in (threshold, threshold + 1)
        ]
        assert threshold < phase or benefit[0] >= -1e-9
        assert benefit[1] < 0


@tries(40)
@given(models(0.2, 0.9, most_patience=12), st.sampled_from(LEVELS[1:]))
def test_nobody_gains_by_leaving_a_mixed_equilibrium(model, level):
    strategy = solve(model, level).equilibrium.strategy
    chain = Chain(model, level, [max(q, 1e-13) for q in strategy], top=600)
    for q, phases in zip(strategy, [(0,), (1,)] if level == "partial" else [(0, 1)], strict=True):
        benefit = model.R - model.C * mean(chain.sojourn(1200, phases))
        assert q == 0 or benefit > -1e-6
        assert q == 1 or benefit < 1e-6


@given(models())
def test_published_customers_stop_at_the_first_loss(model):
    q0 = solve(model, "partial", "published").equilibrium.strategy[0]
    m = Models.of(model)
    printed_waits = printed.on_vacation(m, waits.backlog_at(m, m.p * np.linspace(0, q0, 2000)))
    assert q0 == 0 or printed_waits.max() <= model.R / model.C * (1 + 1e-7)
    assert q0 == 1 or printed_waits[-1] >= model.R / model.C * (1 - 1e-9)


def all_pairs(firsts, seconds):
    """Every pair of a first and a second part, as one array for each part."""
    first, second = np.meshgrid(firsts, seconds)
    return first.ravel(), second.ravel()


def rivals(model, level):
    """A fine grid of strategies, none of which may beat the optimum."""
    if level == "observable":
        top = int(model.R / model.C * max(model.mu_b, model.mu_v)) + 8
        return all_pairs(np.arange(-1.0, top), np.arange(float(top)))
    chances = np.append(np.geomspace(1e-9, 0.01, 25), np.linspace(0, 1, 101))
    highest_stable = min(1, model.mu_b / model.p * (1 - 1e-9))
    stable_chances = highest_stable * np.append(chances, 1 - chances)
    if level == "unobservable":
        return (stable_chances,)
    return all_pairs(chances, stable_chances)


@tries(400)
@given(
    st.one_of(models(most_patience=40), extreme_models(longest_queue=40)), st.sampled_from(LEVELS)
)
def test_no_strategy_beats_the_optimum(model, level):
    best = Outcomes(Models.of(model), level, rivals(model, level)).welfare.max()
    assert solve(model, level).optimum.welfare >= best * (1 - 1e-9)


@pytest.mark.parametrize(
    "model", sampled([Model(0.1, 0.9, 0.5, 0.3, 40, 1), Model(0.01, 0.6, 0.8, 0.05, 30, 1)], [1])
)
def test_the_optimum_in_light_traffic_is_right_in_exact_arithmetic(model):
    n0, n1 = solve(model, "observable").optimum.strategy
    best = exact_chain(model, (n0, n1)).welfare
    for neighbour in [(n0 - 1, n1), (n0 + 1, n1), (n0, n1 - 1), (n0, n1 + 1)]:
        assert 0 < best - exact_chain(model, neighbour).welfare < 1e-15


@tries(30)
@given(models(), st.sampled_from(LEVELS), st.sampled_from(["p", "mu_b", "mu_v", "theta"]))
def test_a_sweep_equals_its_points(model, level, name):
    values = [0.01, 0.3, 0.62, 0.99]
    m = Models.of(model, **{name: values})
    swept = equilibria(m, level, "published"), optima(m, level)
    for i, value in enumerate(values):
        single = solve(Model(**vars(model) | {name: value}), level, "published")
        for outcomes, outcome in zip(swept, (single.equilibrium, single.optimum), strict=True):
            assert [part[i] for part in outcomes.strategy] == approx(outcome.strategy, abs=1e-8)
