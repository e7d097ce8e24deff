"""The two wrong mean sojourns, as printed by Yang, Hou, Wu and Liu (arXiv:1404.6758)."""

from geowv.core.levels import waits
from geowv.core.model import Array, Models


def behind_on_vacation(m: Models, n: Array) -> Array:
    """E[W(0)] of section 3, which adds the empty system's sojourn W₀₀ at every n."""
    return waits.behind_a_service_on_vacation(m, n) + waits.when_empty(m)


def on_vacation(m: Models, backlog: Array) -> Array:
    """E[W₀] of section 4, in its three terms, with a = p(0), x = r̄, s = θ + θ̄μν, d = θ + θ̄μν·r̄, kept = 1 − μν·r̄."""
    mu_b, mu_v, theta, lasts = m.mu_b, m.mu_v, m.theta, 1 - m.theta
    a, x = waits.rate_at(m, backlog), 1 / (1 + backlog)
    s, d, kept = theta + lasts * mu_v, theta + lasts * mu_v * x, 1 - mu_v * x
    first = (x * mu_v * lasts / s) ** 2 * (
        mu_v * (1 + x - mu_v * x) + theta * (2 - theta) * (1 - mu_v) * kept
    )
    second = lasts * theta / mu_b * (mu_v * x + kept * (mu_b * x + theta * (1 - mu_b * x)))
    third = (theta + (1 - a) * lasts * mu_v * x) * (theta + lasts * mu_b) * x / (mu_b * s * d)
    return a * (first + second) / (d * d * d) + third
