"""One random path of the queue, from the slot rules alone. It shares no formula with the solver.

A path cannot be vectorised, since each slot needs the one before. So the rules are tabulated over
(state, what chance brought), and the one Python loop looks up several slots at a time.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geowv._model import Model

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

    def __init__(self, room: int, thresholds: Counts, joining: list[float], service: list[float]) -> None:
        n, busy, willing, finishing, ends = (part.ravel() for part in np.indices((room, 2, 3, 3, 2)))
        # An event counts how many of the two phases' chances a draw fell under: 1 means the larger only.
        self.joined = (willing >= 2 - _is_larger(joining)[busy]) & (n <= thresholds[busy])
        self.left = (finishing >= 2 - _is_larger(service)[busy]) & (n > 0)
        after = np.minimum(n + self.joined - self.left, room - 1)
        self.next = 2 * after + ((busy | ends) & (after > 0))
        self.room, self.stride = room, 1
        leaps = self.next.reshape(2 * room, _EVENTS)
        while self.stride < 3 and leaps.size * _EVENTS < 300_000:
            leaps = self.next.reshape(2 * room, _EVENTS)[leaps].reshape(2 * room, -1)
            self.stride += 1
        # Bytes stay in the processor's cache, where lists of this size do not.
        self.leaps: list[Sequence[int]] = (
            [bytes(row) for row in leaps.astype(np.uint8)] if room <= 128 else leaps.tolist()
        )

    def walk(self, state: int, events: Counts) -> Counts:
        """The table index of each slot. The number of events must be a multiple of the stride."""
        rows, leaps = events.reshape(-1, self.stride), self.leaps
        codes = rows[:, 0]
        for column in rows.T[1:]:
            codes = codes * _EVENTS + column
        starts = [state] + [state := leaps[state][code] for code in codes[:-1].data]
        states = np.frombuffer(bytes(starts), np.uint8) if self.room <= 128 else np.array(starts)
        states, index = states.astype(np.intp), np.empty_like(rows)
        for offset in range(self.stride):
            index[:, offset] = cell = states * _EVENTS + rows[:, offset]
            states = self.next[cell]
        return index.ravel()


def _is_larger(chances: list[float]) -> Flags:
    return np.array(chances) >= max(chances)


def _under(draws: NDArray[np.uint32], chance: float) -> NDArray[np.uint8]:
    return (draws < round(chance * 2**32)).view(np.uint8)


def path(model: Model, level: str, strategy: tuple[float, ...], slots: int, seed: int) -> Iterator[Slots]:
    """`slots` slots from an empty system, in blocks. A longer run with the same seed continues a shorter one."""
    observable = level == "observable"
    thresholds = np.array(strategy if observable else (2**62, 2**62), dtype=np.intp)
    joining = [model.p] * 2 if observable else [model.p * strategy[0], model.p * strategy[-1]]
    service = [model.mu_v, model.mu_b]
    bits, state = np.random.PCG64(seed), 0
    rules = _Rules(min(int(thresholds.max()) + 3, 32), thresholds, joining, service)
    for done in range(0, slots, _BLOCK):
        count = min(_BLOCK, slots - done)
        draws = bits.random_raw((count + -count % 6) * 3 // 2).view(np.uint32)
        arrival, finish, end = np.ascontiguousarray(draws.reshape(-1, 3).T)
        willing = _under(arrival, joining[0]) + _under(arrival, joining[1])
        finishing = _under(finish, service[0]) + _under(finish, service[1])
        events = (willing * 6 + finishing * 2 + _under(end, model.theta)).astype(np.intp)
        index = rules.walk(state, events)
        while index.max() >= (rules.room - 1) * 2 * _EVENTS:  # the queue outgrew the tables
            rules = _Rules(rules.room * 2, thresholds, joining, service)
            index = rules.walk(state, events)
        index = index[:count]
        state, states = int(rules.next[index[-1]]), index // _EVENTS
        arrived = _under(arrival[:count], model.p).view(bool)
        yield Slots(states >> 1, (states & 1).astype(bool), arrived, rules.joined[index], rules.left[index])
