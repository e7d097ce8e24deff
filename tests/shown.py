"""Reads numbers out of the text that a page shows, and tells whether they are the right ones."""

import re

from pytest import approx

from geowv.scenario.reading import read_number


def typed(text):
    """The number that the text gives when a visitor types it in."""
    return read_number(text, percent=False)


def shows(text, value):
    """Whether the text is the value, to as many significant digits as the text has."""
    significant_digits = re.sub(r"e.*|\D", "", text).lstrip("0")
    digit_count = max(len(significant_digits), 1)
    rounded = float(f"{value:.{digit_count}g}")
    return typed(text.replace(",", "")) == approx(rounded, rel=1e-9, abs=0)


def shows_share(text, share):
    """Whether a percentage such as "12.5%", "under 0.1%" or ">999%" is true of the share."""
    if text.startswith(("under", "<")):
        return 0 < share < 0.001
    if text.startswith(("over", ">")):
        if "999" in text:
            return share >= 9.99
        return 0.999 < share < 1
    percentage = float(text.rstrip("%").replace(",", ""))
    is_close = percentage == approx(100 * share, abs=0.0501)
    only_none_shows_as_none = (share > 0) == (text != "0%")
    return is_close and only_none_shows_as_none
