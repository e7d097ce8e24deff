"""Searches for a variant's strategy of the highest welfare.

That these searches find the highest is tested against brute force, and not proved.
"""

import itertools
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.optimize import Bounds, minimize

from geowv.beyond.chain import Strategy
from geowv.beyond.game import Game
from geowv.beyond.scan import scan_chances
from geowv.core.model import Array

Welfare = Callable[[Strategy], float]

_TIE = 1e-14  # a relative difference in welfare below this is taken to be rounding
_BUSY_CHANCE_GRID = (0.01, 0.12, 0.4, 0.8, 0.99)  # as shares of the highest stable chance


def _is_more(welfare: float, than: float) -> bool:
    return welfare > than + _TIE * abs(than)


def _with_best_busy_threshold(welfare: Welfare, x0: float, x1: float, lowest: float) -> Strategy:
    """Steps the busy threshold x1 up, or else down to `lowest`, for as long as welfare rises."""
    for step in (1, -1):
        while x1 + step >= lowest and _is_more(welfare((x0, x1 + step)), than=welfare((x0, x1))):
            x1 += step
    return x0, x1


def _candidate_thresholds(game: Game, welfare: Welfare) -> list[Strategy]:
    """Lists every whole first threshold, each with its best busy threshold if the level has one.

    The planner may admit queues that no customer would join. So the list goes on past those, for as
    long as welfare rises.
    """
    highest_selfish = game.all_join[0]
    lowest_busy = game.all_balk[-1]
    candidates = [game.all_balk]
    for x in itertools.count(-1):
        latest = candidates[-1]
        if x > highest_selfish and not _is_more(welfare(latest), than=welfare(candidates[-2])):
            break
        if game.level == "length":
            candidates.append((x,))
        else:
            candidates.append(_with_best_busy_threshold(welfare, x, latest[1], lowest_busy))
    return candidates


def _climb_to_peak(welfare: Welfare, start: Strategy, highest: Strategy) -> Strategy:
    """Lets SciPy climb from the chances `start` to a peak of welfare, without passing `highest`.

    SciPy sees the chances as multiples of `start`, and the welfare as a multiple of that at the
    start.
    """
    unit = abs(welfare(start))
    if unit == 0:
        unit = 1.0

    def chances(multiples: Array) -> Strategy:
        return tuple(np.minimum(multiples * start, highest).tolist())

    def loss(multiples: Array) -> float:
        # The arcsinh tames the plunge of welfare at the edge of stability.
        return float(-np.arcsinh(welfare(chances(multiples)) / unit))

    # The bound lies a hair outside, so that rounding cannot keep a chance below its highest.
    most_multiples = np.divide(highest, start) * (1 + 1e-15)
    found = minimize(
        loss,
        x0=np.ones(len(start)),
        bounds=Bounds(0, most_multiples),
        options={"ftol": 1e-13, "gtol": 1e-9},
    )
    return chances(found.x)


def _chance_grid(game: Game, welfare: Welfare) -> list[Strategy]:
    """Lists strategies along a grid of the first chance, each with its best busy chance."""
    if game.level == "unobservable":
        # Welfare is p·q·gain. So the scan of the gain has a point in any narrow range where welfare
        # is positive. Its first point is q = 0, from which no multiple could climb.
        return [(sample.q,) for sample in scan_chances(game)[1:]]

    model = game.variant.model
    smallest = 0.01 * min(1, model.mu_v / model.p, model.mu_b / model.p)
    vacation_chances = np.append(np.geomspace(smallest, 0.15, 5), np.linspace(0.3, 1, 5))
    busy_chances = [share * game.all_join[1] for share in _BUSY_CHANCE_GRID]
    grid: list[Strategy] = []
    for q0 in vacation_chances.tolist():
        pairs = [(q0, q1) for q1 in busy_chances]
        grid.append(max(pairs, key=welfare))
    return grid


def _candidate_chances(game: Game, welfare: Welfare) -> list[Strategy]:
    """Lists "all balk", and each peak that a grid shows: welfare can have several."""
    grid = _chance_grid(game, welfare)
    heights = [-np.inf, *map(welfare, grid), -np.inf]
    candidates = [game.all_balk]
    for i, strategy in enumerate(grid, start=1):
        is_peak = heights[i] > heights[i - 1] and heights[i] >= heights[i + 1]
        if is_peak:
            candidates.append(_climb_to_peak(welfare, strategy, highest=game.all_join))
    return candidates


def optimum(game: Game, selfish: Strategy) -> Strategy:
    """Finds the strategy of the highest welfare. Its thresholds, if it has any, are whole.

    Several strategies can tie. If the equilibrium `selfish` is among them, with its thresholds
    rounded, that is the one returned.
    """
    untolled = Game(game.variant, game.level)  # a toll only moves money, so welfare ignores it

    @cache
    def welfare(strategy: Strategy) -> float:
        return untolled.outcome(strategy).welfare

    if game.sees_the_queue:
        candidates = _candidate_thresholds(untolled, welfare)
        selfish = tuple(round(threshold) for threshold in selfish)
    else:
        candidates = _candidate_chances(untolled, welfare)

    best = max(candidates, key=welfare)
    if welfare(best) > 0 and not _is_more(welfare(best), than=welfare(selfish)):
        return selfish
    return best
