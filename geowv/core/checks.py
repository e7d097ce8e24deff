"""Checks on the arguments of the public functions."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from geowv.core.levels import LEVELS, Level
from geowv.core.levels.observable import LARGEST_THRESHOLD
from geowv.core.model import Model, Models, Strategy, finite_number

FORMULAS = ("corrected", "published")
Toll = float | Iterable[float]


def one_of(name: str, value: object, choices: Iterable[object]) -> None:
    choices = list(choices)
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(str, choices))}, not {value!r}")


def checked(model: Model, level: str) -> tuple[Models, Level]:
    others = "only solve, evaluate, stationary and sweep"
    if not isinstance(model, Model):
        kinds = f"model must be a geowv.Model, and {others} take a Variant too"
        raise ValueError(f"this call cannot serve a {type(model).__name__}: {kinds}")
    if isinstance(level, str) and level == "length":
        raise ValueError(f"this call cannot serve the level length: {others} can")
    one_of("level", level, LEVELS)
    return Models.of(model), LEVELS[level]


def as_list(value: object) -> list[Any]:
    # A string and a 0-dimensional array both count as Iterable, yet each is one value.
    single = isinstance(value, str | bytes) or (isinstance(value, np.ndarray) and value.ndim == 0)
    return list(value) if isinstance(value, Iterable) and not single else [value]


def is_unstable(model: Model, level: str, strategy: tuple[float, ...]) -> bool:
    """Whether p·q1 ≥ μb, which is α̃ ≥ 1 in Theorem 4.1. A server that is never busy cannot be swamped."""
    return (
        level != "observable"
        and strategy[0] > 0
        and model.p * strategy[-1] >= model.mu_b * (1 - 1e-14)
    )


def named_parts(level: str, names: tuple[str, ...], strategy: Iterable[float]) -> dict[str, float]:
    parts = as_list(strategy)
    if len(parts) != len(names):
        raise ValueError(
            f"a strategy for the {level} level is ({', '.join(names)}), not {strategy!r}"
        )
    return {name: finite_number(name, part) for name, part in zip(names, parts, strict=True)}


def checked_strategy(model: Model, level: str, strategy: Iterable[float]) -> Strategy:
    names = LEVELS[level].STRATEGY
    values = tuple(named_parts(level, names, strategy).values())
    for name, value in zip(names, values, strict=True):
        low = -1 if name == "n0" else 0
        if level == "observable" and not (value.is_integer() and low <= value <= LARGEST_THRESHOLD):
            allowed = f"a whole number from {low} to {LARGEST_THRESHOLD}"
            raise ValueError(f"threshold {name} must be {allowed}, not {value:g}")
        if level != "observable" and not 0 <= value <= 1:
            raise ValueError(f"{name} must be a probability from 0 to 1, not {value!r}")
    if is_unstable(model, level, values):
        rate = model.p * values[-1]
        raise ValueError(
            f"the strategy is unstable: p*{names[-1]} = {rate:.6g} must be below mu_b = {model.mu_b:.6g}"
        )
    return tuple(np.array([value]) for value in values)


def checked_toll(model: Model, level: str, toll: Toll) -> tuple[float, float]:
    """The toll on vacation and when busy."""
    parts = [finite_number("toll", part) for part in as_list(toll)]
    if len(parts) not in (1, 2):
        raise ValueError(
            f"toll must be one number or a pair (on vacation, when busy), not {toll!r}"
        )
    if level in ("unobservable", "length") and parts[0] != parts[-1]:
        raise ValueError(
            f"toll must be one number at the {level} level, where customers cannot see the phase"
        )
    if max(map(abs, parts)) / model.C > 1e15:
        raise ValueError(f"toll must lie within 1e15 times C either side of 0, not {toll!r}")
    return parts[0], parts[-1]


def checked_terms(model: Model, level: str, formulas: str, toll: Toll) -> tuple[float, float]:
    """The tolls, if customers can decide by them and by these formulas."""
    one_of("formulas", formulas, FORMULAS)
    tolls = checked_toll(model, level, toll)
    if any(tolls) and formulas == "published":
        raise ValueError(
            "a toll needs the corrected formulas: as published, no toll may reach the optimum"
        )
    return tolls
