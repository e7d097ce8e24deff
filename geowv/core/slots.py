"""One random path of the queue, from section 2's slot rules alone. It shares no formula with the solver.

A path cannot be vectorised, since each slot needs the one before. So the rules are tabulated over
(state, what chance brought), and the one Python loop looks up several slots at a time.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geowv.core.model import Model

Counts = NDArray[np.intp]
Flags = NDArray[np.bool_]

_EVENTS = 18  # 3 kinds of arrival × 3 of service × 2 for the vacation's end
_BLOCK = 3 * 2**15  # slots per block: small enough for the processor's cache


class Slots(NamedTuple):
    """Consecutive slots: the state at the start of each, and what happened in it."""

    queue: Counts
    busy: Flags
    arrived: Flags
    joined: Flags
    left: Flags


class _Rules:
    """The slot rules for queues below `room`, as tables over state·_EVENTS + event; state is 2n + j."""

    def __init__(self, room: int, thresholds: Counts, joining: list[float], service: list[float], slots: int) -> None:
        n, busy, willing, finishing, ends = (part.ravel() for part in np.indices((room, 2, 3, 3, 2)))
        self.joined = _happens(willing, joining, busy) & (n <= thresholds[busy])
        self.left = _happens(finishing, service, busy) & (n > 0)
        after = np.minimum(n + self.joined - self.left, room - 1)
        self.next = 2 * after + ((busy | ends) & (after > 0))

        self.room, self.stride = room, 1
        self.kinds = 12 if joining[0] == joining[1] else _EVENTS  # fewer kinds of event allow longer leaps
        small = np.uint8 if room <= 128 else np.intp
        leaps = steps = self.next.reshape(2 * room, _EVENTS)[:, : self.kinds].astype(small)
        while self.stride < 4 and leaps.size * self.kinds < min(slots, 600_000):
            leaps = steps.take(leaps, axis=0).reshape(2 * room, -1)
            self.stride += 1
        # Bytes stay in the processor's cache, where lists of this size do not.
        self.leaps: list[Sequence[int]] = [row.tobytes() for row in leaps] if room <= 128 else leaps.tolist()

    def walk(self, state: int, events: NDArray[np.uint8]) -> Counts:
        """The table index of each slot. The number of events must be a multiple of the stride."""
        columns, leaps = np.ascontiguousarray(events.reshape(-1, self.stride).T), self.leaps
        codes = columns[0].astype(np.uint16)
        for column in columns[1:]:
            codes = codes * self.kinds + column
        starts = [state] + [state := leaps[state][code] for code in codes[:-1].data]
        states = np.frombuffer(bytes(starts), np.uint8).astype(np.intp) if self.room <= 128 else np.array(starts)
        index = np.empty(columns.T.shape, np.intp)
        for offset, column in enumerate(columns):
            index[:, offset] = cell = states * _EVENTS + column
            states = self.next.take(cell)
        return index.ravel()


def _under(draws: NDArray[np.uint32], chance: float) -> NDArray[np.uint8]:
    """1 with this chance, rounded to a multiple of 2⁻³²."""
    return (draws < round(chance * 2**32)).view(np.uint8)


def _outcome(draws: NDArray[np.uint32], chances: list[float]) -> NDArray[np.uint8]:
    """Draws against the two phases' chances: 0 is under neither, 1 under both, 2 under the larger only."""
    return 2 * _under(draws, max(chances)) - _under(draws, min(chances))


def _happens(outcome: Counts, chances: list[float], phase: Counts) -> Flags:
    """Whether a draw with this `_outcome` is under the chance of this phase."""
    happens: Flags = (outcome == 1) | ((outcome == 2) & (np.array(chances)[phase] == max(chances)))
    return happens


def path(model: Model, level: str, strategy: tuple[float, ...], slots: int, seed: int) -> Iterator[Slots]:
    """`slots` slots from an empty system, in blocks. A longer run with the same seed continues a shorter one."""
    observable = level == "observable"
    thresholds = np.array(strategy if observable else (2**62, 2**62), dtype=np.intp)
    joining = [model.p] * 2 if observable else [model.p * strategy[0], model.p * strategy[-1]]
    service = [model.mu_v, model.mu_b]
    bits, state = np.random.PCG64(seed), 0
    rules = _Rules(min(int(thresholds.max()) + 3, 32), thresholds, joining, service, slots)
    for done in range(0, slots, _BLOCK):
        count = min(_BLOCK, slots - done)
        draws = bits.random_raw((count + -count % 12) * 3 // 2).view(np.uint32)
        arrival, finish, end = np.ascontiguousarray(draws.reshape(-1, 3).T)
        events = _outcome(arrival, joining) * 6 + _outcome(finish, service) * 2 + _under(end, model.theta)
        index = rules.walk(state, events)
        while index.max() >= (rules.room - 1) * 2 * _EVENTS:  # the queue outgrew the tables
            rules = _Rules(rules.room * 2, thresholds, joining, service, slots)
            index = rules.walk(state, events)
        index = index[:count]
        state, states = int(rules.next[index[-1]]), index // _EVENTS
        arrived = _under(arrival[:count], model.p).view(bool)
        busy = (states.astype(np.uint8) & 1).view(bool)
        yield Slots(states >> 1, busy, arrived, rules.joined.take(index), rules.left.take(index))
