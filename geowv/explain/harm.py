"""What one joiner does to the others, in words."""

from typing import NamedTuple

import numpy as np

from geowv.charts.digits import number, percent
from geowv.core.externality import own_gains, societys_gains
from geowv.core.model import Model, Models
from geowv.core.outcomes import Outcome

_PHASES = ("with the server on vacation", "at a busy server")
_HOW = (
    "by letting the vacation end in a spell of fast service",
    "by keeping the server from going on vacation",
)


class Joiner(NamedTuple):
    """At `x`, which is the queue or the others' joining chance."""

    phase: int
    x: float
    own: float
    society: float

    @property
    def harm(self) -> float:
        return self.own - self.society


def joiners(model: Model, level: str, selfish: Outcome, planner: Outcome) -> list[Joiner]:
    """Those worth a word, the one to start with first: the last who joins a queue, or one at the planner's chance."""
    m, parts = Models.of(model), range(len(planner.strategy))
    x = (
        np.arange(max(*selfish.strategy, 1) + 1.0)
        if level == "observable"
        else np.array(planner.strategy)
    )
    gains = own_gains(m, level, x, planner.strategy[0]), societys_gains(m, level, x, planner)
    own, society = (np.where(np.abs(each) < 1e-7 * model.R, 0.0, each) for each in gains)
    if level != "observable":
        places = [(part, part) for part in parts if part == 0 or planner.throughput]
    else:
        n0, n1 = map(int, selfish.strategy)
        phase, n = np.unravel_index(np.nanargmax(society - own), own.shape)
        places = [(1, n1) if n0 >= 0 and n1 else (0, max(n0, 0)), (int(phase), int(n))]
    return [
        Joiner(phase, x[i], own[phase, i], society[phase, i]) for phase, i in dict.fromkeys(places)
    ]


def _where(level: str, joiner: Joiner) -> str:
    if level == "observable":
        return f"Behind {number(joiner.x) if joiner.x else 'nobody'} {_PHASES[joiner.phase]}"
    phase = f" {_PHASES[joiner.phase]}" if level == "partial" else ""
    return f"When {percent(joiner.x)} join{phase}, as a planner would ask"


def harm(model: Model, level: str, selfish: Outcome, planner: Outcome, formulas: str) -> str:
    """`selfish` is the equilibrium by the corrected formulas."""
    first, *others = joiners(model, level, selfish, planner)
    least, gap = 1e-6 * model.R, number(abs(first.harm), 3)
    worth = (
        f"joining is worth {number(first.own, 3)} to you, and {number(first.society, 3)} to society"
    )
    said = [
        f"{_where(level, first)}, {worth}{', if the others follow the planner' if level == 'observable' else ''}."
    ]
    if first.harm > least:
        is_toll = level == "unobservable" and 0 < first.x < 1
        said.append(
            f"The gap of {gap} is your harm to others{', and so the optimal toll' if is_toll else ''}."
        )
    for each in (each for each in (first, *others) if each.harm < -least):
        how = (
            "by keeping the server at its fast speed"
            if level == "unobservable"
            else _HOW[each.phase]
        )
        who = "Joining here" if each is first else f"{_where(level, each)}, joining"
        said.append(
            f"{who} helps the others, {how}. That is worth {number(-each.harm, 3)} to them."
        )
    differs = formulas == "published" and level != "unobservable"
    return " ".join(said) + " These are by the corrected formulas." * differs
