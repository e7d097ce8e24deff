"""The searches find equilibria and optima that lie in narrow ranges, or between two others."""

import random

import numpy as np
import pytest
from examples import DEFAULT, slider_positions
from pytest import approx

from geowv import Model, Variant, evaluate, solve
from geowv.beyond.game import Game


def strategies(solution):
    """Lists the parts of all the equilibria's strategies, one after another."""
    return [part for outcome in solution.equilibria for part in outcome.strategy]


def fast_vacation(generator):
    """Draws a single vacation with μν > μb, and about the least reward that anyone joins for."""
    mu_b = generator.uniform(0.02, 0.5)
    model = Model(
        p=generator.uniform(0.1, 0.95),
        mu_b=mu_b,
        mu_v=generator.uniform(mu_b + 0.1, 0.99),
        theta=generator.uniform(0.01, 0.15),
        R=min(generator.uniform(0.6, 1.1) / mu_b, 50),
        C=1,
    )
    return Variant(model, vacations="single")


def test_a_narrow_range_in_which_joining_pays_has_an_equilibrium_at_each_end():
    solution = solve(Variant(Model(0.32, 0.03, 0.56, 0.01, 29, 1), "single"), "unobservable")
    assert strategies(solution) == approx([0, 0.01277, 0.02296], abs=5e-6)
    assert solution.stable == (True, False, True)
    assert solution.equilibrium == solution.equilibria[0]
    assert str(solution).count("unstable equilibrium") == 1


def test_the_planner_finds_a_narrow_range_whatever_the_toll():
    variant = Variant(Model(0.7, 0.23, 0.98, 0.05, 3.5, 1), "single")
    for toll in 0, 1:
        best = solve(variant, "unobservable", toll=toll).optimum
        assert (best.strategy[0], best.welfare) == (
            approx(0.079, abs=5e-4),
            approx(0.00209, abs=5e-6),
        )
    assert (
        best.welfare
        > evaluate(variant, "unobservable", (0.076,)).welfare
        == approx(0.00203, abs=2e-5)
    )


def test_a_whole_threshold_between_the_ends_is_an_equilibrium_and_the_optimum():
    solution = solve(Variant(Model(0.75, 0.62, 0.14, 0.11, 15, 2), service="erratic"), "length")
    assert [
        x for x, stable in zip(strategies(solution), solution.stable, strict=True) if stable
    ] == [1, 2, 3]
    assert solution.optimum in solution.equilibria
    assert (solution.optimum.strategy, solution.optimum.welfare) == ((2,), approx(3.257, abs=5e-4))


def test_an_unstable_threshold_lies_between_two_stable_ones():
    solution = solve(Variant(DEFAULT, service="erratic"), "length")
    assert strategies(solution) == approx([6, 6.08823, 7], abs=5e-6)
    assert solution.stable == (True, False, True)


def test_stability_is_not_judged_by_the_closed_forms_or_for_two_numbers():
    assert (
        solve(DEFAULT, "unobservable").stable
        == solve(Variant(DEFAULT), "partial").stable
        == (None,)
    )


@pytest.mark.parametrize("level", ["unobservable", "length"])
def test_a_fine_scan_finds_no_other_equilibrium_and_no_more_welfare(level, some):
    generator = random.Random(24)
    variants = some(fast_vacation(generator) for _ in range(16))
    several = 0
    for variant in variants:
        game = Game(variant, level)
        solution = solve(variant, level)
        reward = variant.model.R
        for n in range(3 if level == "length" else 1):
            grid = (
                np.linspace(n - 1, n, 30)
                if level == "length"
                else game.all_join[0] * np.linspace(0, 1, 100) ** 2
            )
            gains = np.array([reward - game.waits((x,))[n, 0] for x in grid])
            for i in np.flatnonzero(np.diff(gains > 0)):
                others = reward - game.waits((grid[i],), 55)[:, 0]
                if all(others[:n] > 0) and all(others[n + 1 :] < 0):
                    found = zip(strategies(solution), solution.stable, strict=True)
                    assert [stable for x, stable in found if grid[i] < x < grid[i + 1]] == [
                        gains[i] > 0
                    ]
        tried = range(-1, 8) if level == "length" else grid[:-1]
        assert (
            solution.optimum.welfare
            >= max(evaluate(variant, level, (x,)).welfare for x in tried) - 1e-12
        )
        several += len(solution.equilibria) > 1
    assert several >= len(variants) // 8


def test_at_the_papers_three_levels_more_joining_never_shortens_a_stay():
    for model in slider_positions(25, seed=5):
        for level in "partial", "unobservable":
            game = Game(Variant(model), level)
            for part in range(len(game.all_join)):
                shares = np.full((8, len(game.all_join)), 0.5)
                shares[:, part] = np.linspace(0.05, 0.95, 8)
                waits = np.array([game.waits(tuple(each)) for each in shares * game.all_join])
                assert (np.diff(waits, axis=0) >= -1e-9 * waits[1:]).all()
        game = Game(Variant(model), "observable")
        assert game.waits((1, 2))[1:4] == approx(game.waits((3, 5))[1:4])


def test_stability_is_a_plain_bool_also_where_the_gain_turns_between_two_samples():
    """A NumPy bool cannot be written as JSON, and is never `is False`."""
    variant = Variant(Model(0.32, 0.03, 0.56, 0.01, 29, 1), vacations="single")
    assert {type(each) for each in solve(variant, "unobservable").stable} == {bool}
