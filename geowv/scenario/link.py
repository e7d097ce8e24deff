"""Reads a scenario from a link, which is a query string such as "p=0.5&R=3".

Links travel through mail, chat and course pages, which escape them, add tracking parameters and
leave punctuation at their ends. None of that may change what a link means.
"""

import re
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import unquote

from geowv.scenario.reading import normalised, quoted
from geowv.scenario.state import DEFAULT, PIN_PREFIX, PINNED, SETTINGS, Checked, Scenario, edited

# Each name that a link may have, under its normalised spelling.
_PROPER_NAMES = {
    **{normalised(name): name for name in SETTINGS},
    **{PIN_PREFIX + normalised(name): PIN_PREFIX + name for name in PINNED},
}

# Punctuation that belongs to the sentence around a link. %29 and %5D are closing brackets.
STRAY_ENDING = re.compile(r"([.,;:!)\]]|%29|%5D)+$", re.IGNORECASE)
# What separates two parts of a link: a "?", or an "&", however often it was escaped for HTML.
_SEPARATOR = re.compile(r"&(?:amp(?:;|%3B)|#0*38;)*|\?", re.IGNORECASE)
# The names of the parameters that other sites add to a link. They are dropped without a message.
_TRACKING_NAME = re.compile(
    r"""
    (_|utm|mc_|mtm|pk_|hs|ga_|gad_|fb|mkt|oly_|vero|wt|trk|igsh|ref|source|campaign).*  # prefixes
    | .*(id|tok|token)  # endings
    | si | usp | authuser  # whole names
    """,
    re.VERBOSE,
)
_MOST_UNKNOWN_NAMES_LISTED = 3


class LinkParts(NamedTuple):
    """A link's settings, still as text, and messages about the parts that were left out."""

    settings: dict[str, str]
    problems: list[str]


def link_parts(query: str) -> LinkParts:
    """Split a link into its settings, under their proper names. The values are not yet checked."""
    texts_by_name: dict[str, list[str]] = {}
    unknown_names = []
    for name, text in _pairs(query):
        proper_name = _PROPER_NAMES.get(normalised(name))
        if proper_name:
            texts_by_name.setdefault(proper_name, []).append(text)
        elif not _TRACKING_NAME.fullmatch(name.lower()):
            unknown_names.append(quoted(name))

    problems = []
    if unknown_names:
        listed = ", ".join(unknown_names[:_MOST_UNKNOWN_NAMES_LISTED])
        problems.append(f"The link's {listed} is no setting of this page, and was left out.")

    settings = {}
    for name, texts in texts_by_name.items():
        if len(set(texts)) == 1:
            settings[name] = texts[0]
        else:
            problems.append(f"The link gives {name} different values, so none was used.")
    return LinkParts(settings, problems)


def _pairs(query: str) -> list[tuple[str, str]]:
    """The name and the value of each part of a query string, with their escapes undone."""
    pairs = []
    for part in _SEPARATOR.split(STRAY_ENDING.sub("", query)):
        if not part:
            continue
        name, _, text = part.partition("=")
        # A "+" at either end stands for a space. One in the middle may belong to "1e+3".
        pairs.append((unquote(name.strip("+")), unquote(text.strip("+"))))
    return pairs


def read_link(query: str, base: Scenario = DEFAULT) -> Checked:
    """The scenario of a link, and a message for each part of the link that could not be used.

    What the link leaves out comes from `base`. What it leaves out of a pin comes from the defaults.
    """
    settings, link_problems = link_parts(query)
    scenario, value_problems = edited(base, settings)
    problems = link_problems + value_problems

    pinned_settings = {
        name.removeprefix(PIN_PREFIX): text
        for name, text in settings.items()
        if name.startswith(PIN_PREFIX)
    }
    if pinned_settings:
        pin, pin_problems = edited(DEFAULT, pinned_settings)
        scenario = replace(scenario, pin=pin)
        problems += [f"Pinned {problem}" for problem in pin_problems]
    return Checked(scenario, problems)
