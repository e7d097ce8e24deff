"""Our typeface, so that no page or image depends on the machine's."""

import base64
from pathlib import Path

import fontpkg

FONT = "Source Sans 3"
FONT_FILE = Path(fontpkg.path(FONT))


def font_face() -> str:
    """CSS that carries the font, for a file that must stand alone."""
    data = base64.b64encode(FONT_FILE.read_bytes()).decode()
    return f'@font-face {{ font-family: "{FONT}"; src: url(data:font/ttf;base64,{data}); font-weight: 200 900; }}'
