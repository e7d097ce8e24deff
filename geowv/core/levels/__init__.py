"""The three levels of information. Each is a module with the shape of `Level`."""

from typing import Protocol

from geowv.core.levels import observable, partial, unobservable
from geowv.core.model import Array, Models, Strategy


class Level(Protocol):
    """Functions over many models at once, but for the last three, which take one."""

    STRATEGY: tuple[str, ...]

    def equilibrium(self, m: Models, patience: tuple[Array, Array], published: bool) -> Strategy:
        """What customers do who accept a mean sojourn up to `patience` (on vacation, when busy)."""

    def optimum(self, m: Models) -> Strategy:
        """The strategy of the highest welfare."""

    def flows(self, m: Models, strategy: Strategy) -> tuple[Array, Array, Array]:
        """Customers who join per slot on vacation, those who join when busy, and the mean queue."""

    def patience_ranges(self, m: Models, strategy: Strategy) -> list[tuple[float, float]]:
        """For each part of `strategy`, the least and most patience that make it the equilibrium."""

    def stationary(self, m: Models, strategy: Strategy, limit: int) -> Array:
        """Probabilities [n, j]; a ValueError if there would be over `limit` of them."""

    def sojourn(self, m: Models, strategy: Strategy, limit: int) -> Array:
        """Probabilities [k] of staying k slots, with a tail that is not cut yet."""


LEVELS: dict[str, Level] = {
    "observable": observable,
    "partial": partial,
    "unobservable": unobservable,
}
