"""The paper's three levels go to its closed forms. A variant, or the level `length`, goes to the general chain."""

from collections.abc import Iterable

from geowv.beyond.solution import checked_game, checked_strategy, solve_game
from geowv.beyond.variant import STRATEGIES, Variant
from geowv.core import checks, distributions
from geowv.core.checks import Toll, one_of
from geowv.core.model import Array, Model
from geowv.core.outcomes import Outcome, Outcomes, equilibria, optima
from geowv.core.solution import Solution


def for_the_level(model: Model | Variant, level: str) -> Model | Variant:
    """It stays a Model only where there are closed forms."""
    one_of("level", level, STRATEGIES)
    return Variant(model) if level == "length" and not isinstance(model, Variant) else model


def solve(
    model: Model | Variant, level: str, formulas: str = "corrected", toll: Toll = 0.0
) -> Solution:
    """What selfish customers do, and what a planner would have them do.

    `level` is "observable", "length", "partial" or "unobservable". With `formulas="published"`, customers
    decide by the paper's printed mean sojourns; the queue itself and the optimum do not change.
    `toll` is one number or (on vacation, when busy). Customers decide on R − toll, while welfare,
    R·throughput − C·mean_queue, still counts R. For a variant, or at "length", `.equilibria` holds all that
    were found, `.stable` says which are stable, and a ValueError says if none was found.
    """
    model = for_the_level(model, level)
    if isinstance(model, Variant):
        return solve_game(checked_game(model, level, formulas, toll))
    m, tolls = checks.checked(model, level)[0], checks.checked_terms(model, level, formulas, toll)
    return Solution(equilibria(m, level, formulas, tolls).one(), optima(m, level, tolls).one())


def evaluate(
    model: Model | Variant, level: str, strategy: Iterable[float], toll: Toll = 0.0
) -> Outcome:
    """The outcome when everyone follows `strategy`: (n0, n1), (n,), (q0, q1) or (q,), by level.

    For a variant, or at "length", a threshold need not be whole. Raises ValueError if the queue would grow without end.
    """
    model = for_the_level(model, level)
    if isinstance(model, Variant):
        game = checked_game(model, level, toll=toll)
        return game.outcome(checked_strategy(game, strategy))
    m, parts = checks.checked(model, level)[0], checks.checked_strategy(model, level, strategy)
    return Outcomes(m, level, parts, checks.checked_toll(model, level, toll)).one()


def stationary(model: Model | Variant, level: str, strategy: Iterable[float]) -> Array:
    """Array [n, j]: the long-run share of slots that start with n customers, on vacation (j = 0) or not.

    An infinite tail is cut below 1e-12. Raises ValueError if it is too long.
    """
    model = for_the_level(model, level)
    if isinstance(model, Variant):
        game = checked_game(model, level)
        return game.chain(checked_strategy(game, strategy)).stationary(
            distributions.MOST_ENTRIES // 10
        )
    return distributions.stationary_within(model, level, strategy)
