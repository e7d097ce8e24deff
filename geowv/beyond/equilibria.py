"""Finds a variant's equilibria: a search proposes strategies, and each of them is checked.

`scan` proposes them where a strategy is one number, and `best_responses` where it is two. Either
can miss an equilibrium, so there may be more than are found.
"""

import math

import numpy as np

from geowv.beyond.best_responses import search_for_equilibria
from geowv.beyond.chain import Strategy
from geowv.beyond.gains import joining_gains
from geowv.beyond.game import Game
from geowv.beyond.scan import scan_for_equilibria

_CHECK_TIE = 1e-7  # in the check, a gain below this share of R/C counts as none
_SAME_STRATEGY = 1e-7  # two strategies that differ by less than this count as one


def is_equilibrium(game: Game, strategy: Strategy) -> bool:
    """Says whether no arrival would rather choose otherwise, whatever that arrival sees."""
    longest = math.ceil(max(game.all_join))
    gains = joining_gains(game, strategy, tie=_CHECK_TIE, longest=longest)

    # The chance to join, as [n, part]. Past 0 or 1 it means never or always.
    joining = np.array(strategy)
    if game.sees_the_queue:
        n = np.arange(len(gains))[:, None]
        joining = joining + 1 - n

    joins_at_a_loss = (joining > 0) & (gains < 0)
    balks_at_a_gain = (joining < 1) & (gains > 0)
    return not np.any(joins_at_a_loss | balks_at_a_gain)


def _nobody_ever_joins(game: Game, strategy: Strategy) -> bool:
    """Says whether customers balk in the phase in which an empty system ends up."""
    # Left alone, the server stays on vacation. But after a single vacation it is idle, in phase 1.
    part = -1 if game.variant.vacations == "single" else 0
    return strategy[part] == game.all_balk[part]


def _is_same(game: Game, one: Strategy, other: Strategy) -> bool:
    """Says whether two strategies count as one, as do all under which nobody ever joins."""
    if np.allclose(one, other, atol=_SAME_STRATEGY):
        return True
    return _nobody_ever_joins(game, one) and _nobody_ever_joins(game, other)


def equilibria(game: Game) -> dict[Strategy, bool | None]:
    """Finds the equilibria, and says of each whether it is stable.

    Stability is not judged for a strategy of two numbers, and is then None. Raises ValueError if no
    equilibrium is found.
    """
    if game.parts == 1:
        candidates: dict[Strategy, bool | None] = dict(scan_for_equilibria(game))
    else:
        candidates = dict.fromkeys(search_for_equilibria(game), None)

    found: dict[Strategy, bool | None] = {}
    for strategy, stable in candidates.items():
        is_new = not any(_is_same(game, strategy, known) for known in found)
        if is_new and is_equilibrium(game, strategy):
            found[strategy] = stable
    if not found:
        raise ValueError(
            f"the search found no equilibrium at the level {game.level}, "
            "among its kind of strategies"
        )
    return found
