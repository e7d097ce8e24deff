"""Solves the finite chain of the queue under the thresholds (n0, n1). Arrays are [n, model].

The result is the distribution of Theorem 3.1, in a form of our own, which docs/model.md derives.
Unlike the theorem, our form needs neither α < 1 nor n0 ≤ n1. It subtracts no probabilities, so no
weight is negative. It keeps αⁿ in logarithms, so no weight overflows.
"""

from typing import NamedTuple

import numpy as np

from geowv.core.levels import waits
from geowv.core.model import Array, Models
from geowv.core.numerics import sums_from


def queue_lengths(longest: float) -> Array:
    """Returns n = 0, 1, … `longest` as a column, which broadcasts against the models."""
    return np.arange(int(longest) + 1, dtype=float)[:, None]


class Walk(NamedTuple):
    """The random walk of the queue's length on vacation, while customers join.

    A weight xⁿ balances if (β + up + down)·x = up + down·x². The roots of that equation are
    x₂* = r < 1 < x₁* of (3.18).
    """

    up: Array  # the chance of a step up, p·μ̄ν
    down: Array  # the chance of a step down, p̄·μν
    log_r: Array
    powers: Array  # rⁿ
    log_kappa: Array  # κ = x₂*/x₁* = r²·down/up
    epsilon: Array  # x₁*'s weight, ε = β·(p + r/r̄)/(β·p̄ + down·r̄), by the balance at n0 + 1


def vacation_walk(m: Models, n: Array) -> Walk:
    """Computes the `Walk`: the paper's roots, and our ε. Its r is Lemma 4.1's when all join."""
    up = m.p * m.mu_v_bar
    down = m.p_bar * m.mu_v
    backlog = waits.full_backlog(m)
    log_r = -np.log1p(1 / backlog)
    return Walk(
        up=up,
        down=down,
        log_r=log_r,
        powers=np.exp(n * log_r),
        log_kappa=2 * log_r + np.log(down / up),
        epsilon=m.beta * (m.p + backlog) / (m.beta * m.p_bar + down / (1 + backlog)),
    )


def vacation_weights(m: Models, walk: Walk, n: Array, n0: Array) -> Array:
    """Computes π(n, 0), the chances of the states on vacation, up to a common factor.

    A weight is rⁿ·(1 + ε·κ^(n0 + 1 − n)), times μ̄ν at n = 0 and p̄ at n = n0 + 1. This is Theorem
    3.1's B̃₁·x₂*ⁿ + Ã₁·x₁*ⁿ, with the growing power counted down from the threshold.
    """
    free_places = n0 + 1 - n
    growing_term = walk.epsilon * np.exp(abs(free_places) * walk.log_kappa)
    cutoff = np.heaviside(free_places, m.p_bar)  # 1 up to n0, p̄ at n0 + 1, and 0 above
    weights: Array = walk.powers * (1 + growing_term) * cutoff
    weights[0] *= m.mu_v_bar
    return weights


def inherited_descents(m: Models, vacation: Array) -> Array:
    """Computes I(n), how often the busy queue steps down from n because a vacation left it there.

    Each vacation that ends at n or above causes one such step. So I(n) = β·Σ π(k, 0) over k ≥ n,
    where `vacation` holds π(k, 0).
    """
    descents = m.beta * sums_from(vacation)
    descents[0] = 0
    return descents


class States(NamedTuple):
    """The stationary distribution under thresholds."""

    n: Array
    on_vacation: Array  # π(n, 0)
    when_busy: Array  # π(n, 1)


def stationary(m: Models, n0: Array, n1: Array) -> States:
    """Computes the long-run share of slots that start in each state.

    A busy queue steps down from n as often as it gets there. So its descents are
    D(n) = I(n) + α·D(n − 1), without the second term past n1 + 1. Then π(n, 1) = D(n)/(p̄·μb), or
    D(n)/μb where arrivals balk.
    """
    n = queue_lengths(max(n0.max(), n1.max()) + 1)
    vacation = vacation_weights(m, vacation_walk(m, n), n, n0)
    inherited = inherited_descents(m, vacation)

    # The recurrence gives D(n) = αⁿ·Σ I(k)/αᵏ over k ≤ n, as far as a busy queue can climb.
    can_climb_to = n <= n1 + 1
    log_powers = n * np.log(m.alpha)
    with np.errstate(divide="ignore"):  # I(k) may be 0
        log_sums = np.logaddexp.accumulate(np.log(inherited) - log_powers, axis=0)
    log_descents = np.where(can_climb_to, log_powers + log_sums, -np.inf)

    # Scale all the weights down by the same factor, so that none overflows.
    log_scale = np.maximum(log_descents.max(axis=0), 0)
    scale = np.exp(-log_scale)
    descents = np.where(can_climb_to, np.exp(log_descents - log_scale), inherited * scale)
    busy = descents / np.where(n <= n1, m.p_bar * m.mu_b, m.mu_b)
    vacation = vacation * scale

    total = vacation.sum(axis=0) + busy.sum(axis=0)
    return States(n, on_vacation=vacation / total, when_busy=busy / total)
