"""The queue's six parameters: one checked `Model`, or arrays of them for a sweep."""

import math
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

# A strategy has one part for both phases, or a part for each: on vacation, when busy. Here each
# part is an array, with a value for each model.
Strategy = tuple[Array, ...]

PROBABILITIES = ("p", "mu_b", "mu_v", "theta")
PARAMETERS = (*PROBABILITIES, "R", "C")
SMALLEST_PROBABILITY = 1e-6
LONGEST_QUEUE = 10_000  # the limit on `longest_queue`, and so on the thresholds


def finite_number(name: str, value: object) -> float:
    """Converts a real number, a Decimal, or a 0-dimensional array of either, to a float.

    Anything else raises a ValueError, which calls the value `name`.
    """
    number = value[()] if isinstance(value, np.ndarray) else value
    if isinstance(number, Real | Decimal) and not isinstance(number, bool):
        try:
            if math.isfinite(number):
                return float(number)
        except OverflowError:
            raise ValueError(f"{name} is too large") from None
        except ValueError:  # Decimal's signalling NaN
            pass
    raise ValueError(f"{name} must be a finite number, not {value!r}")


def is_too_extreme(probability: float, smallest: float) -> bool:
    """Says whether a probability is closer to 0 or 1 than `smallest`, by more than rounding."""
    return min(probability, 1 - probability) < smallest * (1 - 1e-9)


def is_too_long(queue: float, longest: float) -> bool:
    """Says whether a queue is longer than `longest`, by more than rounding."""
    return queue > longest * (1 + 1e-12)


@dataclass(frozen=True)
class Model:
    """A Geo/Geo/1 queue with multiple working vacations, and what its customers gain and lose.

    In each slot a customer arrives with probability `p`, and a service ends with probability `mu_b`
    (busy) or `mu_v` (on vacation). A vacation ends with probability `theta`. A served customer
    earns `R`, and pays `C` for each slot inside.

    Raises ValueError for a value outside the library's limits.
    """

    p: float
    mu_b: float
    mu_v: float
    theta: float
    R: float
    C: float

    def __post_init__(self) -> None:
        for name in PARAMETERS:
            value = finite_number(name, getattr(self, name))
            object.__setattr__(self, name, value)  # the class is frozen
            if name in PROBABILITIES and is_too_extreme(value, SMALLEST_PROBABILITY):
                raise ValueError(
                    f"{name} must be a probability from 0.000001 to 0.999999, not {value!r}"
                )
            if value <= 0:
                raise ValueError(f"{name} must be above 0, not {value!r}")

        queue = longest_queue(self).item()
        if is_too_long(queue, LONGEST_QUEUE):
            raise ValueError(
                f"R*max(mu_b, mu_v)/C must be at most {LONGEST_QUEUE}, not {queue:.7g}"
            )

    def replace(self, **changes: float) -> "Model":
        """Returns a copy with other values for the parameters that are named."""
        unknown = changes.keys() - set(PARAMETERS)
        if unknown:
            raise ValueError(
                f"a parameter must be one of {', '.join(PARAMETERS)}, not {min(unknown)!r}"
            )
        values = vars(self) | changes
        return Model(**values)


@dataclass(frozen=True, eq=False)
class Models:
    """Many models at once, and the quantities that the formulas derive from their parameters.

    Every field is an array, with one value for each model or a single value that they all share.
    In any array computed from these, the last axis runs over the models, and other axes go in
    front.
    """

    p: Array
    mu_b: Array
    mu_v: Array
    theta: Array
    R: Array
    C: Array

    @classmethod
    def of(cls, model: Model, **swept: ArrayLike) -> "Models":
        """Turns a model into arrays. Each parameter that is named takes the values given for it."""
        values = vars(model) | swept
        arrays = {name: np.array(values[name], dtype=float, ndmin=1) for name in PARAMETERS}
        return cls(**arrays)

    @cached_property
    def size(self) -> int:
        """The number of models."""
        return int(max(getattr(self, name).size for name in PARAMETERS))

    @cached_property
    def patience(self) -> Array:
        """The longest mean sojourn that pays, T = R/C. There section 2's U = R − C·E[W] is 0."""
        return self.R / self.C

    @cached_property
    def p_bar(self) -> Array:
        return 1 - self.p

    @cached_property
    def mu_b_bar(self) -> Array:
        return 1 - self.mu_b

    @cached_property
    def mu_v_bar(self) -> Array:
        return 1 - self.mu_v

    @cached_property
    def beta(self) -> Array:
        """The odds that a vacation ends in a slot: β = θ/θ̄ of Lemma 4.1."""
        return self.theta / (1 - self.theta)

    @cached_property
    def alpha(self) -> Array:
        """A busy queue's chance to grow over its chance to shrink, if all join.

        This is α = p·μ̄b/(p̄·μb) of section 3.
        """
        return self.p * self.mu_b_bar / (self.p_bar * self.mu_b)


def longest_queue(m: Model | Models, patience: ArrayLike | None = None) -> Array:
    """The queue length past which joining cannot pay, even at the faster of the two service rates.

    This is patience·max(μb, μν). The patience is R/C unless another is given.
    """
    if patience is None:
        patience = m.R / m.C
    faster_rate = np.maximum(m.mu_b, m.mu_v)
    longest: Array = np.asarray(patience) * faster_rate
    return longest
