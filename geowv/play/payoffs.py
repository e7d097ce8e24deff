"""The payoffs of the class's game, and its equilibrium in a class of finite size."""

from functools import lru_cache

import numpy as np
import scipy
from numpy.typing import ArrayLike

from geowv.core.externality import own_gains
from geowv.core.levels import unobservable, waits
from geowv.core.model import Array, Model, Models
from geowv.core.search import first_downward_root


def mean_sojourns(model: Model, q: ArrayLike) -> Array:
    """The mean sojourn E[W] when the share q joins. At q = 0 it is that of an empty system."""
    models = Models.of(model)
    joining_rate = models.p * np.asarray(q)
    return unobservable.mean_wait(models, waits.backlog_at(models, joining_rate))


def payoffs(model: Model, q: ArrayLike, toll: float = 0.0) -> Array:
    """A joiner's payoff when the share q joins: R − C·E[W](q) − toll."""
    gains = own_gains(Models.of(model), "unobservable", np.asarray(q, float))
    return gains[0] - toll


@lru_cache(maxsize=64)
def class_equilibrium(model: Model, students: int) -> float:
    """The chance x of joining that is an equilibrium for so many students, without a toll.

    If all the others join with chance x, a student gains nothing by joining. The number of others
    who join is K ~ Binomial(students − 1, x), and a joiner then meets q = (K + 1)/students. The
    result is 0 if joining never pays, and 1 if it always does.
    """
    other_joiners = np.arange(students)
    joiner_payoffs = payoffs(model, (other_joiners + 1) / students)

    def expected_payoff(x: Array) -> Array:
        chances = scipy.stats.binom.pmf(other_joiners, students - 1, np.minimum(x, 1)[..., None])
        expected: Array = chances @ joiner_payoffs
        return expected

    return first_downward_root(expected_payoff, np.ones(1)).item()
