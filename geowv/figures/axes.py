"""The axes that several figures share, and the names and colours of a strategy's curves."""

import math
from typing import NamedTuple

import numpy as np

from geowv.charts.chart import Axis
from geowv.scenario.parameters import PARAMETERS

CHANCES = np.round(np.linspace(0, 1, 101), 2)  # joining chances: 0, 0.01, …, 1
WELFARE = Axis("welfare", "Welfare per slot")

_PHASE_LABELS = {"vacation": "On vacation", "busy": "When busy"}


class StrategyPart(NamedTuple):
    """How one number of a strategy is drawn."""

    suffix: str  # ends the name of its series, such as ", busy"
    colour: str


def parameter_axis(name: str) -> Axis:
    """An axis for one of the six parameters, from 0 to the end of its slider."""
    parameter = PARAMETERS[name]
    title = f"{parameter.meaning.capitalize()}, {parameter.symbol}"
    return Axis(name, title, limits=(0, math.ceil(parameter.high)))


def strategy_axis(level: str) -> Axis:
    """An axis for a level's strategies: thresholds if the queue is seen, else joining chances."""
    if level == "observable":
        return Axis("threshold", "Longest queue to join, n", whole=True, never=True)
    return Axis("joining chance", "Joining chance, q", limits=(-0.03, 1.14), most=1)


def customers_ahead_axis(longest: float) -> Axis:
    """An axis for the queue that an arrival finds, from 0 to `longest` with a small margin."""
    return Axis("n", "Customers ahead, n", limits=(-0.02 * longest, 1.02 * longest), whole=True)


def others_chance_axis(highest: float) -> Axis:
    """An axis for the chance that the others join, from 0 to `highest` with a small margin."""
    limits = (-0.02 * highest, 1.02 * highest)
    return Axis("q", "The others' joining chance, q", limits, most=1)


def phase_label(colour: str) -> str:
    """The label of a curve that only its phase tells from the others.

    A phase's colour has the phase's name. Any other colour gives no label.
    """
    return _PHASE_LABELS.get(colour, "")


def strategy_parts(level: str) -> list[StrategyPart]:
    """The parts of a level's strategy: one for each phase, or one in all if the phase is unseen."""
    if level == "unobservable":
        return [StrategyPart(suffix="", colour=level)]
    return [
        StrategyPart(suffix=", vacation", colour="vacation"),
        StrategyPart(suffix=", busy", colour="busy"),
    ]
