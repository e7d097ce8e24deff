"""Society's gain from one more joiner, against the chain of the slot rules."""

import numpy as np
import pytest
from chain import Chain
from examples import DEFAULT, FIXED_MODELS, LEVELS, slider_positions
from pytest import approx

from geowv import solve
from geowv.core.externality import societys_gains
from geowv.core.model import Models

MODELS = [
    each for each in (*FIXED_MODELS, *slider_positions(120, seed=24)) if each.R / each.C <= 25
]


def gains(model, level, x):
    """Society's gains along x, as geowv computes them: a curve for each part of a strategy."""
    optimum = solve(model, level).optimum
    return societys_gains(Models.of(model), level, np.array(x, float), optimum)


def test_known_values():
    vacation, busy = gains(DEFAULT, "observable", range(4))
    assert [*vacation, *busy[1:]] == approx(
        [6.5082, 3.1909, -0.1355, -1.8532, 13.0398, 4.5942, -0.1015], abs=6e-5
    )
    assert gains(DEFAULT, "unobservable", [0.8])[0] == approx(2.2975, abs=6e-5)


def test_behind_a_queue_it_is_the_chains_and_falls_below_zero_at_the_planners_thresholds():
    for model in MODELS:
        best = solve(model, "observable").optimum
        top = max(best.strategy) + 3
        chain = Chain(model, "observable", best.strategy, top + 1)
        ours = gains(model, "observable", range(top))
        for phase, threshold in enumerate(best.strategy):
            exact = [chain.societys_gain(n, phase) for n in range(phase, top)]
            assert ours[phase][phase:] == approx(exact, rel=1e-5, abs=1e-5), model
            if best.throughput:
                assert (
                    min(ours[phase][phase : threshold + 1], default=0)
                    > -1e-8
                    < -ours[phase][threshold + 1] + 2e-8
                )


@pytest.mark.parametrize("level", LEVELS[1:])
def test_under_chances_it_is_the_slope_of_the_chains_welfare(level):
    for model in [each for each in MODELS if min(each.theta, each.mu_b) > 0.15][:14]:
        best = solve(model, level).optimum.strategy
        if not best[0] or model.p * best[-1] > 0.8 * model.mu_b:
            continue
        q = min(0.6, 0.5 * model.mu_b / model.p)
        for part, ours in enumerate(gains(model, level, [q])):
            less, more = (
                Chain(model, level, (*best[:part], q + d, *best[part + 1 :]), 90)
                for d in (-1e-5, 1e-5)
            )
            share = (
                1 if level == "unobservable" else (less.array() + more.array())[:, part].sum() / 2
            )
            assert ours[0] == approx(
                (more.welfare - less.welfare) / 2e-5 / model.p / share, rel=1e-4, abs=1e-5
            ), model
