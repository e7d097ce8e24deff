"""Answers from outside the project: reference cases, textbook limits, and the errata's numbers."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from geowv import Model, evaluate, solve
from geowv.core.levels import printed, waits
from geowv.core.model import Models

CASES = json.loads((Path(__file__).parents[1] / "reference.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['about']}-{case['formulas']}")
def test_reference_case(case):
    result = solve(Model(**case["model"]), case["level"], formulas=case["formulas"])
    for name in ("equilibrium", "optimum"):
        assert getattr(result, name).strategy == approx(case[name]["strategy"], abs=1e-6)
        assert getattr(result, name).welfare == approx(case[name]["welfare"], abs=1e-8)


@pytest.mark.parametrize(
    ("level", "everyone"), [("observable", (400, 400)), ("partial", (1, 1)), ("unobservable", (1,))]
)
def test_equal_rates_give_the_plain_queue(level, everyone):
    outcome = evaluate(Model(0.3, 0.55, 0.55, 0.2, 10, 1), level, everyone)
    assert outcome.mean_sojourn == approx(0.7 / (0.55 - 0.3), rel=1e-12)


def test_naor_in_continuous_time():
    delta = 1e-5
    optimum = solve(Model(0.8 * delta, delta, delta, delta, 10, delta), "observable").optimum
    assert optimum.strategy == (3, 3)
    assert optimum.welfare / delta == approx(5.462161, rel=1e-4)


def test_edelson_and_hildebrand_in_continuous_time():
    delta = 1e-5
    result = solve(Model(0.95 * delta, delta, delta, delta, 10, delta), "unobservable")
    assert result.equilibrium.throughput / delta == approx(1 - 1 / 10, rel=1e-4)
    assert result.optimum.throughput / delta == approx(1 - math.sqrt(1 / 10), rel=1e-4)


def test_the_numbers_of_the_errata():
    m = Models.of(Model(0.5, 0.8, 0.4, 0.2, 10, 1))
    n = np.arange(3.0)
    assert waits.behind_on_vacation(m, n) == approx([2.0192, 3.0533, 4.6674], abs=5e-5)
    assert printed.behind_on_vacation(m, n) == approx([3.2308, 5.0725, 6.6866], abs=5e-5)
    backlog = waits.backlog_at(m, m.p * 0.7)
    assert waits.on_vacation(m, backlog) == approx([2.83553], abs=5e-6)
    assert printed.on_vacation(m, backlog) == approx([2.42410], abs=5e-6)


def test_an_indifferent_customer_joins_though_rounding_hides_the_tie():
    assert solve(Model(0.5, 0.58, 0.4, 0.2, 49, 1), "observable").equilibrium.strategy[1] == 28


@pytest.mark.parametrize(
    ("level", "shut"), [("observable", (-1, 0)), ("partial", (0, 0)), ("unobservable", (0,))]
)
def test_a_queue_that_is_not_worth_joining(level, shut):
    result = solve(Model(0.5, 0.3, 0.2, 0.2, 1, 5), level)
    assert result.optimum.strategy == result.equilibrium.strategy == shut
    assert (result.optimum.welfare, result.optimum.mean_sojourn, result.share_lost) == (0, None, 0)
