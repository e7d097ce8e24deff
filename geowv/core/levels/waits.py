"""The true mean sojourns of a joining customer. docs/model.md derives them.

`backlog` is r/(1 − r), where r is the ratio of successive queue-length probabilities on vacation.
It keeps its digits where r and 1 − r do not, and the joining rate is rational in it.
"""

import numpy as np

from geowv.core.model import Array, Models
from geowv.core.numerics import positive_root


def backlog_at(m: Models, rate: Array) -> Array:
    """The backlog when customers join at `rate` per vacation slot."""
    return positive_root(m.beta, m.beta + (m.mu_v - rate), rate * (1 - m.mu_v))


def rate_at(m: Models, backlog: Array) -> Array:
    """The inverse of `backlog_at`."""
    return backlog * (m.beta * (1 + backlog) + m.mu_v) / (backlog + (1 - m.mu_v))


def on_vacation(m: Models, backlog: Array) -> Array:
    """E[W₀], of someone who sees only that the server is on vacation. At backlog 0 it is W₀₀."""
    ends = m.beta * (1 + backlog)
    return (1 + backlog) * (ends + m.mu_b) / (m.mu_b * (ends + m.mu_v))


def when_busy(m: Models, backlog: Array, rate: Array) -> Array:
    """E[W₁], when customers join at `rate` < μ_b per busy slot."""
    return (1 + backlog) / m.mu_b + (1 - m.mu_b) / (m.mu_b - rate)


def behind_when_busy(m: Models, n: Array) -> Array:
    """E[W(1)], of someone who finds n ≥ 1 customers and a busy server."""
    return (n + (1 - m.mu_b)) / m.mu_b


def behind_a_service_on_vacation(m: Models, n: Array) -> Array:
    """E[W(0)] for n ≥ 1: the busy value, and the delay that the rest of the vacation adds."""
    log_rho = -np.log1p(m.beta / m.mu_v)
    delay: Array = (m.mu_v - m.mu_b) / (m.theta * m.mu_b) * np.expm1((n + 1) * log_rho)
    return behind_when_busy(m, n) + delay


def behind_on_vacation(m: Models, n: Array) -> Array:
    """E[W(0)], of someone who finds n ≥ 0 customers and the server on vacation."""
    return np.where(n > 0, behind_a_service_on_vacation(m, n), on_vacation(m, np.zeros(1)))
