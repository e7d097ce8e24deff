"""The optimal toll brings the optimum about, and no toll earns more than the revenue toll."""

import dataclasses
import math

import numpy as np
from examples import DEFAULT, LEVELS, models, tries
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

from geowv import Model, optimal_toll, revenue_toll, solve
from geowv.core.model import Models
from geowv.core.outcomes import equilibria
from geowv.core.tolls import toll_ranges


@tries(300)
@given(models(), st.sampled_from(LEVELS))
def test_the_optimal_toll_brings_the_optimum_about(model, level):
    result = solve(model, level, toll=optimal_toll(model, level))
    assert result.equilibrium.strategy == approx(result.optimum.strategy, abs=1e-7)
    assert result.equilibrium.welfare == approx(solve(model, level).optimum.welfare, abs=1e-8)


@given(models(most_patience=60))
def test_a_toll_just_outside_its_range_fails(model):
    ranges = toll_ranges(model, "observable")
    optimum = solve(model, "observable").optimum.strategy
    for phase, (low, high, _) in enumerate(ranges):
        for toll, works in (
            (low - 1e-7, False),
            (low + 1e-7, True),
            (high, True),
            (high + 1e-7, False),
        ):
            if math.isfinite(toll):
                assert (
                    solve(model, "observable", toll=toll).equilibrium.strategy[phase]
                    == optimum[phase]
                ) == works


def test_no_toll_where_none_is_needed():
    light = dataclasses.replace(DEFAULT, p=0.1)
    assert (optimal_toll(light, "partial"), optimal_toll(light, "unobservable")) == ((0, 0), 0)


def test_a_subsidy_opens_a_queue_that_nobody_would_start():
    on_vacation, when_busy = optimal_toll(Model(0.89, 0.94, 0.08, 0.06, 7, 1), "observable")
    assert on_vacation < 0 < when_busy


def test_a_toll_is_a_transfer():
    tolled = solve(DEFAULT, "observable", toll=3).equilibrium
    poorer = solve(dataclasses.replace(DEFAULT, R=7), "observable").equilibrium
    assert tolled.strategy == poorer.strategy
    assert tolled.revenue == approx(3 * tolled.throughput)
    assert tolled.welfare == approx(poorer.welfare + tolled.revenue)


@tries(150)
@given(models(most_patience=80), st.sampled_from(LEVELS))
@example(Model(0.32, 0.68, 0.2, 0.73, 38, 10), "partial")
def test_no_flat_toll_earns_more(model, level):
    revenue = solve(model, level, toll=revenue_toll(model, level)).equilibrium.revenue
    tolls = np.linspace(0, model.R, 1500)
    assert revenue >= equilibria(Models.of(model), level, tolls=(tolls, tolls)).revenue.max() * (
        1 - 1e-7
    )


def test_a_monopolist_of_an_unseen_queue_charges_the_optimal_toll():
    assert revenue_toll(DEFAULT, "unobservable") == approx(
        optimal_toll(DEFAULT, "unobservable"), abs=1e-4
    )
