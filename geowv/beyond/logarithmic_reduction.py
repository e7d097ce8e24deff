"""The endless part of a quasi-birth-death chain, by logarithmic reduction (Latouche and Ramaswami, 1999)."""

import numpy as np

from geowv.beyond.blocks import Blocks
from geowv.beyond.gth import visits
from geowv.core.model import Array

_MOST_DOUBLINGS = 60


def first_passage(blocks: Blocks) -> Array:
    """G[from, to]: the state in which the queue is first one shorter, if every level has these blocks.

    Each round watches the chain only at every second level of the round before, so k rounds cover 2ᵏ levels.
    """
    stay = visits(blocks.level, (blocks.down + blocks.up).sum(axis=1))
    down, up = stay @ blocks.down, stay @ blocks.up
    passage, still_above = down, up
    for _ in range(_MOST_DOUBLINGS):
        twice_down, twice_up = down @ down, up @ up
        stay = visits(down @ up + up @ down, (twice_down + twice_up).sum(axis=1))
        down, up = stay @ twice_down, stay @ twice_up
        passage, still_above = passage + still_above @ down, still_above @ up
        if np.max(still_above) < 1e-17:
            return passage
    raise ValueError("the queue is too close to growing without end to be solved")
