"""The equilibrium, the optimum and any other strategy's outcome, for one model."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from geowv.core.checks import FORMULAS, Toll, checked, checked_strategy, checked_toll, one_of
from geowv.core.model import Model
from geowv.core.outcomes import Outcome, Outcomes, equilibria, optima, share_lost


@dataclass(frozen=True)
class Solution:
    equilibrium: Outcome
    optimum: Outcome

    @property
    def share_lost(self) -> float:
        """The share of the optimum's welfare that the equilibrium loses; 0 when the optimum is 0."""
        return float(share_lost(*np.array([self.equilibrium.welfare, self.optimum.welfare])))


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
    return Solution(equilibria(m, level, formulas, tolls).one(), optima(m, level, tolls).one())


def evaluate(model: Model, level: str, strategy: Iterable[float], toll: Toll = 0.0) -> Outcome:
    """The outcome when everyone follows `strategy`: (n0, n1), (q0, q1) or (q,), by level.

    Raises ValueError if the queue would grow without end.
    """
    m, _ = checked(model, level)
    return Outcomes(m, level, checked_strategy(model, level, strategy), checked_toll(model, level, toll)).one()
