"""What joining is worth to the joiner, and to society. The difference is the harm to others. All of this is ours."""

import numpy as np

from geowv.core.levels import mixed_chain, printed, threshold_planner, unobservable, waits
from geowv.core.model import Array, Models
from geowv.core.numerics import surplus
from geowv.core.outcomes import Outcome
from geowv.core.search import COMPLEX_STEP

_RARE = 1e-9  # a backlog at which a server that is never busy gets its limit


def _stable_rate(m: Models, q: Array) -> Array:
    return np.where(m.p * q <= m.mu_b * mixed_chain.STABLE, m.p * q, np.nan)


def own_gains(
    m: Models, level: str, x: Array, q0: float = 0, published: bool = False
) -> list[Array]:
    """R − C·E[W] for each part of a strategy, against the queue or the others' joining chance x. NaN if that cannot be.

    At the partial level, the others join with the chance `q0` on vacation while the busy chance varies.
    """
    believed = printed if published else waits
    if level == "observable":
        sojourns = [
            believed.behind_on_vacation(m, x),
            np.where(x > 0, waits.behind_when_busy(m, x), np.nan),
        ]
    elif level == "unobservable":
        sojourns = [unobservable.mean_wait(m, waits.backlog_at(m, _stable_rate(m, x)))]
    else:
        on_vacation = believed.on_vacation(m, waits.backlog_at(m, m.p * x))
        sojourns = [
            on_vacation,
            waits.when_busy(m, waits.backlog_at(m, m.p * q0), _stable_rate(m, x)),
        ]
    return [m.C * surplus(m.patience, sojourn) for sojourn in sojourns]


def _mixed(m: Models, backlog: Array, busy_rate: Array) -> tuple[Array, Array, Array]:
    """Welfare over C, and the two phases' shares of the slots. The arguments may be complex."""
    rate = waits.rate_at(m, backlog)
    v = mixed_chain.vacation(m, backlog, rate)
    busy = v.leftover / (m.mu_b - busy_rate)
    early, late = v.slots / (v.slots + busy), busy / (v.slots + busy)
    gains = (
        m.patience - waits.on_vacation(m, backlog),
        m.patience - waits.when_busy(m, backlog, busy_rate),
    )
    return early * rate * gains[0] + late * busy_rate * gains[1], early.real, late.real


def societys_gains(m: Models, level: str, x: Array, planner: Outcome) -> list[Array]:
    """Like `own_gains`, but counting every customer. What x leaves open, the others do as the `planner` asks.

    Under joining chances it is the slope of welfare in a joining rate, per slot in which that rate applies.
    """
    first, last = (np.array([float(each)]) for each in (planner.strategy[0], planner.strategy[-1]))
    if level == "observable":
        harms = threshold_planner.harms(m, (first, last), planner.welfare / m.C, int(x.max()))
        return [
            own - m.C * harm[x.astype(int)]
            for own, harm in zip(own_gains(m, level, x), harms, strict=True)
        ]
    with np.errstate(invalid="ignore"):  # NaN where the queue is unstable
        backlog = (
            waits.backlog_at(m, _stable_rate(m, x) if level == "unobservable" else m.p * x)
            + COMPLEX_STEP
        )
        rate = waits.rate_at(m, backlog)
        if level == "unobservable":
            return [m.C * _mixed(m, backlog, rate)[0].imag / rate.imag]
        welfare, early, _ = _mixed(m, backlog, m.p * last)
        planned = np.maximum(waits.backlog_at(m, m.p * first), _RARE)
        busy_welfare, _, late = _mixed(m, planned, _stable_rate(m, x) + COMPLEX_STEP)
        return [
            m.C * welfare.imag / rate.imag / early,
            m.C * busy_welfare.imag / COMPLEX_STEP.imag / late,
        ]
