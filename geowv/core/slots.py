"""Plays one random path of the queue, from the slot rules of section 2 alone.

This module shares no formula with the solver, so each can check the other.

A path cannot be vectorised, since each slot needs the one before. So we tabulate the rules by state
and event, and the one Python loop only looks them up:

- A *state* is the number 2n + j, for n customers and the phase j (0 on vacation, 1 when busy).
- An *event* is all that chance decides in one slot, as five bits. From the highest bit down, they
  say whether someone would join on vacation, someone would join when busy, a service would end on
  vacation, a service would end when busy, and a vacation would end.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geowv.core.model import Model

Counts = NDArray[np.intp]
Flags = NDArray[np.bool_]

_BLOCK_SLOTS = 3 * 2**15  # playing a block at a time bounds the memory
_EVENTS = 2**5
_DRAWS_PER_SLOT = 3
_FIRST_CAPACITY = 32
_NO_THRESHOLD = 2**62


class Slots(NamedTuple):
    """A block of consecutive slots: the state at the start of each, and what happened in it."""

    queue: Counts
    busy: Flags
    arrived: Flags
    joined: Flags
    left: Flags


class _Rules:
    """The slot rules as tables [state, event], for queues shorter than `capacity`."""

    def __init__(self, capacity: int, thresholds: Counts) -> None:
        # Every combination of n, the phase, and an event's five bits.
        (
            n,
            busy,
            joins_on_vacation,
            joins_when_busy,
            served_on_vacation,
            served_when_busy,
            vacation_ends,
        ) = np.indices((capacity, 2, 2, 2, 2, 2, 2))
        joined = np.where(busy, joins_when_busy, joins_on_vacation) & (n <= thresholds[busy])
        left = np.where(busy, served_when_busy, served_on_vacation) & (n > 0)
        next_n = np.minimum(n + joined - left, capacity - 1)
        next_busy = (busy | vacation_ends) & (next_n > 0)
        next_state = 2 * next_n + next_busy

        self.capacity = capacity
        self.next_state = next_state.reshape(-1, _EVENTS).tolist()
        self.joined = joined.reshape(-1, _EVENTS).astype(bool)
        self.left = left.reshape(-1, _EVENTS).astype(bool)

    def walk(self, state: int, events: bytes) -> Counts:
        """Follows the events. Returns the state before each slot, and the state after the last."""
        next_state = self.next_state
        states = [state]
        for event in events:
            state = next_state[state][event]
            states.append(state)
        if 2 * self.capacity <= 256:
            # Each state fits in a byte. By way of bytes, a whole run takes a fifth less time.
            return np.array(bytearray(states), np.intp)
        return np.array(states, np.intp)

    def is_outgrown_by(self, states: Counts) -> bool:
        """Says whether the queue reached the tables' last row, past which they are wrong."""
        return bool(states.max() // 2 == self.capacity - 1)


class _Draws(NamedTuple):
    """The three uniform 32-bit numbers that decide each slot of a block."""

    arrival: NDArray[np.uint32]
    service: NDArray[np.uint32]
    vacation: NDArray[np.uint32]


def _draw(generator: np.random.PCG64, slots: int) -> _Draws:
    """Draws a block's numbers. Stored links name a seed, so the order of the draws must stay."""
    needed = _DRAWS_PER_SLOT * slots
    numbers = generator.random_raw(math.ceil(needed / 2)).view(np.uint32)  # two from each 64 bits
    by_slot = numbers[:needed].reshape(-1, _DRAWS_PER_SLOT)
    return _Draws(*np.ascontiguousarray(by_slot.T))


def _happens(draws: NDArray[np.uint32], chance: float) -> Flags:
    """Turns each draw into True with this chance, which is rounded to a multiple of 2⁻³²."""
    return draws < round(chance * 2**32)


def _events(model: Model, rates: tuple[float, float], draws: _Draws) -> NDArray[np.uint8]:
    """Packs each slot's draws into an event. `rates` comes from `joining_rates`."""
    vacation_rate, busy_rate = rates
    bits = (
        _happens(draws.arrival, vacation_rate),
        _happens(draws.arrival, busy_rate),
        _happens(draws.service, model.mu_v),
        _happens(draws.service, model.mu_b),
        _happens(draws.vacation, model.theta),
    )
    events = np.zeros(len(draws.arrival), np.uint8)
    for bit in bits:
        events = 2 * events + bit
    return events


def joining_rates(model: Model, level: str, strategy: tuple[float, ...]) -> tuple[float, float]:
    """The chance per slot that someone joins a short queue, on vacation and when busy."""
    if level == "observable":
        return model.p, model.p
    return model.p * strategy[0], model.p * strategy[-1]


def simulate_path(
    model: Model, level: str, strategy: tuple[float, ...], slots: int, seed: int
) -> Iterator[Slots]:
    """Plays `slots` slots from an empty system, and yields them in blocks.

    A longer run with the same seed continues a shorter one.
    """
    if level == "observable":
        thresholds = np.array(strategy, dtype=np.intp)
    else:
        thresholds = np.array([_NO_THRESHOLD, _NO_THRESHOLD], dtype=np.intp)
    rates = joining_rates(model, level, strategy)
    generator = np.random.PCG64(seed)
    rules = _Rules(_FIRST_CAPACITY, thresholds)
    state = 0

    for played in range(0, slots, _BLOCK_SLOTS):
        draws = _draw(generator, min(_BLOCK_SLOTS, slots - played))
        events = _events(model, rates, draws)
        states = rules.walk(state, events.tobytes())
        while rules.is_outgrown_by(states):
            rules = _Rules(2 * rules.capacity, thresholds)
            states = rules.walk(state, events.tobytes())
        state = int(states[-1])

        starts = states[:-1]
        table_cells = starts * _EVENTS + events
        yield Slots(
            queue=starts >> 1,
            busy=(starts & 1) == 1,
            arrived=_happens(draws.arrival, model.p),
            joined=rules.joined.take(table_cells),
            left=rules.left.take(table_cells),
        )
