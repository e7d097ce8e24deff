"""A frame's one name, which is its address. It holds all that the frame depends on, and nothing else.

frames/<view>/<edition>?<the settings that the view reads>&look=<theme>,<figure>:<width>x<height>x<scale>,…
"""

import hashlib
from collections.abc import Collection, Mapping
from pathlib import Path

from flask import abort

import geowv
from geowv.charts.look import Look
from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.catalogue import lesson_catalogue
from geowv.scenario.link import read_link
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import CHOICES, NUMBERS, Scenario

LONGEST_NAME = 2000
_ALWAYS_READ = (*PARAMETERS, "formulas", "answers", "dotted", "view", "focus")
ANY_SETTING = [
    name for name in (*NUMBERS, *CHOICES, "lesson") if name != "guess"
]  # no frame shows a guess


def _release() -> str:
    """From the code itself, so that no change of it can go unnoticed, and replicas agree."""
    web = Path(__file__).parents[2]
    folders = (Path(geowv.__file__).parent, web / "callbacks", web / "layouts")
    sources = sorted(file.read_bytes() for folder in folders for file in folder.rglob("*.py"))
    return hashlib.sha256(b"".join(sources)).hexdigest()[:8]


_RELEASE = _release()


def edition() -> str:
    return _RELEASE + lesson_catalogue().version


def read_by(figures: Collection[str]) -> list[str]:
    """The settings of these figures, for a view that reads no others."""
    entries = [CATALOGUE[name] for name in figures]
    return [
        name
        for entry in entries
        for name in (*entry.settings, *(["advice"] if entry.advises else []))
    ]


def frame_name(view: str, reads: Collection[str], s: Scenario, looks: Mapping[str, Look]) -> str:
    """A number is there even at its default, so that assets/scripts/frames.js need only replace it."""
    read = sorted({*_ALWAYS_READ, *reads})
    linked = s.settings()
    settings = {name: s.text(name) for name in read if name in linked or name in NUMBERS}
    settings |= {name: text for name, text in linked.items() if name.startswith("pin.")}
    theme = "dark" if any(look.dark for look in looks.values()) else "light"
    sizes = [
        f"{name}:{at.width:g}x{at.height:g}x{at.scale:g}"
        for name, at in looks.items()
        if name in CATALOGUE
    ]
    query = "&".join(f"{name}={text}" for name, text in settings.items())
    return f"frames/{view}/{edition()}?{query}&look={','.join([theme, *sizes])}"


def read_name(query: str) -> tuple[Scenario, dict[str, Look]]:
    link, _, look = query.rpartition("&look=")
    (s, problems), (theme, *sizes), looks = read_link(link), look.split(","), {}
    try:
        for name, size in (each.split(":") for each in sizes):
            width, height, scale = map(float, size.split("x"))
            looks[name] = Look(width, height, theme == "dark", scale, fleeting=True)
    except ValueError:
        abort(400)
    if (
        problems
        or theme not in ("light", "dark")
        or not all(look.is_possible for look in looks.values())
    ):
        abort(400)
    return s, looks
