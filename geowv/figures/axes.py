"""The axes that several figures share."""

import math

import numpy as np

from geowv.charts.chart import Axis
from geowv.scenario.parameters import PARAMETERS


def parameter_axis(name: str) -> Axis:
    parameter = PARAMETERS[name]
    return Axis(
        name,
        f"{parameter.meaning.capitalize()}, {parameter.symbol}",
        (0, math.ceil(parameter.high)),
    )


CHANCES = np.round(np.linspace(0, 1, 101), 2)
WELFARE = Axis("welfare", "Welfare per slot")


def strategy_axis(level: str) -> Axis:
    if level == "observable":
        return Axis("threshold", "Longest queue to join, n", whole=True, never=True)
    return Axis("joining chance", "Joining chance, q", (-0.03, 1.16))


def phase_label(colour: str) -> str:
    """What a strategy's curve is called where only its phase tells it from the others."""
    return {"vacation": "On vacation", "busy": "When busy"}.get(colour, "")


def strategy_parts(level: str) -> list[tuple[str, str]]:
    """For each part of a strategy: the end of its series' name, and its colour."""
    return (
        [("", level)]
        if level == "unobservable"
        else [(", vacation", "vacation"), (", busy", "busy")]
    )
