"""Equilibria, optima and their measures for many models at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geowv.core.display import as_html
from geowv.core.levels import LEVELS
from geowv.core.model import Array, Models, Strategy

Tolls = tuple[Array | float, Array | float]


@dataclass(frozen=True)
class Outcome:
    """Long-run averages under a strategy. `mean_sojourn` is None when nobody joins."""

    strategy: tuple[float, ...]
    welfare: float
    throughput: float
    mean_queue: float
    mean_sojourn: float | None
    revenue: float

    def _repr_html_(self) -> str:
        return as_html([("outcome", self)])


@dataclass(frozen=True, eq=False)
class Outcomes:
    """A strategy for each model. What follows from it is computed when first asked for."""

    models: Models
    level: str
    strategy: Strategy
    tolls: Tolls = (0.0, 0.0)

    @cached_property
    def _flows(self) -> tuple[Array, Array, Array]:
        return LEVELS[self.level].flows(self.models, self.strategy)

    @cached_property
    def throughput(self) -> Array:
        """Section 4's d: the customers who join per slot."""
        return self._flows[0] + self._flows[1]

    @property
    def mean_queue(self) -> Array:
        """E[L]."""
        return self._flows[2]

    @property
    def mean_sojourn(self) -> Array:
        """E[W] = E[L]/d, by Little's law. NaN where nobody joins."""
        return self.mean_queue / np.where(self.throughput > 0, self.throughput, np.nan)

    @cached_property
    def revenue(self) -> Array:
        """Σ toll·joins over the two phases. Ours: the paper has no tolls."""
        return self.tolls[0] * self._flows[0] + self.tolls[1] * self._flows[1] + 0.0  # never −0

    @cached_property
    def welfare(self) -> Array:
        """The social benefit U_s = d·R − C·E[L] of sections 3 to 5."""
        m = self.models
        earned = m.patience * self.throughput
        # Indifferent customers leave exactly nothing. What rounding leaves grows near the edge of stability.
        near_edge = (
            0.0
            if self.level == "observable"
            else np.minimum(1e-14 * self.mean_queue / m.mu_b_bar, 1e-4)
        )
        with np.errstate(over="ignore"):
            welfare = m.R * self.throughput - m.C * self.mean_queue
        return np.where(
            np.abs(earned - self.mean_queue) <= (1e-11 + near_edge) * earned, 0.0, welfare
        )

    def one(self, index: int = -1) -> Outcome:
        """One model's outcome. Its mean sojourn is E[L]/d, by Little's law."""
        kind = int if self.level == "observable" else float
        throughput, queue = self.throughput.item(index), self.mean_queue.item(index)
        strategy = tuple(kind(part.item(index)) for part in self.strategy)
        sojourn = queue / throughput if throughput > 0 else None
        return Outcome(
            strategy, self.welfare.item(index), throughput, queue, sojourn, self.revenue.item(index)
        )


def equilibria(
    m: Models, level: str, formulas: str = "corrected", tolls: Tolls = (0.0, 0.0)
) -> Outcomes:
    """Customers join while section 2's U = R − C·E[W], less our toll, is not negative."""
    patience = (m.R - tolls[0]) / m.C, (m.R - tolls[1]) / m.C
    strategy = LEVELS[level].equilibrium(m, patience, formulas == "published")
    # A threshold that does not depend on p comes once, and is repeated here for each p.
    return Outcomes(m, level, np.broadcast_arrays(*strategy, m.p)[:-1], tolls)


def optima(m: Models, level: str, tolls: Tolls = (0.0, 0.0)) -> Outcomes:
    """The strategies of the highest U_s. A toll is a transfer, so it changes only their revenue."""
    return Outcomes(m, level, np.broadcast_arrays(*LEVELS[level].optimum(m)), tolls)


def share_lost(equilibrium: Array, optimum: Array) -> Array:
    """1 − U_s(equilibrium)/U_s(optimum), and 0 where the optimum is 0. This measure is ours."""
    lost = (optimum - equilibrium) / np.where(optimum > 0, optimum, np.inf)
    return np.where(lost > 1e-11, lost, 0.0)
