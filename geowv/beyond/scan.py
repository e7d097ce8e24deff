"""Proposes equilibria where a strategy is one number x, by scanning the gain from joining.

This serves the level `unobservable`, where x is a chance, and `length`, where x is a threshold. An
equilibrium lies wherever the gain changes its sign as x rises.
"""

import itertools
import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from geowv.beyond.chain import Strategy
from geowv.beyond.gains import CHANCE_GRID, ROOT_TOLERANCE, joining_gains
from geowv.beyond.game import Game
from geowv.core.model import Array

# The gain from joining, given the others' strategy x and the queue n that the joiner finds.
GainAt = Callable[[float, int], float]

_FLAT = 1e-9  # a gain that dips by less than this share of itself is flat, but for rounding
_TURN_TOLERANCE = 1e-4  # how closely a turn is located, as a share of the range that is searched
_POINTS_NEAR_ZERO = 5  # from one whole threshold to the next, where the gain comes close to 0


class Sample(NamedTuple):
    """The gain from joining when the others follow the strategy x.

    `n` is the queue that the joiner finds, and is 0 where the queue is unseen.
    """

    x: float
    gain: float
    n: int


class ChanceSample(NamedTuple):
    """The gain from joining an unseen queue when the others join with the chance q."""

    q: float
    gain: float


def _gain_function(game: Game) -> GainAt:
    """Returns the game's gain as a function of x and n, which solves the queue once for each x."""

    @cache
    def gains_at(x: float) -> Array:
        return joining_gains(game, (x,))[:, 0]

    def gain_at(x: float, n: int) -> float:
        return float(gains_at(x)[n])

    return gain_at


def _turn_between(gain_at: GainAt, before: Sample, after: Sample, sign: float) -> Sample:
    """Finds where sign·gain is lowest between two samples."""
    turn = minimize_scalar(
        lambda x: sign * gain_at(x, before.n),
        bounds=(before.x, after.x),
        options={"xatol": _TURN_TOLERANCE * (after.x - before.x)},
    )
    return Sample(x=float(turn.x), gain=float(sign * turn.fun), n=before.n)


def _sample(gain_at: GainAt, grid: Array, n: int) -> list[Sample]:
    """Samples the gain on a grid, and also wherever it nears 0 and then turns away again.

    Such a turn could hide two roots between two grid points.
    """
    samples = [Sample(x, gain_at(x, n), n) for x in grid.tolist()]
    turns = []
    for before, middle, after in zip(samples, samples[1:], samples[2:], strict=False):
        sign = math.copysign(1, middle.gain)
        distance_from_zero = abs(middle.gain)
        nearer_neighbour = min(sign * before.gain, sign * after.gain)
        if distance_from_zero < nearer_neighbour - _FLAT * distance_from_zero:
            turns.append(_turn_between(gain_at, before, after, sign))
    return sorted(samples + turns)


@lru_cache(maxsize=16)
def scan_chances(game: Game) -> list[ChanceSample]:
    """Samples the gain from joining along the chance q, at the level where arrivals see nothing."""
    samples = _sample(_gain_function(game), CHANCE_GRID * game.all_join[0], n=0)
    return [ChanceSample(q=sample.x, gain=sample.gain) for sample in samples]


def _scan_thresholds(game: Game, gain_at: GainAt) -> list[Sample]:
    """Samples the gain of the marginal customer along the threshold x.

    A threshold between n − 1 and n decides about those who find n customers. So the marginal
    customer changes at each whole number, and the gain jumps there.
    """
    samples = []
    for n in range(int(game.all_join[0]) + 1):
        at_start = gain_at(n - 1, n)
        at_end = gain_at(n, n)
        is_near_zero = min(abs(at_start), abs(at_end)) < 2 * abs(at_end - at_start)
        grid = np.linspace(n - 1, n, _POINTS_NEAR_ZERO if is_near_zero else 2)
        samples += _sample(gain_at, grid, n)
    return samples


def scan_for_equilibria(game: Game) -> dict[Strategy, bool]:
    """Finds each strategy at which the gain changes its sign, and says whether it is stable.

    A strategy is stable if joining stops paying there, and unstable if joining starts to pay.
    Indifferent customers join.
    """
    gain_at = _gain_function(game)
    if game.sees_the_queue:
        samples = _scan_thresholds(game, gain_at)
    else:
        samples = [Sample(q, gain, n=0) for q, gain in scan_chances(game)]
    # Nobody can go past either end. These two gains push inwards, so an end can be an equilibrium.
    lower_end = Sample(x=game.all_balk[0], gain=1, n=0)
    upper_end = Sample(x=game.all_join[0], gain=-1, n=0)

    is_stable: dict[Strategy, bool] = {}
    for before, after in itertools.pairwise([lower_end, *samples, upper_end]):
        pays_before = before.gain >= 0
        pays_after = after.gain >= 0
        if pays_before == pays_after:
            continue
        if before.x == after.x:  # the gain jumps over 0
            x = before.x
        else:
            x = brentq(gain_at, before.x, after.x, args=(before.n,), xtol=ROOT_TOLERANCE)
        is_stable[(float(x),)] = pays_before
    return is_stable
