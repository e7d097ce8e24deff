"""The judge of every closed form: the Markov chain built straight from the slot rules."""

import itertools

import numpy as np


def joining_chance(level, strategy, n, j):
    if level == "observable":
        return float(n <= strategy[j])
    return strategy[j if level == "partial" else 0]


def moves(m, chance, n, j):
    """(probability, next state) for every way that one slot can go."""
    joins, leaves, ends = m.p * chance, (m.mu_v, m.mu_b)[j] * (n > 0), 1 if j else m.theta
    for joined, left, ended in itertools.product((0, 1), repeat=3):
        weight = (1 - joins, joins)[joined] * (1 - leaves, leaves)[left] * (1 - ends, ends)[ended]
        after = n + joined - left
        if weight > 0:
            yield weight, (after, ended if after else 0)


class Chain:
    """States (n, j) up to `top`, where arrivals are turned away. `number` may be an exact type."""

    def __init__(self, m, level, strategy, top=None, number=float):
        self.m, self.top = m, top or max(strategy) + 1
        self.states = [(0, 0)] + [(n, j) for n in range(1, self.top + 1) for j in (0, 1)]
        self.joins = {
            (n, j): number(joining_chance(level, strategy, n, j) * (n < self.top))
            for n, j in self.states
        }
        self.place = {state: i for i, state in enumerate(self.states)}
        matrix = np.zeros((len(self.states),) * 2, dtype=float if number is float else object)
        for state in self.states:
            for weight, after in moves(m, self.joins[state], *state):
                matrix[self.place[state], self.place[after]] += weight
        self.matrix = matrix.copy()
        self.pi = dict(zip(self.states, _stationary(matrix), strict=True))
        self.throughput = sum(m.p * self.joins[state] * self.pi[state] for state in self.states)
        self.mean_queue = sum(n * chance for (n, _), chance in self.pi.items())
        self.welfare = m.R * self.throughput - m.C * self.mean_queue

    def array(self):
        return np.array(
            [[float(self.pi.get((n, j), 0)) for j in (0, 1)] for n in range(self.top + 1)]
        )

    def societys_gain(self, n, j):
        """R, and what one more customer changes in the relative values h, which solve h = reward − welfare + P·h."""
        reward = [
            self.m.R * self.m.p * self.joins[state] - self.m.C * state[0] - self.welfare
            for state in self.states
        ]
        h = np.append(0, np.linalg.solve((np.eye(len(reward)) - self.matrix)[1:, 1:], reward[1:]))
        joins, balks = (
            sum(w * h[self.place[after]] for w, after in moves(self.m, c, n, j))
            for c in (1 / self.m.p, 0)
        )
        return self.m.R + joins - balks

    def sojourn(self, slots, phases=(0, 1)):
        """P(sojourn = k) of those who join in `phases`."""
        found = {s: self.pi[s] * self.joins[s] for s in self.states if s[1] in phases}
        return follow(
            self.m, {state: weight / sum(found.values()) for state, weight in found.items()}, slots
        )


def _stationary(matrix):
    """Grassmann, Taksar and Heyman's elimination, which never subtracts. The matrix is banded."""
    for k in range(len(matrix) - 1, 0, -1):
        near = slice(max(k - 4, 0), k)
        matrix[near, k] /= matrix[k, near].sum()
        matrix[near, near] += np.outer(matrix[near, k], matrix[k, near])
    pi = np.ones(len(matrix), dtype=matrix.dtype)
    for k in range(1, len(matrix)):
        pi[k] = pi[:k] @ matrix[:k, k]
        pi[: k + 1] /= pi[: k + 1].sum()
    return pi


def follow(m, found, slots):
    """P(sojourn = k) of a customer who joins in the states `found`, by following them slot by slot."""
    place = np.zeros((max(n for n, _ in found) + 2, 2))
    for (n, j), chance in found.items():
        for weight, after in moves(m, 1 / m.p, n, j):
            place[after] += chance * weight
    chances, service = np.zeros(slots), np.array([m.mu_v, m.mu_b])
    for k in range(1, slots):
        served = place * service
        chances[k] = served[1].sum()
        place -= served
        place[1:-1] += served[2:]
        place += np.outer(place[:, 0], [-m.theta, m.theta])
    return chances


def mean(chances):
    return chances @ np.arange(len(chances))
