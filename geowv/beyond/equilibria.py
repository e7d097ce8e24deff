"""Equilibria. A strategy of one number is scanned, and one of two is searched from both ends. There may be more."""

import math

import numpy as np

from geowv.beyond.best_responses import _searched
from geowv.beyond.chain import Strategy
from geowv.beyond.gains import _CHECKED, _gains
from geowv.beyond.game import Game
from geowv.beyond.scan import _scanned, chances_scanned

__all__ = ["chances_scanned", "equilibria", "is_equilibrium"]


def is_equilibrium(game: Game, strategy: Strategy) -> bool:
    """Whether nobody who joins expects a loss, and nobody who balks a gain, at any signal."""
    gains, joining = (
        _gains(game, strategy, _CHECKED, math.ceil(max(game.all_join))),
        np.array(strategy),
    )
    if game.sees_the_queue:
        joining = joining + 1 - np.arange(len(gains))[:, None]
    return not np.any((joining > 0) & (gains < 0) | (joining < 1) & (gains > 0))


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
