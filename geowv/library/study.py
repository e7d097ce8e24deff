"""A variant beside the paper's queue, at all four levels. That takes seconds, so it is done once and kept."""

import threading
from functools import lru_cache
from typing import NamedTuple

from cachetools import LRUCache, cached

from geowv.beyond.variant import STRATEGIES, Variant
from geowv.core.model import Model
from geowv.core.solution import Solution
from geowv.library.calls import solve

Levels = dict[str, Solution | None]  # None where the search found no equilibrium


class Comparison(NamedTuple):
    variant: Variant
    here: Levels
    paper: Levels


COMPARED: LRUCache[Variant, Comparison] = LRUCache(
    256
)  # what is in here need not wait for its turn


@lru_cache(maxsize=256)
def _solved(queue: Model | Variant, level: str) -> Solution | None:
    try:
        return solve(queue, level)
    except ValueError:
        return None


@cached(COMPARED, key=lambda variant: variant, lock=threading.Lock())
def comparison(variant: Variant) -> Comparison:
    paper = {level: _solved(variant.model, level) for level in STRATEGIES}
    here = paper if variant.is_the_papers else {level: _solved(variant, level) for level in paper}
    return Comparison(variant, here, paper)
