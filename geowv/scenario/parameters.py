"""Every number that a person can set, declared once for sliders, links, flags and messages."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Parameter:
    """A named number and its slider. In `symbol`, an underscore starts a subscript."""

    name: str
    symbol: str
    meaning: str
    low: float
    high: float
    step: float
    default: float
    detail: str = ""

    @property
    def is_probability(self) -> bool:
        return self.low >= 0 and self.high <= 1

    @property
    def is_whole(self) -> bool:
        return self.step == 1

    @property
    def label(self) -> str:
        """Plain text for messages and screen readers, with the link's name where the symbol hides it."""
        spelled = "" if self.symbol.isascii() else f"{self.name}, "
        return f"{self.symbol.replace('_', '')} ({spelled}{self.meaning})"

    def allows(self, value: float) -> bool:
        return self.low <= value <= self.high and (value.is_integer() or not self.is_whole)

    def grid(self) -> NDArray[np.float64]:
        """Every position of the slider."""
        return np.round(np.arange(self.low, self.high + self.step / 2, self.step), 10)


def _by_name(*parameters: Parameter) -> dict[str, Parameter]:
    return {parameter.name: parameter for parameter in parameters}


PARAMETERS = _by_name(
    Parameter(
        "p", "p", "arrival chance", 0.01, 0.99, 0.01, 0.75, "that a customer arrives in a slot"
    ),
    Parameter(
        "mu_b",
        "μ_b",
        "busy service chance",
        0.01,
        0.99,
        0.01,
        0.8,
        "that a service ends in a busy slot",
    ),
    Parameter(
        "mu_v",
        "μ_ν",
        "vacation service chance",
        0.01,
        0.99,
        0.01,
        0.4,
        "that a service ends in a vacation slot",
    ),
    Parameter(
        "theta",
        "θ",
        "vacation end chance",
        0.01,
        0.99,
        0.01,
        0.2,
        "that the vacation ends in a slot",
    ),
    Parameter("R", "R", "reward", 0.5, 50, 0.5, 10, "that a customer earns by being served"),
    Parameter(
        "C", "C", "waiting cost", 0.1, 10, 0.1, 1, "that a customer pays for each slot inside"
    ),
)

# A toll is also held within ±R.
TOLLS = _by_name(
    Parameter("toll", "toll", "paid on joining", -50, 50, 0.05, 0),
    Parameter("toll_busy", "busy toll", "paid when busy", -50, 50, 0.05, 0),
)

STRATEGIES = _by_name(
    Parameter("n0", "n(0)", "vacation threshold", -1, 500, 1, 3),
    Parameter("n1", "n(1)", "busy threshold", 0, 500, 1, 5),
    Parameter("q0", "q(0)", "joining on vacation", 0, 1, 0.01, 0.5),
    Parameter("q1", "q(1)", "joining when busy", 0, 1, 0.01, 0.5),
    Parameter("q", "q", "joining chance", 0, 1, 0.01, 0.5),
)

SEED = Parameter("seed", "seed", "picks the random run", 0, 999_999_999, 1, 1)
SIMULATED = Parameter("simulated", "number", "of simulated students", 0, 300, 1, 0)
