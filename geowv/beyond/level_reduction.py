"""Finds the stationary distribution of a finite quasi-birth-death chain.

The method is the linear level reduction of Latouche and Ramaswami (1999). A "level" in its name is
a queue length n, and not a level of information.
"""

from typing import NamedTuple

import numpy as np

from geowv.beyond.blocks import Blocks
from geowv.beyond.gth import gth, visits
from geowv.core.model import Array


class Distribution(NamedTuple):
    """The stationary distribution as two factors: π[n, state] is their product."""

    state_given_n: Array  # [n, state]
    share_of_n: Array  # [n], among the queue lengths that the blocks cover


def reduce_levels(blocks: Blocks, returns_from_above: Array | float = 0.0) -> Distribution:
    """Solves the chain that has these blocks.

    If the queue can grow past the last block, `returns_from_above` holds the chances [from, to] of
    a trip from that length upwards and back.
    """
    # From the top down, fold each length's trips upwards into its own block. That gives the ratios
    # in π(n) = π(n − 1)·ratio(n).
    returns = blocks.same[-1] + returns_from_above
    ratios = []
    for n in range(len(blocks.same) - 1, 0, -1):
        ratio = blocks.up[n - 1] @ visits(returns, leaves=blocks.down[n].sum(axis=1))
        ratios.append(ratio)
        returns = blocks.same[n - 1] + ratio @ blocks.down[n]

    # From the bottom up, find each length's states, and its chance over that of the length before.
    state_given_n = [gth(returns)]
    growths = [1.0]
    for ratio in reversed(ratios):
        states = state_given_n[-1] @ ratio
        growth = states.sum()
        growths.append(growth)
        if growth != 0:  # else the queue never gets this long
            states = states / growth
        state_given_n.append(states)

    # The shares can span hundreds of powers of ten, so multiply the growths in logarithms.
    with np.errstate(divide="ignore"):
        log_shares = np.cumsum(np.log(growths))
    shares = np.exp(log_shares - log_shares.max())
    return Distribution(np.array(state_given_n), shares / shares.sum())
