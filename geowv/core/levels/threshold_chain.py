"""The finite chain under thresholds (n0, n1). Arrays are [n, model].

It is the distribution of Theorem 3.1 in a form of our own, which docs/model.md derives and which needs neither
α < 1 nor n0 ≤ n1. Nothing subtracts probabilities, and αⁿ stays in logarithms, so no weight is negative or overflows.
"""

from typing import NamedTuple

import numpy as np
import scipy

from geowv.core.levels import waits
from geowv.core.model import Array, Models, Strategy
from geowv.core.numerics import TAIL, check_length, sums_from


def queue_lengths(longest: float) -> Array:
    """n = 0, 1, … `longest`, as a column."""
    return np.arange(int(longest) + 1, dtype=float)[:, None]


class Walk(NamedTuple):
    """How the queue moves on vacation while customers join.

    Its balance equation (β + up + down)·x = up + down·x² has the roots x₂* = r < 1 < x₁* of (3.18).
    """

    up: Array  # p·μ̄ν
    down: Array  # p̄·μν
    log_r: Array
    powers: Array  # rⁿ
    log_kappa: Array  # κ = x₂*/x₁* = r²·down/up
    second_root_share: Array  # ε = β·(p + r/r̄)/(β·p̄ + down·r̄), from the balance at n0 + 1


def vacation_walk(m: Models, n: Array) -> Walk:
    """The paper's roots, and our ε. Here r is Lemma 4.1's, with everyone joining."""
    up, down, backlog = m.p * m.mu_v_bar, m.p_bar * m.mu_v, waits.full_backlog(m)
    log_r = -np.log1p(1 / backlog)
    share = m.beta * (m.p + backlog) / (m.beta * m.p_bar + down / (1 + backlog))
    return Walk(up, down, log_r, np.exp(n * log_r), 2 * log_r + np.log(down / up), share)


def vacation_weights(m: Models, walk: Walk, n: Array, n0: Array) -> Array:
    """π(n, 0) up to a factor: rⁿ·(1 + ε·κ^(n0 + 1 − n)), times μ̄ν at n = 0 and p̄ at n = n0 + 1. See `Walk`.

    This is Theorem 3.1's B̃₁·x₂*ⁿ + Ã₁·x₁*ⁿ, with the growing power counted down from the threshold.
    """
    room = n0 + 1 - n
    second_root = walk.second_root_share * np.exp(abs(room) * walk.log_kappa)
    weights: Array = walk.powers * (1 + second_root) * np.heaviside(room, m.p_bar)
    weights[0] *= m.mu_v_bar
    return weights


def inherited_descents(m: Models, vacation: Array) -> Array:
    """I(n) = β·Σ π(k, 0) over k ≥ n: vacations that end at n or above. Each makes the busy queue step down from n."""
    descents = m.beta * sums_from(vacation)
    descents[0] = 0
    return descents


def stationary(m: Models, n0: Array, n1: Array) -> tuple[Array, Array, Array]:
    """n, π(n, 0) and π(n, 1).

    A busy queue steps down from n as often as it gets there: D(n) = I(n) + α·D(n − 1), without the second term
    past n1 + 1. Then π(n, 1) = D(n)/(p̄·μb), or D(n)/μb where arrivals balk.
    """
    n = queue_lengths(max(n0.max(), n1.max()) + 1)
    vacation = vacation_weights(m, vacation_walk(m, n), n, n0)
    inherited, powers = inherited_descents(m, vacation), n * np.log(m.alpha)
    with np.errstate(divide="ignore"):  # D(n) = αⁿ·Σ I(k)/αᵏ over k ≤ n
        log_descents = powers + np.logaddexp.accumulate(np.log(inherited) - powers, axis=0)
    log_descents = np.where(n <= n1 + 1, log_descents, -np.inf)
    scale = np.maximum(log_descents.max(axis=0), 0)
    descents = np.where(n <= n1 + 1, np.exp(log_descents - scale), inherited * np.exp(-scale))
    busy = descents / np.where(n <= n1, m.p_bar * m.mu_b, m.mu_b)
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
