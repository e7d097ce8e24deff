"""The stationary distribution of a small chain, by the algorithm of Grassmann, Taksar and Heyman (1985)."""

import numpy as np

from geowv.core.model import Array


def gth(moves: Array) -> Array:
    """The π with π·moves = π, for a chain with one recurrent class.

    States are taken out from the last to the first, and the moves through each are handed to those that are left.
    Nothing is subtracted, so a chain that all but falls apart loses no digits.
    """
    moves, first = moves.copy(), 0
    for k in range(len(moves) - 1, 0, -1):
        leaves = moves[k, :k].sum()
        if leaves == 0:  # the chain never returns to the states before this one
            first = k
            break
        moves[:k, k] /= leaves
        moves[:k, :k] += moves[:k, k, None] * moves[k, :k]
    shares = np.zeros(len(moves))
    shares[first] = 1
    for k in range(first + 1, len(moves)):
        shares[k] = shares[:k] @ moves[:k, k]
    return shares / np.sum(shares)
