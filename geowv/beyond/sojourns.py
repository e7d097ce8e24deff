"""Computes a joiner's mean sojourn from each state of the server, by first-step analysis.

Later arrivals queue behind the joiner, so this sojourn depends on no strategy.

Let m(k)[phase, stage] be the mean stay of someone who starts a slot in place k of the line. That
slot counts, and then the service under way goes on or ends. With the matrices of `blocks.Server`,

    m(k) = 1 + works_on·m(k) + finishes·m(k − 1),    from m(0) = 0.

The slot of arrival does not count. So behind n ≥ 1 customers the sojourn is m(n + 1) − 1, and in an
empty system it is starts·m(1).
"""

from functools import lru_cache

import numpy as np

from geowv.beyond.blocks import server
from geowv.beyond.variant import Variant
from geowv.core.model import Array

_NEGLIGIBLE_RATIO = 1e-25


@lru_cache(maxsize=16)
def _one_place_back(variant: Variant) -> Array:
    """Builds the matrix F with (m(k), 1) = F·(m(k − 1), 1). Its last column is (m(1), 1)."""
    moves = server(variant)
    size = len(moves.works_on)
    left_side = np.eye(size) - moves.works_on
    right_side = np.column_stack([moves.finishes, np.ones(size)])
    step = np.eye(size + 1)
    step[:size] = np.linalg.solve(left_side, right_side)
    return step


def behind(variant: Variant, lengths: int) -> Array:
    """Computes the mean sojourn [n, (phase, stage)] behind n = 0 to `lengths` − 1 customers."""
    step = _one_place_back(variant)
    places = [step[:, -1]]
    while len(places) < lengths:
        places.append(step @ places[-1])
    stays = np.array(places)[:, :-1]  # m(1), m(2), …, without the appended 1

    in_an_empty_system = server(variant).starts @ stays[0]
    behind_someone = stays[1:] - 1
    return np.vstack([in_an_empty_system, behind_someone])


def summed_over_tail(variant: Variant, first: Array, ratio: Array) -> Array:
    """Sums, over all n ≥ 1, the sojourn behind n customers times π(n) = first·ratioⁿ⁻¹.

    The result is [(phase, stage) of the sojourn, state of π]. Both factors are powers of matrices,
    so each round can double the number of terms.
    """
    step = _one_place_back(variant)
    second_place = step @ step[:, -1]  # (m(2), 1), of someone who finds one customer
    total = np.outer(second_place, first)
    while ratio.max() > _NEGLIGIBLE_RATIO:
        total = total + step @ total @ ratio
        step = step @ step
        ratio = ratio @ ratio
    # The last row sums 1·π(n). Subtracting it takes off the slot of arrival.
    summed: Array = total[:-1] - total[-1]
    return summed
