"""One random path of the queue, from section 2's slot rules alone. It shares no formula with the solver.

A path cannot be vectorised, since each slot needs the one before. So the rules are tabulated over (state, what chance
brought), and the one Python loop only looks them up.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geowv.core.model import Model

Counts = NDArray[np.intp]
Flags = NDArray[np.bool_]

_BLOCK = 3 * 2**15  # slots per block, which bounds the memory
_EVENTS = 32  # five chances, each of which a slot's draws pass or not


class Slots(NamedTuple):
    """Consecutive slots: the state at the start of each, and what happened in it."""

    queue: Counts
    busy: Flags
    arrived: Flags
    joined: Flags
    left: Flags


class _Rules:
    """The slot rules for queues below `room`, as tables [state, event]. The state is 2n + j."""

    def __init__(self, room: int, thresholds: Counts) -> None:
        n, busy, joins_0, joins_1, finishes_0, finishes_1, vacation_ends = np.indices(
            (room, *[2] * 6)
        )
        joined = np.where(busy, joins_1, joins_0) & (n <= thresholds[busy])
        left = np.where(busy, finishes_1, finishes_0) & (n > 0)
        after = np.minimum(n + joined - left, room - 1)
        following = 2 * after + ((busy | vacation_ends) & (after > 0))
        self.room, self.following = room, following.reshape(-1, _EVENTS).tolist()
        self.joined, self.left = (each.reshape(-1, _EVENTS).astype(bool) for each in (joined, left))

    def walk(self, state: int, events: bytes) -> Counts:
        """The state before each slot, and after the last."""
        following = self.following
        states = [state] + [state := following[state][event] for event in events]
        small = self.room <= 128  # by way of bytes, a whole run takes a fifth less time
        return np.array(bytearray(states) if small else states, np.intp)


def _under(draws: NDArray[np.uint32], chance: float) -> Flags:
    """True with this chance, rounded to a multiple of 2⁻³²."""
    return draws < round(chance * 2**32)


def path(
    model: Model, level: str, strategy: tuple[float, ...], slots: int, seed: int
) -> Iterator[Slots]:
    """`slots` slots from an empty system, in blocks. A longer run with the same seed continues a shorter one."""
    observable = level == "observable"
    thresholds = np.array(strategy if observable else (2**62, 2**62), dtype=np.intp)
    joining = (model.p, model.p) if observable else (model.p * strategy[0], model.p * strategy[-1])
    chances = (*joining, model.mu_v, model.mu_b, model.theta)  # in the order of `_Rules`
    bits, state, rules = np.random.PCG64(seed), 0, _Rules(32, thresholds)
    for done in range(0, slots, _BLOCK):
        count = min(_BLOCK, slots - done)
        # Three 32-bit draws a slot. Stored links name a seed, so this order must stay.
        draws = bits.random_raw(math.ceil(3 * count / 2)).view(np.uint32)[: 3 * count]
        arrival, finish, end = np.ascontiguousarray(draws.reshape(-1, 3).T)
        events = np.zeros(count, np.uint8)
        for draw, chance in zip((arrival, arrival, finish, finish, end), chances, strict=True):
            events = 2 * events + _under(draw, chance)
        while (states := rules.walk(state, events.tobytes())).max() // 2 == rules.room - 1:
            rules = _Rules(2 * rules.room, thresholds)  # the queue outgrew the tables
        state, before = int(states[-1]), states[:-1]
        cells = before * _EVENTS + events
        joined, left = rules.joined.take(cells), rules.left.take(cells)
        yield Slots(before >> 1, (before & 1) == 1, _under(arrival, model.p), joined, left)
