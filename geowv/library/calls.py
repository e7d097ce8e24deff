"""The public calls `solve`, `evaluate` and `stationary`, which choose between our two solvers.

A Model at one of the paper's three levels goes to the closed forms in `geowv.core`. A Variant, or
anything at the level `length`, goes to the general chain in `geowv.beyond`.
"""

from collections.abc import Iterable

from geowv.beyond import solution as beyond
from geowv.beyond.variant import STRATEGIES, Variant
from geowv.core import checks, distributions
from geowv.core.checks import Toll, one_of
from geowv.core.model import Array, Model
from geowv.core.outcomes import Outcome, Outcomes, equilibria, optima
from geowv.core.solution import Solution

_MOST_VARIANT_ENTRIES = distributions.MOST_ENTRIES // 10  # in a variant's stationary distribution


def queue_for_level(model: Model | Variant, level: str) -> Model | Variant:
    """Returns the queue as the type that its solver takes at this level.

    The level `length` has no closed forms, so there a Model becomes a Variant with the paper's
    rules. Raises ValueError for an unknown level.
    """
    one_of("level", level, STRATEGIES)
    if level == "length" and not isinstance(model, Variant):
        return Variant(model)
    return model


def solve(
    model: Model | Variant, level: str, formulas: str = "corrected", toll: Toll = 0.0
) -> Solution:
    """Finds what selfish customers do, and what a planner would have them do.

    `level` is what an arrival sees: "observable", "length", "partial" or "unobservable".

    With `formulas="published"`, customers decide by the paper's printed mean sojourns. The queue
    itself and the optimum do not change.

    `toll` is one number, or the pair (on vacation, when busy). Customers decide on R − toll, while
    welfare, which is R·throughput − C·mean_queue, still counts R.

    A variant, or the level "length", can have several equilibria. `.equilibria` holds all that were
    found, and `.stable` says which are stable. Raises ValueError if none was found.
    """
    model = queue_for_level(model, level)
    if isinstance(model, Variant):
        return beyond.solve_game(beyond.checked_game(model, level, formulas, toll))

    models = checks.checked_model_and_level(model, level).models
    tolls = checks.checked_formulas_and_toll(model, level, formulas, toll)
    return Solution(
        equilibrium=equilibria(models, level, formulas, tolls).one(),
        optimum=optima(models, level, tolls).one(),
    )


def evaluate(
    model: Model | Variant, level: str, strategy: Iterable[float], toll: Toll = 0.0
) -> Outcome:
    """Computes the long-run averages when everyone follows `strategy`.

    The strategy is (n0, n1) at "observable", (n,) at "length", (q0, q1) at "partial", and (q,) at
    "unobservable". For a variant, or at "length", a threshold need not be whole.

    Raises ValueError if the queue would grow without end.
    """
    model = queue_for_level(model, level)
    if isinstance(model, Variant):
        game = beyond.checked_game(model, level, toll=toll)
        return game.outcome(beyond.checked_strategy(game, strategy))

    models = checks.checked_model_and_level(model, level).models
    parts = checks.checked_strategy(model, level, strategy)
    tolls = checks.checked_toll(model, level, toll)
    return Outcomes(models, level, parts, tolls).one()


def stationary(model: Model | Variant, level: str, strategy: Iterable[float]) -> Array:
    """Returns the long-run share of slots that start in each state, as an array [n, j].

    n is the number of customers inside, and j is 0 on vacation and 1 otherwise. An infinite tail is
    cut below 1e-12. Raises ValueError if the tail is too long.
    """
    model = queue_for_level(model, level)
    if isinstance(model, Variant):
        game = beyond.checked_game(model, level)
        chain = game.chain(beyond.checked_strategy(game, strategy))
        return chain.stationary(limit=_MOST_VARIANT_ENTRIES)
    return distributions.stationary_within(model, level, strategy)
