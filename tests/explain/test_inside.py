"""The page "Inside the queue": the remark on its diagram, and its table of simulated values."""

import math
import random
import re

import pytest
from examples import FIXED_MODELS, LEVELS, slider_positions
from explain.cases import SHARE, Position
from pytest import approx
from shown import shows_share, typed

from geowv import stationary
from geowv.core.simulation import Estimate
from geowv.explain.inside import check_row
from geowv.figures.catalogue import CATALOGUE


@pytest.mark.parametrize("level", LEVELS)
def test_the_commonest_state_is_a_state(level):
    for model in [*FIXED_MODELS, *slider_positions(15, seed=3)]:
        case = Position(model, level)
        remark = CATALOGUE["diagram"].chart(case.scenario).remark
        if remark:
            n, phase, share = re.search(rf"is (\d+) (vacation|busy), in {SHARE}", remark).groups()
            shares = stationary(model, level, case.strategy)
            assert shares[int(n), ("vacation", "busy").index(phase)] == approx(shares.max())
            assert shows_share(share, min(shares.max(), 1))


def test_a_verdict_on_a_simulation_agrees_with_its_digits():
    draw = random.Random(4)
    for _ in range(300):
        value = draw.uniform(-5, 50)
        margin = 10 ** draw.uniform(-5, 1)
        formula = value + margin * draw.uniform(0.9, 1.1)
        estimate = Estimate(value, value - margin, value + margin)
        simulated, shown, verdict = check_row(estimate, formula)
        middle, half = map(typed, simulated.split(" ± "))
        assert (abs(typed(shown) - middle) <= half * (1 + 1e-6)) == verdict.startswith("inside")
        assert math.isclose(typed(shown), formula, abs_tol=margin / 10)


def test_the_unobservable_check_leaves_out_the_formulas_of_other_levels(redraw):
    shown = redraw("check", "level=unobservable&slots=100000", ["check"])
    hidden = [shown[f"check-row-{row}.hidden"] for row in range(6)]
    assert hidden == [False, False, False, False, True, True]
    assert shown["check-graph-0.figure"]["layout"]["xaxis"]["ticktext"] == ["Formula", "Simulated"]
