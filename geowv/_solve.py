"""The equilibrium, the optimum and any other strategy's outcome, for one model."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from geowv._checks import FORMULAS, Toll, checked, checked_strategy, checked_toll, one_of
from geowv._model import Model
from geowv._sweeps import Outcomes, equilibria, optima, share_lost


@dataclass(frozen=True)
class Outcome:
    """Long-run averages under a strategy. `mean_sojourn` is None when nobody joins."""

    strategy: tuple[float, ...]
    welfare: float
    throughput: float
    mean_queue: float
    mean_sojourn: float | None
    revenue: float


@dataclass(frozen=True)
class Solution:
    equilibrium: Outcome
    optimum: Outcome

    @property
    def share_lost(self) -> float:
        """The share of the optimum's welfare that the equilibrium loses; 0 when the optimum is 0."""
        return float(share_lost(np.array(self.equilibrium.welfare), np.array(self.optimum.welfare)))


def last_outcome(outcomes: Outcomes) -> Outcome:
    kind = int if outcomes.level == "observable" else float
    throughput, queue = float(outcomes.throughput[-1]), float(outcomes.mean_queue[-1])
    return Outcome(
        strategy=tuple(kind(part[-1]) for part in outcomes.strategy),
        welfare=float(outcomes.welfare[-1]),
        throughput=throughput,
        mean_queue=queue,
        mean_sojourn=queue / throughput if throughput > 0 else None,
        revenue=float(outcomes.revenue[-1]),
    )


def solve(model: Model, level: str, formulas: str = "corrected", toll: Toll = 0.0) -> Solution:
    """What selfish customers do, and what a planner would have them do.

    `level` is "observable", "partial" or "unobservable". With `formulas="published"`, customers
    decide by the paper's printed mean sojourns; the queue itself and the optimum do not change.
    `toll` is one number or (on vacation, when busy). Customers decide on R − toll, while welfare,
    R·throughput − C·mean_queue, still counts R.
    """
    m, _ = checked(model, level)
    one_of("formulas", formulas, FORMULAS)
    tolls = checked_toll(model, level, toll)
    if any(tolls) and formulas == "published":
        raise ValueError("a toll needs the corrected formulas: as published, no toll may reach the optimum")
    return Solution(last_outcome(equilibria(m, level, formulas, tolls)), last_outcome(optima(m, level, tolls)))


def evaluate(model: Model, level: str, strategy: Iterable[float], toll: Toll = 0.0) -> Outcome:
    """The outcome when everyone follows `strategy`: (n0, n1), (q0, q1) or (q,), by level.

    Raises ValueError if the queue would grow without end.
    """
    m, _ = checked(model, level)
    return last_outcome(Outcomes(m, level, checked_strategy(model, level, strategy), checked_toll(model, level, toll)))
