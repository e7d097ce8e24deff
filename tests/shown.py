"""Whether a number in a sentence is the right one."""

import re

from pytest import approx

from geowv.scenario.reading import read_number


def typed(text):
    return read_number(text, percent=False)


def shows(text, value):
    """Whether the text is the value, to the digits that it has."""
    digits = len(re.sub(r"e.*|\D", "", text).lstrip("0"))
    return typed(text.replace(",", "")) == approx(
        float(f"{value:.{max(digits, 1)}g}"), rel=1e-9, abs=0
    )


def shows_share(text, share):
    if text[0] in "u<":
        return 0 < share < 0.001
    if text[0] in "o>":
        return share >= 9.99 if "999" in text else 0.999 < share < 1
    return float(text.rstrip("%").replace(",", "")) == approx(100 * share, abs=0.0501) and (
        share > 0
    ) == (text != "0%")
