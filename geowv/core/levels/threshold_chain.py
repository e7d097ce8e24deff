"""The finite chain under thresholds (n0, n1). Arrays are [n, model].

It is the distribution of Theorem 3.1 in a form of our own, which docs/model.md derives and which needs neither
α < 1 nor n0 ≤ n1. Nothing subtracts probabilities, and αⁿ stays in logarithms, so no weight is negative or overflows.
"""

from typing import NamedTuple

import numpy as np

from geowv.core.levels import waits
from geowv.core.model import Array, Models
from geowv.core.numerics import sums_from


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
