"""Checks of geowv/explain/inside.py: a strategy's averages, its commonest state, and verdicts."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from chain import Chain
from examples import DEFAULT
from explain.cases import NUMBER, SHARE, Case, always
from pytest import approx
from shown import shows, shows_share

from geowv import Model, evaluate, stationary
from geowv.core.simulation import Estimate
from geowv.explain.inside import check_row, commonest_state, strategy_in_use
from geowv.scenario import state

PARTS = {"observable": ("n0", "n1"), "partial": ("q0", "q1"), "unobservable": ("q",)}


@dataclass
class InUse(Case):
    """A strategy that customers follow. `whose` says where the visitor took it from."""

    model: Model
    level: str
    strategy: tuple
    whose: str = "own"
    answers: str = "shown"

    vacations = "multiple"

    @cached_property
    def outcome(self):
        """The library's outcome, or None if the library finds the queue overloaded."""
        try:
            return evaluate(self.model, self.level, self.strategy)
        except ValueError:
            return None

    @cached_property
    def chain(self):
        return Chain(self.model, self.level, self.strategy, top=60)

    def texts(self):
        numbers = dict(zip(PARTS[self.level], self.strategy, strict=True))
        scenario = state.DEFAULT.changed(
            model=self.model, level=self.level, strategy=self.whose, answers=self.answers, **numbers
        )
        texts = [strategy_in_use(scenario, self.outcome)]
        if self.outcome:
            texts.append(commonest_state(stationary(self.model, self.level, self.strategy)))
        return texts


@dataclass
class Simulated(Case):
    """A row of the table that compares a simulated value with its formula."""

    estimate: Estimate | None
    formula: float | None

    def texts(self):
        *_, verdict = check_row(self.estimate, self.formula)
        return [verdict]

    @property
    def is_inside(self):
        return self.estimate.low <= self.formula <= self.estimate.high


def cases(some):
    yield InUse(DEFAULT, "observable", (3, 5))
    yield InUse(DEFAULT, "observable", (-1, 0))
    yield InUse(DEFAULT, "partial", (0.7, 0.4), answers="hidden")
    yield InUse(DEFAULT, "unobservable", (0.6,), whose="optimum")
    yield InUse(DEFAULT, "unobservable", (0.6,), whose="optimum", answers="hidden")
    yield InUse(DEFAULT.replace(mu_b=0.5), "partial", (0.3, 0.9))  # overloaded
    yield InUse(Model(0.9, 0.5, 0.1, 0.5, 10, 1), "observable", (2, 4))  # mostly busy
    yield InUse(Model(0.75, 0.5, 0.5, 0.5, 10, 1), "observable", (0, 0))  # two states tie

    yield Simulated(Estimate(2, 1.9, 2.1), formula=2.05)
    yield Simulated(Estimate(2, 1.9, 2.1), formula=1.8)
    yield Simulated(Estimate(2, -math.inf, math.inf), formula=2.05)
    yield Simulated(None, formula=2.05)
    yield Simulated(None, formula=None)


def averages_are_the_chains(case, welfare, queue, stay):
    chain = case.chain
    return (
        shows(welfare, chain.welfare)
        and shows(queue, chain.mean_queue)
        and shows(stay, chain.mean_queue / chain.throughput)
    )


def outgrows_the_server(case, joining_rate, service_rate):
    rate = case.model.p * case.strategy[-1]
    return (
        shows(joining_rate, rate)
        and shows(service_rate, case.model.mu_b)
        and rate >= case.model.mu_b
    )


def is_commonest(case, opening, queue, phase, share):
    shares = case.chain.array()
    is_tied = np.isclose(shares, shares.max(), rtol=1e-9, atol=0).sum() > 1
    return (
        shares[int(queue), ("vacation", "busy").index(phase)] == approx(shares.max())
        and shows_share(share, shares.max())
        and is_tied == opening.startswith("One of")
    )


CHECKS = {
    rf"Welfare {NUMBER}, mean queue {NUMBER}, mean stay {NUMBER} slots": averages_are_the_chains,
    r"Nobody joins, so the busy state is never reached": lambda case: (
        case.chain.throughput == 0 == case.chain.array()[:, 1].sum()
    ),
    r"Customers follow the (equilibrium|optimum), which is hidden": lambda case, whose: (
        case.whose == whose and case.answers == "hidden"
    ),
    r"You can also try a strategy of your own": lambda case: case.whose != "own",
    r"The queue is overloaded": lambda case: case.outcome is None,
    (
        rf"Customers join a busy server at {NUMBER} a slot, and it serves {NUMBER}, "
        r"so the queue grows without end"
    ): outgrows_the_server,
    r"Lower the joining chance or p, or speed up the server": always,
    (
        r"(The commonest state|One of the commonest states) "
        rf"is (\d+) (vacation|busy), in {SHARE} of slots"
    ): is_commonest,
    r"inside the interval": lambda case: case.is_inside,
    r"outside the interval": lambda case: not case.is_inside,
    r"nobody joins": lambda case: case.formula is None,
    r"run too short to tell": lambda case: (
        case.formula is not None and (case.estimate is None or math.isinf(case.estimate.high))
    ),
}
