"""The strategy of the highest welfare. That these searches find it is tested against brute force, and not proved."""

import itertools
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.optimize import Bounds, minimize

from geowv.beyond.chain import Strategy
from geowv.beyond.equilibria import chances_scanned
from geowv.beyond.game import Game
from geowv.core.model import Array

Welfare = Callable[[Strategy], float]
_TIE = 1e-14


def _is_more(welfare: float, than: float) -> bool:
    return welfare > than + _TIE * abs(than)


def _climbed(welfare: Welfare, strategy: Strategy, lowest: float) -> Strategy:
    """Steps the last threshold up, or else down, for as long as welfare rises."""
    for step in (1, -1):
        while (x := strategy[-1] + step) >= lowest and _is_more(
            welfare((*strategy[:-1], x)), welfare(strategy)
        ):
            strategy = (*strategy[:-1], x)
    return strategy


def _thresholds(game: Game, welfare: Welfare) -> list[Strategy]:
    """Every first threshold, each with its best busy one. The planner may admit queues that no customer would join."""
    tried, lowest = [game.all_balk], game.all_balk[-1]
    for x in itertools.count(-1):
        if x > game.all_join[0] and not _is_more(welfare(tried[-1]), welfare(tried[-2])):
            break
        tried.append(
            (x,) if game.level == "length" else _climbed(welfare, (x, tried[-1][1]), lowest)
        )
    return tried


def _peak(welfare: Welfare, start: Strategy, highest: Strategy) -> Strategy:
    """SciPy climbs from `start`, in multiples of it. The arcsinh tames the plunge at the edge of stability."""
    unit = abs(welfare(start)) or 1.0

    def chances(multiples: Array) -> Strategy:
        return tuple(np.minimum(multiples * start, highest).tolist())

    bounds = Bounds(0, np.divide(highest, start) * (1 + 1e-15))
    tolerances = {"ftol": 1e-13, "gtol": 1e-9}
    ones = np.ones(len(start))
    found = minimize(
        lambda x: -np.arcsinh(welfare(chances(x)) / unit), ones, bounds=bounds, options=tolerances
    )
    return chances(found.x)


def _chances(game: Game, welfare: Welfare) -> list[Strategy]:
    """Welfare can have several peaks along the first chance, so each one that a grid shows is climbed."""
    m, highest = game.variant.model, game.all_join
    if (
        game.level == "unobservable"
    ):  # welfare is p·q·gain, so the scan has seen any narrow range where it is positive
        ridge: list[Strategy] = [(q,) for q, _ in chances_scanned(game)[1:]]
    else:
        rare = 0.01 * min(1, m.mu_v / m.p, m.mu_b / m.p)
        firsts = np.append(np.geomspace(rare, 0.15, 5), np.linspace(0.3, 1, 5)).tolist()
        seconds = [share * highest[1] for share in (0.01, 0.12, 0.4, 0.8, 0.99)]
        ridge = [max(((first, second) for second in seconds), key=welfare) for first in firsts]
    heights = [-np.inf, *map(welfare, ridge), -np.inf]
    starts = [
        start for i, start in enumerate(ridge, 1) if heights[i - 1] < heights[i] >= heights[i + 1]
    ]
    return [game.all_balk, *(_peak(welfare, start, highest) for start in starts)]


def optimum(game: Game, selfish: Strategy) -> Strategy:
    """What selfish customers do, if that is as good. At the levels that see the queue, thresholds are whole."""
    game = Game(game.variant, game.level)  # a toll is a transfer
    welfare = cache(lambda strategy: game.outcome(strategy).welfare)
    tried = _thresholds(game, welfare) if game.sees_the_queue else _chances(game, welfare)
    best = max(tried, key=welfare)
    near = tuple(map(round, selfish)) if game.sees_the_queue else selfish
    return near if welfare(best) > 0 and not _is_more(welfare(best), welfare(near)) else best
