"""Checks a caller's arguments for a variant, or for the level `length`, and solves that game."""

from collections.abc import Iterable
from dataclasses import dataclass

from geowv.beyond.chain import Strategy
from geowv.beyond.equilibria import equilibria
from geowv.beyond.game import Game
from geowv.beyond.optimum import optimum
from geowv.beyond.variant import STRATEGIES, Variant, check_limits
from geowv.core.checks import FORMULAS, Toll, checked_toll, named_parts, one_of
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution

LARGEST_THRESHOLD = 1000
_FULL_LOAD = 1 - 1e-9  # a joining rate of this share of μb counts as reaching μb


@dataclass(frozen=True)
class VariantSolution(Solution):
    """A solution that may have several equilibria.

    `equilibrium` is the one of the lowest throughput, and `others` holds the rest. `stability` says
    of each, in that order, whether it is stable.
    """

    others: tuple[Outcome, ...] = ()
    stability: tuple[bool | None, ...] = ()

    @property
    def equilibria(self) -> tuple[Outcome, ...]:
        return (self.equilibrium, *self.others)

    @property
    def stable(self) -> tuple[bool | None, ...]:
        return self.stability or super().stable


def checked_game(
    variant: Variant, level: str, formulas: str = "corrected", toll: Toll = 0.0
) -> Game:
    """Builds the game for these arguments. Raises ValueError if it is past what we can solve."""
    one_of("level", level, STRATEGIES)
    one_of("formulas", formulas, FORMULAS)
    if formulas == "published":
        raise ValueError(
            "the paper has no published formulas for a variant, or for the level length"
        )
    tolls = checked_toll(variant.model, level, toll)
    check_limits(variant.model, subsidy=max(-min(tolls), 0))
    return Game(variant, level, tolls)


def _check_range(parts: dict[str, float], kind: str, low: int, high: int) -> None:
    for name, value in parts.items():
        if not low <= value <= high:
            raise ValueError(f"{name} must be a {kind} from {low} to {high}, not {value!r}")


def _check_stable(game: Game, chances: Strategy) -> None:
    """Refuses joining chances under which the queue would grow without end."""
    model = game.variant.model
    gets_busy = chances[0] > 0 or game.variant.vacations == "single"
    busy_rate = model.p * chances[-1]
    if gets_busy and busy_rate >= model.mu_b * _FULL_LOAD:
        name = STRATEGIES[game.level][-1]
        raise ValueError(
            f"the queue is overloaded: p*{name} = {busy_rate:.6g} "
            f"must be below mu_b = {model.mu_b:.6g}"
        )


def checked_strategy(game: Game, strategy: Iterable[float]) -> Strategy:
    """Checks that a strategy fits the level and keeps the queue stable. Returns it as floats."""
    parts = named_parts(game.level, STRATEGIES[game.level], strategy)
    values = tuple(parts.values())
    if game.sees_the_queue:
        _check_range(parts, "threshold", low=-1, high=LARGEST_THRESHOLD)
    else:
        _check_range(parts, "probability", low=0, high=1)
        _check_stable(game, values)
    return values


def solve_game(game: Game) -> Solution:
    """Finds the game's equilibria and its optimum. Raises ValueError if it finds no equilibrium."""
    is_stable = equilibria(game)
    outcomes = [game.outcome(strategy) for strategy in is_stable]
    outcomes.sort(key=lambda outcome: outcome.throughput)
    first, *others = outcomes
    return VariantSolution(
        equilibrium=first,
        optimum=game.outcome(optimum(game, selfish=first.strategy)),
        others=tuple(others),
        stability=tuple(is_stable[outcome.strategy] for outcome in outcomes),
    )
