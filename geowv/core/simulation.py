"""Estimates the queue's measures, with 95% intervals, from one simulated path.

The path is cut into equal *pieces*. The first pieces are a warm-up, and are dropped. The others are
grouped into *batches*, and the spread between the batches gives the intervals: this is the method
of batch means. Ours: the paper does not simulate.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import scipy

from geowv.core.checks import checked_model_and_level, checked_strategy
from geowv.core.model import Array, Model, finite_number
from geowv.core.slots import joining_rates, simulate_path
from geowv.core.tally import Tally, tally_path

MOST_SLOTS = 10**9
_LARGEST_SEED = 2**128

_WARM_UP_PIECES = 16
_BATCHES = 20
_PIECES_PER_BATCH = 8

# Batch means of a skewed measure cover a little less than they are asked to, so this gives 95%.
_CONFIDENCE = 0.96

# A run that fails one of these is too short to give an interval.
_FEWEST_CUSTOMERS = 300
_FEWEST_VACATIONS = 80
_FEWEST_RELAXATION_TIMES = 1000
_MOST_CORRELATION = 0.55
_MOST_SKEW = 0.6


@dataclass(frozen=True)
class Estimate:
    """A simulated mean and its 95% interval, which is (−inf, inf) if the run was too short."""

    value: float
    low: float
    high: float

    @property
    def too_short(self) -> bool:
        return math.isinf(self.high)


@dataclass(frozen=True)
class Simulation:
    """The estimates from one run.

    `vacation_sojourn` is the mean sojourn of those who joined on vacation. Either sojourn is None
    if no such customer was served.
    """

    welfare: Estimate
    throughput: Estimate
    mean_queue: Estimate
    mean_sojourn: Estimate | None
    vacation_sojourn: Estimate | None

    @property
    def too_short(self) -> bool:
        """Whether the run was too short to give an interval for one of the four main measures."""
        measures = (self.welfare, self.throughput, self.mean_queue, self.mean_sojourn)
        return any(measure.too_short for measure in measures if measure is not None)


def _estimate(totals: Array, counts: Array, trusted: bool, unit: float = 1.0) -> Estimate:
    """Estimates the ratio v = Σtotals/Σcounts over the pieces, and multiplies it by `unit`.

    The interval is v ± t·s·√20/Σcounts. Here s is the standard deviation of total − v·count over
    the 20 batches, and t is Student's factor for them. If the run is not `trusted`, the interval is
    infinite.
    """
    value = float(totals.sum() / counts.sum())
    margin = math.inf
    if trusted:
        piece_errors = totals - value * counts
        batch_errors = piece_errors.reshape(_BATCHES, _PIECES_PER_BATCH).sum(axis=1)
        s = batch_errors.std(ddof=1)
        # scipy.stats has this quantile too, but takes half a second to import.
        t = scipy.special.stdtrit(_BATCHES - 1, (1 + _CONFIDENCE) / 2)
        margin = float(t * s * math.sqrt(_BATCHES) / counts.sum())
    return Estimate(value=unit * value, low=unit * (value - margin), high=unit * (value + margin))


def _relaxation_time(model: Model, level: str, strategy: tuple[float, ...]) -> float:
    """Estimates, roughly, the slots in which the queue forgets where it was.

    A run cannot judge this from its own data: a short run seems settled just when it has missed the
    long queues. So this uses only the parameters. A busy queue is a random walk, which forgets in
    variance/drift² slots, or sooner if a threshold confines it.
    """
    a, c = joining_rates(model, level, strategy)
    longest = max(strategy) + 1 if level == "observable" else math.inf

    variance = c * (1 - model.mu_b) + (1 - c) * model.mu_b
    drift = max(abs(model.mu_b - c), 1e-15)  # never 0, since we divide by it
    if_confined = longest**2 / (10 * variance)
    time_to_forget = min(variance / drift**2, if_confined)

    # One cycle is an arrival, a vacation, a service, and clearing the queue that the vacation left.
    left_by_a_vacation = min(max(a - model.mu_v, 0) / model.theta, longest)
    time_to_clear = min(left_by_a_vacation / drift, if_confined)
    cycle = 1 / a + 1 / model.theta + 1 / model.mu_b + time_to_clear
    return cycle + time_to_forget


def _is_settled(totals: Array, counts: Array) -> bool:
    """Says whether a measure's pieces are fit for batch means.

    Neighbouring pieces must not be too alike, and a few pieces must not dominate. With the pieces'
    errors e scaled to Σe² = 1, the first is judged by Σ eᵢ·eᵢ₊₁, and the second by |Σe³|.
    """
    errors = totals - totals.sum() / counts.sum() * counts
    spread = math.sqrt(errors @ errors)
    if spread == 0:
        return False
    errors /= spread
    correlation = errors[1:] @ errors[:-1]
    skew = abs((errors**3).sum())
    return bool(correlation < _MOST_CORRELATION and skew < _MOST_SKEW)


def _saw_enough_vacations(model: Model, tally: Tally) -> bool:
    """Says whether the run had many vacations, or else vacations cannot matter to it.

    A run with few vacations says little about how many are usual.
    """
    if tally.vacations >= _FEWEST_VACATIONS:
        return True

    slots = tally.slots.sum()
    stayed_far_from_empty = tally.shortest_queue > 3
    outlasts_a_vacation = slots * model.theta > 100
    if stayed_far_from_empty and outlasts_a_vacation:
        return True

    # A count k may be off by about √(k + 3), and each vacation takes about 1/θ + 1/p slots. That
    # share of the run must not move the mean queue by half its margin.
    missed_share = math.sqrt(tally.vacations + 3) * (1 / model.theta + 1 / model.p) / slots
    queue = _estimate(tally.queue, tally.slots, trusted=True)
    margin = queue.high - queue.value
    return queue.value >= 1 and missed_share * queue.value < margin / 2


def _is_long_enough(
    model: Model, level: str, strategy: tuple[float, ...], slots: int, tally: Tally
) -> bool:
    """Says whether the run is long enough for any interval at all.

    This judges the queue's length, which is the slowest thing to settle. The other measures follow.
    """
    return (
        slots >= _FEWEST_RELAXATION_TIMES * _relaxation_time(model, level, strategy)
        and tally.served.sum() >= _FEWEST_CUSTOMERS
        and _is_settled(tally.queue, tally.slots)
        and _saw_enough_vacations(model, tally)
    )


def _estimates(model: Model, tally: Tally, long_enough: bool) -> Simulation:
    """Estimates each measure. Even in a run that is long enough, one may get no interval."""

    def ratio(totals: Array, counts: Array, unit: float = 1.0) -> Estimate:
        trusted = long_enough and counts.sum() >= _FEWEST_CUSTOMERS and _is_settled(totals, counts)
        return _estimate(totals, counts, trusted, unit)

    def mean_sojourn(sojourns: Array, served: Array) -> Estimate | None:
        return ratio(sojourns, served) if served.any() else None

    gains = model.R / model.C * tally.served - tally.queue  # in units of C
    return Simulation(
        welfare=ratio(gains, tally.slots, unit=model.C),
        throughput=ratio(tally.served, tally.slots),
        mean_queue=ratio(tally.queue, tally.slots),
        mean_sojourn=mean_sojourn(tally.sojourns, tally.served),
        vacation_sojourn=mean_sojourn(tally.vacation_sojourns, tally.vacation_served),
    )


def _checked_whole_number(name: str, value: int, low: int, high: int) -> int:
    # `int` takes the value itself, since a float would round off a long seed.
    if not (finite_number(name, value).is_integer() and low <= int(value) <= high):
        raise ValueError(f"{name} must be a whole number from {low} to {high}, not {value!r}")
    return int(value)


def simulate(
    model: Model, level: str, strategy: Iterable[float], slots: int = 10**6, seed: int = 1
) -> Simulation:
    """Runs the queue slot by slot from empty, and measures it. The same seed gives the same run.

    The first eleventh of the run is a warm-up and is dropped. The intervals come from 20 batch
    means of the rest. Sojourns are those of individual customers.
    """
    checked_model_and_level(model, level)
    parts = tuple(float(part[0]) for part in checked_strategy(model, level, strategy))
    slots = _checked_whole_number("slots", slots, low=1, high=MOST_SLOTS)
    seed = _checked_whole_number("seed", seed, low=0, high=_LARGEST_SEED)

    never_join = -1 if level == "observable" else 0
    if parts[0] == never_join:  # the system stays empty, so there is nothing to estimate
        zero = Estimate(value=0.0, low=0.0, high=0.0)
        return Simulation(
            welfare=zero, throughput=zero, mean_queue=zero, mean_sojourn=None, vacation_sojourn=None
        )

    blocks = simulate_path(model, level, parts, slots, seed)
    tally = tally_path(
        blocks, slots, warm_up=_WARM_UP_PIECES, measured=_BATCHES * _PIECES_PER_BATCH
    )
    return _estimates(model, tally, _is_long_enough(model, level, parts, slots, tally))
