"""Solves the infinite part of a quasi-birth-death chain, in which every n has the same blocks.

The method is the logarithmic reduction of Latouche and Ramaswami (1999).
"""

import numpy as np

from geowv.beyond.blocks import Blocks
from geowv.beyond.gth import visits
from geowv.core.model import Array

_MOST_DOUBLINGS = 60
_NEGLIGIBLE_CHANCE = 1e-17


def first_passage(blocks: Blocks) -> Array:
    """Computes G[from, to], the chances of the state in which the queue is first one shorter.

    Each round watches the chain only at every second queue length of the round before. So k rounds
    cover the trips that climb as far as 2ᵏ.
    """
    stay = visits(blocks.same, leaves=(blocks.down + blocks.up).sum(axis=1))
    down = stay @ blocks.down
    up = stay @ blocks.up
    passage = down
    still_above = up  # the trips that have climbed further than the rounds so far cover
    for _ in range(_MOST_DOUBLINGS):
        twice_down = down @ down
        twice_up = up @ up
        there_and_back = down @ up + up @ down
        stay = visits(there_and_back, leaves=(twice_down + twice_up).sum(axis=1))
        down = stay @ twice_down
        up = stay @ twice_up
        passage = passage + still_above @ down
        still_above = still_above @ up
        if np.max(still_above) < _NEGLIGIBLE_CHANCE:
            return passage
    raise ValueError("the queue is too close to growing without end to be solved")
