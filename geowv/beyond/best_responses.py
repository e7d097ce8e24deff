"""The search for a strategy of two numbers."""

import itertools
import math
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.optimize import brentq

from geowv.beyond.chain import Strategy
from geowv.beyond.gains import _SHARES, _TIE, _gains
from geowv.beyond.game import Game
from geowv.core.model import Array

_MOST_ROUNDS = 50


def _settled(gain: Callable[[float, int], float], marks: Array, x: float) -> float:
    """Moves x up while joining pays, or down while it does not, until a gain is 0 or changes its sign.

    `gain(x, step)` is that of the customers whom the step from marks[step] to marks[step + 1] is about.
    """
    above, below = int(np.searchsorted(marks, x, "right")) - 1, int(np.searchsorted(marks, x)) - 1
    for step in range(above, len(marks) - 1):
        if gain(x, step) < 0:
            break
        if gain(marks[step + 1], step) < 0:
            return float(brentq(gain, x, marks[step + 1], (step,), xtol=1e-15))
        x, below = marks[step + 1], step
    for step in range(below, -1, -1):
        if gain(x, step) >= 0:
            break
        if gain(marks[step], step) > 0:
            return float(brentq(gain, marks[step], x, (step,), xtol=1e-15))
        x = marks[step]
    return float(x)


def _best_response(game: Game, strategy: Strategy, part: int) -> Strategy:
    """One part of the strategy settles, while the other stays."""
    low, high = game.all_balk[part], game.all_join[part]
    marks = np.arange(low, high + 1) if game.sees_the_queue else _SHARES * high

    def changed(x: float) -> Strategy:
        return (*strategy[:part], x, *strategy[part + 1 :])

    @cache
    def gains(x: float) -> Array:
        return _gains(game, changed(x), _TIE)[:, part]

    def gain(x: float, step: int) -> float:
        """A threshold that admits a customer behind n admits those behind fewer, so all of them must gain."""
        admitted = gains(x)[: int(marks[step + 1]) + 1] if game.sees_the_queue else gains(x)
        return float(np.nanmin(admitted, initial=np.inf))

    return changed(_settled(gain, marks, strategy[part]))


def _search(game: Game, strategy: Strategy) -> Strategy:
    for _ in range(_MOST_ROUNDS):
        before = strategy
        for part in range(len(strategy)):
            strategy = _best_response(game, strategy, part)
        if np.allclose(strategy, before, rtol=1e-12, atol=0):
            break
    return strategy


def _searched(game: Game) -> list[Strategy]:
    """Where best responses from "all balk" and from "all join" end, and the whole thresholds between those two."""
    ends = [_search(game, start) for start in (game.all_balk, game.all_join)]
    if not game.sees_the_queue:
        return ends
    between = (
        range(math.floor(min(part)), math.ceil(max(part)) + 1) for part in zip(*ends, strict=True)
    )
    return [*ends, *itertools.product(*between)]
