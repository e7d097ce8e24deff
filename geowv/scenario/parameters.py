"""Every number that a person can set, declared once for sliders, links, flags and messages."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Parameter:
    """A number that a person can set: what it is called, and the range and step of its slider."""

    # The name is for links, flags and code, and the symbol is for pages. In the symbol, an
    # underscore starts a subscript.
    name: str
    symbol: str
    # A few words that stand beside the symbol.
    meaning: str
    low: float
    high: float
    step: float
    default: float
    # The end of the glossary's sentence, which starts "The chance" or "The amount".
    detail: str = ""

    @property
    def is_probability(self) -> bool:
        return self.low >= 0 and self.high <= 1

    @property
    def is_whole(self) -> bool:
        """Whether only whole numbers are allowed."""
        return self.step == 1

    @property
    def label(self) -> str:
        """What messages and screen readers call the parameter, such as "R (reward)".

        A Greek symbol does not tell how to spell the parameter in a link, so the name is added.
        """
        symbol = self.symbol.replace("_", "")
        if symbol.isascii():
            return f"{symbol} ({self.meaning})"
        return f"{symbol} ({self.name}, {self.meaning})"

    def allows(self, value: float) -> bool:
        """Whether a value is in range, and whole if it must be. It may lie between two steps."""
        if not self.low <= value <= self.high:
            return False
        return value.is_integer() or not self.is_whole

    def grid(self) -> NDArray[np.float64]:
        """Every position of the slider."""
        positions = np.arange(self.low, self.high + self.step / 2, self.step)
        return np.round(positions, 10)


def _by_name(*parameters: Parameter) -> dict[str, Parameter]:
    return {parameter.name: parameter for parameter in parameters}


def _chance(name: str, symbol: str, meaning: str, default: float, detail: str) -> Parameter:
    """One of the model's four probabilities, which all have the same slider."""
    return Parameter(
        name, symbol, meaning, low=0.01, high=0.99, step=0.01, default=default, detail=detail
    )


# The model's six parameters.
PARAMETERS = _by_name(
    _chance(
        name="p",
        symbol="p",
        meaning="arrival chance",
        default=0.75,
        detail="that a customer arrives in a slot",
    ),
    _chance(
        name="mu_b",
        symbol="μ_b",
        meaning="busy service chance",
        default=0.8,
        detail="that a service ends in a busy slot",
    ),
    _chance(
        name="mu_v",
        symbol="μ_ν",
        meaning="vacation service chance",
        default=0.4,
        detail="that a service ends in a vacation slot",
    ),
    _chance(
        name="theta",
        symbol="θ",
        meaning="vacation end chance",
        default=0.2,
        detail="that the vacation ends in a slot",
    ),
    Parameter(
        name="R",
        symbol="R",
        meaning="reward",
        low=0.5,
        high=50,
        step=0.5,
        default=10,
        detail="that a customer earns by being served",
    ),
    Parameter(
        name="C",
        symbol="C",
        meaning="waiting cost",
        low=0.1,
        high=10,
        step=0.1,
        default=1,
        detail="that a customer pays for each slot inside",
    ),
)

# These are the widest ranges. A scenario also holds each toll between −R and R.
TOLLS = _by_name(
    Parameter("toll", "toll", "paid on joining", low=-50, high=50, step=0.05, default=0),
    Parameter("toll_busy", "busy toll", "paid when busy", low=-50, high=50, step=0.05, default=0),
)

# The numbers of a visitor's own strategy. Each level of information uses one or two of them.
STRATEGIES = _by_name(
    Parameter("n0", "n(0)", "vacation threshold", low=-1, high=500, step=1, default=3),
    Parameter("n1", "n(1)", "busy threshold", low=0, high=500, step=1, default=5),
    Parameter("q0", "q(0)", "joining on vacation", low=0, high=1, step=0.01, default=0.5),
    Parameter("q1", "q(1)", "joining when busy", low=0, high=1, step=0.01, default=0.5),
    Parameter("q", "q", "joining chance", low=0, high=1, step=0.01, default=0.5),
)

SEED = Parameter("seed", "seed", "picks the random run", low=0, high=999_999_999, step=1, default=1)

# A room's host sets this number. It is no part of a scenario.
SIMULATED = Parameter(
    "simulated", "number", "of simulated students", low=0, high=300, step=1, default=0
)
