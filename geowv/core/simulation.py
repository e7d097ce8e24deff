"""Estimates with 95% intervals from one simulated path, by batch means. Ours: the paper does not simulate."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import scipy

from geowv.core.checks import checked, checked_strategy
from geowv.core.model import Array, Model, finite_number
from geowv.core.tally import _Tally, _tally

MOST_SLOTS = 10**9
_BATCHES, _PIECES, _WARM_UP = (
    20,
    8,
    16,
)  # a batch is 8 pieces, and 16 more pieces come first and are dropped
_FEWEST_CUSTOMERS, _FEWEST_VACATIONS, _FEWEST_MEMORIES = 300, 80, 1000
_LEVEL = 0.96  # batch means of a skewed measure cover a little less than they are asked to


@dataclass(frozen=True)
class Estimate:
    """A simulated mean and its 95% interval, which is (−inf, inf) if the run is too short to tell."""

    value: float
    low: float
    high: float

    @property
    def too_short(self) -> bool:
        return math.isinf(self.high)


@dataclass(frozen=True)
class Simulation:
    """A sojourn is None if no such customer was served. `vacation_sojourn` is of those who joined on vacation."""

    welfare: Estimate
    throughput: Estimate
    mean_queue: Estimate
    mean_sojourn: Estimate | None
    vacation_sojourn: Estimate | None

    @property
    def too_short(self) -> bool:
        """Whether the run cannot tell one of the four main measures."""
        measures = self.welfare, self.throughput, self.mean_queue, self.mean_sojourn
        return any(each and each.too_short for each in measures)


def _memory(model: Model, level: str, strategy: tuple[float, ...]) -> float:
    """Roughly the slots in which the queue forgets where it was.

    A run cannot judge this from its own data: a short one looks settled just when it has missed the long queues.
    A busy queue is a random walk, which forgets in variance/drift² slots, or sooner if a threshold confines it.
    """
    observable = level == "observable"
    a, c = (model.p, model.p) if observable else (model.p * strategy[0], model.p * strategy[-1])
    longest = max(strategy) + 1 if observable else math.inf
    variance, drift = c * (1 - model.mu_b) + (1 - c) * model.mu_b, max(abs(model.mu_b - c), 1e-15)
    confined = longest**2 / (10 * variance)
    left_by_a_vacation = min(max(a - model.mu_v, 0) / model.theta, longest)
    cycle = 1 / a + 1 / model.theta + 1 / model.mu_b + min(left_by_a_vacation / drift, confined)
    return cycle + min(variance / drift**2, confined)


def _is_settled(totals: Array, counts: Array) -> bool:
    """Whether batch means can be trusted: neighbouring pieces differ, and no few pieces dominate.

    With the pieces' errors e scaled to Σe² = 1, that is Σ eᵢ·eᵢ₊₁ < 0.55 and |Σe³| < 0.6.
    """
    errors = totals - totals.sum() / counts.sum() * counts
    spread = math.sqrt(errors @ errors)
    if spread == 0:
        return False
    errors /= spread
    return bool(errors[1:] @ errors[:-1] < 0.55 and abs((errors**3).sum()) < 0.6)


def _estimate(totals: Array, counts: Array, trusted: bool, unit: float = 1.0) -> Estimate:
    """The ratio v = Σtotals/Σcounts ± t·s·√20/Σcounts.

    s is the standard deviation of total − v·count over the 20 batches, and t is Student's factor for them.
    """
    value = float(totals.sum() / counts.sum())
    errors = (totals - value * counts).reshape(_BATCHES, _PIECES).sum(axis=1)
    t = scipy.special.stdtrit(
        _BATCHES - 1, (1 + _LEVEL) / 2
    )  # importing scipy.stats costs half a second
    margin = float(t * errors.std(ddof=1) * math.sqrt(_BATCHES) / counts.sum())
    margin = margin if trusted else math.inf
    return Estimate(unit * value, unit * (value - margin), unit * (value + margin))


def _saw_enough_vacations(model: Model, tally: _Tally, queue: Estimate, slots: float) -> bool:
    """A few vacations say little about how many are usual. That is harmless only if they cannot matter.

    A count k may be off by about √(k + 3), and each vacation takes about 1/θ + 1/p slots. That share of the run
    must not move the mean queue by half its margin.
    """
    if tally.vacations >= _FEWEST_VACATIONS or (
        tally.shortest_queue > 3 and slots * model.theta > 100
    ):
        return True
    missed_share = math.sqrt(tally.vacations + 3) * (1 / model.theta + 1 / model.p) / slots
    return queue.value >= 1 and missed_share * queue.value < (queue.high - queue.value) / 2


def simulate(
    model: Model, level: str, strategy: Iterable[float], slots: int = 10**6, seed: int = 1
) -> Simulation:
    """Run the queue slot by slot from empty, and measure it. The same seed gives the same run.

    The first eleventh of the run is a warm-up and is dropped. The intervals come from 20 batch means
    of the rest. Sojourns are those of individual customers.
    """
    checked(model, level)
    parts = tuple(float(part[0]) for part in checked_strategy(model, level, strategy))
    for name, value, low, high in (("slots", slots, 1, MOST_SLOTS), ("seed", seed, 0, 2**128)):
        if not (finite_number(name, value).is_integer() and low <= int(value) <= high):
            raise ValueError(f"{name} must be a whole number from {low} to {high}, not {value!r}")
    if parts[0] == (
        -1 if level == "observable" else 0
    ):  # nobody ever enters, so there is nothing to estimate
        zero = Estimate(0.0, 0.0, 0.0)
        return Simulation(zero, zero, zero, None, None)

    pieces = _WARM_UP + _BATCHES * _PIECES
    edges = np.arange(pieces + 1) * int(slots) // pieces
    tally = _tally(model, level, parts, edges, int(seed))
    queue, served, sojourns, early, early_sojourns = tally.totals
    lengths = np.diff(edges)[_WARM_UP:].astype(float)
    gains = model.R / model.C * served - queue
    # The queue is the slowest thing to settle, and the other measures follow it.
    trusted = slots >= _FEWEST_MEMORIES * _memory(model, level, parts)
    trusted = trusted and served.sum() >= _FEWEST_CUSTOMERS and _is_settled(queue, lengths)
    trusted = trusted and _saw_enough_vacations(
        model, tally, _estimate(queue, lengths, True), lengths.sum()
    )

    def ratio(totals: Array, counts: Array, unit: float = 1.0) -> Estimate:
        enough = trusted and counts.sum() >= _FEWEST_CUSTOMERS and _is_settled(totals, counts)
        return _estimate(totals, counts, enough, unit)

    return Simulation(
        welfare=ratio(gains, lengths, model.C),
        throughput=ratio(served, lengths),
        mean_queue=ratio(queue, lengths),
        mean_sojourn=ratio(sojourns, served) if served.any() else None,
        vacation_sojourn=ratio(early_sojourns, early) if early.any() else None,
    )
