"""The paper's three levels of information, which differ in what an arrival sees.

`observable`, `partial` and `unobservable` each have the functions that `Level` lists. The other
modules hold what those three are built from:

- `waits` has the true mean sojourns, and `printed` the two that the paper gets wrong.
- `threshold_chain`, `threshold_sojourn` and `threshold_planner` solve the queue under thresholds.
- `mixed_chain` solves the queue under joining chances.
"""

from typing import Protocol

from geowv.core.levels import observable, partial, unobservable
from geowv.core.levels.records import Flows, Patience, PatienceRange
from geowv.core.model import Array, Models, Strategy


class Level(Protocol):
    """What the module of a level provides.

    The first three functions take many models at once. The last three take only one model.
    """

    STRATEGY: tuple[str, ...]  # the names of a strategy's parts

    def equilibrium(self, m: Models, patience: Patience, published: bool) -> Strategy:
        """Finds what selfish customers do. If `published`, they believe the printed sojourns."""

    def optimum(self, m: Models) -> Strategy:
        """Finds the strategy of the highest welfare."""

    def flows(self, m: Models, strategy: Strategy) -> Flows:
        """Computes the joins per slot in each phase, and the mean queue."""

    def patience_ranges(self, m: Models, strategy: Strategy) -> list[PatienceRange]:
        """Finds, for each part of `strategy`, the patience that makes that part the equilibrium."""

    def stationary(self, m: Models, strategy: Strategy, limit: int) -> Array:
        """Computes the chances [n, j] of the states.

        Raises ValueError if an infinite tail would need over `limit` entries.
        """

    def sojourn(self, m: Models, strategy: Strategy, limit: int) -> Array:
        """Computes the chances [k] of staying k slots. The caller cuts off the negligible tail."""


LEVELS: dict[str, Level] = {
    "observable": observable,
    "partial": partial,
    "unobservable": unobservable,
}
