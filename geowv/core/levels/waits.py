"""The true mean sojourns of a joining customer. docs/model.md derives the two that correct the paper.

`backlog` is y = r/r̄, where r of Lemma 4.1 is the ratio of successive queue-length probabilities on
vacation. It keeps its digits where r and r̄ = 1/(1 + y) do not, and the joining rate is rational in it.
"""

import numpy as np

from geowv.core.model import Array, Models
from geowv.core.numerics import positive_root


def backlog_at(m: Models, rate: Array | float) -> Array:
    """The backlog when customers join at a = `rate` per vacation slot.

    The equation for r after Lemma 4.1, βy = a·μ̄ν − r·ā·μν, is βy² + (β + μν − a)·y = a·μ̄ν.
    """
    return positive_root(m.beta, m.beta + (m.mu_v - rate), rate * m.mu_v_bar)


def full_backlog(m: Models) -> Array:
    """The backlog when everyone joins on vacation: a = p."""
    return backlog_at(m, m.p)


def rate_at(m: Models, backlog: Array) -> Array:
    """The inverse of `backlog_at`: a = y·(β/r̄ + μν)/(y + μ̄ν)."""
    return backlog * (m.beta * (1 + backlog) + m.mu_v) / (backlog + m.mu_v_bar)


def on_vacation(m: Models, backlog: Array) -> Array:
    """E[W₀] = (β/r̄ + μb)/(r̄·μb·(β/r̄ + μν)), of someone who sees only a vacation. Ours: it corrects section 4."""
    ends = m.beta * (1 + backlog)
    return (1 + backlog) * (ends + m.mu_b) / (m.mu_b * (ends + m.mu_v))


def when_busy(m: Models, backlog: Array, rate: Array | float) -> Array:
    """E[W₁] = 1/(r̄·μb) + μ̄b/(μb − c) of section 4, when customers join at c = `rate` < μb per busy slot."""
    return (1 + backlog) / m.mu_b + m.mu_b_bar / (m.mu_b - rate)


def when_empty(m: Models) -> Array:
    """W₀₀ = (β + μb)/(μb·(β + μν)), of someone who finds nobody: the last term of section 3's E[W(0)]."""
    return (m.beta + m.mu_b) / (m.mu_b * (m.beta + m.mu_v))


def behind_when_busy(m: Models, n: Array) -> Array:
    """E[W(1)] = (n + 1)/μb − 1 of section 3, of someone who finds n ≥ 1 customers and a busy server."""
    return (n + m.mu_b_bar) / m.mu_b


def behind_a_service_on_vacation(m: Models, n: Array) -> Array:
    """E[W(1)] + (μb − μν)/(θ·μb)·(1 − ρⁿ⁺¹), with ρ = μν/(β + μν): section 3's E[W(0)] without its last term."""
    log_rho = -np.log1p(m.beta / m.mu_v)
    delay: Array = (m.mu_v - m.mu_b) / (m.theta * m.mu_b) * np.expm1((n + 1) * log_rho)
    return behind_when_busy(m, n) + delay


def behind_on_vacation(m: Models, n: Array) -> Array:
    """E[W(0)], of someone who finds n ≥ 0 customers on vacation. Ours: it picks one of the two that section 3 adds."""
    return np.where(n > 0, behind_a_service_on_vacation(m, n), when_empty(m))
