"""Equilibria, by best responses: once from "all balk", and once from "all join". There may be more than these."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.optimize import brentq

from geowv.beyond.chain import Strategy
from geowv.beyond.game import Game
from geowv.core.model import Array

_MOST_ROUNDS = 50
_STEPS = 8  # from no chance of joining to the highest
_TIE, _CHECKED = 1e-11, 1e-7  # shares of R/C that count as no gain: in the search, and in the check


def _gains(game: Game, strategy: Strategy, tie: float, longest: int = 0) -> Array:
    """[n, part]: what an arrival gains by joining, in slots. NaN at a signal that cannot occur."""
    gains, m = game.patience - game.waits(strategy, longest), game.variant.model
    return np.where(abs(gains) <= tie * m.R / m.C, 0.0, gains)


def is_equilibrium(game: Game, strategy: Strategy) -> bool:
    """Whether nobody who joins expects a loss, and nobody who balks a gain, at any signal."""
    gains, joining = _gains(game, strategy, _CHECKED, math.ceil(max(game.all_join))), np.array(strategy)
    if game.sees_the_queue:
        joining = joining + 1 - np.arange(len(gains))[:, None]
    return not np.any((joining > 0) & (gains < 0) | (joining < 1) & (gains > 0))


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
    marks = np.arange(low, high + 1) if game.sees_the_queue else np.linspace(low, high, _STEPS + 1)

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


def equilibria(game: Game) -> list[Strategy]:
    """One or two, each checked. Raises ValueError if neither search ends at one."""
    ends = [_search(game, start) for start in (game.all_balk, game.all_join)]
    found = [strategy for strategy in ends if is_equilibrium(game, strategy)]
    if not found:
        raise ValueError(f"the search found no equilibrium at the level {game.level}, among its kind of strategies")
    is_one = np.allclose(found[0], found[-1], atol=1e-7) or not any(game.outcome(each).throughput for each in found)
    return found[:1] if is_one else found
