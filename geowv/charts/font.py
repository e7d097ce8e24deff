"""The charts' font."""

import base64
from pathlib import Path

import fontpkg

FONT = "Source Sans 3"  # our own, so that no page or image depends on the machine's
FONT_FILE = Path(fontpkg.path(FONT))


def text_width(text: str, size: float) -> float:
    """A little more than the pixels that our font needs."""
    return (0.47 * len(text) + 0.5) * size


def font_face() -> str:
    """CSS that carries the font, for a file that must stand alone."""
    data = base64.b64encode(FONT_FILE.read_bytes()).decode()
    return f'@font-face {{ font-family: "{FONT}"; src: url(data:font/ttf;base64,{data}); font-weight: 200 900; }}'
