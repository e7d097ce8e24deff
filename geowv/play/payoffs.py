"""What the class's game pays, and its equilibrium in a class that is not endless."""

from functools import lru_cache

import numpy as np
import scipy
from numpy.typing import ArrayLike

from geowv.core.externality import own_gains
from geowv.core.levels import unobservable, waits
from geowv.core.model import Array, Model, Models
from geowv.core.search import first_fall


def mean_sojourns(model: Model, q: ArrayLike) -> Array:
    """E[W] when the share q joins. At q = 0 it is that of an empty system."""
    m = Models.of(model)
    return unobservable.mean_wait(m, waits.backlog_at(m, m.p * np.asarray(q)))


def payoffs(model: Model, q: ArrayLike, toll: float = 0.0) -> Array:
    """A joiner's R − C·E[W](q) − toll."""
    return own_gains(Models.of(model), "unobservable", np.asarray(q, float))[0] - toll


@lru_cache(maxsize=64)
def class_equilibrium(model: Model, students: int) -> float:
    """The chance x of joining at which a student gains nothing by joining, if all the others use it and pay no toll.

    With K ~ Binomial(students − 1, x) others, a joiner meets q = (K + 1)/students. It stops at 0 and at 1.
    """
    others = np.arange(students)
    paid = payoffs(model, (others + 1) / students)

    def expected_payoff(x: Array) -> Array:
        expected: Array = (
            scipy.stats.binom.pmf(others, students - 1, np.minimum(x, 1)[..., None]) @ paid
        )
        return expected

    return first_fall(expected_payoff, np.ones(1)).item()
