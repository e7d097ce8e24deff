"""How long a service, or a gap between arrivals, lasts: discrete phase-type distributions.

See Latouche and Ramaswami, Introduction to Matrix Analytic Methods in Stochastic Modeling (1999).
Every shape has the mean 1/rate, which is one slot and an extra of 1/rate − 1.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from geowv.core.model import Array


class Shape(NamedTuple):
    """A time starts in stage i with the chance start[i]. In a slot it ends with the chance ends[i], or else it goes on
    in stage k with the chance goes_on[i, k]. The number of stages must not depend on the rate."""

    start: Array
    goes_on: Array
    ends: Array

    @property
    def renews(self) -> Array:
        """[i, k]: this time ends, and the next one starts in stage k."""
        return np.outer(self.ends, self.start)


def geometric(rate: float) -> Shape:
    """The paper's: it ends in every slot with the same chance."""
    return Shape(np.ones(1), np.array([[1 - rate]]), np.array([rate]))


def steady(rate: float) -> Shape:
    """Four stages in a row. When one ends, the next is tried in the same slot."""
    passes, stages = 1 / (1 + (1 / rate - 1) / 4), np.arange(4, dtype=np.float64)
    passed = stages - stages[:, None]
    return Shape(
        np.eye(4)[0], np.triu(passes ** abs(passed) * (1 - passes)), passes ** (4 - stages)
    )


def erratic(rate: float) -> Shape:
    """Nine in ten have half the mean extra, and the tenth has 5.5 times as much."""
    ends = 1 / (1 + (1 / rate - 1) * np.array([0.5, 5.5]))
    return Shape(np.array([0.9, 0.1]), np.diag(1 - ends), ends)


SHAPES: dict[str, Callable[[float], Shape]] = {
    "geometric": geometric,
    "steady": steady,
    "erratic": erratic,
}
