"""The one parser of what people type, for number boxes, links and command-line flags.

Each `read_` function raises a ValueError whose message is written for the person who typed.
"""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable

from geowv.scenario.parameters import Parameter

# Turns full-width characters, and other forms of the minus, the slash and the point, into ASCII.
# Unicode's NFKC would do too much: it would read 10² as 102, and 1½ as 11/2.
_FULL_WIDTH_CODES = range(0xFF01, 0xFF5F)
_FULL_WIDTH_OFFSET = 0xFEE0
_TO_ASCII = {
    **{code: code - _FULL_WIDTH_OFFSET for code in _FULL_WIDTH_CODES},
    **str.maketrans("−–⁄٫。", "--/.."),
}

# A decimal with a point or a comma, and perhaps an exponent.
_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
# A decimal such as 2,566, whose comma may also separate thousands.
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")

# Both are counts of characters.
_LONGEST_NUMBER = 60
_LONGEST_QUOTE = 24

# These replacements are made in order, so the last one also catches "μ_nu".
_RESPELLINGS = {
    "μ": "mu",
    "θ": "theta",
    "ν": "v",
    "_": "",
    "-": "",
    "munu": "muv",
}


def exact_text(value: float) -> str:
    """The shortest text that reads back as exactly this number."""
    value = float(value) + 0.0  # turns −0 into 0
    return repr(value).removesuffix(".0")


def quoted(text: str) -> str:
    """Someone's text in quotation marks, cut short and on one line, for use in a message."""
    one_line = "".join(letter if letter.isprintable() else " " for letter in text.strip())
    if len(one_line) > _LONGEST_QUOTE:
        return f"“{one_line[:_LONGEST_QUOTE]}…”"
    return f"“{one_line}”"


def _decimal_readings(decimal: str, whole_text: str) -> list[float]:
    """The numbers that a decimal may mean. Most have one reading, but 2,566 is 2566 or 2.566.

    An error quotes `whole_text`, of which the decimal is a part.
    """
    if not _DECIMAL.fullmatch(decimal):
        raise ValueError(f"{quoted(whole_text)} is not a number")
    if not decimal.isascii():  # the digits are those of another script, such as Arabic
        decimal = "".join(str(unicodedata.decimal(letter, letter)) for letter in decimal)
    with_decimal_comma = float(decimal.replace(",", "."))
    if _MAYBE_THOUSANDS.fullmatch(decimal):
        return [float(decimal.replace(",", "")), with_decimal_comma]
    return [with_decimal_comma]


def _fraction_readings(fraction: str, whole_text: str) -> list[float]:
    """The numbers that a fraction, or a lone decimal, may mean. An error quotes `whole_text`."""
    top, slash, bottom = fraction.partition("/")
    numerators = _decimal_readings(top.strip(), whole_text)
    divisors = _decimal_readings(bottom.strip(), whole_text) if slash else [1.0]
    if 0 in divisors:
        raise ValueError(f"{quoted(whole_text)} divides by zero")
    readings = [numerator / divisor for numerator in numerators for divisor in divisors]
    if not all(map(math.isfinite, readings)):
        raise ValueError(f"{quoted(whole_text)} is too large")
    return readings


def read_number(text: str, percent: bool, fits: Callable[[float], bool] = lambda _: True) -> float:
    """Read a decimal with a point or a comma, a fraction, or, if `percent` is set, a percentage.

    If the text has two readings, this takes the one that `fits`, and refuses the text if both do.
    If no reading fits, it returns one anyway, for the caller's own check to refuse.
    """
    cleaned = text.translate(_TO_ASCII).strip()
    if not cleaned:
        raise ValueError("it is empty")
    if len(cleaned) > _LONGEST_NUMBER:
        raise ValueError(f"{quoted(text)} is too long")
    is_percentage = cleaned.endswith("%")
    if is_percentage and not percent:
        raise ValueError(f"{quoted(text)} is a percentage, which suits only a probability")

    readings = _fraction_readings(cleaned.removesuffix("%"), text)
    if is_percentage:
        # Fifteen digits drop the division's rounding error, so that 33.3% is exactly 0.333.
        readings = [float(f"{reading / 100:.15g}") for reading in readings]

    fitting = [reading for reading in readings if fits(reading)]
    if not fitting:
        return readings[-1]
    value = fitting[0]
    for other in fitting:
        if other != value:
            raise ValueError(
                f"{quoted(text)} could mean {exact_text(value)} or {exact_text(other)}"
            )
    return value


def read_parameter(parameter: Parameter, text: str) -> float:
    """Read a value that the parameter allows.

    An error names the parameter, its range, and what is wrong with the text.
    """
    try:
        value = read_number(text, percent=parameter.is_probability, fits=parameter.allows)
        if not parameter.low <= value <= parameter.high:
            raise ValueError(f"{quoted(text)} is out of range")
        if not parameter.allows(value):
            raise ValueError(f"{quoted(text)} is not whole")
    except ValueError as error:
        kind = "whole number" if parameter.is_whole else "number"
        limits = f"from {exact_text(parameter.low)} to {exact_text(parameter.high)}"
        raise ValueError(f"{parameter.label} must be a {kind} {limits}, but {error}") from None
    return int(value) if parameter.is_whole else value


def normalised(name: str) -> str:
    """A name in the form in which its spellings are equal: μν, MU_V and mu-v all become muv."""
    name = name.translate(_TO_ASCII).casefold()
    for spelling, replacement in _RESPELLINGS.items():
        name = name.replace(spelling, replacement)
    return name.strip()


def read_choice(name: str, choices: Iterable[str], text: str) -> str:
    """Read one of the `choices`, however it is spelled. An error calls the setting `name`."""
    choices_by_spelling = {normalised(choice): choice for choice in choices}
    spelling = normalised(text)
    if spelling not in choices_by_spelling:
        listed = ", ".join(choice for choice in choices_by_spelling.values() if choice)
        raise ValueError(f"{name} must be one of {listed}, not {quoted(text)}")
    return choices_by_spelling[spelling]
