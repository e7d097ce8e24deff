"""The public calls, for a variant or the level `length`."""

from collections.abc import Iterable
from dataclasses import dataclass

from geowv.beyond.chain import Strategy
from geowv.beyond.equilibria import equilibria
from geowv.beyond.game import Game
from geowv.beyond.optimum import optimum
from geowv.beyond.variant import SEE_THE_QUEUE, STRATEGIES, Variant, check_limits
from geowv.core.checks import FORMULAS, Toll, checked_toll, named_parts, one_of
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution

LARGEST_THRESHOLD = 1000


@dataclass(frozen=True)
class VariantSolution(Solution):
    """`others` are the equilibria of higher throughput than the first."""

    others: tuple[Outcome, ...] = ()
    stability: tuple[bool | None, ...] = ()

    @property
    def equilibria(self) -> tuple[Outcome, ...]:
        return self.equilibrium, *self.others

    @property
    def stable(self) -> tuple[bool | None, ...]:
        return self.stability or super().stable


def checked_game(
    variant: Variant, level: str, formulas: str = "corrected", toll: Toll = 0.0
) -> Game:
    one_of("level", level, STRATEGIES)
    one_of("formulas", formulas, FORMULAS)
    if formulas == "published":
        raise ValueError(
            "the paper has no published formulas for a variant, or for the level length"
        )
    tolls = checked_toll(variant.model, level, toll)
    check_limits(variant.model, max(-min(tolls), 0))
    return Game(variant, level, tolls)


def checked_strategy(game: Game, strategy: Iterable[float]) -> Strategy:
    parts, m = named_parts(game.level, STRATEGIES[game.level], strategy), game.variant.model
    kind, low, high = (
        ("threshold", -1, LARGEST_THRESHOLD)
        if game.level in SEE_THE_QUEUE
        else ("probability", 0, 1)
    )
    for name, value in parts.items():
        if not low <= value <= high:
            raise ValueError(f"{name} must be a {kind} from {low} to {high}, not {value!r}")
    values = tuple(parts.values())
    gets_busy = values[0] > 0 or game.variant.vacations == "single"
    if kind == "probability" and gets_busy and m.p * values[-1] >= m.mu_b * (1 - 1e-9):
        rate = f"p*{list(parts)[-1]} = {m.p * values[-1]:.6g}"
        raise ValueError(f"the strategy is unstable: {rate} must be below mu_b = {m.mu_b:.6g}")
    return values


def solve_game(game: Game) -> Solution:
    found = equilibria(game)
    outcomes = sorted(map(game.outcome, found), key=lambda outcome: outcome.throughput)
    best = game.outcome(optimum(game, outcomes[0].strategy))
    return VariantSolution(
        outcomes[0], best, tuple(outcomes[1:]), tuple(found[each.strategy] for each in outcomes)
    )
