"""Small chains, solved without subtraction, after Grassmann, Taksar and Heyman (1985)."""

from contextlib import suppress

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


def visits(returns: Array, leaves: Array) -> Array:
    """(I − returns)⁻¹: the slots spent in each state before the chain leaves them all, by the chances `leaves`.

    A state returns or leaves, so we add up the diagonal from those chances. Subtracting it from 1 would let rounding
    errors grow from level to level in heavy traffic.
    """
    matrix = -returns
    np.fill_diagonal(matrix, 0)
    np.fill_diagonal(matrix, leaves - matrix.sum(axis=1))
    with suppress(np.linalg.LinAlgError):
        slots: Array = np.maximum(np.linalg.inv(matrix), 0)
        if abs(slots @ leaves - 1).max() < 1e-11:  # the chain must leave in the end
            return slots
    return _visits_without_subtraction(returns, leaves)


def _visits_without_subtraction(returns: Array, leaves: Array) -> Array:
    """Takes states out as `gth` does. It is slower, and needed only where the chain hardly ever leaves."""
    returns, leaves, slots = returns.copy(), leaves.copy(), np.eye(len(leaves))
    moves_on = np.zeros(len(leaves))
    for k in reversed(range(len(leaves))):
        moves_on[k] = leaves[k] + returns[k, :k].sum()
        through_k = returns[:k, k] / moves_on[k]
        returns[:k, :k] += np.outer(through_k, returns[k, :k])
        leaves[:k] += through_k * leaves[k]
        slots[:k] += np.outer(through_k, slots[k])
    for k in range(len(leaves)):
        slots[k] = (slots[k] + returns[k, :k] @ slots[:k]) / moves_on[k]
    return slots
