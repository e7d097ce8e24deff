"""A plain simulation of the variants' slot rules, which shares no code with geowv."""

from collections import defaultdict, deque
from random import Random
from typing import NamedTuple


class Time:
    """A service, or a gap between arrivals, that is under way. `draw()` is uniform on [0, 1)."""

    def __init__(self, shape, draw):
        self.shape = shape
        self.draw = draw
        self.stages_left = 4  # of a steady time
        self.size = 0.5 if draw() < 0.9 else 5.5  # of an erratic time

    def ends(self, rate):
        """Plays one slot, and says whether the time ends in it."""
        extra = 1 / rate - 1
        if self.shape == "geometric":
            return self.draw() < rate
        if self.shape == "erratic":
            return self.draw() < 1 / (1 + extra * self.size)
        while self.stages_left > 0 and self.draw() < 1 / (1 + extra / 4):
            self.stages_left -= 1
        return self.stages_left == 0


class Run(NamedTuple):
    """What one simulation measured."""

    mean_queue: float
    sojourns: dict  # for each state (n, j), the sojourns of the customers who joined in it


def play(variant, joining_chance, slots, seed):
    """Plays the queue from empty. An arrival at (n, j) joins with `joining_chance(n, j)`."""
    model = variant.model
    draw = Random(seed).random
    line = deque()  # for each customer, the slot of arrival and the state that they found
    busy = False
    gap = Time(variant.arrivals, draw)
    service = None
    summed_queue = 0
    sojourns = defaultdict(list)

    for slot in range(slots):
        n = len(line)
        j = int(busy)
        summed_queue += n

        if gap.ends(model.p):
            gap = Time(variant.arrivals, draw)
            if draw() < joining_chance(n, j):
                line.append((slot, (n, j)))

        if n > 0:
            if service is None:
                service = Time(variant.service, draw)
            if service.ends(model.mu_b if busy else model.mu_v):
                arrived_at, found = line.popleft()
                sojourns[found].append(slot - arrived_at)
                service = None

        if not busy:
            busy = draw() < model.theta

        # A single vacation starts only when a busy server has just emptied the system.
        was_serving_busily = n > 0 and j == 1
        if not line and (variant.vacations == "multiple" or was_serving_busily):
            busy = False
    return Run(summed_queue / slots, sojourns)
