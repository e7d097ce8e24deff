"""The charts' font. We ship our own, so that no page or image depends on the machine's fonts."""

import base64
from pathlib import Path

import fontpkg

FONT = "Source Sans 3"
FONT_FILE = Path(fontpkg.path(FONT))

# Both are multiples of the font size.
_LETTER_WIDTH = 0.47
_SPARE_WIDTH = 0.5


def text_width(text: str, size: float) -> float:
    """A slightly generous estimate of a text's width in pixels, at the font size `size`."""
    letters = len(text) - text.count("_")  # an underscore only starts a subscript
    return (_LETTER_WIDTH * letters + _SPARE_WIDTH) * size


def font_face() -> str:
    """A CSS rule that has the whole font inside it, for a file that must stand alone."""
    data = base64.b64encode(FONT_FILE.read_bytes()).decode()
    return (
        f'@font-face {{ font-family: "{FONT}"; '
        f"src: url(data:font/ttf;base64,{data}); "
        "font-weight: 200 900; }"
    )
