"""The strategy of the highest welfare. That these searches find it is tested against brute force, and not proved."""

import itertools
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.optimize import minimize

from geowv.beyond.chain import Strategy
from geowv.beyond.game import Game

Welfare = Callable[[Strategy], float]
_TIE = 1e-14
_SHARES = (0.001, 0.01, 0.04, 0.12, 0.3, 0.5, 0.7, 0.9, 1.0)  # of the highest chance


def _is_more(welfare: float, than: float) -> bool:
    return welfare > than + _TIE * abs(than)


def _climbed(welfare: Welfare, strategy: Strategy, lowest: float) -> Strategy:
    """Steps the last threshold up, or else down, for as long as welfare rises."""
    for step in (1, -1):
        while (x := strategy[-1] + step) >= lowest and _is_more(welfare((*strategy[:-1], x)), welfare(strategy)):
            strategy = (*strategy[:-1], x)
    return strategy


def _thresholds(game: Game, welfare: Welfare) -> list[Strategy]:
    """Every first threshold, each with its best busy one. The planner may admit queues that no customer would join."""
    tried, lowest = [game.all_balk], game.all_balk[-1]
    for x in itertools.count(-1):
        if x > game.all_join[0] and not _is_more(welfare(tried[-1]), welfare(tried[-2])):
            break
        tried.append((x,) if game.level == "length" else _climbed(welfare, (x, tried[-1][1]), lowest))
    return tried


def _chances(game: Game, welfare: Welfare) -> list[Strategy]:
    """Welfare can have several peaks along the first chance, so SciPy climbs each one that a grid shows."""
    highest = np.array(game.all_join)
    busy = [(0.0,), (0.4,), (0.8,), (0.99,)] if len(highest) == 2 else [()]

    def at(shares: Strategy) -> float:
        return welfare(tuple(np.multiply(shares, highest).tolist()))

    ridge = [max(((first, *rest) for rest in busy), key=at) for first in _SHARES]
    heights = [-np.inf, *map(at, ridge), -np.inf]
    tried = [game.all_balk]
    for start, before, height, after in zip(ridge, heights, heights[1:], heights[2:], strict=False):
        if before < height >= after:
            unit = abs(height) or 1.0  # the logarithm tames the plunge at the edge of stability
            peak = minimize(
                lambda shares, unit=unit: -np.arcsinh(at(tuple(shares)) / unit),
                start,
                method="L-BFGS-B",
                bounds=[(0, 1)] * len(start),
                options={"ftol": 1e-13, "gtol": 1e-8},
            )
            tried.append(tuple((peak.x * highest).tolist()))
    return tried


def optimum(game: Game, selfish: Strategy) -> Strategy:
    """What selfish customers do, if that is as good. At the levels that see the queue, thresholds are whole."""
    game = Game(game.variant, game.level)  # a toll is a transfer
    welfare = cache(lambda strategy: game.outcome(strategy).welfare)
    tried = _thresholds(game, welfare) if game.sees_the_queue else _chances(game, welfare)
    best = max(tried, key=welfare)
    near = tuple(map(round, selfish)) if game.sees_the_queue else selfish
    return near if welfare(best) > 0 and not _is_more(welfare(best), welfare(near)) else best
