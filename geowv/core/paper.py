"""The paper's results as it writes them, for one model, in its order and under its names. Read this beside the paper.

The dashboard uses equal forms that keep their digits at every slider position; each docstring says where they are.
tests/core/test_plain_forms.py holds the two together. A name that ends in `_` has a bar: `p_` is p̄ = 1 − p.
"""

from math import sqrt

import numpy as np

from geowv.core.model import Array, Model


def net_benefit(m: Model, wait: float) -> float:
    """U = R − C·E[W] of section 2. In use: each level's `equilibrium`."""
    return m.R - m.C * wait


def wait_when_busy(m: Model, n: Array) -> Array:
    """E[W(1)] of section 3. In use: `waits.behind_when_busy`."""
    return (n + 1) / m.mu_b - 1


def wait_on_vacation(m: Model, n: Array) -> tuple[Array, float]:
    """E[W(0)] of section 3, in two parts: behind n customers, and in an empty system.

    The paper adds them (`printed.behind_on_vacation`), where only one applies (`waits.behind_on_vacation`).
    """
    mu_b, mu_v, theta = m.mu_b, m.mu_v, m.theta
    s = theta + mu_v - theta * mu_v
    behind = wait_when_busy(m, n) + (mu_b - mu_v) / (theta * mu_b) * (
        1 - ((mu_v - mu_v * theta) / s) ** (n + 1)
    )
    return behind, (theta + mu_b - theta * mu_b) / (mu_b * s)


def roots(m: Model, a: float) -> tuple[float, float]:
    """x₁* and x₂* of (3.18), at the joining rate a. The second is r of Lemma 4.1. In use: `waits.backlog_at`."""
    up, down = a * (1 - m.mu_v), (1 - a) * m.mu_v
    middle = m.theta / (1 - m.theta) + up + down
    root = sqrt(middle**2 - 4 * up * down)
    return (middle + root) / (2 * down), (middle - root) / (2 * down)


def theorem_3_1(m: Model, n0: int, n1: int, misprint: int = 0) -> Array:
    """π[n, j] for 2 ≤ n0 < n1. In use: `threshold_chain.stationary`.

    The last line's exponents are n0 + `misprint`. The paper prints 1 there, and its own derivation has 0.
    """
    p, mu_b, mu_v, theta = m.p, m.mu_b, m.mu_v, m.theta
    p_, mu_b_, mu_v_, theta_ = 1 - p, 1 - mu_b, 1 - mu_v, 1 - theta
    alpha, x = p * mu_b_ / (p_ * mu_b), np.array(roots(m, p))

    # (3.19), with π(1, 1) = 1, gives the pair (Ã₁, B̃₁). Then (3.22) gives (C̃₁, D̃₁).
    first = theta * x + theta_ * p * mu_v_ * x - theta_ * p_ * mu_v * x**2
    stays = theta + theta_ * (
        p * mu_v_ + p_ * mu_v - theta * mu_v_ - theta_ * mu_v_ * (mu_v_ * p + mu_v)
    )
    last = stays * x**n0 - p * theta_ * mu_v_ * (1 - theta_ * mu_v_) * x ** (n0 - 1)
    AB1 = (
        p_
        * theta_
        * mu_b
        * np.array([last[1], -last[0]])
        / (first[0] * last[1] - first[1] * last[0])
    )
    CD1 = (
        theta
        * AB1
        * ((x - 1) * (p_ * mu_v * x - p * mu_v_) + x)
        / ((x - 1) * (p * mu_b_ - p_ * mu_b * x))
    )

    # (3.24) gives Ã₂ and B̃₂.
    inflow, down = theta * p_ * mu_v * AB1 @ x**2 + theta * (1 - p * mu_v_) * AB1 @ x, p_ * mu_b
    A2 = (down * theta_ - down * (CD1 @ x**2 - alpha * CD1 @ x) - inflow) / (down * (1 - alpha))
    B2 = (down * (CD1 @ x**2 - CD1 @ x) + inflow - (p * mu_b_ - down * theta)) / (
        down * alpha * (1 - alpha)
    )

    def busy(n: int) -> float:
        return float(A2 + B2 * alpha**n + CD1 @ x**n)

    pi = np.zeros((n1 + 2, 2))
    pi[0, 0] = p_ * mu_v / p * AB1 @ x + down / p
    pi[1 : n0 + 1] = [(AB1 @ x**n, busy(n)) for n in range(1, n0 + 1)]
    pi[n0 + 1, 0] = p * theta_ * mu_v_ / (1 - theta_ * mu_v_) * pi[n0, 0]
    ended = p * theta * mu_v_ / (down * (1 - theta_ * mu_v_)) * pi[n0, 0]
    pi[n0 + 1 : n1 + 1, 1] = (alpha * busy(n0) + ended) * alpha ** np.arange(n1 - n0)
    pi[n1 + 1, 1] = p_ * alpha ** (n1 - n0) * (alpha * busy(n0 + misprint) + ended)
    pi /= pi.sum()
    return pi


def section_3_welfare(m: Model, n0: int, n1: int) -> float:
    """U_s(n_e(0), n_e(1)). In use: `observable.flows` and `Outcomes.welfare`."""
    pi = theorem_3_1(m, n0, n1)
    return float(
        m.p * m.R * (1 - pi[n0 + 1, 0] - pi[n1 + 1, 1]) - m.C * np.arange(len(pi)) @ pi.sum(axis=1)
    )


class Section4:
    """Theorem 4.1 and what follows it, at the joining rates a = p(0) and c = p(1). In use: `mixed_chain`.

    `alpha` is the paper's α̃.
    """

    def __init__(self, m: Model, a: float, c: float) -> None:
        self.m, self.a, self.c = m, a, c
        self.r, self.alpha = roots(m, a)[1], c * (1 - m.mu_b) / (m.mu_b * (1 - c))
        self.empty = m.theta + (1 - m.theta) * (1 - a) * m.mu_v * (1 - self.r)
        self.drain = (1 - c) * m.mu_b * (1 - self.r) * (1 - self.alpha)
        self.K = self.drain / (self.drain * (self.empty + a * (1 - m.theta)) + a * m.theta)

    def pi(self, k: int) -> tuple[float, float]:
        """(4.4): π(k, 0) and π(k, 1)."""
        K, a, r, theta = self.K, self.a, self.r, self.m.theta
        if k == 0:
            return K * self.empty, 0
        powers = sum(r**j * self.alpha ** (k - 1 - j) for j in range(k))
        return K * a * (1 - theta) * (1 - r) * r ** (k - 1), K * a * theta / (
            (1 - self.c) * self.m.mu_b
        ) * powers

    @property
    def joins(self) -> tuple[float, float]:
        """a·P(J = 0) of (4.6), and c·P(J = 1) of (4.7)."""
        K, a, theta = self.K, self.a, self.m.theta
        return a * K * (
            theta / (1 - self.r) + (1 - theta) * self.m.mu_v
        ), self.c * K * a * theta / self.drain

    @property
    def mean_queue_by_phase(self) -> tuple[float, float]:
        """E[L₀] and E[L₁]."""
        m, r, alpha = self.m, self.r, self.alpha
        on_vacation = self.a * (1 - m.theta) / (m.theta + (1 - m.theta) * m.mu_v * (1 - r))
        return on_vacation, (1 - r * alpha) / ((1 - alpha) * (1 - r))

    @property
    def mean_queue(self) -> float:
        """E[L]."""
        r, alpha, theta = self.r, self.alpha, self.m.theta
        return (
            self.K
            * self.a
            / (1 - r)
            * (1 - theta + theta * (1 - r * alpha) / (self.drain * (1 - alpha)))
        )

    @property
    def welfare(self) -> float:
        """U_s."""
        return sum(self.joins) * self.m.R - self.m.C * self.mean_queue

    @property
    def wait_when_busy(self) -> float:
        """E[W₁]. In use: `waits.when_busy`."""
        mu_b, alpha = self.m.mu_b, self.alpha
        return 1 / (mu_b * (1 - self.r)) + (mu_b * alpha - mu_b + 1) / (mu_b * (1 - alpha))

    @property
    def wait_on_vacation(self) -> float:
        """E[W₀] as printed, which is wrong. In use: `printed.on_vacation`, and corrected, `waits.on_vacation`."""
        a, r, mu_b, mu_v, theta = self.a, self.r, self.m.mu_b, self.m.mu_v, self.m.theta
        s, kept = theta + mu_v - theta * mu_v, 1 + r * mu_v - mu_v
        d = s - r * mu_v + r * theta * mu_v
        first = mu_v * (2 - r) - mu_v**2 * (1 - r) + theta * (2 - theta) * (1 - mu_v) * kept
        second = mu_v * (1 - r) + mu_b * (1 - r) * kept + theta * kept * (1 + r * mu_b - mu_b)
        return (
            a * (1 - r) ** 2 * mu_v**2 * (1 - theta) ** 2 * first / (s**2 * d**3)
            + a * (1 - theta) * theta * second / (mu_b * d**3)
            + self.empty * (theta + mu_b - theta * mu_b) * (1 - r) / (mu_b * s * d)
        )


def section_5_wait(m: Model, a: float) -> float:
    """E[W] of section 5, at the joining rate a = p·q. In use: `unobservable.mean_wait`."""
    mu_b, mu_v, theta_, r = m.mu_b, m.mu_v, 1 - m.theta, roots(m, a)[1]
    alpha, sigma = a * (1 - mu_b) / ((1 - a) * mu_b), r / (a + r * (1 - a))
    delta_1 = a**2 * (1 - mu_b) * theta_ * mu_v * (1 - r) ** 2 / r
    delta_2 = a * theta_ * (a + r * (1 - a)) * (1 - r) / r * (mu_b - mu_v)
    weight = delta_2 * (1 - (1 - a) * sigma)
    return 1 / (mu_b * (1 - alpha)) + weight / (delta_1 + weight) * sigma / (1 - sigma)


def section_5_welfare(m: Model, a: float) -> float:
    """U_s(q), at the joining rate a = p·q. In use: `unobservable.optimum`."""
    return a * net_benefit(m, section_5_wait(m, a))
