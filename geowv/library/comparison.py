"""Solves a variant beside the paper's queue, at all four levels of information.

That takes seconds, so the results are cached.
"""

import threading
from functools import lru_cache
from typing import NamedTuple

from cachetools import LRUCache, cached

from geowv.beyond.variant import STRATEGIES, Variant
from geowv.core.model import Model
from geowv.core.solution import Solution
from geowv.library.calls import solve

# A solution for each level of information, or None where the search found no equilibrium.
SolutionsByLevel = dict[str, Solution | None]

_CACHE_SIZE = 256


class Comparison(NamedTuple):
    """A variant's solutions, and those of the paper's queue with the same parameters."""

    variant: Variant
    this_queue: SolutionsByLevel  # the variant's solutions
    paper: SolutionsByLevel


# The cache of `comparison`. It is public so that the server can tell which requests are cheap:
# those need not wait behind other visitors' searches.
COMPARISON_CACHE: LRUCache[Variant, Comparison] = LRUCache(maxsize=_CACHE_SIZE)


@lru_cache(maxsize=_CACHE_SIZE)
def _solve_or_none(queue: Model | Variant, level: str) -> Solution | None:
    try:
        return solve(queue, level)
    except ValueError:
        return None


def _solve_every_level(queue: Model | Variant) -> SolutionsByLevel:
    return {level: _solve_or_none(queue, level) for level in STRATEGIES}


@cached(COMPARISON_CACHE, key=lambda variant: variant, lock=threading.Lock())
def comparison(variant: Variant) -> Comparison:
    """Solves the variant and the paper's queue at every level, or takes both from the cache."""
    paper = _solve_every_level(variant.model)
    if variant.is_the_papers:
        return Comparison(variant, this_queue=paper, paper=paper)
    return Comparison(variant, this_queue=_solve_every_level(variant), paper=paper)
