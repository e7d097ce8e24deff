"""Colours, type and size."""

import base64
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import fontpkg

Json = dict[str, Any]
FONT = "Source Sans 3"  # our own, so that no page or image depends on the machine's
FONT_FILE = Path(fontpkg.path(FONT))

# Light, dark. The two phases follow Okabe and Ito's palette for colour-blind readers, dark enough for text.
_COLOURS = {
    "vacation": ("c2510a", "f5a04a"),
    "busy": ("0072b2", "56b4e9"),
    "observable": ("007d5c", "3fcfa4"),
    "partial": ("a8439a", "ea94d8"),
    "unobservable": ("332288", "ddcc77"),
    "length": ("1f4fbf", "93b4ff"),
    "neutral": ("1f2933", "e6eaee"),
    "muted": ("566270", "a9b4c0"),
    "tie": ("a7b0ba", "667280"),
    "full tie": ("e3e7eb", "39424d"),
    "grid": ("e8ebef", "303945"),
    "paper": ("ffffff", "1d242d"),
}
_RGB = {
    name: [",".join(map(str, bytes.fromhex(code))) for code in codes]
    for name, codes in _COLOURS.items()
}
LIGHT_FOR_DARK = {dark: light for light, dark in _RGB.values()}  # a printed page is light
# A page's chart is laid out for the next of these sizes below its own, and stretched. So all phones share one width.
_RUNGS = (
    120,
    150,
    180,
    210,
    240,
    280,
    320,
    410,
    460,
    520,
    580,
    660,
    740,
    840,
    960,
    1100,
    1280,
    1500,
    1800,
    2400,
    3200,
)
# The size from which type grows with a chart: on a page, when it fills the screen, and on a lesson's slide.
READ_FROM = {"page": (700, 400), "focus": (640, 150), "slide": (390, 230)}
SUBSCRIPT = re.compile(r"(?<=[μnq])_(\w)")


@dataclass(frozen=True)
class Look:
    """Where a chart is shown. Its size in pixels decides its ticks and where its labels fit."""

    width: float = 640
    height: float = 400
    dark: bool = False
    scale: float = 1.0  # of type and lines
    fleeting: bool = False  # a frame in mid-drag, where nobody hovers or listens
    stretched: tuple[float, float] | None = (
        None  # the size at which it is shown, if that is another
    )

    @classmethod
    def of_size(
        cls, width: float, height: float, dark: bool, fleeting: bool = False, use: str = "page"
    ) -> "Look":
        """A large chart is read from afar, so its type grows with it, and sooner if it is for the back row."""
        width, height = (min(max(size, 120), 8000) for size in (width, height))
        scale = round(
            min(max(min(width / READ_FROM[use][0], height / READ_FROM[use][1]), 1), 2.5), 1
        )
        rounded = [max(rung for rung in _RUNGS if rung <= size) for size in (width, height)]
        return cls(rounded[0], rounded[1], dark, scale, fleeting, (width, height))

    @property
    def size(self) -> tuple[float, float]:
        return self.stretched or (self.width, self.height)

    @property
    def is_possible(self) -> bool:
        """Whether `of_size` can give it."""
        return self.width in _RUNGS and self.height in _RUNGS and 1 <= self.scale <= 2.5

    def colour(self, name: str, opacity: float = 1.0) -> str:
        return f"rgba({_RGB[name][self.dark]},{opacity:.3g})"

    def font(self, size: float = 13, colour: str = "neutral") -> Json:
        return {"size": round(size * self.scale), "color": self.colour(colour)}

    def halo(self) -> str:
        """A text shadow that keeps grid lines out of the letters."""
        return ", ".join(
            f"{x}px {y}px 1px {self.colour('paper')}" for x in (-1, 1) for y in (-1, 1)
        )


def marked_up(text: str) -> str:
    return SUBSCRIPT.sub(r"<sub>\1</sub>", text) if "_" in text else text


def plain(text: str) -> str:
    return SUBSCRIPT.sub(r"\1", text) if "_" in text else text


def text_width(text: str, size: float) -> float:
    """A little more than the pixels that our font needs."""
    return (0.47 * len(text) + 0.5) * size


def font_face() -> str:
    """CSS that carries the font, for a file that must stand alone."""
    data = base64.b64encode(FONT_FILE.read_bytes()).decode()
    return f'@font-face {{ font-family: "{FONT}"; src: url(data:font/ttf;base64,{data}); font-weight: 200 900; }}'
