"""The charts' named colours, in the light and the dark theme.

assets/styles/base.css has the same colours for the rest of the page.
"""

from typing import NamedTuple


class _Colour(NamedTuple):
    """One colour's hexadecimal code in each theme."""

    light: str
    dark: str


_COLOURS = {
    # The server's two phases follow Okabe and Ito's palette for colour-blind readers, in shades
    # that are dark enough for text.
    "vacation": _Colour(light="c2510a", dark="f5a04a"),
    "busy": _Colour(light="0072b2", dark="56b4e9"),
    # The levels of information.
    "observable": _Colour(light="007d5c", dark="3fcfa4"),
    "partial": _Colour(light="a8439a", dark="ea94d8"),
    "unobservable": _Colour(light="332288", dark="ddcc77"),
    "length": _Colour(light="1f4fbf", dark="93b4ff"),
    # Greys, from the colour of text to the background, which Plotly calls the paper.
    "neutral": _Colour(light="1f2933", dark="e6eaee"),
    "muted": _Colour(light="566270", dark="a9b4c0"),
    "tie": _Colour(light="a7b0ba", dark="667280"),
    "full tie": _Colour(light="e3e7eb", dark="39424d"),
    "grid": _Colour(light="e8ebef", dark="303945"),
    "paper": _Colour(light="ffffff", dark="1d242d"),
}


def _rgb(code: str) -> str:
    """A hexadecimal code as the inside of CSS's rgb(): "ff0080" becomes "255,0,128"."""
    return ",".join(str(channel) for channel in bytes.fromhex(code))


LIGHT_RGB = {name: _rgb(colour.light) for name, colour in _COLOURS.items()}
DARK_RGB = {name: _rgb(colour.dark) for name, colour in _COLOURS.items()}

# A printed page is always light, so printing swaps each dark colour for its light one.
LIGHT_FOR_DARK = {DARK_RGB[name]: LIGHT_RGB[name] for name in _COLOURS}
