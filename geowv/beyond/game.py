"""One variant at one level of information: which strategies there are, and what follows from each."""

import math
from dataclasses import dataclass

import numpy as np

from geowv.beyond.chain import Strategy, UnderChances, UnderThresholds
from geowv.beyond.variant import SEE_THE_QUEUE, STRATEGIES, Variant
from geowv.core.model import Array, longest_queue
from geowv.core.outcomes import Outcome

TREMBLE = 1e-13  # everyone joins with at least this chance, so that even a signal which never occurs has a meaning
_STABLE = 1 - 1e-7  # the largest share of μb at which the searches let customers join a busy server


@dataclass(frozen=True)
class Game:
    variant: Variant
    level: str
    tolls: tuple[float, float] = (0.0, 0.0)

    @property
    def sees_the_queue(self) -> bool:
        return self.level in SEE_THE_QUEUE

    @property
    def patience(self) -> Array:
        """[part]: the longest mean sojourn that pays."""
        m = self.variant.model
        return np.array([(m.R - toll) / m.C for toll in self.tolls[: len(self.all_balk)]])

    @property
    def all_balk(self) -> Strategy:
        """Under multiple vacations a busy server has a customer, so its threshold 0 already means never."""
        if self.level == "observable":
            return -1, 0 if self.variant.vacations == "multiple" else -1
        return (-1 if self.sees_the_queue else 0,) * len(STRATEGIES[self.level])

    @property
    def all_join(self) -> Strategy:
        """As far as that could pay, and keeps the queue stable."""
        m, parts = self.variant.model, len(self.all_balk)
        if self.sees_the_queue:
            return (math.floor(longest_queue(m, max(*self.patience, 0))) + 2,) * parts
        return (1.0, min(_STABLE * m.mu_b / m.p, 1.0))[-parts:]

    def chain(self, strategy: Strategy) -> UnderThresholds | UnderChances:
        return (UnderThresholds if self.sees_the_queue else UnderChances)(self.variant, strategy)

    def waits(self, strategy: Strategy, longest: int = 0) -> Array:
        """The mean sojourn at each signal [n, part], up to `longest` at least. If n is unseen, there is one row."""
        if self.sees_the_queue:
            longest = max(longest, math.ceil(max(strategy)) + 2)
            return UnderThresholds(self.variant, strategy, TREMBLE, longest).waits()
        return UnderChances(self.variant, strategy, TREMBLE).waits()[None]

    def outcome(self, strategy: Strategy) -> Outcome:
        m, (joins, queue) = self.variant.model, self.chain(strategy).flows()
        throughput = float(joins.sum())
        welfare = m.R * throughput - m.C * queue
        return Outcome(
            strategy=tuple(
                int(x) if self.sees_the_queue and x == int(x) else float(x) for x in strategy
            ),
            welfare=0.0
            if abs(welfare) <= 1e-9 * m.R * throughput
            else welfare,  # the indifferent leave nothing
            throughput=throughput,
            mean_queue=queue,
            mean_sojourn=queue / throughput if throughput else None,  # Little's law
            revenue=float(joins @ self.tolls) + 0.0,
        )
