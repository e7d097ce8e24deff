"""Proposes equilibria where a strategy is two numbers, by repeating best responses.

This serves the levels `observable` and `partial`. One part of the strategy at a time moves up while
joining pays, or down while it does not.
"""

import itertools
import math
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.optimize import brentq

from geowv.beyond.chain import Strategy
from geowv.beyond.gains import CHANCE_GRID, ROOT_TOLERANCE, joining_gains
from geowv.beyond.game import Game
from geowv.core.model import Array

_MOST_ROUNDS = 50
_SETTLED = 1e-12  # a round that changes the strategy by less than this share ends the search


def _settle(gain_at: Callable[[float, int], float], grid: Array, x: float) -> float:
    """Moves x up while joining pays, or down while it does not, until the gain reaches 0.

    x moves through the grid cell by cell, and also stops where the gain jumps over 0. Cell i runs
    from grid[i] to grid[i + 1]. `gain_at(x, i)` is the gain of the customers whom cell i admits.
    """
    cell_above = int(np.searchsorted(grid, x, side="right")) - 1
    cell_below = int(np.searchsorted(grid, x, side="left")) - 1

    for cell in range(cell_above, len(grid) - 1):
        top = grid[cell + 1]
        if gain_at(x, cell) < 0:
            break
        if gain_at(top, cell) < 0:
            return float(brentq(gain_at, x, top, args=(cell,), xtol=ROOT_TOLERANCE))
        x = top
        cell_below = cell

    for cell in range(cell_below, -1, -1):
        bottom = grid[cell]
        if gain_at(x, cell) >= 0:
            break
        if gain_at(bottom, cell) > 0:
            return float(brentq(gain_at, bottom, x, args=(cell,), xtol=ROOT_TOLERANCE))
        x = bottom
    return float(x)


def _best_response(game: Game, strategy: Strategy, part: int) -> Strategy:
    """Lets one part of the strategy settle, while the other part stays as it is."""
    lowest = game.all_balk[part]
    highest = game.all_join[part]
    grid = np.arange(lowest, highest + 1) if game.sees_the_queue else CHANCE_GRID * highest

    def with_part(x: float) -> Strategy:
        return (*strategy[:part], x, *strategy[part + 1 :])

    @cache
    def gains_at(x: float) -> Array:
        return joining_gains(game, with_part(x))[:, part]

    def least_gain(x: float, cell: int) -> float:
        gains = gains_at(x)
        if game.sees_the_queue:
            # A threshold that admits someone behind n also admits those behind fewer customers.
            # So all of them must gain.
            longest_admitted = int(grid[cell + 1])
            gains = gains[: longest_admitted + 1]
        return float(np.nanmin(gains, initial=np.inf))

    return with_part(_settle(least_gain, grid, strategy[part]))


def _respond_until_settled(game: Game, strategy: Strategy) -> Strategy:
    """Takes the best response in each part by turns, until the strategy stays the same."""
    for _ in range(_MOST_ROUNDS):
        before = strategy
        for part in range(len(strategy)):
            strategy = _best_response(game, strategy, part)
        if np.allclose(strategy, before, rtol=_SETTLED, atol=0):
            break
    return strategy


def search_for_equilibria(game: Game) -> list[Strategy]:
    """Lists where best responses end, from "all balk" and from "all join".

    Where arrivals see the queue, it also lists every pair of whole thresholds between those two
    ends. The caller must check which of these strategies are equilibria.
    """
    from_below = _respond_until_settled(game, game.all_balk)
    from_above = _respond_until_settled(game, game.all_join)
    if not game.sees_the_queue:
        return [from_below, from_above]

    whole_thresholds = [
        range(math.floor(min(ends)), math.ceil(max(ends)) + 1)
        for ends in zip(from_below, from_above, strict=True)
    ]
    return [from_below, from_above, *itertools.product(*whole_thresholds)]
