"""The scan of a strategy of one number."""

import itertools
import math
from collections.abc import Callable
from functools import cache, lru_cache, partial

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from geowv.beyond.chain import Strategy
from geowv.beyond.gains import _SHARES, _TIE, _gains
from geowv.beyond.game import Game
from geowv.core.model import Array


def _sampled(gain: Callable[[float], float], marks: Array) -> list[tuple[float, float]]:
    """(x, gain) at the marks, and at each turn towards 0, which could hide two roots between two marks."""
    points = [(x, gain(x)) for x in marks.tolist()]
    for (low, before), (_, at), (high, after) in zip(points, points[1:], points[2:], strict=False):
        side = math.copysign(1, at)
        if side * at < min(side * before, side * after) - 1e-9 * abs(at):
            options = {"xatol": 1e-4 * (high - low)}
            turn = minimize_scalar(
                lambda x, side: side * gain(x), bounds=(low, high), args=(side,), options=options
            )
            points = [*points, (float(turn.x), side * turn.fun)]
    return sorted(points)


@lru_cache(maxsize=16)
def chances_scanned(game: Game) -> list[tuple[float, float]]:
    """(q, gain) where arrivals see nothing."""
    return _sampled(lambda q: _gains(game, (q,), _TIE).item(), _SHARES * game.all_join[0])


def _scanned(game: Game) -> dict[Strategy, bool]:
    """Each x at which joining stops paying, which is stable, or starts to. The indifferent join."""

    @cache
    def gains(x: float) -> Array:
        return _gains(game, (x,), _TIE)[:, 0]

    def gain(x: float, n: int) -> float:
        return float(gains(x)[n])

    # Between n − 1 and n, a threshold is about those who find n. So the gain jumps at each whole number.
    path = [] if game.sees_the_queue else [(q, 0, each) for q, each in chances_scanned(game)]
    for n in range(int(game.all_join[0]) + 1) if game.sees_the_queue else ():
        ends = gain(n - 1, n), gain(n, n)
        is_close = min(map(abs, ends)) < 2 * abs(ends[1] - ends[0])
        marks = np.linspace(n - 1, n, 5 if is_close else 2)
        path += [(x, n, each) for x, each in _sampled(partial(gain, n=n), marks)]
    path = [
        (game.all_balk[0], 0, 1),
        *path,
        (game.all_join[0], 0, -1),
    ]  # nobody can go past either end
    return {
        (float(low if low == high else brentq(gain, low, high, (n,), xtol=1e-15)),): before >= 0
        for (low, n, before), (high, _, after) in itertools.pairwise(path)
        if (before >= 0) != (after >= 0)
    }
