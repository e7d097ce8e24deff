"""The sojourn time under thresholds."""

import numpy as np
import scipy

from geowv.core.levels.threshold_chain import stationary
from geowv.core.model import Array, Models, Strategy
from geowv.core.numerics import TAIL, check_length, sums_from


def _places(joins: Array, service: float) -> Array:
    """From joins by the queue that they find, to joins by their place (1 is in service) a slot later."""
    moved_up = joins * service
    moved_up[0] = 0
    places: Array = joins - moved_up + np.append(moved_up[1:], 0)
    return places


def _slots_to_serve(places: Array, service: float) -> float:
    """A time by which all but a negligible share are served, at one service chance.

    Each geometric time is at most 1 more than an exponential one, and k of those have a gamma distribution.
    """
    place = np.flatnonzero(places > TAIL * 1e-4)
    quantiles = scipy.special.gammainccinv(np.maximum(place, 1), TAIL * 1e-4 / places[place])
    return float(np.max(quantiles / -np.log1p(-service) + place + 1, initial=1))


def sojourn(m: Models, strategy: Strategy, limit: int) -> Array:
    """Inverts the sojourn's generating function by FFT; stepping through time would cost slots × states.

    Each place in line multiplies it by one service: μb·z/(1 − μ̄b·z) when busy, and θ̄μν·z/(1 − θ̄μ̄ν·z) on vacation.
    Or the vacation ends first, which is θ/(1 − θ̄μ̄ν·z). These are the sums in section 3's PGFs.
    """
    (n0, n1), (n, vacation, busy) = strategy, stationary(m, *strategy)
    mu_b, mu_v, theta = m.mu_b.item(), m.mu_v.item(), m.theta.item()
    early, late = (
        _places((vacation * (n <= n0))[:, 0], mu_v),
        _places((busy * (n <= n1))[:, 0], mu_b),
    )
    early, late = np.array([early, late]) / (early.sum() + late.sum())
    after_vacation = np.log(TAIL * 1e-4) / np.log1p(-theta) + _slots_to_serve(early, mu_b)
    slots = max(
        _slots_to_serve(late, mu_b), min(_slots_to_serve(early, min(mu_b, mu_v)), after_vacation)
    )
    check_length(slots / 2, limit)  # the bound is generous, and the caller checks the true length
    size = scipy.fft.next_fast_len(int(slots) + 2, real=True)
    step = np.expm1(
        -2j * np.pi * np.arange(size // 2 + 1) / size
    )  # z − 1, which keeps its digits near z = 1
    busy_service = mu_b * (1 + step) / (mu_b - (1 - mu_b) * step)
    unchanged = theta + (1 - theta) * (mu_v - (1 - mu_v) * step)
    vacation_service, switch = (1 - theta) * mu_v * (1 + step) / unchanged, theta / unchanged
    total, from_busy, from_vacation = np.zeros_like(step), np.ones_like(step), np.ones_like(step)
    for place in range(np.count_nonzero(sums_from(early + late) > TAIL * 1e-4)):
        live = len(from_busy)
        from_busy = from_busy * busy_service[:live]
        from_vacation = from_vacation * vacation_service[:live] + from_busy * switch[:live]
        total[:live] += early[place] * from_vacation + late[place] * from_busy
        if (
            place % 16 == 15
        ):  # high frequencies die out, and dropping them saves minutes behind thousands
            live = np.flatnonzero(np.abs(from_busy) + np.abs(from_vacation) > 1e-18)[-1] + 1
            from_busy, from_vacation = from_busy[:live], from_vacation[:live]
    chances: Array = scipy.fft.irfft(total, size)
    chances[0] = 0
    return chances
