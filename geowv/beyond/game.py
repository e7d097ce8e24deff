"""The customers' game in a variant: which strategies there are, and what follows from each."""

import math
from dataclasses import dataclass

import numpy as np

from geowv.beyond.chain import Strategy, UnderChances, UnderThresholds
from geowv.beyond.variant import SEE_THE_QUEUE, STRATEGIES, Variant
from geowv.core.model import Array, longest_queue
from geowv.core.outcomes import Outcome

# When we ask what an arrival can expect, everyone joins with at least this chance. That gives a
# meaning even to a situation which the strategy itself never brings about.
TREMBLE = 1e-13

_MOST_LOAD = 1 - 1e-7  # the largest share of μb at which a search lets customers join a busy server
_WELFARE_TIE = 1e-9  # a welfare below this share of the rewards is taken to be rounding


@dataclass(frozen=True)
class Game:
    """One variant at one level of information, with a toll on vacation and a toll when busy."""

    variant: Variant
    level: str
    tolls: tuple[float, float] = (0.0, 0.0)

    @property
    def sees_the_queue(self) -> bool:
        """Whether arrivals see the queue's length, so that a strategy is made of thresholds."""
        return self.level in SEE_THE_QUEUE

    @property
    def parts(self) -> int:
        """How many numbers a strategy has: two if arrivals see the phase, and else one."""
        return len(STRATEGIES[self.level])

    @property
    def patience(self) -> Array:
        """The longest mean sojourn that pays, (R − toll)/C, for each part of a strategy."""
        model = self.variant.model
        return np.array([(model.R - toll) / model.C for toll in self.tolls[: self.parts]])

    @property
    def all_balk(self) -> Strategy:
        """The lowest strategy, under which nobody joins."""
        if self.level == "observable" and self.variant.vacations == "multiple":
            return (-1, 0)  # a busy server always has a customer, so 0 already means never
        never = -1 if self.sees_the_queue else 0
        return tuple(never for _ in range(self.parts))

    @property
    def all_join(self) -> Strategy:
        """The highest strategy that a search for equilibria needs.

        Thresholds lie past any queue in which joining could pay. Chances are as high as they can be
        in a stable queue.
        """
        model = self.variant.model
        if self.sees_the_queue:
            most_patience = max(*self.patience, 0)
            threshold = math.floor(longest_queue(model, most_patience)) + 2
            return tuple(threshold for _ in range(self.parts))
        stable_chance = min(_MOST_LOAD * model.mu_b / model.p, 1.0)
        if self.parts == 1:
            return (stable_chance,)
        return (1.0, stable_chance)  # a vacation ends, however many join in it

    def chain(self, strategy: Strategy) -> UnderThresholds | UnderChances:
        """Solves the queue in which everyone follows `strategy`."""
        if self.sees_the_queue:
            return UnderThresholds(self.variant, strategy)
        return UnderChances(self.variant, strategy)

    def waits(self, strategy: Strategy, longest: int = 0) -> Array:
        """Computes a joiner's mean sojourn [n, part] when the others follow `strategy`.

        The rows run at least up to n = `longest`. If arrivals cannot see n, there is only one row.
        """
        if self.sees_the_queue:
            longest = max(longest, math.ceil(max(strategy)) + 2)
            return UnderThresholds(self.variant, strategy, TREMBLE, longest).waits()
        return UnderChances(self.variant, strategy, TREMBLE).waits()[None]

    def outcome(self, strategy: Strategy) -> Outcome:
        """Computes the long-run averages when everyone follows `strategy`."""
        model = self.variant.model
        joins, mean_queue = self.chain(strategy).flows()
        throughput = float(joins.sum())
        welfare = model.R * throughput - model.C * mean_queue
        if abs(welfare) <= _WELFARE_TIE * model.R * throughput:
            welfare = 0.0  # indifferent customers gain exactly nothing
        return Outcome(
            strategy=tuple(self._plain_number(part) for part in strategy),
            welfare=welfare,
            throughput=throughput,
            mean_queue=mean_queue,
            mean_sojourn=mean_queue / throughput if throughput else None,  # Little's law
            revenue=float(joins @ self.tolls) + 0.0,  # adding 0.0 turns −0.0 into 0.0
        )

    def _plain_number(self, part: float) -> float:
        """Makes a whole threshold an int, and any other part of a strategy a float."""
        if self.sees_the_queue and part == int(part):
            return int(part)
        return float(part)
