"""The queue in the long run, when everyone follows one strategy."""

import math

import numpy as np

from geowv.beyond import sojourns
from geowv.beyond.blocks import Blocks, blocks
from geowv.beyond.gth import visits
from geowv.beyond.level_reduction import reduced
from geowv.beyond.logarithmic_reduction import first_passage
from geowv.beyond.shapes import SHAPES
from geowv.beyond.variant import Variant
from geowv.core.model import Array
from geowv.core.numerics import TAIL

Strategy = tuple[float, ...]  # one part for both phases, or one for each
Flows = tuple[Array, float]  # the customers who join per slot in each phase, and the mean queue


def _found(variant: Variant, states: Array) -> Array:
    """From [..., state] to [..., j, service stage]: the chance of being there and having an arrival."""
    ends = SHAPES[variant.arrivals](variant.model.p).ends
    return states.reshape(*states.shape[:-1], 2, -1, len(ends)) @ ends


def _mean(total: Array, weight: Array, parts: int) -> Array:
    """From sums [..., j] to means [..., part]. NaN where there is no weight."""
    if parts == 1:
        total, weight = total.sum(axis=-1, keepdims=True), weight.sum(axis=-1, keepdims=True)
    return total / np.where(weight > 1e-290, weight, np.nan)


class UnderThresholds:
    """Under x, a customer joins behind at most ⌊x⌋, and behind ⌊x⌋ + 1 with the chance x − ⌊x⌋.

    With a `tremble`, everyone joins with at least that chance, in queues up to `longest`.
    """

    def __init__(
        self, variant: Variant, strategy: Strategy, tremble: float = 0.0, longest: int = 0
    ) -> None:
        self.variant, self.parts = variant, len(strategy)
        n = np.arange(max(math.ceil(max(strategy)) + 1, longest) + 1)
        self.joining = np.clip(np.array([strategy[0], strategy[-1]]) + 1 - n[:, None], tremble, 1)
        self.joining[-1] = 0
        self.given_n, self.shares = reduced(blocks(variant, self.joining))

    def flows(self) -> Flows:
        joins = self.shares @ (_found(self.variant, self.given_n).sum(axis=-1) * self.joining)
        return joins, float(self.shares @ np.arange(len(self.shares)))

    def waits(self) -> Array:
        """[n, part]: the mean sojourn of an arrival who sees that, averaged over what they cannot see."""
        found = _found(self.variant, self.given_n)
        stays = sojourns.behind(self.variant, len(found)).reshape(found.shape)
        return _mean((found * stays).sum(axis=-1), found.sum(axis=-1), self.parts)

    def stationary(self, limit: int) -> Array:
        by_phase: Array = self.shares[:, None] * self.given_n.reshape(len(self.shares), 2, -1).sum(
            axis=-1
        )
        return by_phase


class UnderChances:
    """The queue has no end, and its tail is matrix-geometric: π(n) = π(1)·ratioⁿ⁻¹. It must be stable."""

    def __init__(self, variant: Variant, strategy: Strategy, tremble: float = 0.0) -> None:
        self.variant, self.parts = variant, len(strategy)
        self.joining = np.maximum([strategy[0], strategy[-1]], tremble)
        if (
            variant.vacations == "multiple" and self.joining[0] == 0
        ):  # the server is then never busy
            self.joining[1] = 0
        down, level, up = blocks(variant, np.tile(self.joining, (3, 1)))
        from_above = up[2] @ first_passage(Blocks(down[2], level[2], up[2]))
        self.ratio = up[2] @ visits(level[2] + from_above, down[2].sum(axis=1))
        given_n, shares = reduced(Blocks(down[:2], level[:2], up[:2]), from_above)
        self.powers = np.linalg.inv(np.eye(len(self.ratio)) - self.ratio)  # Σ ratioⁿ
        empty, first = shares[:, None] * given_n
        total = empty.sum() + (first @ self.powers).sum()
        self.empty, self.first = empty / total, first / total

    def _found_by_phase(self) -> Array:
        found: Array = _found(self.variant, self.empty + self.first @ self.powers).sum(axis=-1)
        return found

    def flows(self) -> Flows:
        return self._found_by_phase() * self.joining, float(
            (self.first @ self.powers @ self.powers).sum()
        )

    def waits(self) -> Array:
        """[part]: the mean sojourn of an arrival, averaged over the queues that they may find."""
        stays = np.outer(sojourns.behind(self.variant, 1)[0], self.empty)
        stays += sojourns.over_a_tail(self.variant, self.first, self.ratio)
        # [the phase and stage that a stay is for, those that are found]. Only equal pairs happen.
        pairs = _found(self.variant, stays).reshape(len(stays), len(stays))
        total = np.diagonal(pairs).reshape(2, -1).sum(axis=-1)
        return _mean(total, self._found_by_phase(), self.parts)

    def stationary(self, limit: int) -> Array:
        """Cut where less than `TAIL` is left."""
        rows, power, beyond = self.first[None], self.ratio, self.powers.sum(axis=1)
        while rows[-1] @ beyond >= TAIL / 2:
            if 2 * len(rows) > limit:
                raise ValueError(
                    f"the distribution's tail is too long: it has over {limit:,} entries"
                )
            rows, power = np.vstack([rows, rows @ power]), power @ power
        rows = np.vstack([self.empty, rows[rows @ beyond >= TAIL / 2]])
        by_phase: Array = rows.reshape(len(rows), 2, -1).sum(axis=-1)
        return by_phase
