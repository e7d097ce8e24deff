"""The one parser of what people type, for number boxes, links and flags."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable

from geowv.scenario.parameters import Parameter

# Not NFKC, which would read 10² as 102 and 1½ as 11/2.
_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("−–⁄٫。", "--/..")
_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_LONGEST = 60


def show(value: float) -> str:
    """The shortest text that reads back as exactly this number."""
    return repr(float(value) + 0.0).removesuffix(".0")


def quoted(text: str) -> str:
    """Someone's text, cut short and on one line, for a message."""
    shown = "".join(letter if letter.isprintable() else " " for letter in text.strip())
    return f"“{shown if len(shown) <= 24 else shown[:24] + '…'}”"


def _decimals(part: str, text: str) -> list[float]:
    """What it may mean: 2,566 has two readings."""
    if not _DECIMAL.fullmatch(part):
        raise ValueError(f"{quoted(text)} is not a number")
    part = (
        part
        if part.isascii()
        else "".join(str(unicodedata.decimal(letter, letter)) for letter in part)
    )
    commas = ("", ".") if _THOUSANDS.fullmatch(part) else (".",)
    return [float(part.replace(",", comma)) for comma in commas]


def read_number(text: str, percent: bool, fits: Callable[[float], bool] = lambda _: True) -> float:
    """A decimal with a point or a comma, a fraction, or (if `percent`) a percentage. A ValueError says why not.

    Of two readings, it takes the one that `fits`. If neither does, the caller's own check will refuse it.
    """
    plain = text.translate(_PLAIN).strip()
    if not plain:
        raise ValueError("it is empty")
    if len(plain) > _LONGEST:
        raise ValueError(f"{quoted(text)} is too long")
    if plain.endswith("%") and not percent:
        raise ValueError(f"{quoted(text)} is a percentage, which suits only a probability")
    top, slash, bottom = plain.removesuffix("%").partition("/")
    numerators, divisors = (
        _decimals(top.strip(), text),
        _decimals(bottom.strip(), text) if slash else [1.0],
    )
    if 0 in divisors:
        raise ValueError(f"{quoted(text)} divides by zero")
    readings = [numerator / divisor for numerator in numerators for divisor in divisors]
    if not all(map(math.isfinite, readings)):
        raise ValueError(f"{quoted(text)} is too large")
    if plain.endswith("%"):
        readings = [float(f"{each / 100:.15g}") for each in readings]
    value, *others = dict.fromkeys([each for each in readings if fits(each)] or readings[-1:])
    if others:
        raise ValueError(f"{quoted(text)} could mean {show(value)} or {show(others[0])}")
    return value


def read_parameter(parameter: Parameter, text: str) -> float:
    """A value within the slider's range. A ValueError names the parameter, its range and the fault."""
    try:
        value = read_number(text, parameter.is_probability, parameter.allows)
        if not parameter.low <= value <= parameter.high:
            raise ValueError(f"{quoted(text)} is out of range")
        if not parameter.allows(value):
            raise ValueError(f"{quoted(text)} is not whole")
    except ValueError as fault:
        kind = "whole number" if parameter.is_whole else "number"
        limits = f"from {show(parameter.low)} to {show(parameter.high)}"
        raise ValueError(f"{parameter.label} must be a {kind} {limits}, but {fault}") from None
    return int(value) if parameter.is_whole else value


def loose(name: str) -> str:
    """A name without its spelling: μν, MU_V and mu-v all become muv."""
    name = name.translate(_PLAIN).casefold()
    for spelling, plain in (
        ("μ", "mu"),
        ("θ", "theta"),
        ("ν", "v"),
        ("_", ""),
        ("-", ""),
        ("munu", "muv"),
    ):
        name = name.replace(spelling, plain)
    return name.strip()


def read_choice(name: str, choices: Iterable[str], text: str) -> str:
    by_loose_name = {loose(choice): choice for choice in choices}
    if loose(text) not in by_loose_name:
        raise ValueError(
            f"{name} must be one of {', '.join(filter(None, by_loose_name.values()))}, not {quoted(text)}"
        )
    return by_loose_name[loose(text)]
