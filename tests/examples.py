"""Models for the tests: fixed ones, random slider positions, and Hypothesis strategies.

It also has the two helpers with which `make test` runs only a sample of a test's cases.
"""

import random

import pytest
from hypothesis import settings
from hypothesis import strategies as st

from geowv import Model
from geowv.scenario.parameters import PARAMETERS

LEVELS = ("observable", "partial", "unobservable")
DEFAULT = Model(p=0.75, mu_b=0.8, mu_v=0.4, theta=0.2, R=10, C=1)

FIXED_MODELS = [
    DEFAULT,
    DEFAULT.replace(R=3),
    DEFAULT.replace(R=2),
    DEFAULT.replace(R=1.5),
    DEFAULT.replace(p=0.2),
    DEFAULT.replace(p=0.9),
    Model(0.32, 0.68, 0.2, 0.73, 38, 10),
    Model(0.67, 0.56, 0.14, 0.4, 16, 4.2),
    Model(0.89, 0.94, 0.08, 0.06, 7, 1),
    Model(0.9, 0.9, 0.5, 0.05, 10, 3),
    Model(0.5, 0.58, 0.58, 0.2, 49, 1),  # the last to join is indifferent
    Model(0.5, 0.5, 0.5, 0.5, 2, 1),  # the first to join is indifferent
    Model(0.99, 0.99, 0.01, 0.03, 2, 1),
]


def models(low=0.01, high=0.99, most_patience=500):
    """Draws models on the sliders' steps.

    Their probabilities run from `low` to `high`, and R/C is at most `most_patience`.
    """
    chances = st.integers(round(low * 100), round(high * 100)).map(lambda percent: percent / 100)
    costs = st.integers(1, 100).map(lambda tenths: tenths / 10)

    def models_with(cost):
        most_halves = min(100, int(2 * cost * most_patience))
        rewards = st.integers(1, most_halves).map(lambda halves: halves / 2)
        return st.builds(Model, chances, chances, chances, chances, R=rewards, C=st.just(cost))

    return costs.flatmap(models_with)


def _powers_of_ten(lowest, highest):
    return st.floats(lowest, highest).map(lambda power: 10**power)


@st.composite
def extreme_models(draw, longest_queue=10_000):
    """Draws models out to the library's limits, with R·max(μb, μν)/C up to `longest_queue`."""
    near_zero = _powers_of_ten(-6, -0.3)
    near_one = near_zero.map(lambda chance: 1 - chance)
    chances = st.one_of(st.sampled_from([1e-6, 1 - 1e-6, 0.5]), near_zero, near_one)
    p = draw(chances)
    mu_b = draw(chances)
    mu_v = draw(chances)
    theta = draw(chances)
    cost = 10.0 ** draw(st.integers(-100, 100))
    queue = longest_queue * draw(st.one_of(st.just(1.0), _powers_of_ten(-5, 0)))
    return Model(p, mu_b, mu_v, theta, R=cost * queue / max(mu_b, mu_v), C=cost)


@st.composite
def cases(draw):
    """Draws (model, level, strategy), where the strategy is stable and admits someone.

    The queue's tail falls quickly enough for a short `Chain` to hold it.
    """
    model = draw(models(0.1, 0.95))
    level = draw(st.sampled_from(LEVELS))
    most_busy_chance = min(1, 0.8 * model.mu_b / model.p)
    if level == "observable":
        strategy = (draw(st.integers(0, 15)), draw(st.integers(0, 15)))
    elif level == "partial":
        strategy = (draw(st.floats(0.01, 1)), most_busy_chance * draw(st.floats(0, 1)))
    else:
        strategy = (most_busy_chance * draw(st.floats(0.01, 1)),)
    return model, level, strategy


def _slider_value(generator, steps):
    """Picks one of a slider's steps. One time in four, it picks between the two ends."""
    ends = [steps[0], steps[-1]]
    pool = generator.choice([steps, steps, steps, ends])
    return generator.choice(pool)


def slider_positions(count, seed):
    """Yields models at random slider positions. Some have two equal rates, and half have C = 1."""
    generator = random.Random(seed)
    for _ in range(count):
        values = {
            name: _slider_value(generator, parameter.grid().tolist())
            for name, parameter in PARAMETERS.items()
        }
        equal_to_mu_b = generator.choice([None, None, None, "p", "mu_v"])
        if equal_to_mu_b is not None:
            values[equal_to_mu_b] = values["mu_b"]
        has_unit_cost = generator.choice([False, True])
        if has_unit_cost:
            values["C"] = 1
        yield Model(**values)


def sampled(values, kept):
    """Marks the values for `parametrize`, so that `make test` runs only a sample of them.

    `kept` lists the indices of that sample. `make test-rest` runs the other values.
    """
    parameters = []
    for index, value in enumerate(values):
        arguments = value if isinstance(value, tuple) else (value,)
        marks = [] if index in kept else [pytest.mark.exhaustive]
        parameters.append(pytest.param(*arguments, marks=marks))
    return parameters


def tries(count):
    """Makes Hypothesis try `count` examples in place of 100. A sample runs its usual share."""
    return settings(max_examples=count * settings().max_examples // 100)
