"""The paper's results as the paper writes them, for one model. Read this file beside the paper.

The results come in the paper's order and under its names. A name that ends in `_` has a bar: `p_`
is p̄ = 1 − p. The phase j is 0 while the server is on vacation, and 1 while it is busy. A joining
rate is the chance per slot that someone arrives and joins.

The dashboard does not run this code. It uses equal forms that stay accurate at every slider
position, and "In use" in a docstring says where under geowv/core/ those are.
tests/core/test_plain_forms.py checks that the two agree.
"""

from math import sqrt

import numpy as np

from geowv.core.model import Array, Model


def net_benefit(m: Model, wait: float) -> float:
    """A joiner's gain, U = R − C·E[W] of section 2. In use: each level's `equilibrium`."""
    return m.R - m.C * wait


def wait_when_busy(m: Model, n: Array) -> Array:
    """The mean sojourn behind n customers at a busy server: E[W(1)] of section 3.

    In use: `waits.behind_when_busy`.
    """
    return (n + 1) / m.mu_b - 1


def wait_on_vacation(m: Model, n: Array) -> tuple[Array, float]:
    """The two terms of section 3's E[W(0)]: the mean sojourns behind n, and in an empty system.

    The paper adds the two terms, though only one of them applies at a time. In use:
    `printed.behind_on_vacation` for that sum, and `waits.behind_on_vacation` for its correction.
    """
    mu_b = m.mu_b
    mu_v = m.mu_v
    theta = m.theta
    s = theta + mu_v - theta * mu_v
    rho = (mu_v - mu_v * theta) / s
    behind = wait_when_busy(m, n) + (mu_b - mu_v) / (theta * mu_b) * (1 - rho ** (n + 1))
    empty = (theta + mu_b - theta * mu_b) / (mu_b * s)
    return behind, empty


def roots(m: Model, a: float) -> tuple[float, float]:
    """The roots x₁* and x₂* of (3.18), at the joining rate a. The second is r of Lemma 4.1.

    In use: `waits.backlog_at`.
    """
    up = a * (1 - m.mu_v)
    down = (1 - a) * m.mu_v
    middle = m.theta / (1 - m.theta) + up + down
    root = sqrt(middle**2 - 4 * up * down)
    return (middle + root) / (2 * down), (middle - root) / (2 * down)


def theorem_3_1(m: Model, n0: int, n1: int, misprint: int = 0) -> Array:
    """The stationary distribution π[n, j] under the thresholds 2 ≤ n0 < n1.

    The exponents of the theorem's last line are n0 + `misprint`. The paper prints 1 there, and its
    own derivation has 0. In use: `threshold_chain.stationary`.
    """
    p = m.p
    mu_b = m.mu_b
    mu_v = m.mu_v
    theta = m.theta
    p_ = 1 - p
    mu_b_ = 1 - mu_b
    mu_v_ = 1 - mu_v
    theta_ = 1 - theta
    alpha = p * mu_b_ / (p_ * mu_b)
    x = np.array(roots(m, p))  # the pair (x₁*, x₂*)

    # (3.19), with π(1, 1) = 1, gives the pair (Ã₁, B̃₁).
    first = theta * x + theta_ * p * mu_v_ * x - theta_ * p_ * mu_v * x**2
    stays = theta + theta_ * (
        p * mu_v_ + p_ * mu_v - theta * mu_v_ - theta_ * mu_v_ * (mu_v_ * p + mu_v)
    )
    last = stays * x**n0 - p * theta_ * mu_v_ * (1 - theta_ * mu_v_) * x ** (n0 - 1)
    determinant = first[0] * last[1] - first[1] * last[0]
    AB1 = p_ * theta_ * mu_b * np.array([last[1], -last[0]]) / determinant

    # (3.22) gives the pair (C̃₁, D̃₁).
    numerator = (x - 1) * (p_ * mu_v * x - p * mu_v_) + x
    denominator = (x - 1) * (p * mu_b_ - p_ * mu_b * x)
    CD1 = theta * AB1 * numerator / denominator

    # (3.24) gives Ã₂ and B̃₂.
    inflow = theta * p_ * mu_v * AB1 @ x**2 + theta * (1 - p * mu_v_) * AB1 @ x
    down = p_ * mu_b
    A2 = (down * theta_ - down * (CD1 @ x**2 - alpha * CD1 @ x) - inflow) / (down * (1 - alpha))
    B2_numerator = down * (CD1 @ x**2 - CD1 @ x) + inflow - (p * mu_b_ - down * theta)
    B2 = B2_numerator / (down * alpha * (1 - alpha))

    def busy(n: int) -> float:
        return float(A2 + B2 * alpha**n + CD1 @ x**n)

    pi = np.zeros((n1 + 2, 2))
    pi[0, 0] = p_ * mu_v / p * AB1 @ x + down / p
    for n in range(1, n0 + 1):
        pi[n, 0] = AB1 @ x**n
        pi[n, 1] = busy(n)
    pi[n0 + 1, 0] = p * theta_ * mu_v_ / (1 - theta_ * mu_v_) * pi[n0, 0]
    ended = p * theta * mu_v_ / (down * (1 - theta_ * mu_v_)) * pi[n0, 0]
    pi[n0 + 1 : n1 + 1, 1] = (alpha * busy(n0) + ended) * alpha ** np.arange(n1 - n0)
    pi[n1 + 1, 1] = p_ * alpha ** (n1 - n0) * (alpha * busy(n0 + misprint) + ended)
    pi /= pi.sum()
    return pi


def section_3_welfare(m: Model, n0: int, n1: int) -> float:
    """The welfare under thresholds, U_s(n_e(0), n_e(1)).

    In use: `observable.flows` and `Outcomes.welfare`.
    """
    pi = theorem_3_1(m, n0, n1)
    rewards = m.p * m.R * (1 - pi[n0 + 1, 0] - pi[n1 + 1, 1])
    costs = m.C * np.arange(len(pi)) @ pi.sum(axis=1)
    return float(rewards - costs)


class Section4:
    """Theorem 4.1 and what follows from it, at the joining rates a = p(0) and c = p(1).

    `alpha` is the paper's α̃. `empty` and `drain` are our names for two expressions that recur.
    In use: `mixed_chain`.
    """

    def __init__(self, m: Model, a: float, c: float) -> None:
        self.m = m
        self.a = a
        self.c = c
        _, self.r = roots(m, a)
        self.alpha = c * (1 - m.mu_b) / (m.mu_b * (1 - c))
        self.empty = m.theta + (1 - m.theta) * (1 - a) * m.mu_v * (1 - self.r)
        self.drain = (1 - c) * m.mu_b * (1 - self.r) * (1 - self.alpha)
        self.K = self.drain / (self.drain * (self.empty + a * (1 - m.theta)) + a * m.theta)

    def pi(self, k: int) -> tuple[float, float]:
        """The chances of k customers in each phase: π(k, 0) and π(k, 1) of (4.4)."""
        if k == 0:
            return self.K * self.empty, 0
        r = self.r
        theta = self.m.theta
        powers = sum(r**j * self.alpha ** (k - 1 - j) for j in range(k))
        on_vacation = self.K * self.a * (1 - theta) * (1 - r) * r ** (k - 1)
        when_busy = self.K * self.a * theta / ((1 - self.c) * self.m.mu_b) * powers
        return on_vacation, when_busy

    @property
    def joins(self) -> tuple[float, float]:
        """The joins per slot in each phase: a·P(J = 0) of (4.6), and c·P(J = 1) of (4.7)."""
        theta = self.m.theta
        on_vacation = self.a * self.K * (theta / (1 - self.r) + (1 - theta) * self.m.mu_v)
        when_busy = self.c * self.K * self.a * theta / self.drain
        return on_vacation, when_busy

    @property
    def mean_queue_by_phase(self) -> tuple[float, float]:
        """The mean queue given each phase: E[L₀] and E[L₁]."""
        r = self.r
        theta = self.m.theta
        on_vacation = self.a * (1 - theta) / (theta + (1 - theta) * self.m.mu_v * (1 - r))
        when_busy = (1 - r * self.alpha) / ((1 - self.alpha) * (1 - r))
        return on_vacation, when_busy

    @property
    def mean_queue(self) -> float:
        """The mean number of customers inside, E[L]."""
        r = self.r
        theta = self.m.theta
        busy_term = theta * (1 - r * self.alpha) / (self.drain * (1 - self.alpha))
        return self.K * self.a / (1 - r) * (1 - theta + busy_term)

    @property
    def welfare(self) -> float:
        """The social benefit per slot, U_s."""
        return sum(self.joins) * self.m.R - self.m.C * self.mean_queue

    @property
    def wait_when_busy(self) -> float:
        """The mean sojourn of someone who sees a busy server, E[W₁]. In use: `waits.when_busy`."""
        mu_b = self.m.mu_b
        alpha = self.alpha
        return 1 / (mu_b * (1 - self.r)) + (mu_b * alpha - mu_b + 1) / (mu_b * (1 - alpha))

    @property
    def wait_on_vacation(self) -> float:
        """The mean sojourn of someone who sees a vacation, E[W₀], as printed. It is wrong.

        In use: `printed.on_vacation` for this form, and `waits.on_vacation` for its correction.
        """
        a = self.a
        r = self.r
        mu_b = self.m.mu_b
        mu_v = self.m.mu_v
        theta = self.m.theta
        s = theta + mu_v - theta * mu_v
        d = s - r * mu_v + r * theta * mu_v
        k = 1 + r * mu_v - mu_v
        first = mu_v * (2 - r) - mu_v**2 * (1 - r) + theta * (2 - theta) * (1 - mu_v) * k
        second = mu_v * (1 - r) + mu_b * (1 - r) * k + theta * k * (1 + r * mu_b - mu_b)
        return (
            a * (1 - r) ** 2 * mu_v**2 * (1 - theta) ** 2 * first / (s**2 * d**3)
            + a * (1 - theta) * theta * second / (mu_b * d**3)
            + self.empty * (theta + mu_b - theta * mu_b) * (1 - r) / (mu_b * s * d)
        )


def section_5_wait(m: Model, a: float) -> float:
    """The mean sojourn E[W] of section 5, at the joining rate a = p·q.

    In use: `unobservable.mean_wait`.
    """
    mu_b = m.mu_b
    mu_v = m.mu_v
    theta_ = 1 - m.theta
    _, r = roots(m, a)
    alpha = a * (1 - mu_b) / ((1 - a) * mu_b)
    sigma = r / (a + r * (1 - a))
    delta_1 = a**2 * (1 - mu_b) * theta_ * mu_v * (1 - r) ** 2 / r
    delta_2 = a * theta_ * (a + r * (1 - a)) * (1 - r) / r * (mu_b - mu_v)
    weight = delta_2 * (1 - (1 - a) * sigma)
    return 1 / (mu_b * (1 - alpha)) + weight / (delta_1 + weight) * sigma / (1 - sigma)


def section_5_welfare(m: Model, a: float) -> float:
    """The welfare U_s(q), at the joining rate a = p·q. In use: `unobservable.optimum`."""
    return a * net_benefit(m, section_5_wait(m, a))
