"""Equilibria. A strategy of one number is scanned, and one of two is searched from both ends. There may be more."""

import itertools
import math
from collections.abc import Callable
from functools import cache, lru_cache, partial

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from geowv.beyond.chain import Strategy
from geowv.beyond.game import Game
from geowv.core.model import Array

_MOST_ROUNDS = 50
_SHARES = np.array(
    [0, 0.002, 0.008, 0.03, 0.07, *np.linspace(0.125, 1, 8)]
)  # a long vacation makes a little matter
_TIE, _CHECKED = 1e-11, 1e-7  # shares of R/C that count as no gain: in the search, and in the check


def _gains(game: Game, strategy: Strategy, tie: float, longest: int = 0) -> Array:
    """[n, part]: what an arrival gains by joining, in slots. NaN at a signal that cannot occur."""
    gains, m = game.patience - game.waits(strategy, longest), game.variant.model
    return np.where(abs(gains) <= tie * m.R / m.C, 0.0, gains)


def is_equilibrium(game: Game, strategy: Strategy) -> bool:
    """Whether nobody who joins expects a loss, and nobody who balks a gain, at any signal."""
    gains, joining = (
        _gains(game, strategy, _CHECKED, math.ceil(max(game.all_join))),
        np.array(strategy),
    )
    if game.sees_the_queue:
        joining = joining + 1 - np.arange(len(gains))[:, None]
    return not np.any((joining > 0) & (gains < 0) | (joining < 1) & (gains > 0))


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


def equilibria(game: Game) -> dict[Strategy, bool | None]:
    """Each is checked, and comes with whether it is stable, if it is one number. Raises ValueError if none is found."""
    tried = _scanned(game) if len(game.all_balk) == 1 else dict.fromkeys(_searched(game))
    found: dict[Strategy, bool | None] = {}
    for strategy, stable in tried.items():
        if not any(_is_same(game, strategy, each) for each in found) and is_equilibrium(
            game, strategy
        ):
            found[strategy] = stable
    if not found:
        raise ValueError(
            f"the search found no equilibrium at the level {game.level}, among its kind of strategies"
        )
    return found


def _is_same(game: Game, one: Strategy, other: Strategy) -> bool:
    """All strategies under which nobody ever joins are one."""
    idle = int(game.variant.vacations == "single") * (
        len(one) - 1
    )  # the part for a server left alone
    return np.allclose(one, other, atol=1e-7) or one[idle] == other[idle] == game.all_balk[idle]
