"""Checks on the arguments of the public functions. Each check raises a ValueError that says why.

A function whose name starts with `checked` also returns its argument in the form that we compute
with.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from geowv.core.levels import LEVELS, Level
from geowv.core.levels.observable import LARGEST_THRESHOLD
from geowv.core.model import Model, Models, Strategy, finite_number

FORMULAS = ("corrected", "published")
Toll = float | Iterable[float]  # one number, or the pair (on vacation, when busy)

_LARGEST_TOLL = 1e15  # in units of C
_FULL_LOAD = 1 - 1e-14  # a joining rate of this share of μb equals μb, but for rounding
_CALLS_FOR_VARIANTS = "only solve, evaluate, stationary and sweep"


class ModelAtLevel(NamedTuple):
    """One model as arrays, and the module that has the formulas of its level."""

    models: Models
    formulas: Level


def one_of(name: str, value: object, choices: Iterable[object]) -> None:
    """Refuses a value that is not among the choices. The error calls the value `name`."""
    choices = list(choices)
    if value not in choices:
        listed = ", ".join(map(str, choices))
        raise ValueError(f"{name} must be one of {listed}, not {value!r}")


def checked_model_and_level(model: Model, level: str) -> ModelAtLevel:
    """Checks that the paper's closed forms cover this model and this level."""
    if not isinstance(model, Model):
        raise ValueError(
            f"this call cannot serve a {type(model).__name__}: "
            f"model must be a geowv.Model, and {_CALLS_FOR_VARIANTS} take a Variant too"
        )
    if isinstance(level, str) and level == "length":
        raise ValueError(f"this call cannot serve the level length: {_CALLS_FOR_VARIANTS} can")
    one_of("level", level, LEVELS)
    return ModelAtLevel(Models.of(model), LEVELS[level])


def as_list(value: object) -> list[Any]:
    """Lists the items of a collection, or makes a list of a single value."""
    # A string and a 0-dimensional array both count as Iterable, yet each is one value.
    if isinstance(value, str | bytes):
        return [value]
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return [value]
    if isinstance(value, Iterable):
        return list(value)
    return [value]


def is_overloaded(model: Model, level: str, strategy: tuple[float, ...]) -> bool:
    """Says whether the queue would grow without end: p·q1 ≥ μb, which is α̃ ≥ 1 in Theorem 4.1."""
    if level == "observable":  # thresholds bound the queue
        return False
    gets_busy = strategy[0] > 0  # a server that is never busy cannot be swamped
    return gets_busy and model.p * strategy[-1] >= model.mu_b * _FULL_LOAD


def named_parts(level: str, names: tuple[str, ...], strategy: Iterable[float]) -> dict[str, float]:
    """Pairs a strategy's parts with their names. There must be one finite number for each name."""
    parts = as_list(strategy)
    if len(parts) != len(names):
        raise ValueError(
            f"a strategy for the {level} level is ({', '.join(names)}), not {strategy!r}"
        )
    return {name: finite_number(name, part) for name, part in zip(names, parts, strict=True)}


def _check_threshold(name: str, value: float) -> None:
    # The lowest threshold admits nobody. A busy server has a customer, so there 0 is low enough.
    lowest = -1 if name == "n0" else 0
    if not (value.is_integer() and lowest <= value <= LARGEST_THRESHOLD):
        raise ValueError(
            f"threshold {name} must be a whole number from {lowest} to {LARGEST_THRESHOLD}, "
            f"not {value:g}"
        )


def _check_probability(name: str, value: float) -> None:
    if not 0 <= value <= 1:
        raise ValueError(f"{name} must be a probability from 0 to 1, not {value!r}")


def checked_strategy(model: Model, level: str, strategy: Iterable[float]) -> Strategy:
    """Checks that a strategy fits the level and keeps the queue stable. Returns it as arrays."""
    names = LEVELS[level].STRATEGY
    parts = named_parts(level, names, strategy)
    for name, value in parts.items():
        if level == "observable":
            _check_threshold(name, value)
        else:
            _check_probability(name, value)

    values = tuple(parts.values())
    if is_overloaded(model, level, values):
        busy_rate = model.p * values[-1]
        raise ValueError(
            f"the queue is overloaded: p*{names[-1]} = {busy_rate:.6g} "
            f"must be below mu_b = {model.mu_b:.6g}"
        )
    return tuple(np.array([value]) for value in values)


def checked_toll(model: Model, level: str, toll: Toll) -> tuple[float, float]:
    """Checks that a toll fits the level. Returns the toll of each phase: on vacation, when busy."""
    parts = [finite_number("toll", part) for part in as_list(toll)]
    if len(parts) not in (1, 2):
        raise ValueError(
            f"toll must be one number or a pair (on vacation, when busy), not {toll!r}"
        )
    on_vacation = parts[0]
    when_busy = parts[-1]
    if level in ("unobservable", "length") and on_vacation != when_busy:
        raise ValueError(
            f"toll must be one number at the {level} level, where customers cannot see the phase"
        )
    if max(abs(on_vacation), abs(when_busy)) / model.C > _LARGEST_TOLL:
        raise ValueError(f"toll must lie within 1e15 times C either side of 0, not {toll!r}")
    return on_vacation, when_busy


def checked_formulas_and_toll(
    model: Model, level: str, formulas: str, toll: Toll
) -> tuple[float, float]:
    """Checks the formulas and the toll, and that they go together. Returns each phase's toll."""
    one_of("formulas", formulas, FORMULAS)
    tolls = checked_toll(model, level, toll)
    if any(tolls) and formulas == "published":
        raise ValueError(
            "a toll needs the corrected formulas: as published, no toll may reach the optimum"
        )
    return tolls
