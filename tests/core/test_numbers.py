"""What counts as a number, in every place where the public functions take one."""

import math
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from examples import DEFAULT

from geowv import evaluate, simulate, sojourn_distribution, solve, stationary

# Each place that takes a number: its name in an error, a value that all the KINDS hold exactly, and
# a call that passes a number there.
PLACES = [
    *[
        (name, 0.5, lambda x, name=name: repr(replace(DEFAULT, **{name: x})))
        for name in vars(DEFAULT)
    ],
    ("toll", 1.5, lambda x: solve(DEFAULT, "unobservable", toll=x)),
    ("toll", 1.5, lambda x: solve(DEFAULT, "partial", toll=(1, x))),
    ("toll", 1.5, lambda x: evaluate(DEFAULT, "partial", (1, 1), toll=x)),
    ("n0", 3, lambda x: evaluate(DEFAULT, "observable", (x, 4))),
    ("n1", 3, lambda x: stationary(DEFAULT, "observable", (2, x)).tolist()),
    ("q0", 0.5, lambda x: sojourn_distribution(DEFAULT, "partial", (x, 0.5)).tolist()),
    ("q1", 0.5, lambda x: simulate(DEFAULT, "partial", (1, x), 500)),
    ("q", 0.5, lambda x: evaluate(DEFAULT, "unobservable", x)),
    ("slots", 500, lambda x: simulate(DEFAULT, "partial", (1, 1), slots=x)),
    ("seed", 7, lambda x: simulate(DEFAULT, "partial", (1, 1), 500, seed=x)),
]
# Each of these turns a float or an int into another kind of number.
KINDS = [
    Decimal,
    Fraction,
    np.float32,
    np.array,
    lambda x: np.array(x, np.float32),
    lambda x: np.array(Decimal(x)),
]
NOT_NUMBERS = [
    True,
    np.True_,
    math.nan,
    math.inf,
    1 + 0j,
    "1",
    b"1",
    None,
    *map(Decimal, ("NaN", "sNaN", "Infinity")),
]

everywhere = pytest.mark.parametrize(
    ("name", "value", "call"), PLACES, ids=[place[0] for place in PLACES]
)


@everywhere
def test_every_kind_of_number_gives_the_same_answer(name, value, call):
    assert [call(kind(value)) for kind in KINDS] == [call(value)] * len(KINDS)


@everywhere
def test_anything_else_is_refused_by_name(name, value, call):
    for bad in (*NOT_NUMBERS, *map(np.array, NOT_NUMBERS), np.ma.masked):
        with pytest.raises(ValueError, match=f"^{name} must be a finite number"):
            call(bad)


def test_a_long_seed_keeps_every_digit():
    runs = [
        simulate(DEFAULT, "partial", (1, 1), 500, seed)
        for seed in (Decimal(2**100 + 1), 2**100 + 1, 2**100)
    ]
    assert runs[0] == runs[1] != runs[2]
