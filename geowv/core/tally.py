"""Sums over the pieces of one simulated path."""

import math
from typing import NamedTuple

import numpy as np

from geowv.core.model import Array, Model
from geowv.core.slots import Counts, path

_WARM_UP = 16


class _Tally(NamedTuple):
    """Per piece after the warm-up: queue·slots, customers served, their sojourns, and those two on vacation."""

    totals: Array
    vacations: int
    shortest_queue: float


def _sums(values: np.ndarray, cuts: Counts) -> Array:
    """The sum of `values` between each cut and the next."""
    sums, filled = np.zeros(len(cuts) - 1), np.diff(cuts) > 0
    sums[filled] = np.add.reduceat(values, cuts[:-1][filled], dtype=np.int64)
    return sums


def _tally(
    model: Model, level: str, strategy: tuple[float, ...], edges: Counts, seed: int
) -> _Tally:
    """Plays one path, and sums it between each of the `edges` and the next."""
    totals, start, vacations, shortest = np.zeros((5, len(edges) - 1)), 0, 0, math.inf
    waiting_since, came_early = np.zeros(0, np.intp), np.zeros(0, bool)
    for block in path(model, level, strategy, int(edges[-1]), seed):
        joins, departures = np.flatnonzero(block.joined), np.flatnonzero(block.left)
        waiting_since, came_early = (
            np.append(waiting_since, joins + start),
            np.append(came_early, ~block.busy[joins]),
        )
        served = len(
            departures
        )  # first come, first served: the k-th to leave is the k-th who joined
        sojourns, early = departures + start - waiting_since[:served], came_early[:served]
        waiting_since, came_early = waiting_since[served:], came_early[served:]
        cuts = np.clip(edges - start, 0, len(block.queue))
        customer_cuts = np.searchsorted(departures, cuts)
        totals[:2] += _sums(block.queue, cuts), np.diff(customer_cuts)
        totals[2:] += [
            _sums(values, customer_cuts) for values in (sojourns, early, sojourns * early)
        ]
        if len(busy := block.busy[cuts[_WARM_UP] :]):
            vacations += int(np.count_nonzero(busy[:-1] > busy[1:]))
            shortest = min(shortest, int(block.queue[cuts[_WARM_UP] :].min()))
        start += len(block.queue)
    return _Tally(totals[:, _WARM_UP:], vacations, shortest)
