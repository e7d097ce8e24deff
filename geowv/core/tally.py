"""Cuts one simulated path into pieces of equal length, and sums what happened in each piece."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from geowv.core.model import Array
from geowv.core.slots import Counts, Flags, Slots


class Tally(NamedTuple):
    """What a path did after its warm-up. Each array has one sum for each piece.

    A customer counts in the piece in which they leave.
    """

    slots: Array
    queue: Array  # the queue's length, summed over the slots
    served: Array
    sojourns: Array
    vacation_served: Array  # like `served`, but only those who joined on vacation
    vacation_sojourns: Array
    vacations: int  # how many began, in all the pieces together
    shortest_queue: float


class _Departures(NamedTuple):
    """The customers who left in one block of slots, in order."""

    slots: Counts  # counted from the start of the block
    sojourns: Counts
    joined_on_vacation: Flags


class _Line:
    """The customers inside, in the order in which they joined. It lasts from block to block."""

    def __init__(self) -> None:
        self.joined_at: Counts = np.zeros(0, np.intp)
        self.joined_on_vacation: Flags = np.zeros(0, bool)

    def serve(self, block: Slots, first_slot: int) -> _Departures:
        """Adds those who joined in the block, and then takes out those who left in it."""
        joins = np.flatnonzero(block.joined)
        joined_at = np.append(self.joined_at, joins + first_slot)
        on_vacation = np.append(self.joined_on_vacation, ~block.busy[joins])

        # First come, first served: the k-th to leave is the k-th who joined.
        leaves = np.flatnonzero(block.left)
        served = len(leaves)
        self.joined_at = joined_at[served:]
        self.joined_on_vacation = on_vacation[served:]
        return _Departures(
            slots=leaves,
            sojourns=leaves + first_slot - joined_at[:served],
            joined_on_vacation=on_vacation[:served],
        )


def _sums_between(values: Counts | Flags, cuts: Counts) -> Array:
    """Sums `values` between each cut and the next."""
    sums = np.zeros(len(cuts) - 1)
    has_values = np.diff(cuts) > 0  # `reduceat` would not give 0 for an empty range
    sums[has_values] = np.add.reduceat(values, cuts[:-1][has_values], dtype=np.int64)
    return sums


def tally_path(blocks: Iterable[Slots], slots: int, warm_up: int, measured: int) -> Tally:
    """Cuts a path of `slots` slots into `warm_up` + `measured` pieces, and sums the measured ones.

    The path comes in blocks, whose ends need not be those of the pieces.
    """
    pieces = warm_up + measured
    edges = np.arange(pieces + 1) * slots // pieces
    queue = np.zeros(pieces)
    served = np.zeros(pieces)
    sojourns = np.zeros(pieces)
    vacation_served = np.zeros(pieces)
    vacation_sojourns = np.zeros(pieces)
    vacations = 0
    shortest_queue = math.inf

    line = _Line()
    first_slot = 0
    for block in blocks:
        slot_cuts = np.clip(edges - first_slot, 0, len(block.queue))
        queue += _sums_between(block.queue, slot_cuts)

        departures = line.serve(block, first_slot)
        on_vacation = departures.joined_on_vacation
        customer_cuts = np.searchsorted(departures.slots, slot_cuts)
        served += np.diff(customer_cuts)
        sojourns += _sums_between(departures.sojourns, customer_cuts)
        vacation_served += _sums_between(on_vacation, customer_cuts)
        vacation_sojourns += _sums_between(departures.sojourns * on_vacation, customer_cuts)

        end_of_warm_up = slot_cuts[warm_up]
        if end_of_warm_up < len(block.queue):
            busy = block.busy[end_of_warm_up:]
            vacations += int(np.count_nonzero(busy[:-1] & ~busy[1:]))
            shortest_queue = min(shortest_queue, int(block.queue[end_of_warm_up:].min()))
        first_slot += len(block.queue)

    return Tally(
        slots=np.diff(edges)[warm_up:].astype(float),
        queue=queue[warm_up:],
        served=served[warm_up:],
        sojourns=sojourns[warm_up:],
        vacation_served=vacation_served[warm_up:],
        vacation_sojourns=vacation_sojourns[warm_up:],
        vacations=vacations,
        shortest_queue=shortest_queue,
    )
