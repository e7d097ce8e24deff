"""The same problems, solved with general-purpose libraries."""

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
    """Chances to go down, stay and go up, by phase before and after."""
    service, phases = np.array([m.mu_v, m.mu_b]), np.array([[1 - m.theta, m.theta], [0, 1]])
    down, up = (1 - rates) * service, rates * (1 - service)
    return down[:, None] * phases, (1 - down - up)[:, None] * phases, up[:, None] * phases


def thresholds_by_quantecon(m: Model) -> tuple[int, int]:
    """Policy iteration, with a discount so close to 1 that it finds the best average."""
    top = int(m.R / m.C * max(m.mu_b, m.mu_v)) + 2
    moves = np.zeros((top + 1, 2, 2, top + 1, 2))  # n, j, action, next n, next j
    for action in (0, 1):
        down, stay, up = _phase_blocks(m, np.full(2, m.p * action))
        for n in range(1, top + 1):
            moves[n, :, action, n - 1] += down
            moves[n, :, action, n] += stay
            moves[n, :, action, min(n + 1, top)] += up
        moves[0, :, action, 0, 0] = 1 - m.p * action
        moves[0, :, action, 1] = m.p * action * np.array([1 - m.theta, m.theta])
    moves[..., 0, 0] += moves[..., 0, 1]
    moves[..., 0, 1] = 0
    rewards = np.repeat(-m.C * np.arange(top + 1.0), 2)[:, None] + np.array([0, m.p * m.R])
    rewards[-2:, 1] = -np.inf
    problem = DiscreteDP(rewards, moves.reshape(len(rewards), 2, -1), 1 - 1e-8)
    joins = problem.solve("policy_iteration").sigma.reshape(-1, 2)
    n0, n1 = int(joins[:, 0].argmin()) - 1, int(joins[1:, 1].argmin())
    return (n0, n1) if n0 >= 0 else (-1, 0)


def _welfare_by_qbd(m: Model, chances: Array) -> float:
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
    bounds = [
        (1e-6, 1),
        (0, min(1, 0.95 * m.mu_b / m.p)),
    ]  # nearer to instability, its line search stalls
    found: Array = minimize(
        lambda q: -_welfare_by_qbd(m, q), [0.25, 0.8], method="L-BFGS-B", bounds=bounds
    ).x
    return found


def sojourn_by_simpy(m: Model, thresholds: tuple[float, ...], slots: int, seed: int) -> float:
    """The observable queue as a SimPy process that ticks once a slot."""
    chance, clock = random.Random(seed).random, simpy.Environment()
    inside: deque[float] = deque()
    sojourns = []

    def server() -> Generator[Any, None, None]:
        busy = False
        while True:
            found = len(inside)
            if chance() < m.p and found <= thresholds[busy]:
                inside.append(clock.now)
            if found and chance() < (m.mu_b if busy else m.mu_v):
                sojourns.append(clock.now - inside.popleft())
            busy = bool(inside) and (busy or chance() < m.theta)
            yield clock.timeout(1)

    clock.process(server())
    clock.run(until=slots)
    return sum(sojourns) / len(sojourns)
