"""The flags that say which queue is meant."""

import argparse
import math
import re

from geowv.beyond.variant import VARIATIONS, Variant
from geowv.core.model import PROBABILITIES, Model
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.reading import quoted, read_choice, read_number

_LONGEST_RANGE = 1_000_000


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _number(name: str, text: str) -> float:
    is_probability = name in PARAMETERS and PARAMETERS[name].is_probability
    try:
        return read_number(text, is_probability, lambda value: not is_probability or 0 < value < 1)
    except ValueError as fault:
        limits = (
            " from 0.000001 to 0.999999" if is_probability else " above 0" * (name in PARAMETERS)
        )
        raise ValueError(f"{name} ({flag(name)}) must be a number{limits}, but {fault}") from None


def read_model(options: argparse.Namespace, start: Model) -> Model:
    texts = {name: getattr(options, name) for name in PARAMETERS}
    return start.replace(
        **{name: _number(name, text) for name, text in texts.items() if text is not None}
    )


def read_queue(options: argparse.Namespace, model: Model) -> Model | Variant:
    """A Variant if one of its flags is given."""
    texts = {name: text for name in VARIATIONS if (text := getattr(options, name)) is not None}
    choices = {
        name: read_choice(flag(name), VARIATIONS[name], text) for name, text in texts.items()
    }
    return Variant(model, **choices) if choices else model


def _range(name: str, text: str) -> list[float]:
    if text.count(":") != 2:
        raise ValueError(
            f"a range for {flag(name)} is FIRST:LAST:STEP, as in 0.1:0.9:0.1, not {quoted(text)}"
        )
    first, last, step = (_number(name, part) for part in text.split(":"))
    if not (0 < step <= (last - first) * (1 + 1e-9) and (last - first) / step < _LONGEST_RANGE):
        raise ValueError(
            f"{flag(name)} {quoted(text)} must rise as FIRST:LAST:STEP, in one to a million steps"
        )
    return [
        float(f"{first + i * step:.12g}")
        for i in range(math.floor((last - first) / step + 1e-9) + 1)
    ]


def _numbers(name: str, text: str) -> list[float]:
    """A range, a list between commas, or one number, whose decimal mark may be a comma too."""
    if ":" in text:
        return _range(name, text)
    whole = r"-?\d+" if name == "tolls" else r"-?[1-9]\d*"  # 0 is a toll, but no reward or cost
    if re.fullmatch(rf"{whole},\d+", text) and name not in PROBABILITIES:
        raise ValueError(
            f"{flag(name)} {quoted(text)} could be one number or two: use a point, or a space"
        )
    is_one = re.fullmatch(r"-?\d*,\d+%?", text)
    return [
        _number(name, part) for part in ([text] if is_one else text.removesuffix(",").split(","))
    ]


def read_tolls(options: argparse.Namespace) -> tuple[float, list[float] | None]:
    """A sweep's --toll and --tolls."""
    toll, *more = _numbers("toll", options.toll)
    if more:
        raise ValueError(
            f"--toll takes one number, not {quoted(options.toll)}: list several with --tolls"
        )
    return toll, options.tolls and [
        value for text in options.tolls for value in _numbers("tolls", text)
    ]


def read_values(options: argparse.Namespace) -> dict[str, list[float] | list[str]]:
    """What a sweep's flags list."""
    values: dict[str, list[float] | list[str]] = {}
    for name in PARAMETERS:
        if texts := getattr(options, name):
            values[name] = [value for text in texts for value in _numbers(name, text)]
    for name, choices in VARIATIONS.items():
        if texts := getattr(options, name):
            values[name] = [
                read_choice(flag(name), choices, each)
                for each in ",".join(texts).split(",")
                if each
            ]
            if not values[name]:
                raise ValueError(f"{flag(name)} lists no value")
    return values
