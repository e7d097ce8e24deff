"""Models for the tests: named ones, and strategies that draw random ones."""

from hypothesis import strategies as st

from geowv import Model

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
    queue = longest_queue * draw(st.one_of(st.just(1.0), st.floats(-5, 0).map(lambda power: 10**power)))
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
