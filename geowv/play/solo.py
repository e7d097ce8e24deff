"""The game for one, in which a player arrives twelve times at the observable queue.

The model, the seed and the choices determine the whole game. A link that a student has handed in
must replay the same game later. So we draw only from `Random.random()`, whose sequence Python keeps
the same across its versions.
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

# The server's two phases.
VACATION = 0
BUSY = 1


class Sight(NamedTuple):
    """What the player sees of the queue."""

    phase: int  # VACATION or BUSY
    ahead: int  # the number of customers ahead of the player


class Turn(NamedTuple):
    """One arrival: what the player saw, what they chose, and what came of it."""

    sight: Sight
    joined: bool
    expected_gain: float  # of joining
    stay: list[Sight]  # what the player saw in each slot inside, so empty after a balk
    earned: float

    @property
    def best(self) -> bool:
        """Whether the choice was best on average. At an expected gain of 0, both choices are."""
        if self.expected_gain == 0:
            return True
        joining_pays = self.expected_gain > 0
        return self.joined == joining_pays


class FittedRules(NamedTuple):
    """The outcomes if every customer followed a pair of thresholds fitted to the player's choices.

    Several pairs may explain the choices equally well, so we have the lowest and the highest.
    """

    lowest: Outcome
    highest: Outcome


def simulate_stay(model: Model, sight: Sight, rng: Random) -> list[Sight]:
    """Simulates a joiner's stay by the slot rules, and returns what they see in each slot.

    The slot of arrival is simulated first, and does not count towards the stay.
    """
    stay: list[Sight] = []
    phase, ahead = sight
    while True:
        # Nobody is served in the slot of their own arrival.
        is_serving = ahead > 0 or len(stay) > 0
        service_chance = model.mu_b if phase == BUSY else model.mu_v
        if is_serving and rng.random() < service_chance:
            if ahead == 0:
                return stay
            ahead -= 1
        if phase == VACATION and rng.random() < model.theta:
            phase = BUSY
        stay.append(Sight(phase, ahead))


def _shortest_queue(phase: int) -> int:
    """The fewest customers that an arrival can find. A busy server has at least one."""
    return 1 if phase == BUSY else 0


@dataclass(frozen=True)
class Game:
    """One player's game, as far as they have played it."""

    model: Model
    seed: int
    choices: str  # a letter for each arrival so far: j for join, b for balk

    @cached_property
    def solution(self) -> Solution:
        return solve(self.model, "observable")

    @cached_property
    def sights(self) -> list[Sight]:
        """What the player sees at each arrival. Half are in each phase, in a random order."""
        rng = Random(f"sights {self.seed}")
        sights = []
        for phase in (VACATION, BUSY):
            sights += [Sight(phase, length) for length in self._queue_lengths(phase, rng)]
        return sorted(sights, key=lambda _: rng.random())

    def _queue_lengths(self, phase: int, rng: Random) -> list[int]:
        """The queue lengths that the player meets in one phase.

        They include those on either side of the selfish threshold and of the planner's, so that
        the choices can tell these rules from their neighbours. The others are random.
        """
        shortest = _shortest_queue(phase)
        thresholds = [
            int(self.solution.equilibrium.strategy[phase]),
            int(self.solution.optimum.strategy[phase]),
        ]
        lengths = set()
        for threshold in thresholds:
            lengths |= {length for length in (threshold, threshold + 1) if length >= shortest}

        # Random lengths reach well beyond both thresholds.
        spread = max(1.5 * max(thresholds) + 3, 8)
        while len(lengths) < ARRIVALS // 2:
            lengths.add(shortest + int(rng.random() * spread))
        return sorted(lengths)

    def _turn(self, index: int, joined: bool) -> Turn:
        sight = self.sights[index]
        ahead = np.array([float(sight.ahead)])
        gains_by_phase = own_gains(Models.of(self.model), "observable", ahead)
        expected_gain = gains_by_phase[sight.phase].item()
        if not joined:
            return Turn(sight, joined, expected_gain, stay=[], earned=0.0)

        stay = simulate_stay(self.model, sight, Random(f"stay {self.seed} {index}"))
        earned = round(self.model.R - self.model.C * len(stay), 10)  # without binary noise
        return Turn(sight, joined, expected_gain, stay, earned)

    @cached_property
    def turns(self) -> list[Turn]:
        """The arrivals at which the player has chosen so far."""
        return [
            self._turn(index, joined=choice == "j") for index, choice in enumerate(self.choices)
        ]

    @property
    def over(self) -> bool:
        return len(self.choices) == ARRIVALS

    def longest_shown(self, phase: int) -> int:
        """The longest queue that the player meets in that phase."""
        return max(sight.ahead for sight in self.sights if sight.phase == phase)

    def choices_explained(self, phase: int, threshold: float) -> int:
        """How many of the player's choices in that phase agree with a threshold."""
        turns = [turn for turn in self.turns if turn.sight.phase == phase]
        return sum(turn.joined == (turn.sight.ahead <= threshold) for turn in turns)

    def _best_thresholds(self, phase: int) -> list[int]:
        """The thresholds that explain the most choices in that phase, in rising order.

        We try all from the one that never joins up to the longest queue that was shown.
        """
        never_joins = _shortest_queue(phase) - 1
        explained = {
            threshold: self.choices_explained(phase, threshold)
            for threshold in range(never_joins, self.longest_shown(phase) + 1)
        }
        most = max(explained.values())
        return [threshold for threshold, count in explained.items() if count == most]

    @cached_property
    def fitted_rules(self) -> FittedRules:
        """What would happen if every customer chose as the player did."""
        on_vacation = self._best_thresholds(VACATION)
        when_busy = self._best_thresholds(BUSY)
        return FittedRules(
            lowest=evaluate(self.model, "observable", (on_vacation[0], when_busy[0])),
            highest=evaluate(self.model, "observable", (on_vacation[-1], when_busy[-1])),
        )
