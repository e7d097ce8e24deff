"""The true mean sojourns of a joining customer, by what that customer sees.

Two of them correct the paper, and docs/model.md derives those.

Where the queue is unseen, the formulas take the *backlog*, which says how long the queue grows on
vacation. Lemma 4.1 shows that each queue length on vacation is r times as likely as the one before.
The backlog is y = r/r̄, so r̄ = 1/(1 + y). We use y because it keeps its digits where r and r̄ do
not, and because the joining rate is a rational function of y.
"""

import numpy as np

from geowv.core.model import Array, Models
from geowv.core.numerics import positive_root


def backlog_at(m: Models, rate: Array | float) -> Array:
    """The backlog y when customers join at a = `rate` per slot on vacation.

    The equation for r after Lemma 4.1 is βy = a·μ̄ν − r·ā·μν. In y alone, that is
    βy² + (β + μν − a)·y = a·μ̄ν.
    """
    return positive_root(m.beta, m.beta + (m.mu_v - rate), rate * m.mu_v_bar)


def full_backlog(m: Models) -> Array:
    """The backlog when everyone joins on vacation, so that a = p."""
    return backlog_at(m, m.p)


def rate_at(m: Models, backlog: Array) -> Array:
    """The joining rate a = y·(β/r̄ + μν)/(y + μ̄ν) that gives this backlog. See `backlog_at`."""
    return backlog * (m.beta * (1 + backlog) + m.mu_v) / (backlog + m.mu_v_bar)


def on_vacation(m: Models, backlog: Array) -> Array:
    """The mean sojourn of someone who sees only that the server is on vacation.

    E[W₀] = (β/r̄ + μb)/(r̄·μb·(β/r̄ + μν)). This is ours, and corrects section 4.
    """
    beta_over_r_bar = m.beta * (1 + backlog)
    return (1 + backlog) * (beta_over_r_bar + m.mu_b) / (m.mu_b * (beta_over_r_bar + m.mu_v))


def when_busy(m: Models, backlog: Array, rate: Array | float) -> Array:
    """The mean sojourn of someone who sees only that the server is busy.

    E[W₁] = 1/(r̄·μb) + μ̄b/(μb − c) of section 4, when others join at c = `rate` per busy slot.
    The rate must be below μb.
    """
    return (1 + backlog) / m.mu_b + m.mu_b_bar / (m.mu_b - rate)


def when_empty(m: Models) -> Array:
    """The mean sojourn of someone who finds the system empty.

    W₀₀ = (β + μb)/(μb·(β + μν)), which is the last term of section 3's E[W(0)].
    """
    return (m.beta + m.mu_b) / (m.mu_b * (m.beta + m.mu_v))


def behind_when_busy(m: Models, n: Array) -> Array:
    """The mean sojourn of someone who finds n ≥ 1 customers and a busy server.

    E[W(1)] = (n + 1)/μb − 1 of section 3.
    """
    return (n + m.mu_b_bar) / m.mu_b


def behind_a_service_on_vacation(m: Models, n: Array) -> Array:
    """The mean sojourn of someone who finds n ≥ 1 customers and the server on vacation.

    It is E[W(1)] + (μb − μν)/(θ·μb)·(1 − ρⁿ⁺¹), with ρ = μν/(β + μν). This is section 3's E[W(0)]
    without its last term.
    """
    log_rho = -np.log1p(m.beta / m.mu_v)
    delay: Array = (m.mu_v - m.mu_b) / (m.theta * m.mu_b) * np.expm1((n + 1) * log_rho)
    return behind_when_busy(m, n) + delay


def behind_on_vacation(m: Models, n: Array) -> Array:
    """The mean sojourn E[W(0)] of someone who finds n ≥ 0 customers and the server on vacation.

    This is ours. It picks the one term that applies, where section 3 adds both.
    """
    return np.where(n > 0, behind_a_service_on_vacation(m, n), when_empty(m))
