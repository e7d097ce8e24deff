"""The paper's formulas as it writes them, for one `Model`. Equation numbers are the paper's."""

from math import sqrt

import numpy as np


def roots(m, a):
    """x₁* and x₂* of (3.18), at the joining rate a. The second is r of Lemma 4.1."""
    up, down = a * (1 - m.mu_v), (1 - a) * m.mu_v
    middle = m.theta / (1 - m.theta) + up + down
    root = sqrt(middle**2 - 4 * up * down)
    return (middle + root) / (2 * down), (middle - root) / (2 * down)


def theorem_3_1(m, n0, n1, misprint=0):
    """π[n, j] for 2 ≤ n0 < n1. The last line's exponents are n0 + `misprint`."""
    p, b, v, t = m.p, m.mu_b, m.mu_v, m.theta
    p_, b_, v_, t_ = 1 - p, 1 - b, 1 - v, 1 - t
    alpha, x = p * b_ / (p_ * b), np.array(roots(m, p))
    # (3.19), with π(1, 1) = 1. The pairs are (Ã₁, B̃₁) and (C̃₁, D̃₁).
    last = t + t_ * p * v_ + t_ * p_ * v - t * t_ * v_ - t_**2 * v_**2 * p - t_**2 * v_ * v
    rows = [t * x + t_ * p * v_ * x - t_ * p_ * v * x**2, last * x**n0 - p * t_ * v_ * (1 - t_ * v_) * x ** (n0 - 1)]
    ab = p_ * t_ * b * np.array([rows[1][1], -rows[1][0]]) / (rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0])
    cd = t * ab * ((x - 1) * (p_ * v * x - p * v_) + x) / ((x - 1) * (p * b_ - p_ * b * x))  # (3.22)
    inflow = t * p_ * v * ab @ x**2 + t * (1 - p * v_) * ab @ x
    a2 = (p_ * b * t_ - p_ * b * (cd @ x**2 - alpha * cd @ x) - inflow) / (p_ * b * (1 - alpha))  # (3.24)
    b2 = (p_ * b * (cd @ x**2 - cd @ x) + inflow - (p * b_ - p_ * b * t)) / (p_ * b * alpha * (1 - alpha))

    def busy(n):
        return a2 + b2 * alpha**n + cd @ x**n

    pi = np.zeros((n1 + 2, 2))
    pi[0, 0] = p_ * v / p * ab @ x + p_ * b / p
    pi[1 : n0 + 1] = [(ab @ x**n, busy(n)) for n in range(1, n0 + 1)]
    pi[n0 + 1, 0] = p * t_ * v_ / (1 - t_ * v_) * pi[n0, 0]
    ended = p * t * v_ / (p_ * b * (1 - t_ * v_)) * pi[n0, 0]
    pi[n0 + 1 : n1 + 1, 1] = (alpha * busy(n0) + ended) * alpha ** np.arange(n1 - n0)
    pi[n1 + 1, 1] = p_ * alpha ** (n1 - n0) * (alpha * busy(n0 + misprint) + ended)
    return pi / pi.sum()


def wait_at_vacation(m, n):
    """Section 3's E[W(0)], in two parts: behind n customers, and in an empty system. The paper adds them."""
    b, v, t = m.mu_b, m.mu_v, m.theta
    behind = (n + 1) / b - 1 + (b - v) / (t * b) * (1 - ((v - v * t) / (t + v - t * v)) ** (n + 1))
    return behind, (t + b - t * b) / (b * (t + v - t * v))


class Section4:
    """Theorem 4.1 and what follows it, at the joining rates a = p(0) and c = p(1)."""

    def __init__(self, m, a, c):
        b, v, t, t_ = m.mu_b, m.mu_v, m.theta, 1 - m.theta
        r, alpha, down = roots(m, a)[1], c * (1 - b) / (b * (1 - c)), (1 - c) * b
        empty, drain = t + t_ * (1 - a) * v * (1 - r), down * (1 - r) * (1 - alpha)
        K = drain / (drain * (empty + a * t_) + a * t)
        self.r = r
        self.pi = [(K * empty, 0)] + [  # (4.4)
            (
                K * a * t_ * (1 - r) * r ** (k - 1),
                K * a * t / down * sum(r**j * alpha ** (k - 1 - j) for j in range(k)),
            )
            for k in range(1, 12)
        ]
        self.joins = a * K * (t / (1 - r) + t_ * v), c * K * a * t / drain  # (4.6) and (4.7)
        self.mean_queue = K * a / (1 - r) * (t_ + t * (1 - r * alpha) / (drain * (1 - alpha)))
        self.welfare = sum(self.joins) * m.R - m.C * self.mean_queue
        self.wait_when_busy = 1 / (b * (1 - r)) + (b * alpha - b + 1) / (b * (1 - alpha))
        s, d = t + v - t * v, t + v - t * v - r * v + r * t * v
        first = v * (2 - r) - v**2 * (1 - r) + t * (2 - t) * (1 - v) * (1 + r * v - v)
        second = v * (1 - r) + b * (1 - r) * (1 + r * v - v) + t * (1 + r * v - v) * (1 + r * b - b)
        self.wait_on_vacation = (
            a * (1 - r) ** 2 * v**2 * t_**2 * first / (s**2 * d**3)
            + a * t_ * t * second / (b * d**3)
            + empty * (t + b - t * b) * (1 - r) / (b * s * d)
        )


def section_5_wait(m, a):
    """E[W] at the joining rate a = p·q."""
    b, v, t_, r = m.mu_b, m.mu_v, 1 - m.theta, roots(m, a)[1]
    alpha, sigma = a * (1 - b) / ((1 - a) * b), r / (a + r * (1 - a))
    delta_1 = a**2 * (1 - b) * t_ * v * (1 - r) ** 2 / r
    delta_2 = a * t_ * (a + r * (1 - a)) * (1 - r) / r * (b - v)
    second = delta_2 / a * (1 - (1 - a) * sigma)
    return 1 / (b * (1 - alpha)) + second / (delta_1 / a + second) * sigma / (1 - sigma)
