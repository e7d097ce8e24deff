"""What joining is worth to the joiner, and what it is worth to society.

The difference is the joiner's harm to others, or externality. None of this is in the paper:
docs/model.md derives it. `waits` defines the backlog, and `m` is one model as arrays.
"""

from typing import NamedTuple

import numpy as np

from geowv.core.levels import mixed_chain, printed, threshold_planner, unobservable, waits
from geowv.core.model import Array, Models
from geowv.core.numerics import surplus
from geowv.core.outcomes import Outcome
from geowv.core.search import COMPLEX_STEP

# If the planner admits nobody, the server is never busy. This backlog stands in for 0, so that the
# gain at a busy server is its limit as customers become rare.
_TINY_BACKLOG = 1e-9


def _stable_rate(m: Models, q: Array) -> Array:
    """The joining rate p·q, or NaN where a busy server could not keep up with it."""
    rate = m.p * q
    return np.where(rate <= m.mu_b * mixed_chain.MOST_STABLE_LOAD, rate, np.nan)


def own_gains(
    m: Models, level: str, x: Array, q0: float = 0, published: bool = False
) -> list[Array]:
    """Computes a joiner's own gain R − C·E[W] along x, as one curve for each part of a strategy.

    At the observable level, x is the queue that the joiner finds. At the other levels, x is the
    chance with which the others join. The busy curve of the partial level also needs `q0`, the
    others' chance on vacation. With `published`, the paper's printed mean sojourns are used.

    A gain is NaN where x cannot occur: at an empty busy server, or in an overloaded queue.
    """
    believed = printed if published else waits
    if level == "observable":
        on_vacation = believed.behind_on_vacation(m, x)
        when_busy = np.where(x > 0, waits.behind_when_busy(m, x), np.nan)
        sojourns = [on_vacation, when_busy]
    elif level == "unobservable":
        backlog = waits.backlog_at(m, _stable_rate(m, x))
        sojourns = [unobservable.mean_wait(m, backlog)]
    else:
        on_vacation = believed.on_vacation(m, waits.backlog_at(m, m.p * x))
        when_busy = waits.when_busy(m, waits.backlog_at(m, m.p * q0), _stable_rate(m, x))
        sojourns = [on_vacation, when_busy]
    return [m.C * surplus(m.patience, sojourn) for sojourn in sojourns]


class _LongRun(NamedTuple):
    """The welfare in units of C, and each phase's share of the slots."""

    welfare: Array
    vacation_share: Array
    busy_share: Array


def _long_run(m: Models, backlog: Array, busy_rate: Array) -> _LongRun:
    """Solves the queue under joining chances.

    If an argument carries the `COMPLEX_STEP`, the welfare's imaginary part is that step times the
    welfare's slope in that argument.
    """
    vacation_rate = waits.rate_at(m, backlog)
    vacation = mixed_chain.vacation(m, backlog, vacation_rate)
    busy_slots = vacation.leftover / (m.mu_b - busy_rate)
    all_slots = vacation.slots + busy_slots
    vacation_share = vacation.slots / all_slots
    busy_share = busy_slots / all_slots
    vacation_gain = m.patience - waits.on_vacation(m, backlog)
    busy_gain = m.patience - waits.when_busy(m, backlog, busy_rate)
    welfare = vacation_share * vacation_rate * vacation_gain + busy_share * busy_rate * busy_gain
    return _LongRun(welfare, vacation_share.real, busy_share.real)


def _observable_gains(m: Models, n: Array, n0: Array, n1: Array, welfare: float) -> list[Array]:
    """Society's gain from a joiner behind n customers: the joiner's own gain, less the harm."""
    harms = threshold_planner.harms(m, n0, n1, welfare / m.C, longest=int(n.max()))
    own_on_vacation, own_when_busy = own_gains(m, "observable", n)
    rows = n.astype(int)
    return [
        own_on_vacation - m.C * harms.on_vacation[rows],
        own_when_busy - m.C * harms.when_busy[rows],
    ]


def _unobservable_gain(m: Models, q: Array) -> Array:
    """The slope of welfare in the joining rate p·q."""
    backlog = waits.backlog_at(m, _stable_rate(m, q)) + COMPLEX_STEP
    rate = waits.rate_at(m, backlog)
    return m.C * _long_run(m, backlog, rate).welfare.imag / rate.imag


def _partial_gain_on_vacation(m: Models, q0: Array, q1: Array) -> Array:
    """The slope of welfare in the joining rate p·q0, per slot on vacation."""
    backlog = waits.backlog_at(m, m.p * q0) + COMPLEX_STEP
    rate = waits.rate_at(m, backlog)
    long_run = _long_run(m, backlog, m.p * q1)
    return m.C * long_run.welfare.imag / rate.imag / long_run.vacation_share


def _partial_gain_when_busy(m: Models, q0: Array, q1: Array) -> Array:
    """The slope of welfare in the joining rate p·q1, per busy slot."""
    backlog = np.maximum(waits.backlog_at(m, m.p * q0), _TINY_BACKLOG)
    long_run = _long_run(m, backlog, _stable_rate(m, q1) + COMPLEX_STEP)
    return m.C * long_run.welfare.imag / COMPLEX_STEP.imag / long_run.busy_share


def societys_gains(m: Models, level: str, x: Array, planner: Outcome) -> list[Array]:
    """Computes what one more joiner adds to the gains of all customers together, along x.

    The curves and x are as in `own_gains`. Whatever x leaves open, the others do as in `planner`,
    which is the optimum.
    """
    planned_on_vacation = np.array([float(planner.strategy[0])])
    planned_when_busy = np.array([float(planner.strategy[-1])])
    if level == "observable":
        return _observable_gains(m, x, planned_on_vacation, planned_when_busy, planner.welfare)
    with np.errstate(invalid="ignore"):  # a gain is NaN where the queue is overloaded
        if level == "unobservable":
            return [_unobservable_gain(m, x)]
        return [
            _partial_gain_on_vacation(m, q0=x, q1=planned_when_busy),
            _partial_gain_when_busy(m, q0=planned_on_vacation, q1=x),
        ]


class Gains(NamedTuple):
    """A joiner's own gain and society's, each as one curve for each part of a strategy."""

    own: list[Array]
    society: list[Array]


def gains_under_planner(m: Models, level: str, x: Array, planner: Outcome) -> Gains:
    """Computes both gains along x in one and the same queue, so that their difference is the harm.

    Whatever x leaves open, the others do as in `planner`, which is the optimum.
    """
    return Gains(
        own=own_gains(m, level, x, q0=planner.strategy[0]),
        society=societys_gains(m, level, x, planner),
    )
