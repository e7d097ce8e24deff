"""Small chains, solved without subtraction, after Grassmann, Taksar and Heyman (1985)."""

from contextlib import suppress

import numpy as np

from geowv.core.model import Array

_INVERSE_TOLERANCE = 1e-11


def gth(moves: Array) -> Array:
    """Finds the stationary π, with π·moves = π, of a chain with one recurrent class.

    States are taken out from the last to the first, and the moves through each are handed to the
    states that are left. Nothing is subtracted, so a chain that all but falls apart loses no
    digits.
    """
    moves = moves.copy()
    first = 0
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
    """Computes the mean slots [from, in] spent in each state of a set before the chain leaves it.

    `returns` holds the chances of the moves within the set, and `leaves` each state's chance to
    move out of the set. The result is (I − returns)⁻¹.

    A state either returns or leaves, so we add up the diagonal from those chances. Subtracting the
    diagonal from 1 would let rounding errors grow from one queue length to the next in heavy
    traffic.
    """
    matrix = -returns
    np.fill_diagonal(matrix, 0)
    np.fill_diagonal(matrix, leaves - matrix.sum(axis=1))
    with suppress(np.linalg.LinAlgError):
        slots: Array = np.maximum(np.linalg.inv(matrix), 0)
        # The chain must leave in the end. If the inverse says otherwise, it has lost its digits.
        if abs(slots @ leaves - 1).max() < _INVERSE_TOLERANCE:
            return slots
    return _visits_without_subtraction(returns, leaves)


def _visits_without_subtraction(returns: Array, leaves: Array) -> Array:
    """Computes `visits` by taking states out, as `gth` does.

    This is slower than an inverse, and is needed only where the chain hardly ever leaves.
    """
    returns = returns.copy()
    leaves = leaves.copy()
    slots = np.eye(len(leaves))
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
