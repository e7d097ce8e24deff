"""The queue's six parameters: one checked `Model`, or arrays of them for a sweep."""

import math
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Strategy = tuple[Array, ...]  # of many models: one part for both phases, or one for each

PROBABILITIES = ("p", "mu_b", "mu_v", "theta")
PARAMETERS = (*PROBABILITIES, "R", "C")
SMALLEST_PROBABILITY = 1e-6
LONGEST_QUEUE = 10_000  # bounds R·max(mu_b, mu_v)/C, and so the thresholds


def finite_number(name: str, value: object) -> float:
    """A real number, a Decimal or a 0-dimensional array of one, as a float. Else a ValueError that names it."""
    number = value[()] if isinstance(value, np.ndarray) else value
    try:
        if (
            isinstance(number, Real | Decimal)
            and not isinstance(number, bool)
            and math.isfinite(number)
        ):
            return float(number)
    except OverflowError:
        raise ValueError(f"{name} is too large") from None
    except ValueError:  # Decimal's signalling NaN
        pass
    raise ValueError(f"{name} must be a finite number, not {value!r}")


@dataclass(frozen=True)
class Model:
    """A Geo/Geo/1 queue with multiple working vacations, and what its customers gain and lose.

    In each slot a customer arrives with probability `p`, and a service ends with probability `mu_b`
    (busy) or `mu_v` (on vacation). A vacation ends with probability `theta`. A served customer earns
    `R` and pays `C` for each slot inside. Raises ValueError for a value outside the library's limits.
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
            object.__setattr__(self, name, value)
            if name in PROBABILITIES and min(value, 1 - value) < SMALLEST_PROBABILITY * (1 - 1e-9):
                raise ValueError(
                    f"{name} must be a probability from 0.000001 to 0.999999, not {value!r}"
                )
            if value <= 0:
                raise ValueError(f"{name} must be above 0, not {value!r}")
        if (queue := longest_queue(self).item()) > LONGEST_QUEUE * (1 + 1e-12):
            raise ValueError(
                f"R*max(mu_b, mu_v)/C must be at most {LONGEST_QUEUE}, not {queue:.7g}"
            )

    def replace(self, **changes: float) -> "Model":
        """A copy with other values for the parameters that are named."""
        if unknown := changes.keys() - set(PARAMETERS):
            raise ValueError(
                f"a parameter must be one of {', '.join(PARAMETERS)}, not {min(unknown)!r}"
            )
        return Model(**vars(self) | changes)


@dataclass(frozen=True, eq=False)
class Models:
    """Many models at once. The last axis runs over them, so other axes go in front.

    Every field is an array, with one value for each model or a single value that they all share.
    """

    p: Array
    mu_b: Array
    mu_v: Array
    theta: Array
    R: Array
    C: Array

    @classmethod
    def of(cls, model: Model, **swept: ArrayLike) -> "Models":
        """The model, with an array in place of each parameter that is named."""
        values = vars(model) | swept
        return cls(**{name: np.array(values[name], dtype=float, ndmin=1) for name in PARAMETERS})

    @cached_property
    def size(self) -> int:
        return int(max(getattr(self, name).size for name in PARAMETERS))

    @cached_property
    def patience(self) -> Array:
        """T = R/C: the mean sojourn at which section 2's net benefit U = R − C·E[W] is 0."""
        return self.R / self.C

    @cached_property
    def p_bar(self) -> Array:
        """p̄ = 1 − p, and likewise the next two."""
        return 1 - self.p

    @cached_property
    def mu_b_bar(self) -> Array:
        return 1 - self.mu_b

    @cached_property
    def mu_v_bar(self) -> Array:
        return 1 - self.mu_v

    @cached_property
    def beta(self) -> Array:
        """β = θ/θ̄ of Lemma 4.1: the odds that a vacation ends in a slot."""
        return self.theta / (1 - self.theta)

    @cached_property
    def alpha(self) -> Array:
        """α = p·μ̄b/(p̄·μb) of section 3: a busy queue's chance to grow over its chance to shrink, if all join."""
        return self.p * self.mu_b_bar / (self.p_bar * self.mu_b)


def longest_queue(m: Model | Models, patience: ArrayLike | None = None) -> Array:
    """R·max(μb, μν)/C, or with another `patience` for R/C. Past it, joining cannot pay even at the faster rate."""
    longest: Array = np.asarray(m.R / m.C if patience is None else patience) * np.maximum(
        m.mu_b, m.mu_v
    )
    return longest
