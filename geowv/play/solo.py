"""The game for one: twelve arrivals at the observable queue. The seed and the choices are the whole game.

Handed-in links must replay the same, so only `random()` is drawn from: Python keeps its sequence across versions.
"""

from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import NamedTuple

import numpy as np

from geowv.core.externality import own_gains
from geowv.core.model import Model, Models
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.library.calls import evaluate, solve
from geowv.scenario.state import ARRIVALS


class Sight(NamedTuple):
    phase: int
    ahead: int


class Turn(NamedTuple):
    """`stay` has the phase and the place in line for each slot inside, and is empty after a balk."""

    sight: Sight
    joined: bool
    expected_gain: float  # of joining
    stay: list[Sight]
    earned: float

    @property
    def best(self) -> bool:
        return self.expected_gain == 0 or self.joined == (self.expected_gain > 0)


def played_out(model: Model, sight: Sight, draw: Random) -> list[Sight]:
    """One customer's stay, by the slot rules. The slot of arrival comes first, and does not count."""
    stay: list[Sight] = []
    phase, ahead = sight
    while True:
        in_service = ahead > 0 or len(stay) > 0  # nobody is served in the slot of their own arrival
        if in_service and draw.random() < (model.mu_v, model.mu_b)[phase]:
            ahead -= 1
        if ahead < 0:
            return stay
        phase = phase or int(draw.random() < model.theta)
        stay.append(Sight(phase, ahead))


@dataclass(frozen=True)
class Game:
    model: Model
    seed: int
    choices: str  # j for join, b for balk

    @cached_property
    def solution(self) -> Solution:
        return solve(self.model, "observable")

    @cached_property
    def sights(self) -> list[Sight]:
        """In each phase, the queues on either side of the selfish and the planner's threshold, and others at random."""
        draw, sights = Random(f"sights {self.seed}"), []
        for phase in (0, 1):
            edges = [
                int(each.strategy[phase])
                for each in (self.solution.equilibrium, self.solution.optimum)
            ]
            lengths = {n for edge in edges for n in (edge, edge + 1) if n >= phase}
            while len(lengths) < ARRIVALS // 2:
                lengths.add(phase + int(draw.random() * max(1.5 * max(edges) + 3, 8)))
            sights += [Sight(phase, n) for n in sorted(lengths)]
        return sorted(sights, key=lambda _: draw.random())

    def _turn(self, number: int, joined: bool) -> Turn:
        sight = self.sights[number]
        gain = own_gains(Models.of(self.model), "observable", np.array([float(sight.ahead)]))[
            sight.phase
        ]
        stay = played_out(self.model, sight, Random(f"stay {self.seed} {number}")) if joined else []
        earned = round(self.model.R - self.model.C * len(stay), 10) if joined else 0.0
        return Turn(sight, joined, gain.item(), stay, earned)

    @cached_property
    def turns(self) -> list[Turn]:
        return [self._turn(number, choice == "j") for number, choice in enumerate(self.choices)]

    @property
    def over(self) -> bool:
        return len(self.choices) == ARRIVALS

    def fits(self, phase: int, threshold: float) -> int:
        """How many of the choices in that phase a threshold explains."""
        return sum(
            turn.joined == (turn.sight.ahead <= threshold)
            for turn in self.turns
            if turn.sight.phase == phase
        )

    def _fitting(self, phase: int) -> tuple[int, int]:
        """The lowest and the highest threshold that explain most choices, up to the longest queue that was shown."""
        thresholds = range(phase - 1, self.longest_shown(phase) + 1)
        fits = [self.fits(phase, threshold) for threshold in thresholds]
        most = max(fits)
        best = [threshold for threshold, fit in zip(thresholds, fits, strict=True) if fit == most]
        return best[0], best[-1]

    def longest_shown(self, phase: int) -> int:
        return max(sight.ahead for sight in self.sights if sight.phase == phase)

    @cached_property
    def like_you(self) -> tuple[Outcome, Outcome]:
        """If all followed the lowest rule that explains most of the choices, and if all followed the highest."""
        lowest, highest = zip(self._fitting(0), self._fitting(1), strict=True)
        return evaluate(self.model, "observable", lowest), evaluate(
            self.model, "observable", highest
        )
