"""Equilibria, optima and their measures for many models at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geowv.core.levels import LEVELS, Strategy
from geowv.core.model import Array, Models
from geowv.core.numerics import pick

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
        noise = 1e-11 + np.minimum(1e-14 * self.mean_queue / m.mu_b_bar, 1e-4) * (self.level != "observable")
        with np.errstate(over="ignore"):
            welfare = m.R * self.throughput - m.C * self.mean_queue
        return np.where(np.abs(earned - self.mean_queue) <= noise * earned, 0.0, welfare)

    def one(self, index: int | tuple[int, int] = -1) -> Outcome:
        """One model's outcome. Its mean sojourn is E[L]/d, by Little's law."""
        kind = int if self.level == "observable" else float
        throughput, queue = self.throughput.item(index), self.mean_queue.item(index)
        return Outcome(
            strategy=tuple(kind(part.item(index)) for part in self.strategy),
            welfare=self.welfare.item(index),
            throughput=throughput,
            mean_queue=queue,
            mean_sojourn=queue / throughput if throughput > 0 else None,
            revenue=self.revenue.item(index),
        )


def equilibria(m: Models, level: str, formulas: str = "corrected", tolls: Tolls = (0.0, 0.0)) -> Outcomes:
    """Customers join while section 2's U = R − C·E[W], less our toll, is not negative."""
    patience = (m.R - tolls[0]) / m.C, (m.R - tolls[1]) / m.C
    return Outcomes(m, level, LEVELS[level].equilibrium(m, patience, formulas == "published"), tolls)


def optima(m: Models, level: str, tolls: Tolls = (0.0, 0.0)) -> Outcomes:
    """The strategies of the highest U_s. A toll is a transfer, so it changes only their revenue."""
    return Outcomes(m, level, LEVELS[level].optimum(m), tolls)


def stacked(*rows: Outcomes) -> Outcomes:
    """Several strategies for the same models, as arrays [row, model]. One pass then measures them all."""
    strategy = tuple(np.array(part) for part in zip(*(row.strategy for row in rows), strict=True))
    return Outcomes(rows[0].models, rows[0].level, strategy)


def share_lost(equilibrium: Array, optimum: Array) -> Array:
    """1 − U_s(equilibrium)/U_s(optimum), and 0 where the optimum is 0. This measure is ours."""
    lost = (optimum - equilibrium) / pick(optimum > 0, optimum, np.inf)
    return pick(lost > 1e-11, lost, 0.0)
