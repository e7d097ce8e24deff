"""Writes and reads a frame's name, which is also its address.

The name holds all that the frame depends on, and nothing else, so any cache may store the frame:

    frames/<view>/<cache version>?<settings>&look=<theme>,<figure>:<width>x<height>x<scale>,…
"""

import hashlib
import platform
from collections.abc import Collection, Mapping
from importlib import metadata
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
_READ_BY_EVERY_VIEW = (*PARAMETERS, "formulas", "answers", "dotted", "view", "focus")
# The libraries that compute a frame, or write it out.
_LIBRARIES = ("numpy", "scipy", "plotly", "dash", "dash-bootstrap-components", "flask", "orjson")
# No frame shows a student's guess.
ANY_SETTING = [name for name in (*NUMBERS, *CHOICES, "lesson") if name != "guess"]


def _is_ours(file: Path) -> bool:
    """Whether a file is our code or data, and not something that Python or an editor has left."""
    is_leftover = file.name.startswith((".", "#")) or file.name.endswith("~")
    return file.is_file() and not is_leftover and file.parent.name != "__pycache__"


def _library_version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:  # orjson is optional
        return ""


def _release_hash(folders: Collection[Path]) -> str:
    """A short hash of the code and data in the folders, and of the libraries' versions.

    It ignores where the files lie and when they were written, so that replicas agree on it.
    """
    files = [file for folder in folders for file in folder.rglob("*") if _is_ours(file)]
    contents = sorted(file.read_bytes() for file in files)
    versions = [platform.python_version(), *map(_library_version, _LIBRARIES)]
    return hashlib.sha256(b"".join(contents) + " ".join(versions).encode()).hexdigest()[:8]


_WEB_LAYER = Path(__file__).parents[2]
_RELEASE = _release_hash(
    [Path(geowv.__file__).parent, _WEB_LAYER / "callbacks", _WEB_LAYER / "layouts"]
)


def cache_version() -> str:
    """The part of a frame's name that changes with our files, the libraries and the lessons."""
    return _RELEASE + lesson_catalogue().version


def read_by(figures: Collection[str]) -> list[str]:
    """The settings that these figures read, for the `reads` of a view that reads no others."""
    settings: list[str] = []
    for name in figures:
        entry = CATALOGUE[name]
        settings.extend(entry.settings)
        if entry.advises:
            settings += ["advice", "subsidies"]
    return settings


def _settings_part(reads: Collection[str], scenario: Scenario) -> str:
    """The settings that a view reads, and the pinned ones, as a query.

    A number is there even at its default, so that the script of a drag need only replace it.
    """
    linked = scenario.settings()
    read = sorted({*_READ_BY_EVERY_VIEW, *reads})
    own = [f"{name}={scenario.text(name)}" for name in read if name in linked or name in NUMBERS]
    pinned = [f"{name}={text}" for name, text in linked.items() if name.startswith("pin.")]
    return "&".join([*own, *pinned])


def _look_part(looks: Mapping[str, Look]) -> str:
    """The theme, and each figure's size."""
    theme = "dark" if any(look.dark for look in looks.values()) else "light"
    sizes = [
        f"{figure}:{look.width:g}x{look.height:g}x{look.scale:g}"
        for figure, look in looks.items()
        if figure in CATALOGUE
    ]
    return ",".join([theme, *sizes])


def frame_name(
    view: str, reads: Collection[str], scenario: Scenario, looks: Mapping[str, Look]
) -> str:
    """The name of a view's frame at this scenario."""
    settings = _settings_part(reads, scenario)
    return f"frames/{view}/{cache_version()}?{settings}&look={_look_part(looks)}"


def _read_looks(text: str) -> dict[str, Look]:
    """Reads what `_look_part` writes. Raises ValueError for anything else."""
    theme, *sizes = text.split(",")
    if theme not in ("light", "dark"):
        raise ValueError(theme)
    looks = {}
    for entry in sizes:
        figure, size = entry.split(":")
        width, height, scale = map(float, size.split("x"))
        looks[figure] = Look(width, height, dark=theme == "dark", scale=scale, mid_drag=True)
        if not looks[figure].is_possible:
            raise ValueError(entry)
    return looks


def read_name(query: str) -> tuple[Scenario, dict[str, Look]]:
    """The scenario and the figures' looks in a name's query. Anything else is a bad request."""
    link, _, look = query.rpartition("&look=")
    scenario, problems = read_link(link)
    if problems:
        abort(400)
    try:
        return scenario, _read_looks(look)
    except ValueError:
        abort(400)
