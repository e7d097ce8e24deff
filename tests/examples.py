"""Models for the tests: named ones, and strategies that draw random ones."""

import dataclasses
import random

import pytest
from hypothesis import settings
from hypothesis import strategies as st

from geowv import Model
from geowv.scenario.parameters import PARAMETERS

LEVELS = ("observable", "partial", "unobservable")
DEFAULT = Model(p=0.75, mu_b=0.8, mu_v=0.4, theta=0.2, R=10, C=1)


def models(low=0.01, high=0.99, most_patience=500):
    chances = st.integers(round(low * 100), round(high * 100)).map(lambda n: n / 100)
    costs = st.integers(1, 100).map(lambda n: n / 10)
    return costs.flatmap(
        lambda cost: st.builds(
            Model,
            *[chances] * 4,
            R=st.integers(1, min(100, int(2 * cost * most_patience))).map(lambda n: n / 2),
            C=st.just(cost),
        )
    )


@st.composite
def extreme_models(draw, longest_queue=10_000):
    """Out to the library's limits."""
    tiny = st.floats(-6, -0.3).map(lambda power: 10**power)
    chances = st.one_of(st.sampled_from([1e-6, 1 - 1e-6, 0.5]), tiny, tiny.map(lambda x: 1 - x))
    p, mu_b, mu_v, theta = (draw(chances) for _ in range(4))
    cost = 10.0 ** draw(st.integers(-100, 100))
    queue = longest_queue * draw(
        st.one_of(st.just(1.0), st.floats(-5, 0).map(lambda power: 10**power))
    )
    return Model(p, mu_b, mu_v, theta, R=cost * queue / max(mu_b, mu_v), C=cost)


@st.composite
def cases(draw):
    """A model, a level and a stable strategy that admits someone, with a tail that a short chain can hold."""
    model, level = draw(models(0.1, 0.95)), draw(st.sampled_from(LEVELS))
    if level == "observable":
        return model, level, (draw(st.integers(0, 15)), draw(st.integers(0, 15)))
    most = min(1, 0.8 * model.mu_b / model.p)
    if level == "partial":
        return model, level, (draw(st.floats(0.01, 1)), most * draw(st.floats(0, 1)))
    return model, level, (most * draw(st.floats(0.01, 1)),)


NAMED = [
    DEFAULT,
    *(
        dataclasses.replace(DEFAULT, **each)
        for each in ({"R": 3}, {"R": 2}, {"R": 1.5}, {"p": 0.2}, {"p": 0.9})
    ),
    Model(0.32, 0.68, 0.2, 0.73, 38, 10),
    Model(0.67, 0.56, 0.14, 0.4, 16, 4.2),
    Model(0.89, 0.94, 0.08, 0.06, 7, 1),
    Model(0.9, 0.9, 0.5, 0.05, 10, 3),
    Model(0.5, 0.58, 0.58, 0.2, 49, 1),  # the last to join is indifferent
    Model(0.5, 0.5, 0.5, 0.5, 2, 1),  # so is the first
    Model(0.99, 0.99, 0.01, 0.03, 2, 1),
]


def positions(count, seed):
    """Slider positions: a quarter of the values at an end, and some rates equal."""
    draw = random.Random(seed)
    for _ in range(count):
        grids = {name: each.grid().tolist() for name, each in PARAMETERS.items()}
        values = {
            name: draw.choice(draw.choice([grid] * 3 + [[grid[0], grid[-1]]]))
            for name, grid in grids.items()
        }
        values |= draw.choice([{}, {}, {}, {"p": values["mu_b"]}, {"mu_v": values["mu_b"]}])
        yield Model(**values | draw.choice([{}, {"C": 1}]))


def sampled(values, kept):
    """For `parametrize`: `make test` runs those at the places `kept`, and `make test-rest` the others."""
    return [
        pytest.param(
            *(each if isinstance(each, tuple) else [each]),
            marks=[] if i in kept else pytest.mark.exhaustive,
        )
        for i, each in enumerate(values)
    ]


def tries(count):
    """For a test of Hypothesis that wants another count than its usual 100."""
    return settings(max_examples=count * settings().max_examples // 100)
