"""The general chain, against the closed forms, a plain simulation, known laws and known values."""

import itertools
import random

import numpy as np
import pytest
from beyond.plain import play
from examples import DEFAULT, FIXED_MODELS, LEVELS, sampled, slider_positions
from pytest import approx

from geowv import (
    Model,
    Variant,
    evaluate,
    optimal_toll,
    simulate,
    sojourn_distribution,
    solve,
    stationary,
)
from geowv.beyond import best_responses, equilibria
from geowv.beyond.game import Game
from geowv.beyond.gth import gth
from geowv.beyond.shapes import SHAPES
from geowv.beyond.variant import STRATEGIES, VARIATIONS

COMBINATIONS = list(itertools.product(*VARIATIONS.values()))
each_combination = pytest.mark.parametrize(
    "choices", sampled([(each,) for each in COMBINATIONS], [4, 11, 15]), ids="-".join
)


def small(models, longest):
    """Selects the models in which nobody would join a queue of more than `longest`."""
    return [model for model in models if model.R / model.C * max(model.mu_b, model.mu_v) <= longest]


def random_variant(choices, purpose):
    """A variant with these rules and random parameters. The two arguments are its seed."""
    generator = random.Random(f"{choices} {purpose}")
    reward = generator.uniform(4, 8)
    probabilities = [generator.uniform(0.15, 0.9) for _ in range(4)]
    model = Model(*probabilities, R=reward, C=1)
    return Variant(model, *choices)


def chance_under(level, strategy):
    """Returns the chance to join under a strategy, as a function of the state (n, j)."""

    def chance(n, j):
        part = strategy[0] if j == 0 else strategy[-1]
        if level in ("observable", "length"):
            return min(max(part + 1 - n, 0), 1)
        return part

    return chance


def agrees(samples, value):
    """Says whether the samples' mean lies within 4.5 standard errors of the value."""
    standard_error = np.std(samples, ddof=1) / np.sqrt(len(samples))
    return abs(np.mean(samples) - value) < 4.5 * standard_error


def sojourns_in_phase(run, phase, queue=None):
    """Lists the sojourns of those who joined in a phase, behind `queue` customers or any number."""
    selected = []
    for (n, j), sojourns in run.sojourns.items():
        if j == phase and queue in (None, n):
            selected += sojourns
    return selected


@pytest.mark.parametrize(
    ("shape", "variance"), [("geometric", 2), ("steady", 1.25), ("erratic", 6.5)]
)
def test_a_shape_has_its_mean_and_variance(shape, variance):
    start, goes_on, ends = SHAPES[shape](0.5)
    slots = np.arange(1, 400)
    chances = np.array([start @ np.linalg.matrix_power(goes_on, k - 1) @ ends for k in slots])
    assert [chances.sum(), chances @ slots, chances @ (slots - 2) ** 2] == approx([1, 2, variance])


def test_gth_keeps_its_digits_in_a_chain_that_all_but_falls_apart():
    tiny = 1e-200
    assert gth(np.array([[1, tiny, 0], [3 * tiny, 0.5, 0.5], [0, 0.25, 0.75]])) == approx(
        [0.5, 1 / 6, 1 / 3], rel=1e-14
    )
    assert gth(np.array([[0.5, 0.5], [0, 1]])).tolist() == [0, 1]


@pytest.mark.parametrize(
    ("change", "queue", "observable", "length"),
    [
        ({}, 1.106118131, [5, 7, 3.853097], [7, 3.805426]),
        ({"vacations": "single"}, 1.018344491, [5, 7, 3.889285], [7, 3.843188]),
        ({"service": "steady"}, 1.074671122, [5.135318, 7, 3.873006], [7, 3.830241]),
        ({"service": "erratic"}, 1.366231308, [5, 7, 3.827244], [6, 4.062465, 7, 3.789784]),
        ({"arrivals": "steady"}, 0.998857969, [5, 7, 3.933047], [7, 3.883919]),
        ({"arrivals": "erratic"}, 1.431371866, [5, 7, 3.498732], [7, 3.457451]),
    ],
)
def test_values_from_a_sparse_chain_that_was_built_apart(change, queue, observable, length):
    light = Variant(Model(0.3, 0.5, 0.2, 0.2, 10, 1), **change)
    assert evaluate(light, "partial", (0.7, 0.9)).mean_queue == approx(queue, abs=1e-9)
    for level, expected in ("observable", observable), ("length", length):
        solution = solve(Variant(DEFAULT, **change), level)
        found = [
            each
            for each, stable in zip(solution.equilibria, solution.stable, strict=True)
            if stable is not False
        ]
        assert [x for each in found for x in (*each.strategy, each.welfare)] == approx(
            expected, abs=1e-6
        )


@pytest.mark.parametrize(
    ("service", "sojourn"), [("geometric", 3.5), ("steady", 3.21875), ("erratic", 5.1875)]
)
@pytest.mark.parametrize("vacations", VARIATIONS["vacations"])
def test_pollaczek_khinchine_when_a_vacation_is_no_slower(vacations, service, sojourn):
    variant = Variant(Model(0.3, 0.5, 0.5, 0.2, 10, 1), vacations, service)
    assert evaluate(variant, "unobservable", (1,)).mean_sojourn == approx(sojourn, rel=1e-12)
    factorial_moment = {"geometric": 4, "steady": 3.25, "erratic": 8.5}[service]
    p = 0.499999  # and in heavy traffic
    heavy = evaluate(variant.replace(p=p), "unobservable", (1,)).mean_sojourn
    assert heavy == approx(2 + p * factorial_moment / (2 * (1 - 2 * p)), rel=1e-8)


@pytest.mark.parametrize("level", LEVELS)
def test_on_the_papers_queue_it_agrees_with_the_closed_forms(level, some):
    extremes = [
        Model(0.9999, 0.0001, 0.0002, 0.0001, 2e5, 1),
        Model(0.9999, 0.9999, 0.0001, 0.0001, 20, 1),
    ]
    for model in some(small([*FIXED_MODELS, *extremes, *slider_positions(30, seed=12)], 40)):
        toll = 0.1 * model.R if model.p < 0.5 else 0.0
        closed, general = (solve(each, level, toll=toll) for each in (model, Variant(model)))
        assert len(general.equilibria) == 1
        assert general.equilibrium.strategy == approx(closed.equilibrium.strategy, abs=1e-7)
        assert general.equilibrium.revenue == approx(closed.equilibrium.revenue, rel=1e-6)
        assert general.optimum.welfare == approx(closed.optimum.welfare, rel=1e-6)
        strategy = closed.optimum.strategy
        plain, ours = (stationary(each, level, strategy) for each in (model, Variant(model)))
        assert ours[: len(plain) - 2] == approx(plain[: len(plain) - 2], rel=1e-8, abs=1e-12)


def test_long_thresholds_in_heavy_traffic_lose_no_digits():
    model = Model(0.99, 0.01, 0.02, 0.01, 10, 1)
    assert stationary(Variant(model), "observable", (300, 400)) == approx(
        stationary(model, "observable", (300, 400)), rel=1e-9, abs=1e-200
    )


@pytest.mark.parametrize("p", [0.999, 0.9999])
def test_a_swamped_steady_server_is_always_at_work(p):
    variant = Variant(Model(p, 0.0001, 0.9999, 0.9999, 10, 1), service="steady", arrivals="steady")
    outcome = evaluate(variant, "length", (7,))
    assert (outcome.throughput, outcome.mean_queue) == approx((0.0001, 8 - 0.0001 / p), rel=1e-6)


@each_combination
def test_a_plain_simulation_and_littles_law_agree_with_it(choices):
    variant = random_variant(choices, "simulation")
    q = min(0.9, 0.5 * variant.model.mu_b / variant.model.p)
    slots = 6000
    for level, strategy in ("observable", (1.4, 2.7)), ("partial", (0.8, q)):
        game = Game(variant, level)
        exact = evaluate(variant, level, strategy)
        waits = game.waits(strategy)
        runs = [play(variant, chance_under(level, strategy), slots, seed) for seed in range(12)]

        assert agrees([run.mean_queue for run in runs], exact.mean_queue)
        throughputs = [sum(map(len, run.sojourns.values())) / slots for run in runs]
        assert agrees(throughputs, exact.throughput)
        for j in (0, 1):
            if level == "observable":
                seen = [sojourns_in_phase(run, j, queue=1) for run in runs]
                expected = waits[1, j]
            else:
                seen = [sojourns_in_phase(run, j) for run in runs]
                expected = waits[0, j]
            assert agrees([np.mean(sojourns) for sojourns in seen], expected)

        states = stationary(variant, level, strategy)
        mean_queue = states.sum(axis=1) @ np.arange(len(states))
        assert [states.sum(), mean_queue] == approx([1, exact.mean_queue], rel=1e-8)
        if level == "partial":
            # Little's law. The sojourns come from first steps, and the queue from the chain.
            joins = game.chain(strategy).flows().joins
            assert joins @ waits[0] == approx(exact.mean_queue, rel=1e-9)


@each_combination
def test_nobody_gains_by_leaving_an_equilibrium_and_nothing_beats_the_optimum(choices):
    variant = random_variant(choices, "game")
    m = variant.model
    for level, names in STRATEGIES.items():
        solution = solve(variant, level)
        sees = level in ("observable", "length")
        assert sorted(solution.equilibria, key=lambda each: each.throughput) == list(
            solution.equilibria
        )
        for outcome in solution.equilibria:
            chance = chance_under(level, outcome.strategy)
            for (n, j), wait in np.ndenumerate(Game(variant, level).waits(outcome.strategy, 12)):
                assert not (chance(n, j) > 0 and wait > m.R + 1e-6) and not (
                    chance(n, j) < 1 and wait < m.R - 1e-6
                )
        grid = range(-1, 9) if sees else np.linspace(0, min(1, 0.99 * m.mu_b / m.p), 9)
        tried = [
            evaluate(variant, level, each).welfare
            for each in itertools.product(grid, repeat=len(names))
        ]
        assert solution.optimum.welfare >= max(tried) - 1e-9
        assert not sees or all(isinstance(x, int) for x in solution.optimum.strategy)


def test_every_signal_counts_and_not_only_those_beside_the_threshold():
    variant = Variant(Model(0.84, 0.69, 0.08, 0.13, 4, 1), service="erratic")
    assert not equilibria.is_equilibrium(Game(variant, "length"), (2,))
    assert [each.strategy for each in solve(variant, "length").equilibria] == [(-1,)]


def test_a_search_that_ends_beside_an_equilibrium_is_an_error(monkeypatch):
    monkeypatch.setattr(best_responses, "_respond_until_settled", lambda game, start: (3, 3))
    with pytest.raises(ValueError, match="found no equilibrium"):
        solve(Variant(DEFAULT), "observable")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: solve(DEFAULT.replace(R=63), "length"), "at most 50"),
        (lambda: solve(Variant(DEFAULT), "partial", toll=-60), "subsidy"),
        (lambda: solve(Variant(DEFAULT.replace(p=1e-5)), "partial"), "from 0.0001"),
        (lambda: solve(DEFAULT, "length", "published"), "no published formulas"),
        (lambda: solve(DEFAULT, "length", toll=(1, 2)), "one number at the length level"),
        (lambda: Variant(DEFAULT, service="fast"), "service must be one of geometric"),
        (lambda: Variant("model"), "geowv.Model"),
        (lambda: evaluate(DEFAULT, "length", (1, 2)), r"is \(x\)"),
        (lambda: evaluate(DEFAULT, "length", (-2,)), "threshold from -1"),
        (
            lambda: evaluate(Variant(DEFAULT.replace(p=0.9), "single"), "partial", (0, 1)),
            "overloaded",
        ),
        (lambda: stationary(Variant(DEFAULT.replace(p=0.7999999)), "partial", (1, 1)), "too long"),
        (lambda: simulate(Variant(DEFAULT), "partial", (1, 1)), "cannot serve a Variant"),
        (lambda: optimal_toll(DEFAULT, "length"), "cannot serve the level length"),
        (
            lambda: sojourn_distribution(Variant(DEFAULT), "partial", (1, 1)),
            "cannot serve a Variant",
        ),
    ],
)
def test_a_refusal_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
