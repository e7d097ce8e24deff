"""Finds the equilibria and the optima of many models at once, and measures what they lead to."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geowv.core.display import as_html
from geowv.core.levels import LEVELS
from geowv.core.levels.records import Flows, Patience
from geowv.core.model import Array, Models, Strategy

Tolls = tuple[Array | float, Array | float]  # the toll of each phase: on vacation, when busy

_WELFARE_TIE = 1e-11  # a relative difference in welfare below this is taken to be rounding


@dataclass(frozen=True)
class Outcome:
    """The long-run averages of one model under a strategy.

    `welfare`, `throughput` and `revenue` are per slot. `mean_sojourn` is None when nobody joins.
    """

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
    """The long-run averages of many models, each under its own strategy.

    Each measure is an array with a value for each model, and is computed when first asked for.
    """

    models: Models
    level: str
    strategy: Strategy
    tolls: Tolls = (0.0, 0.0)

    @cached_property
    def _flows(self) -> Flows:
        return LEVELS[self.level].flows(self.models, self.strategy)

    @cached_property
    def throughput(self) -> Array:
        """The customers who join per slot: d of section 4."""
        return self._flows.joins_on_vacation + self._flows.joins_when_busy

    @property
    def mean_queue(self) -> Array:
        """The mean number of customers inside, E[L]."""
        return self._flows.mean_queue

    @property
    def mean_sojourn(self) -> Array:
        """The mean slots that a customer stays: E[L]/d, by Little's law. NaN where nobody joins."""
        return self.mean_queue / np.where(self.throughput > 0, self.throughput, np.nan)

    @cached_property
    def revenue(self) -> Array:
        """The tolls that are paid per slot. Ours: the paper has no tolls."""
        vacation_toll, busy_toll = self.tolls
        on_vacation = vacation_toll * self._flows.joins_on_vacation
        when_busy = busy_toll * self._flows.joins_when_busy
        return on_vacation + when_busy + 0.0  # adding 0.0 turns −0.0 into 0.0

    @cached_property
    def welfare(self) -> Array:
        """The customers' net gain per slot: the social benefit U_s = d·R − C·E[L] of sections 3–5.

        Indifferent customers gain exactly nothing, so a welfare within rounding of 0 is made 0.
        """
        m = self.models
        with np.errstate(over="ignore"):
            welfare = m.R * self.throughput - m.C * self.mean_queue
        rewards = m.patience * self.throughput  # in units of C, like the mean queue
        is_zero = np.abs(rewards - self.mean_queue) <= self._rounding_error() * rewards
        return np.where(is_zero, 0.0, welfare)

    def _rounding_error(self) -> Array | float:
        """The relative error that rounding may leave in the mean queue."""
        if self.level == "observable":
            return _WELFARE_TIE
        # Under joining chances, the error grows with the queue near the edge of stability.
        near_the_edge = np.minimum(1e-14 * self.mean_queue / self.models.mu_b_bar, 1e-4)
        return _WELFARE_TIE + near_the_edge

    def one(self, index: int = -1) -> Outcome:
        """Picks out the outcome of one model, as plain numbers. The default is the last model."""
        number_type = int if self.level == "observable" else float
        throughput = self.throughput.item(index)
        mean_queue = self.mean_queue.item(index)
        return Outcome(
            strategy=tuple(number_type(part.item(index)) for part in self.strategy),
            welfare=self.welfare.item(index),
            throughput=throughput,
            mean_queue=mean_queue,
            mean_sojourn=mean_queue / throughput if throughput > 0 else None,  # Little's law
            revenue=self.revenue.item(index),
        )


def equilibria(
    m: Models, level: str, formulas: str = "corrected", tolls: Tolls = (0.0, 0.0)
) -> Outcomes:
    """Finds what selfish customers do in each model.

    They join as long as section 2's net benefit U = R − C·E[W], less the toll, is not negative.
    """
    vacation_toll, busy_toll = tolls
    patience = Patience(
        on_vacation=(m.R - vacation_toll) / m.C,
        when_busy=(m.R - busy_toll) / m.C,
    )
    strategy = LEVELS[level].equilibrium(m, patience, published=formulas == "published")
    # A threshold that does not depend on p was computed once. Repeat it for each p.
    strategy = np.broadcast_arrays(*strategy, m.p)[:-1]
    return Outcomes(m, level, strategy, tolls)


def optima(m: Models, level: str, tolls: Tolls = (0.0, 0.0)) -> Outcomes:
    """Finds the strategy of the highest welfare in each model.

    A toll only moves money to the operator, so it changes nothing here but the revenue.
    """
    strategy = np.broadcast_arrays(*LEVELS[level].optimum(m))
    return Outcomes(m, level, strategy, tolls)


def share_lost(equilibrium: Array, optimum: Array) -> Array:
    """Computes, from the two welfares, the share of the optimum's that the equilibrium loses.

    The share is 0 where the optimum's welfare is 0. This measure is ours.
    """
    lost = (optimum - equilibrium) / np.where(optimum > 0, optimum, np.inf)
    return np.where(lost > _WELFARE_TIE, lost, 0.0)
