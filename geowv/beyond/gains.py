"""What an arrival gains by joining."""

import numpy as np

from geowv.beyond.chain import Strategy
from geowv.beyond.game import Game
from geowv.core.model import Array

_SHARES = np.array(
    [0, 0.002, 0.008, 0.03, 0.07, *np.linspace(0.125, 1, 8)]
)  # a long vacation makes a little matter


_TIE, _CHECKED = 1e-11, 1e-7  # shares of R/C that count as no gain: in the search, and in the check


def _gains(game: Game, strategy: Strategy, tie: float, longest: int = 0) -> Array:
    """[n, part]: what an arrival gains by joining, in slots. NaN at a signal that cannot occur."""
    gains, m = game.patience - game.waits(strategy, longest), game.variant.model
    return np.where(abs(gains) <= tie * m.R / m.C, 0.0, gains)
