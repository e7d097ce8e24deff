"""A joining customer's mean sojourn, by first steps. Later arrivals queue behind, so it depends on no strategy.

Let m(k)[phase, stage] be the mean stay from the start of a slot, in place k. The slot counts, and then the service
under way goes on or ends: m(k) = 1 + works_on·m(k) + finishes·m(k − 1), from m(0) = 0. The slot of arrival does not
count, so behind n ≥ 1 the sojourn is m(n + 1) − 1. In an empty system it is starts·m(1).
"""

from functools import lru_cache

import numpy as np

from geowv.beyond.blocks import server
from geowv.beyond.variant import Variant
from geowv.core.model import Array


@lru_cache(maxsize=16)
def _one_place_back(variant: Variant) -> Array:
    """The matrix F with (m(k), 1) = F·(m(k − 1), 1)."""
    s = server(variant)
    size = len(s.works_on)
    step = np.eye(size + 1)
    step[:size] = np.linalg.solve(
        np.eye(size) - s.works_on, np.column_stack([s.finishes, np.ones(size)])
    )
    return step


def behind(variant: Variant, lengths: int) -> Array:
    """[n, (phase, stage)] for n from 0 to `lengths` − 1."""
    step = _one_place_back(variant)
    places = [step[:, -1]]
    while len(places) < lengths:
        places.append(step @ places[-1])
    stays = np.array(places)[:, :-1]
    return np.vstack([server(variant).starts @ stays[0], stays[1:] - 1])


def over_a_tail(variant: Variant, first: Array, ratio: Array) -> Array:
    """[(phase, stage), state]: the sum over n ≥ 1 of the sojourn behind n times π(n) = first·ratioⁿ⁻¹.

    Both factors are powers of matrices, so each round doubles the number of terms.
    """
    step = _one_place_back(variant)
    total = np.outer(step @ step[:, -1], first)
    while ratio.max() > 1e-25:
        total, step, ratio = total + step @ total @ ratio, step @ step, ratio @ ratio
    summed: Array = total[:-1] - total[-1]
    return summed
