"""The Markov chain of the queue, built straight from the slot rules. It judges every closed form.

A state is (n, j): n customers inside, and the phase j, which is 0 on vacation and 1 when busy.
"""

import itertools

import numpy as np

# In the order of `Chain.states`, no move goes further than this many places.
_BANDWIDTH = 4


def joining_chance(level, strategy, n, j):
    """The chance that someone who arrives in the state (n, j) joins."""
    if level == "observable":
        return 1.0 if n <= strategy[j] else 0.0
    if level == "partial":
        return strategy[j]
    return strategy[0]


def _chance_of(happens, chance):
    """The chance that an event does or does not happen, as `happens` says."""
    return chance if happens else 1 - chance


def moves(model, chance, n, j):
    """Yields (probability, next state) for every way that a slot can go from the state (n, j).

    An arrival joins with this `chance`. So a chance of 1/p makes someone join for certain.
    """
    service_rate = model.mu_b if j else model.mu_v
    someone_joins = model.p * chance
    someone_leaves = service_rate if n > 0 else 0
    is_busy_next = 1 if j else model.theta
    for joined, left, busy in itertools.product((0, 1), repeat=3):
        weight = (
            _chance_of(joined, someone_joins)
            * _chance_of(left, someone_leaves)
            * _chance_of(busy, is_busy_next)
        )
        next_n = n + joined - left
        next_j = busy if next_n > 0 else 0  # an empty system is on vacation
        if weight > 0:
            yield weight, (next_n, next_j)


class Chain:
    """The solved chain under a strategy, with queues up to `top`, where arrivals are turned away.

    `top` must be given unless the strategy is a pair of thresholds. For exact arithmetic, give
    `number=Fraction` and a model of fractions.
    """

    def __init__(self, model, level, strategy, top=None, number=float):
        self.model = model
        self.top = top or max(strategy) + 1
        self.states = [(0, 0), *itertools.product(range(1, self.top + 1), (0, 1))]
        self.place = {state: i for i, state in enumerate(self.states)}

        self.joins = {}  # the chance that an arrival joins, in each state
        for n, j in self.states:
            chance = joining_chance(level, strategy, n, j) if n < self.top else 0
            self.joins[n, j] = number(chance)

        self.matrix = self._transitions(dtype=float if number is float else object)
        self.pi = dict(zip(self.states, _stationary(self.matrix), strict=True))
        self.throughput = sum(model.p * self.joins[state] * self.pi[state] for state in self.states)
        self.mean_queue = sum(n * chance for (n, _), chance in self.pi.items())
        self.welfare = model.R * self.throughput - model.C * self.mean_queue

    def _transitions(self, dtype):
        size = len(self.states)
        matrix = np.zeros((size, size), dtype=dtype)
        for state in self.states:
            for weight, after in moves(self.model, self.joins[state], *state):
                matrix[self.place[state], self.place[after]] += weight
        return matrix

    def array(self):
        """The stationary distribution as an array [n, j]."""
        shares = np.zeros((self.top + 1, 2))
        for state, share in self.pi.items():
            shares[state] = float(share)
        return shares

    def _relative_values(self):
        """Solves h = reward − welfare + P·h for each state's value h, from h(0, 0) = 0."""
        model = self.model
        rewards = [
            model.R * model.p * self.joins[n, j] - model.C * n - self.welfare
            for n, j in self.states
        ]
        system = np.eye(len(rewards)) - self.matrix
        return np.append(0, np.linalg.solve(system[1:, 1:], rewards[1:]))

    def societys_gain(self, n, j):
        """What one more joiner at (n, j) brings: R, and the change in the next state's value."""
        values = self._relative_values()

        def next_value(chance):
            ways = moves(self.model, chance, n, j)
            return sum(weight * values[self.place[after]] for weight, after in ways)

        return self.model.R + next_value(chance=1 / self.model.p) - next_value(chance=0)

    def sojourn(self, slots, phases=(0, 1)):
        """The chances that someone who joins in one of `phases` stays k slots, for k < `slots`."""
        joins = {(n, j): self.pi[n, j] * self.joins[n, j] for n, j in self.states if j in phases}
        total = sum(joins.values())
        found = {state: weight / total for state, weight in joins.items()}
        return follow_joiner(self.model, found, slots)


def _stationary(matrix):
    """Solves a banded chain without subtraction, after Grassmann, Taksar and Heyman."""
    matrix = matrix.copy()
    for k in range(len(matrix) - 1, 0, -1):
        near = slice(max(k - _BANDWIDTH, 0), k)
        matrix[near, k] /= matrix[k, near].sum()
        matrix[near, near] += np.outer(matrix[near, k], matrix[k, near])
    pi = np.ones(len(matrix), dtype=matrix.dtype)
    for k in range(1, len(matrix)):
        pi[k] = pi[:k] @ matrix[:k, k]
        pi[: k + 1] /= pi[: k + 1].sum()
    return pi


def follow_joiner(model, found, slots):
    """Follows a joiner slot by slot, and returns the chances of staying k slots, for k < `slots`.

    `found` maps each state that the joiner may find to its chance.
    """
    longest = max(n for n, _ in found)
    # The chance that the joiner is in each place of the line, in each phase. Place 1 is in service.
    place = np.zeros((longest + 2, 2))
    for (n, j), chance in found.items():
        for weight, after in moves(model, 1 / model.p, n, j):
            place[after] += chance * weight

    service_rates = np.array([model.mu_v, model.mu_b])
    chances = np.zeros(slots)
    for k in range(1, slots):
        moves_up = place * service_rates
        chances[k] = moves_up[1].sum()
        place -= moves_up
        place[1:-1] += moves_up[2:]
        place += np.outer(place[:, 0], [-model.theta, model.theta])  # the vacation may end
    return chances


def mean(chances):
    """The mean of a distribution over 0, 1, 2, …"""
    return chances @ np.arange(len(chances))
