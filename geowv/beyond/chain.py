"""Solves a variant's queue in the long run, when everyone follows one strategy.

`UnderThresholds` is for arrivals who see the queue, and `UnderChances` for those who do not. Both
have the same three methods. In an array's shape, "state" is the state apart from the queue length
n: (phase j, service stage, arrival stage).
"""

import math
from typing import NamedTuple

import numpy as np

from geowv.beyond import sojourns
from geowv.beyond.blocks import Blocks, blocks
from geowv.beyond.gth import visits
from geowv.beyond.level_reduction import reduce_levels
from geowv.beyond.logarithmic_reduction import first_passage
from geowv.beyond.shapes import SHAPES
from geowv.beyond.variant import Variant
from geowv.core.model import Array
from geowv.core.numerics import TAIL

# A strategy has one part for both phases, or a part for each: on vacation, when busy.
Strategy = tuple[float, ...]

_SMALLEST_WEIGHT = 1e-290  # a smaller chance is too close to underflow to divide by


class Flows(NamedTuple):
    """The long-run averages from which all other measures follow."""

    joins: Array  # [j]: the customers who join in each phase, per slot of the whole run
    mean_queue: float


def _found_by_arrivals(variant: Variant, states: Array) -> Array:
    """Computes the chance that a slot starts in a state and also brings an arrival.

    It takes the chances [..., state], and returns [..., j, service stage].
    """
    arrives = SHAPES[variant.arrivals](variant.model.p).ends  # [arrival stage]
    by_stage = states.reshape(*states.shape[:-1], 2, -1, len(arrives))
    return by_stage @ arrives


def _mean_by_part(total: Array, weight: Array, parts: int) -> Array:
    """Divides weighted sums [..., j] by their weights, which gives the means [..., part].

    A strategy of one part has one mean for both phases. A mean without any weight is NaN.
    """
    if parts == 1:
        total = total.sum(axis=-1, keepdims=True)
        weight = weight.sum(axis=-1, keepdims=True)
    return total / np.where(weight > _SMALLEST_WEIGHT, weight, np.nan)


def _by_phase(states: Array) -> Array:
    """Sums the chances [n, state] over the stages, which gives [n, j]."""
    summed: Array = states.reshape(len(states), 2, -1).sum(axis=-1)
    return summed


class UnderThresholds:
    """The finite chain of a queue whose customers join by thresholds.

    A threshold x need not be whole. A customer joins behind at most ⌊x⌋ others, and behind ⌊x⌋ + 1
    with the chance x − ⌊x⌋. With a `tremble`, everyone joins with at least that chance, so that the
    queue can reach every length up to `longest`.
    """

    def __init__(
        self, variant: Variant, strategy: Strategy, tremble: float = 0.0, longest: int = 0
    ) -> None:
        self.variant = variant
        self.parts = len(strategy)

        longest = max(math.ceil(max(strategy)) + 1, longest)
        n = np.arange(longest + 1)[:, None]
        thresholds = np.array([strategy[0], strategy[-1]])
        self.joining = np.clip(thresholds + 1 - n, tremble, 1)  # [n, j]
        self.joining[-1] = 0  # the chain ends here
        self.state_given_n, self.share_of_n = reduce_levels(blocks(variant, self.joining))

    def flows(self) -> Flows:
        arrivals = _found_by_arrivals(self.variant, self.state_given_n).sum(axis=-1)  # [n, j]
        n = np.arange(len(self.share_of_n))
        return Flows(
            joins=self.share_of_n @ (arrivals * self.joining),
            mean_queue=float(self.share_of_n @ n),
        )

    def waits(self) -> Array:
        """Computes a joiner's mean sojourn [n, part], averaged over what the joiner cannot see."""
        found = _found_by_arrivals(self.variant, self.state_given_n)
        stays = sojourns.behind(self.variant, lengths=len(found)).reshape(found.shape)
        return _mean_by_part((found * stays).sum(axis=-1), found.sum(axis=-1), self.parts)

    def stationary(self, limit: int) -> Array:
        """Computes π[n, j]. The thresholds bound the queue, so `limit` is not needed."""
        return self.share_of_n[:, None] * _by_phase(self.state_given_n)


class UnderChances:
    """The infinite chain of a queue whose customers join by chances. The queue must be stable.

    Its distribution is matrix-geometric: π(0) = `empty`, and π(n) = `first`·`ratio`ⁿ⁻¹ for n ≥ 1.
    With a `tremble`, everyone joins with at least that chance.
    """

    def __init__(self, variant: Variant, strategy: Strategy, tremble: float = 0.0) -> None:
        self.variant = variant
        self.parts = len(strategy)

        self.joining = np.maximum([strategy[0], strategy[-1]], tremble)  # [j]
        if variant.vacations == "multiple" and self.joining[0] == 0:
            self.joining[1] = 0  # the server is never busy

        # The blocks for n = 0, for n = 1, and for every longer queue.
        down, same, up = blocks(variant, np.tile(self.joining, (3, 1)))
        head = Blocks(down[:2], same[:2], up[:2])
        tail = Blocks(down[2], same[2], up[2])

        returns_from_above = tail.up @ first_passage(tail)
        self.ratio = tail.up @ visits(tail.same + returns_from_above, leaves=tail.down.sum(axis=1))
        self.sum_of_powers = np.linalg.inv(np.eye(len(self.ratio)) - self.ratio)  # Σ ratioⁿ

        state_given_n, share_of_n = reduce_levels(head, returns_from_above)
        empty, first = share_of_n[:, None] * state_given_n
        total = empty.sum() + (first @ self.sum_of_powers).sum()
        self.empty = empty / total
        self.first = first / total

    def _arrivals_by_phase(self) -> Array:
        """The customers who arrive in each phase, per slot of the whole run."""
        states = self.empty + self.first @ self.sum_of_powers
        arrivals: Array = _found_by_arrivals(self.variant, states).sum(axis=-1)
        return arrivals

    def flows(self) -> Flows:
        # Σ n·ratioⁿ⁻¹ is the square of Σ ratioⁿ.
        mean_queue = (self.first @ self.sum_of_powers @ self.sum_of_powers).sum()
        return Flows(joins=self._arrivals_by_phase() * self.joining, mean_queue=float(mean_queue))

    def waits(self) -> Array:
        """Computes a joiner's mean sojourn [part], averaged over the queues that they may find."""
        if_empty = sojourns.behind(self.variant, lengths=1)[0]
        stays = np.outer(if_empty, self.empty)
        stays += sojourns.summed_over_tail(self.variant, self.first, self.ratio)
        # A row is the phase and stage from which a stay starts, and a column is the phase and stage
        # that the arrival finds. Those are the same, so only the diagonal counts.
        pairs = _found_by_arrivals(self.variant, stays).reshape(len(stays), len(stays))
        total_by_phase = np.diagonal(pairs).reshape(2, -1).sum(axis=-1)
        return _mean_by_part(total_by_phase, self._arrivals_by_phase(), self.parts)

    def stationary(self, limit: int) -> Array:
        """Computes π[n, j], as far as the n past which less than `TAIL` is left.

        Raises ValueError if that needs over `limit` entries.
        """
        # A row times this vector is the chance of that row's n or any longer queue.
        tail_weights = self.sum_of_powers.sum(axis=1)
        rows = self.first[None]
        power = self.ratio
        while rows[-1] @ tail_weights >= TAIL / 2:  # each round doubles the rows
            if 2 * len(rows) > limit:
                raise ValueError(
                    f"the distribution's tail is too long: it has over {limit:,} entries"
                )
            rows = np.vstack([rows, rows @ power])
            power = power @ power
        needed = rows[rows @ tail_weights >= TAIL / 2]
        return _by_phase(np.vstack([self.empty, needed]))
