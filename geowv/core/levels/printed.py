"""The two wrong mean sojourns, as printed by Yang, Hou, Wu and Liu (arXiv:1404.6758).

Customers decide by these under `formulas="published"`. `waits` has the true ones, under the same
names, and explains the backlog.
"""

from geowv.core.levels import waits
from geowv.core.model import Array, Models


def behind_on_vacation(m: Models, n: Array) -> Array:
    """The printed mean sojourn behind n customers on vacation: E[W(0)] of section 3.

    Its error is to add W₀₀, the sojourn in an empty system, at every n.
    """
    return waits.behind_a_service_on_vacation(m, n) + waits.when_empty(m)


def on_vacation(m: Models, backlog: Array) -> Array:
    """The printed mean sojourn of someone who sees only a vacation: E[W₀] of section 4.

    These are the paper's three terms, written in x = r̄ and the joining rate a = p(0).
    """
    mu_b = m.mu_b
    mu_v = m.mu_v
    theta = m.theta
    theta_bar = 1 - theta
    a = waits.rate_at(m, backlog)
    x = 1 / (1 + backlog)

    s = theta + theta_bar * mu_v
    d = theta + theta_bar * mu_v * x
    k = 1 - mu_v * x
    bracket = mu_v * (1 + x - mu_v * x) + theta * (2 - theta) * (1 - mu_v) * k
    first = (x * mu_v * theta_bar / s) ** 2 * bracket
    second = theta_bar * theta / mu_b * (mu_v * x + k * (mu_b * x + theta * (1 - mu_b * x)))
    empty = theta + (1 - a) * theta_bar * mu_v * x
    third = empty * (theta + theta_bar * mu_b) * x / (mu_b * s * d)
    return a * (first + second) / (d * d * d) + third
