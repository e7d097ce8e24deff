"""Solves the queue under a mixed strategy: the joining chances (q0, q1), or (q,) for both phases.

Customers then join at the rate a = p·q0 per slot on vacation, and c = p·q1 per busy slot. The busy
server's *spare rate* is μb − c, which is the paper's c̄·μb·(1 − α̃).

These are the closed forms of Theorem 4.1, divided by K·θ̄ and written in the backlog y = r/r̄, which
`waits` explains.
"""

from typing import NamedTuple

import numpy as np

from geowv.core.levels import waits
from geowv.core.levels.records import Flows, PatienceRange
from geowv.core.model import Array, Models, Strategy
from geowv.core.numerics import TAIL, TIE, check_length, geometric_convolution

MOST_STABLE_LOAD = 1 - 1e-13  # the largest share of μb at which customers may join a busy server


class Vacation(NamedTuple):
    """The part of the chain that the busy rate c cannot change.

    For every `slots` slots on vacation, `leftover` customers are left to the busy server, which
    clears them at its spare rate. So P(J = 0) : P(J = 1) = slots : leftover/(μb − c).
    """

    slots: Array  # V = β/r̄ + μν
    leftover: Array  # Q = a·β/r̄


def vacation(m: Models, backlog: Array, rate: Array) -> Vacation:
    """Computes V and Q of `Vacation`, from (4.6) and (4.7).

    `rate` is the joining rate a that gives this backlog. Both may be complex, to find a slope.
    """
    beta_over_r_bar = m.beta * (1 + backlog)
    return Vacation(slots=beta_over_r_bar + m.mu_v, leftover=rate * beta_over_r_bar)


def joining_chance(m: Models, backlog: Array) -> Array:
    """The chance q = a/p that gives this backlog, or 1 if the backlog needs that much or more."""
    q = waits.rate_at(m, backlog) / m.p
    return np.where(q > 1 - TIE, 1.0, q)


class _Phases(NamedTuple):
    """How fast customers join in each phase, and each phase's share of the slots."""

    vacation_rate: Array  # a
    busy_rate: Array  # c, or 0 if the server is never busy
    backlog: Array
    vacation_share: Array  # P(J = 0) of (4.6)
    busy_share: Array  # P(J = 1) of (4.7)


def _phases(m: Models, strategy: Strategy) -> _Phases:
    """Computes the rates and shares from which the flows and both distributions start."""
    a = m.p * strategy[0]
    c = np.where(a > 0, m.p * strategy[-1], 0.0)
    backlog = waits.backlog_at(m, a)
    vacation_slots, leftover = vacation(m, backlog, a)
    busy_slots = leftover / (m.mu_b - c)
    all_slots = vacation_slots + busy_slots
    return _Phases(
        vacation_rate=a,
        busy_rate=c,
        backlog=backlog,
        vacation_share=vacation_slots / all_slots,
        busy_share=busy_slots / all_slots,
    )


def flows(m: Models, strategy: Strategy) -> Flows:
    """Computes the joins a·P(J = 0) and c·P(J = 1), and the mean queue E[L] of section 4.

    By Little's law, E[L] is the sum over the phases of joins·E[W_j].
    """
    phases = _phases(m, strategy)
    joins_on_vacation = phases.vacation_rate * phases.vacation_share
    joins_when_busy = phases.busy_rate * phases.busy_share
    wait_on_vacation = waits.on_vacation(m, phases.backlog)
    wait_when_busy = waits.when_busy(m, phases.backlog, phases.busy_rate)
    mean_queue = joins_on_vacation * wait_on_vacation + joins_when_busy * wait_when_busy
    return Flows(joins_on_vacation, joins_when_busy, mean_queue)


def _log_ratio(odds: Array) -> Array:
    """Computes log r from the odds r/(1 − r). It is finite at r = 0, so that r⁰ stays 1."""
    return -np.log1p(1 / np.maximum(odds, 1e-300))


def _indices_for_tails(log_ratios: list[Array], weights: list[Array], limit: int) -> Array:
    """Returns k = 0, 1, …, far enough to cover geometric tails of the form weight·ratioᵏ.

    Raises ValueError if a tail stays above `TAIL` for more than `limit` entries.
    """
    lengths = []
    for log_ratio, weight in zip(log_ratios, weights, strict=True):
        length = np.log(TAIL / np.maximum(weight, TAIL)) / log_ratio
        lengths.append(float(length[0]))
    needed = max(lengths)
    check_length(needed, limit)
    with_a_margin = int(1.4 * needed) + 8  # a convolution of two tails is longer than either
    return np.arange(with_a_margin, dtype=float)


def stationary(m: Models, strategy: Strategy, limit: int) -> Array:
    """Computes the stationary distribution π[n, j] of one model: (4.4) of Theorem 4.1.

    With α̃ = c·μ̄b/(c̄·μb), that is

        π(0, 0)     = K·(θ + θ̄·ā·μν·r̄)
        π(k + 1, 0) = K·θ̄·a·r̄·rᵏ
        π(k + 1, 1) = P(J = 1)·r̄·(1 − α̃)·Σ rⁱ·α̃ᵏ⁻ⁱ
    """
    a, c, backlog, vacation_share, busy_share = _phases(m, strategy)
    alpha_odds = c * m.mu_b_bar / (m.mu_b - c)
    log_alpha = _log_ratio(alpha_odds)
    log_r = _log_ratio(backlog)
    r_bar = 1 / (1 + backlog)
    scale = vacation_share / vacation(m, backlog, a).slots  # K·θ̄
    most_rows = limit // 2  # a row has an entry for each phase
    k = _indices_for_tails([log_r, log_alpha], weights=[np.ones(1), busy_share], limit=most_rows)
    convolution = geometric_convolution(log_r, log_alpha, k)

    states = np.zeros((len(k) + 1, 2))
    states[:1, 0] = scale * (m.beta + (1 - a) * m.mu_v * r_bar)
    states[1:, 0] = scale * a * r_bar * np.exp(k * log_r)
    states[1:, 1] = busy_share * r_bar / (1 + alpha_odds) * convolution
    return states


def sojourn(m: Models, strategy: Strategy, limit: int) -> Array:
    """Computes the chances [k] that a joiner stays k slots, for one model.

    The number of customers ahead is geometric. So the sojourn is made of geometric times, which end
    in each slot with one of the chances slow = μν·r̄, fast = μb·r̄, and drain = (μb − c)/c̄.

    - Whoever joins a busy server stays a fast time plus a drain time, less one slot. This is W₁(z)
      of section 4.
    - Whoever joins on vacation leaves with the slow chance until the vacation ends, and then with
      the fast chance. This is ours.
    """
    a, c, backlog, vacation_share, busy_share = _phases(m, strategy)
    slow = m.mu_v / (1 + backlog)
    fast = m.mu_b / (1 + backlog)
    drain = (m.mu_b - c) / (1 - c)

    # The logarithm of the chance that each time goes on. A slow time also needs the vacation to.
    log_slow = np.log1p(-m.theta) + np.log1p(-slow)
    log_fast = np.log1p(-fast)
    log_drain = _log_ratio(m.mu_b_bar / (m.mu_b - c))

    # These three are shares of the customers who join.
    join_on_vacation = a * vacation_share / (a * vacation_share + c * busy_share)
    join_when_busy = 1 - join_on_vacation
    leave_when_busy = join_when_busy + join_on_vacation * m.theta / -np.expm1(log_slow)

    k = _indices_for_tails(
        [log_slow, log_fast, log_drain],
        weights=[join_on_vacation, leave_when_busy, join_when_busy],
        limit=limit,
    )
    all_on_vacation = (1 - m.theta) * slow * np.exp(k * log_slow)
    vacation_then_busy = m.theta * fast * geometric_convolution(log_slow, log_fast, k)
    all_busy = fast * drain * geometric_convolution(log_fast, log_drain, k)
    chances = join_on_vacation * (all_on_vacation + vacation_then_busy) + join_when_busy * all_busy
    return np.append(0.0, chances)  # nobody stays 0 slots


def patience_range(q: Array, wait: Array) -> PatienceRange:
    """Finds the patience at which customers choose the chance q, if q brings this mean sojourn.

    Customers mix only if their patience equals the sojourn. With more patience they all join, and
    with less they all balk.
    """
    indifferent = float(wait[0])
    return PatienceRange(
        least=-np.inf if q[0] == 0 else indifferent,
        most=np.inf if q[0] == 1 else indifferent,
    )
