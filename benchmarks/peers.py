"""Our problems, solved with general-purpose libraries, for `core.py` to time against ours.

In the formulas, `m` is the model, n the queue's length, and j the phase: 0 on vacation, 1 busy.
"""

import random
from collections import deque
from collections.abc import Generator
from typing import Any

import numpy as np
import simpy
from line_solver.lib.thirdparty.butools.mam.qbd import QBDFundamentalMatrices
from quantecon.markov import DiscreteDP
from scipy.optimize import minimize

from geowv import Model
from geowv.core.model import Array


def _phase_blocks(m: Model, rates: Array) -> tuple[Array, Array, Array]:
    """The chances that the queue shrinks, stays and grows in a slot, by phase before and after.

    `rates` has, for each phase, the chance that a customer arrives and joins.
    """
    service = np.array([m.mu_v, m.mu_b])
    phases = np.array([[1 - m.theta, m.theta], [0, 1]])
    down = (1 - rates) * service
    up = rates * (1 - service)
    stay = 1 - down - up
    return down[:, None] * phases, stay[:, None] * phases, up[:, None] * phases


def thresholds_by_quantecon(m: Model) -> tuple[int, int]:
    """The planner's thresholds at the observable level, by QuantEcon's policy iteration.

    The discount is so close to 1 that it finds the best average. Action 1 admits an arrival.
    """
    top = int(m.R / m.C * max(m.mu_b, m.mu_v)) + 2  # the longest queue that is modelled
    moves = np.zeros((top + 1, 2, 2, top + 1, 2))  # n, j, action, next n, next j
    for action in (0, 1):
        down, stay, up = _phase_blocks(m, np.full(2, m.p * action))
        for n in range(1, top + 1):
            moves[n, :, action, n - 1] += down
            moves[n, :, action, n] += stay
            moves[n, :, action, min(n + 1, top)] += up
        moves[0, :, action, 0, 0] = 1 - m.p * action
        moves[0, :, action, 1] = m.p * action * np.array([1 - m.theta, m.theta])
    # An empty system is always on vacation.
    moves[..., 0, 0] += moves[..., 0, 1]
    moves[..., 0, 1] = 0
    rewards = np.repeat(-m.C * np.arange(top + 1.0), 2)[:, None] + np.array([0, m.p * m.R])
    rewards[-2:, 1] = -np.inf  # Nobody is admitted to the longest queue.
    problem = DiscreteDP(rewards, moves.reshape(len(rewards), 2, -1), 1 - 1e-8)
    joins = problem.solve("policy_iteration").sigma.reshape(-1, 2)
    # A threshold is the last length before the first refusal.
    n0 = int(joins[:, 0].argmin()) - 1
    n1 = int(joins[1:, 1].argmin())
    return (n0, n1) if n0 >= 0 else (-1, 0)


def _welfare_by_qbd(m: Model, chances: Array) -> float:
    """The welfare under those joining chances, from the quasi-birth-death chain's matrix R."""
    rates = m.p * chances
    down, stay, up = _phase_blocks(m, rates)
    ratio = np.asarray(
        QBDFundamentalMatrices(*map(np.matrix, (down, stay - np.eye(2), up)), matrices="R")
    )
    first = np.linalg.solve(
        (np.eye(2) - stay - ratio @ down).T, rates[0] * np.array([1 - m.theta, m.theta])
    )
    sums = np.linalg.inv(np.eye(2) - ratio)
    phases = first @ sums
    return float(
        (m.R * (rates[0] + phases @ rates) - m.C * (phases @ sums).sum()) / (1 + phases.sum())
    )


def chances_by_line_solver(m: Model) -> Array:
    """The planner's joining chances at the partially observable level, by L-BFGS-B."""
    # Nearer to instability, the optimiser's line search stalls.
    highest_when_busy = min(1, 0.95 * m.mu_b / m.p)
    bounds = [(1e-6, 1), (0, highest_when_busy)]
    found: Array = minimize(
        lambda q: -_welfare_by_qbd(m, q), [0.25, 0.8], method="L-BFGS-B", bounds=bounds
    ).x
    return found


def sojourn_by_simpy(m: Model, thresholds: tuple[float, ...], slots: int, seed: int) -> float:
    """The observable queue's mean sojourn, from a SimPy process that ticks once a slot."""
    chance = random.Random(seed).random
    clock = simpy.Environment()
    inside: deque[float] = deque()  # each customer's time of arrival
    on_vacation, when_busy = thresholds
    sojourns = []

    def server() -> Generator[Any, None, None]:
        busy = False
        while True:
            found = len(inside)
            if chance() < m.p and found <= (when_busy if busy else on_vacation):
                inside.append(clock.now)
            if found and chance() < (m.mu_b if busy else m.mu_v):
                sojourns.append(clock.now - inside.popleft())
            busy = bool(inside) and (busy or chance() < m.theta)
            yield clock.timeout(1)

    clock.process(server())
    clock.run(until=slots)
    return sum(sojourns) / len(sojourns)
