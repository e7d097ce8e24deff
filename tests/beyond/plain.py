"""The variants' slot rules, played one customer at a time. It shares no code with geowv."""

from collections import defaultdict, deque
from random import Random


class Time:
    """A service, or a gap between arrivals, that is under way."""

    def __init__(self, shape, draw):
        self.shape, self.draw = shape, draw
        self.stages_left, self.size = 4, 0.5 if draw() < 0.9 else 5.5

    def ends(self, rate):
        extra = 1 / rate - 1
        if self.shape == "geometric":
            return self.draw() < rate
        if self.shape == "erratic":
            return self.draw() < 1 / (1 + extra * self.size)
        while self.stages_left and self.draw() < 1 / (1 + extra / 4):
            self.stages_left -= 1
        return not self.stages_left


def play(variant, joining_chance, slots, seed):
    """The mean queue, and the sojourns of those who joined, by the (n, j) that they found."""
    m, draw = variant.model, Random(seed).random
    line, busy, total, sojourns = deque(), False, 0, defaultdict(list)
    gap, service = Time(variant.arrivals, draw), None
    for slot in range(slots):
        n, was_busy = len(line), busy
        total += n
        if gap.ends(m.p):
            gap = Time(variant.arrivals, draw)
            if draw() < joining_chance(n, int(busy)):
                line.append((slot, (n, int(busy))))
        if n:
            service = service or Time(variant.service, draw)
            if service.ends(m.mu_b if busy else m.mu_v):
                came, found = line.popleft()
                sojourns[found].append(slot - came)
                service = None
        busy = busy or draw() < m.theta
        if not line and (variant.vacations == "multiple" or (n and was_busy)):
            busy = False
    return total / slots, sojourns
