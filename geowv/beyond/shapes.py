"""The distributions of how long a service, or a gap between arrivals, lasts.

Each shape is a discrete phase-type distribution: see Latouche and Ramaswami, Introduction to Matrix
Analytic Methods in Stochastic Modeling (1999). Every shape has the mean 1/rate. That is one slot,
plus an *extra* whose mean is 1/rate − 1.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from geowv.core.model import Array

_STEADY_STAGES = 4
_ERRATIC_SIZES = (0.5, 5.5)  # as multiples of the mean extra
_ERRATIC_SIZE_CHANCES = (0.9, 0.1)


class Shape(NamedTuple):
    """A random number of slots, which passes through hidden stages until it ends.

    The number of stages must not depend on the rate, because a service keeps its stage when the
    server changes speed.
    """

    start: Array  # [i]: the chance to start in stage i
    goes_on: Array  # [i, k]: the chance that a slot in stage i leads on to stage k
    ends: Array  # [i]: the chance that a slot in stage i is the last

    @property
    def renews(self) -> Array:
        """The chance [i, k] that this time ends in stage i, and the next one starts in stage k."""
        return np.outer(self.ends, self.start)


def geometric(rate: float) -> Shape:
    """The paper's shape: a time that ends in every slot with the same chance."""
    return Shape(start=np.ones(1), goes_on=np.array([[1 - rate]]), ends=np.array([rate]))


def steady(rate: float) -> Shape:
    """A time of low variance: four stages in a row, of which several can pass in one slot."""
    extra = 1 / rate - 1
    passes = 1 / (1 + extra / _STEADY_STAGES)  # the chance to pass one stage, and try the next
    stages = np.arange(_STEADY_STAGES, dtype=np.float64)
    distance = abs(stages - stages[:, None])  # [from, to]
    return Shape(
        start=np.eye(_STEADY_STAGES)[0],
        goes_on=np.triu(passes**distance * (1 - passes)),
        ends=passes ** (_STEADY_STAGES - stages),
    )


def erratic(rate: float) -> Shape:
    """A time of high variance: nine in ten have half the mean extra, and the tenth 5.5 times it."""
    extra = 1 / rate - 1
    ends = 1 / (1 + extra * np.array(_ERRATIC_SIZES))
    return Shape(start=np.array(_ERRATIC_SIZE_CHANCES), goes_on=np.diag(1 - ends), ends=ends)


SHAPES: dict[str, Callable[[float], Shape]] = {
    "geometric": geometric,
    "steady": steady,
    "erratic": erratic,
}
