"""Each fast form of docs/model.md against its plain form: the paper's, or brute force."""

import itertools

import numpy as np
import pytest
from chain import Chain, moves
from pytest import approx
from scipy.optimize import brentq, minimize_scalar

from geowv import Model, evaluate, solve, stationary
from geowv.core import numerics, paper, search
from geowv.core.levels import (
    mixed_chain,
    partial,
    printed,
    threshold_chain,
    threshold_planner,
    unobservable,
    waits,
)
from geowv.core.model import Models
from geowv.core.outcomes import optima


def _models():
    """Random models, some with μν > μb or p > μb.

    They stay away from the library's limits, where the plain forms would lose their digits.
    """
    random = np.random.default_rng(1)
    return [
        Model(*random.uniform(0.1, 0.9, 4), R=random.uniform(4, 25), C=random.uniform(0.8, 2))
        for _ in range(16)
    ]


pytestmark = pytest.mark.parametrize("model", _models(), ids=range(16))


def close(expected):
    return approx(expected, rel=1e-9, abs=1e-12)


def stable_rate(model):
    """A joining rate that a busy server can easily keep up with."""
    return min(model.p, 0.8 * model.mu_b)


def highest_rate(model):
    """The highest joining rate under which the queue is stable."""
    return min(model.p, model.mu_b * (1 - 1e-9))


def root_or_end(benefit, top):
    """Finds where a falling benefit reaches 0 on [0, top], or the end that is nearest to that."""
    if benefit(1e-6) < 0:
        return 0
    if benefit(top) > 0:
        return top
    return brentq(benefit, 1e-6, top, xtol=1e-14)


def peak(f, low, high):
    """Finds the highest value of f: on a grid, and then around the grid's best point."""
    grid = np.linspace(low, high, 101)
    values = [f(x) for x in grid]
    best = int(np.argmax(values))
    neighbours = (grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)])
    refined = minimize_scalar(lambda x: -f(x), bounds=neighbours, options={"xatol": 1e-12})
    return max(values[best], -refined.fun)


def averaged_wait_on_vacation(model, a):
    """Computes E[W₀] as the corrected E[W(0)], averaged over Theorem 4.1's π(n, 0)."""
    section = paper.Section4(model, a, 0)
    n = np.arange(1, 500)
    behind, empty = paper.wait_on_vacation(model, n)
    weights = np.append(section.pi(0)[0], section.pi(1)[0] * section.r ** (n - 1))
    return np.average(np.append(empty, behind), weights=weights)


def test_the_backlog_is_lemma_4_1(model):
    m = Models.of(model)
    r = paper.roots(model, model.p)[1]
    assert waits.backlog_at(m, m.p) == close([r / (1 - r)])
    assert waits.rate_at(m, r / (1 - r)) == close(model.p)


def test_the_waits_behind_a_queue_are_section_3(model):
    m = Models.of(model)
    n = np.arange(20.0)
    behind, empty = paper.wait_on_vacation(model, n)
    assert printed.behind_on_vacation(m, n) == close(behind + empty)
    assert waits.behind_on_vacation(m, n) == close([empty, *behind[1:]])
    assert waits.behind_when_busy(m, n) == close(paper.wait_when_busy(model, n))


def test_the_waits_in_an_unseen_queue_are_sections_4_and_5(model):
    m = Models.of(model)
    rate = stable_rate(model)
    section = paper.Section4(model, model.p, rate)
    backlog = waits.backlog_at(m, m.p)
    assert waits.when_busy(m, backlog, rate) == close([section.wait_when_busy])
    assert printed.on_vacation(m, backlog) == close([section.wait_on_vacation])
    assert waits.on_vacation(m, backlog) == close([averaged_wait_on_vacation(model, model.p)])
    assert unobservable.mean_wait(m, waits.backlog_at(m, rate)) == close(
        paper.section_5_wait(model, rate)
    )


def test_the_mixed_chain_is_theorem_4_1(model):
    m = Models.of(model)
    rate = stable_rate(model)
    section = paper.Section4(model, model.p, rate)
    strategy = (np.ones(1), rate / m.p)
    assert np.ravel(mixed_chain.flows(m, strategy)) == close([*section.joins, section.mean_queue])
    assert mixed_chain.stationary(m, strategy, 10**6)[:12] == close(
        np.array([section.pi(k) for k in range(12)])
    )
    states = mixed_chain.stationary(m, strategy, 10**6)
    assert np.arange(len(states)) @ states / states.sum(axis=0) == close(
        section.mean_queue_by_phase
    )


@pytest.mark.parametrize("thresholds", [(2, 3), (4, 8)], ids=str)
def test_the_threshold_chain_is_theorem_3_1_without_its_misprint(model, thresholds):
    ours = stationary(model, "observable", thresholds)
    assert ours == close(paper.theorem_3_1(model, *thresholds))
    assert evaluate(model, "observable", thresholds).welfare == close(
        paper.section_3_welfare(model, *thresholds)
    )
    assert ours[-1, 1] != approx(
        paper.theorem_3_1(model, *thresholds, misprint=1)[-1, 1], rel=1e-6, abs=0
    )


@pytest.mark.parametrize("formulas", ["corrected", "published"])
def test_the_binary_search_finds_what_counting_up_finds(model, formulas):
    n = np.arange(100)
    behind, empty = paper.wait_on_vacation(model, n)
    on_vacation = behind + empty if formulas == "published" else np.where(n > 0, behind, empty)
    first_to_balk = [
        np.argmax(wait > model.R / model.C) for wait in (on_vacation, (n + 1) / model.mu_b - 1)
    ]
    assert solve(model, "observable", formulas).equilibrium.strategy == (
        first_to_balk[0] - 1,
        max(first_to_balk[1] - 1, 0),
    )


def test_the_mixed_equilibria_are_the_roots_of_the_benefits(model):
    patience = model.R / model.C
    a = root_or_end(lambda a: patience - averaged_wait_on_vacation(model, a), model.p)
    c = root_or_end(
        lambda c: patience - paper.Section4(model, a, c).wait_when_busy, highest_rate(model)
    )
    assert solve(model, "partial").equilibrium.strategy == close((a / model.p, c / model.p))
    rate = root_or_end(lambda a: patience - paper.section_5_wait(model, a), highest_rate(model))
    assert solve(model, "unobservable").equilibrium.strategy == close((rate / model.p,))


@pytest.mark.parametrize("q0", [0.2, 1])
def test_the_best_spare_rate_is_the_peak_of_section_4s_welfare(model, q0):
    m = Models.of(model)
    (welfare,), (spare,) = partial._best_welfare(m, waits.backlog_at(m, m.p * q0))
    assert model.C * welfare == close(
        paper.Section4(model, model.p * q0, model.mu_b - spare).welfare
    )
    assert model.C * welfare == close(
        peak(lambda c: paper.Section4(model, model.p * q0, c).welfare, 0, highest_rate(model))
    )


def test_the_unobservable_optimum_is_the_peak_of_section_5s_welfare(model):
    def welfare(a):
        return paper.section_5_welfare(model, a)

    arrivals = [0.02, 0.3, 0.98]  # one search serves them all
    plain = [max(peak(welfare, 1e-6, min(p, model.mu_b * (1 - 1e-9))), 0) for p in arrivals]
    assert optima(Models.of(model, p=arrivals), "unobservable").welfare == close(plain)


def test_the_complex_step_is_the_slope_of_the_best_welfare(model):
    m = Models.of(model)
    backlog = np.array([0.4])
    step = 1e-6
    above, below = (partial._best_welfare(m, backlog + each)[0] for each in (step, -step))
    slope = (
        partial._best_welfare(m, backlog + search.COMPLEX_STEP)[0].imag / search.COMPLEX_STEP.imag
    )
    assert slope == approx((above - below) / (2 * step), rel=1e-6)


def planner(model):
    """The steps of the search for the best thresholds, over queues of up to 40."""
    return threshold_planner._Planner(Models.of(model), threshold_chain.queue_lengths(40))


def values_until_empty(model, benefits, thresholds, welfare):
    """Solves one linear system for each state's value.

    A value is the joiners' `benefits`, less `welfare` for each slot, until the system is empty.
    """
    states = list(itertools.product(range(1, 12), (0, 1)))
    matrix = np.eye(len(states))
    earnings = np.zeros(len(states))
    for row, (n, j) in enumerate(states):
        chance = 1 if n <= thresholds[j] else 0
        earnings[row] = model.p * chance * benefits[j][n, 0] - welfare
        for weight, (next_n, next_j) in moves(model, chance, n, j):
            if next_n > 0:
                matrix[row, states.index((next_n, next_j))] -= weight
    values = dict(zip(states, np.linalg.solve(matrix, earnings), strict=True))
    values[0, 0] = 0
    return values


def test_the_planners_recurrences_solve_the_linear_system(model):
    steps = planner(model)
    n1 = np.array([4.0])
    welfare = np.array([0.7])
    busy = steps.busy_values(n1, welfare)[:, 0]
    gains = steps.gains_of_first_to_balk(n1, welfare)[:, 0]
    benefits = steps.gain_on_vacation, steps.gain_when_busy
    for k in range(1, 8):
        values = values_until_empty(model, benefits, (k - 1, 4), 0.7)
        assert busy[k] == close(values[k, 1])
        joins, balks = (
            sum(w * values[to] for w, to in moves(model, chance, k, 0))
            for chance in (1 / model.p, 0)
        )
        assert gains[k - 1] == close(steps.gain_on_vacation[k, 0] + joins - balks)


def test_the_marginal_customer_finds_the_best_busy_threshold(model):
    (n1,), (welfare,) = planner(model).best_busy_threshold(np.array([2.0]))
    plain = [Chain(model, "observable", (2, each)).welfare for each in range(int(n1) + 5)]
    assert model.C * welfare == close(max(*plain, 0))
    assert welfare == 0 or plain[int(n1)] == close(max(plain))


@pytest.mark.parametrize("gap", [0.05, 1e-13, 0])
def test_the_geometric_convolution_is_its_sum(model, gap):
    a = model.p
    b = model.p + gap
    plain = [sum(a**i * b ** (k - i) for i in range(k + 1)) for k in range(30)]
    assert numerics.geometric_convolution(np.log(a), np.log(b), np.arange(30.0)) == close(plain)
