"""A quasi-birth-death chain's stationary distribution, by linear level reduction (Latouche and Ramaswami, 1999)."""

import numpy as np

from geowv.beyond.blocks import Blocks
from geowv.beyond.gth import gth, visits
from geowv.core.model import Array


def reduced(blocks: Blocks, returns_from_above: Array | float = 0.0) -> tuple[Array, Array]:
    """π[n, state] as two factors: the chances of the states given n, and the shares of the n among those in `blocks`.

    From the top down, each level's trips upwards are folded into its own block. That gives π(n) = π(n − 1)·ratio(n).
    """
    returns, ratios = blocks.level[-1] + returns_from_above, []
    for n in range(len(blocks.level) - 1, 0, -1):
        ratios.append(blocks.up[n - 1] @ visits(returns, blocks.down[n].sum(axis=1)))
        returns = blocks.level[n - 1] + ratios[-1] @ blocks.down[n]
    given_n, growth = [gth(returns)], [1.0]
    for ratio in reversed(ratios):
        following = given_n[-1] @ ratio
        growth.append(following.sum())
        given_n.append(following / (growth[-1] or 1))
    with np.errstate(
        divide="ignore"
    ):  # in logarithms, since the shares can span hundreds of powers of ten
        logs = np.cumsum(np.log(growth))
    shares = np.exp(logs - logs.max())
    return np.array(given_n), shares / shares.sum()
