"""The HTML document that Dash fills, with the scripts and the data that are written into it."""

import hashlib
import json
from base64 import b64encode
from collections.abc import Iterable
from html import escape
from pathlib import Path

from layouts import ids


def _read(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _room_ids(view: str) -> dict[str, str]:
    """The ids through which a script and the server talk on one of a room's two pages."""
    return {
        name: ids.part(view, name) for name in ("request", "seen", "answered", "watch", "notice")
    }


def names_for_scripts() -> dict[str, object]:
    """The ids that the scripts may use. assets/scripts/common/ids.mjs reads them from the page."""
    return {
        "ids": {name: value for name, value in vars(ids).items() if name.isupper()},
        "prefixes": {
            "slider": ids.slider(""),
            "box": ids.box(""),
            "row": ids.row(""),
            "nav": ids.nav(""),
            "figure": ids.figure(""),
            "count": ids.count(""),
        },
        "roomIds": {"host": _room_ids("host"), "seat": _room_ids("seat")},
    }


def with_modules(document: str, urls: Iterable[str]) -> str:
    """The document with a tag for each of our scripts.

    Naming them all lets the browser fetch them side by side, and not import after import. It also
    means that a broken script stops only itself and those that import it.
    """
    tags = [f'<script type="module" src="{escape(url)}"></script>' for url in urls]
    return document.replace("{%modules%}", "\n".join(tags))


def boot_hash(algorithm: str) -> str:
    """The hash by which a Content-Security-Policy allows boot.js, as in "'sha256-…'"."""
    digest = hashlib.new(algorithm, _BOOT.encode()).digest()
    return f"'{algorithm}-{b64encode(digest).decode()}'"


_BOOT = _read("boot.js")
INDEX = (
    _read("index.html")
    .replace("{%boot%}", _BOOT)
    .replace("{%names%}", json.dumps(names_for_scripts()))
)
START_RENDERER = _read("start.js")
