"""Reads the flags that say which queue is meant: its parameters, its variant and its tolls."""

import argparse
import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from geowv.beyond.variant import VARIATIONS, Variant
from geowv.core.model import PROBABILITIES, Model
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.reading import quoted, read_choice, read_number

_MOST_STEPS = 1_000_000  # in one range
_ROUNDING_ERROR = 1e-9  # must not cost a range its last step


class SweptTolls(NamedTuple):
    """A sweep's --toll, and its --tolls if that flag is given."""

    toll: float
    tolls: list[float] | None


def flag(name: str) -> str:
    """The flag of a setting: --mu-b for mu_b."""
    return "--" + name.replace("_", "-")


def given_flags(options: argparse.Namespace, names: Iterable[str]) -> dict[str, str]:
    """The text of each of these flags that is on the command line, by its name."""
    texts = {name: getattr(options, name) for name in names}
    return {name: text for name, text in texts.items() if text is not None}


def _expected_number(name: str) -> str:
    """What the flag `name` takes, in the words of an error."""
    if name in PROBABILITIES:
        return "a number from 0.000001 to 0.999999"
    if name in PARAMETERS:
        return "a number above 0"
    return "a number"


def _read_number(name: str, text: str) -> float:
    """One number for the flag `name`. Whether it is within the limits is checked later."""
    is_probability = name in PROBABILITIES

    def is_plausible(value: float) -> bool:
        return not is_probability or 0 < value < 1

    try:
        return read_number(text, is_probability, is_plausible)
    except ValueError as error:
        expected = _expected_number(name)
        raise ValueError(f"{name} ({flag(name)}) must be {expected}, but {error}") from None


def read_model(options: argparse.Namespace, start: Model) -> Model:
    """The model `start`, with the parameters that the flags change."""
    texts = given_flags(options, PARAMETERS)
    values = {name: _read_number(name, text) for name, text in texts.items()}
    return start.replace(**values)


def read_queue(options: argparse.Namespace, model: Model) -> Model | Variant:
    """A Variant of the model if any flag of a variant is given, and otherwise the model itself."""
    texts = given_flags(options, VARIATIONS)
    if not texts:
        return model
    choices = {
        name: read_choice(flag(name), VARIATIONS[name], text) for name, text in texts.items()
    }
    return Variant(model, **choices)


def _read_range(name: str, text: str) -> list[float]:
    """The numbers that FIRST:LAST:STEP stands for, with LAST if the steps reach it."""
    if text.count(":") != 2:
        raise ValueError(
            f"a range for {flag(name)} is FIRST:LAST:STEP, as in 0.1:0.9:0.1, not {quoted(text)}"
        )
    first, last, step = (_read_number(name, part) for part in text.split(":"))
    length = last - first
    has_a_step = 0 < step <= length * (1 + _ROUNDING_ERROR)
    if not (has_a_step and length / step < _MOST_STEPS):
        raise ValueError(
            f"{flag(name)} {quoted(text)} must rise as FIRST:LAST:STEP, in one to a million steps"
        )
    steps = math.floor(length / step + _ROUNDING_ERROR)
    # Twelve digits make 0.1 + 2·0.1 come out as 0.3.
    return [float(f"{first + i * step:.12g}") for i in range(steps + 1)]


def _could_be_one_number_or_two(name: str, text: str) -> bool:
    """Whether a text such as "2,5" makes sense for the flag both as 2.5 and as a list."""
    if name in PROBABILITIES:  # no whole number is a probability
        return False
    # A list of tolls can start with 0. A list of rewards or costs cannot.
    first_number = r"-?\d+" if name == "tolls" else r"-?[1-9]\d*"
    return bool(re.fullmatch(rf"{first_number},\d+", text))


def _read_numbers(name: str, text: str) -> list[float]:
    """Reads a range, a list between commas, or one number, whose decimal mark may be a comma."""
    if ":" in text:
        return _read_range(name, text)
    if _could_be_one_number_or_two(name, text):
        raise ValueError(
            f"{flag(name)} {quoted(text)} could be one number or two: use a point, or a space"
        )
    has_decimal_comma = re.fullmatch(r"-?\d*,\d+%?", text)
    if has_decimal_comma:
        return [_read_number(name, text)]
    return [_read_number(name, part) for part in text.removesuffix(",").split(",")]


def _read_all_numbers(name: str, texts: list[str]) -> list[float]:
    """The numbers in all the words that follow a sweep's flag."""
    numbers = []
    for text in texts:
        numbers += _read_numbers(name, text)
    return numbers


def _read_all_choices(name: str, texts: list[str]) -> list[str]:
    """The choices that follow a variant's flag in a sweep, between spaces or commas."""
    words = ",".join(texts).split(",")
    choices = [read_choice(flag(name), VARIATIONS[name], word) for word in words if word]
    if not choices:
        raise ValueError(f"{flag(name)} lists no value")
    return choices


def read_tolls(options: argparse.Namespace) -> SweptTolls:
    """Reads a sweep's --toll, which takes one number, and its --tolls, which takes many."""
    toll, *surplus = _read_numbers("toll", options.toll)
    if surplus:
        raise ValueError(
            f"--toll takes one number, not {quoted(options.toll)}: list several with --tolls"
        )
    if options.tolls is None:
        return SweptTolls(toll, tolls=None)
    return SweptTolls(toll, _read_all_numbers("tolls", options.tolls))


def read_values(options: argparse.Namespace) -> dict[str, list[float] | list[str]]:
    """The values that a sweep's flags list, for each parameter or variation that has any."""
    values: dict[str, list[float] | list[str]] = {}
    for name in PARAMETERS:
        texts = getattr(options, name)
        if texts:
            values[name] = _read_all_numbers(name, texts)
    for name in VARIATIONS:
        texts = getattr(options, name)
        if texts:
            values[name] = _read_all_choices(name, texts)
    return values
