"""A variant beside the paper's queue, at all four levels. That takes seconds, so it is done once and kept."""

from functools import lru_cache
from typing import NamedTuple

from geowv.beyond.variant import STRATEGIES, Variant, check_limits
from geowv.core.model import Model
from geowv.core.solution import Solution
from geowv.library.calls import solve

Levels = dict[str, Solution | None]  # None where the search found no equilibrium


class Comparison(NamedTuple):
    variant: Variant
    here: Levels
    paper: Levels


@lru_cache(maxsize=256)
def _solved(queue: Model | Variant, level: str) -> Solution | None:
    try:
        return solve(queue, level)
    except ValueError:
        return None


class Study:
    """The server asks whether it `is_done`, so that only work that is still to do must wait for its turn."""

    def __init__(self, variant: Variant) -> None:
        self.variant, self.beyond_limits = variant, ""
        self._comparison: Comparison | None = None
        try:
            check_limits(variant.model)
        except ValueError as fault:
            self.beyond_limits = str(fault)

    @property
    def is_done(self) -> bool:
        return bool(self.beyond_limits or self._comparison)

    def comparison(self) -> Comparison:
        if not self._comparison:
            paper = {level: _solved(self.variant.model, level) for level in STRATEGIES}
            here = paper if self.variant.is_the_papers else {level: _solved(self.variant, level) for level in paper}
            self._comparison = Comparison(self.variant, here, paper)
        return self._comparison


study = lru_cache(maxsize=256)(Study)
