"""Reads a link's query, however its journey has mangled it."""

import re
from dataclasses import replace
from urllib.parse import unquote

from geowv.scenario.reading import loose, quoted
from geowv.scenario.state import CHOICES, DEFAULT, NUMBERS, PINNED, SLUGS, Scenario, edited

_NAMES = {loose(name): name for name in (*NUMBERS, *CHOICES, *SLUGS)}
_NAMES |= {f"pin.{loose(name)}": f"pin.{name}" for name in PINNED}
STRAY_ENDING = re.compile(
    r"([.,;:!)\]]|%29|%5D)+$", re.IGNORECASE
)  # from the sentence around a link
_BETWEEN_PARTS = re.compile(
    r"&(?:amp(?:;|%3B)|#0*38;)*|\?", re.IGNORECASE
)  # however often it was escaped
_TRACKING = re.compile(
    r"(_|utm|mc_|mtm|pk_|hs|ga_|gad_|fb|mkt|oly_|vero|wt|trk|igsh|ref|source|campaign).*|.*(id|tok|token)|si|usp|authuser"
)


def link_parts(query: str) -> tuple[dict[str, str], list[str]]:
    """A query string's settings under their proper names, and what could not be placed."""
    parts: dict[str, list[str]] = {}
    unknown = []
    for part in filter(None, _BETWEEN_PARTS.split(STRAY_ENDING.sub("", query))):
        name, _, text = (unquote(piece.strip("+")) for piece in part.partition("="))
        if loose(name) in _NAMES:
            parts.setdefault(_NAMES[loose(name)], []).append(text)
        elif not _TRACKING.fullmatch(name.lower()):
            unknown.append(quoted(name))
    problems = (
        [f"The link's {', '.join(unknown[:3])} is no setting of this page, and was left out."]
        if unknown
        else []
    )
    agreed = {name: texts[0] for name, texts in parts.items() if len(set(texts)) == 1}
    problems += [
        f"The link gives {name} different values, so none was used."
        for name in parts
        if name not in agreed
    ]
    return agreed, problems


def read_link(query: str, base: Scenario = DEFAULT) -> tuple[Scenario, list[str]]:
    """The scenario of a query string, and a message for each part that could not be used."""
    parts, problems = link_parts(query)
    scenario, faults = edited(base, parts)
    pinned = {
        name.removeprefix("pin."): text for name, text in parts.items() if name.startswith("pin.")
    }
    if pinned:
        pin, pin_faults = edited(DEFAULT, pinned)
        scenario, faults = (
            replace(scenario, pin=pin),
            faults + [f"Pinned {fault}" for fault in pin_faults],
        )
    return scenario, problems + faults
