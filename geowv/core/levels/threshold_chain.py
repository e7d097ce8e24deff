"""The finite chain under thresholds (n0, n1). Arrays are [n, model].

Nothing here subtracts probabilities, and αⁿ stays in logarithms, so no weight is negative or overflows.
"""

import numpy as np
from scipy.fft import irfft, next_fast_len
from scipy.special import gammainccinv

from geowv.core.levels import waits
from geowv.core.model import Array, Models
from geowv.core.numerics import TAIL, check_length, sums_from


def queue_lengths(longest: float) -> Array:
    return np.arange(int(longest) + 1, dtype=float)[:, None]


def vacation_walk(m: Models) -> tuple[Array, Array, Array]:
    """On vacation, while customers join: the queue's chance to grow, its chance to shrink, and the backlog."""
    return m.p * (1 - m.mu_v), (1 - m.p) * m.mu_v, waits.backlog_at(m, m.p)


def vacation_weights(m: Models, n: Array, n0: Array) -> Array:
    """Unnormalised π(n, 0): a geometric term, and its reflection at the threshold."""
    up, down, backlog = vacation_walk(m)
    log_r = -np.log1p(1 / backlog)
    echo = m.beta * (m.p + backlog) / (m.beta * (1 - m.p) + down / (1 + backlog))
    room = n0 + 1 - n
    weights: Array = np.exp(n * log_r) * (1 + echo * np.exp(np.maximum(room, 0) * (2 * log_r + np.log(down / up))))
    weights *= np.where(room > 0, 1.0, (room == 0) * (1 - m.p))
    weights[0] *= 1 - m.mu_v
    return weights


def inherited_descents(m: Models, vacation: Array) -> Array:
    """How often a busy queue steps down from n if nobody joins it: once per vacation that ends at n or above."""
    descents = m.beta * sums_from(vacation)
    descents[0] = 0
    return descents


def stationary(m: Models, n0: Array, n1: Array) -> tuple[Array, Array, Array]:
    """n, π(n, 0) and π(n, 1)."""
    n = queue_lengths(max(n0.max(), n1.max()) + 1)
    vacation = vacation_weights(m, n, n0)
    inherited, powers = inherited_descents(m, vacation), n * np.log(m.alpha)
    with np.errstate(divide="ignore"):  # descents[n] = inherited[n] + α·descents[n − 1], in logarithms
        log_descents = powers + np.logaddexp.accumulate(np.log(inherited) - powers, axis=0)
    log_descents = np.where(n <= n1 + 1, log_descents, -np.inf)
    scale = np.maximum(log_descents.max(axis=0), 0)
    descents = np.where(n <= n1 + 1, np.exp(log_descents - scale), inherited * np.exp(-scale))
    busy = descents / np.where(n <= n1, (1 - m.p) * m.mu_b, m.mu_b)
    vacation = vacation * np.exp(-scale)
    total = vacation.sum(axis=0) + busy.sum(axis=0)
    return n, vacation / total, busy / total


def _places(joins: Array, service: float) -> Array:
    """From joins by the queue that they find, to joins by their place (1 is in service) a slot later."""
    moved_up = joins * service
    moved_up[0] = 0
    places: Array = joins - moved_up + np.append(moved_up[1:], 0)
    return places


def _slots_to_serve(places: Array, service: float) -> float:
    """A time by which all but a negligible share are served, at one service chance."""
    place = np.flatnonzero(places > TAIL * 1e-4)
    quantiles = gammainccinv(place + 1, TAIL * 1e-4 / places[place])
    return float(np.max(quantiles / -np.log1p(-service) + place + 1, initial=1))


def sojourn(m: Models, n0: Array, n1: Array, limit: int) -> Array:
    """Inverts the generating function by FFT; stepping through time would cost slots × states."""
    n, vacation, busy = stationary(m, n0, n1)
    mu_b, mu_v, theta = float(m.mu_b[0]), float(m.mu_v[0]), float(m.theta[0])
    early, late = _places((vacation * (n <= n0))[:, 0], mu_v), _places((busy * (n <= n1))[:, 0], mu_b)
    early, late = np.array([early, late]) / (early.sum() + late.sum())
    after_vacation = np.log(TAIL * 1e-4) / np.log1p(-theta) + _slots_to_serve(early, mu_b)
    slots = max(_slots_to_serve(late, mu_b), min(_slots_to_serve(early, min(mu_b, mu_v)), after_vacation))
    check_length(slots / 2, limit)  # the bound is generous, and the caller checks the true length
    size = next_fast_len(int(slots) + 2, real=True)
    step = np.expm1(-2j * np.pi * np.arange(size // 2 + 1) / size)  # z − 1, which keeps its digits near z = 1
    busy_service = mu_b * (1 + step) / (mu_b - (1 - mu_b) * step)
    unchanged = theta + (1 - theta) * (mu_v - (1 - mu_v) * step)
    vacation_service, switch = (1 - theta) * mu_v * (1 + step) / unchanged, theta / unchanged
    total, from_busy, from_vacation = np.zeros_like(step), np.ones_like(step), np.ones_like(step)
    for place in range(np.count_nonzero(sums_from(early + late) > TAIL * 1e-4)):
        live = len(from_busy)
        from_busy = from_busy * busy_service[:live]
        from_vacation = from_vacation * vacation_service[:live] + from_busy * switch[:live]
        total[:live] += early[place] * from_vacation + late[place] * from_busy
        if place % 16 == 15:  # high frequencies die out as the place grows
            live = np.flatnonzero(np.abs(from_busy) + np.abs(from_vacation) > 1e-18)[-1] + 1
            from_busy, from_vacation = from_busy[:live], from_vacation[:live]
    chances: Array = irfft(total, size)
    chances[0] = 0
    return chances
