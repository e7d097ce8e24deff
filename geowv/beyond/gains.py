"""What an arrival gains by joining. The searches for equilibria, and their check, all use this."""

import numpy as np

from geowv.beyond.chain import Strategy
from geowv.beyond.game import Game
from geowv.core.model import Array

# Where a search samples the gain along a joining chance, as shares of the highest chance. They are
# denser near 0, because under long vacations a little joining already matters.
CHANCE_GRID = np.array([0, 0.002, 0.008, 0.03, 0.07, *np.linspace(0.125, 1, 8)])

ROOT_TOLERANCE = 1e-15  # how closely a search locates the strategy at which a gain is 0
_SEARCH_TIE = 1e-11


def joining_gains(
    game: Game, strategy: Strategy, tie: float = _SEARCH_TIE, longest: int = 0
) -> Array:
    """Computes the gain from joining, in units of C, when the others follow `strategy`.

    The result is [n, part], like that of `Game.waits`, and is NaN in a situation that cannot occur.
    A gain within `tie`·R/C of 0 is made exactly 0.
    """
    model = game.variant.model
    gains = game.patience - game.waits(strategy, longest)
    return np.where(abs(gains) <= tie * model.R / model.C, 0.0, gains)
