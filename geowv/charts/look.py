"""Colours and sizes. Every colour that carries meaning has a marker shape too."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

Json = dict[str, Any]

# Light, dark. The two phases are from Okabe and Ito's palette for colour-blind readers.
_COLOURS = {
    "vacation": ("#d55e00", "#f5a04a"),
    "busy": ("#0072b2", "#56b4e9"),
    "observable": ("#008a66", "#3fcfa4"),
    "partial": ("#b04a9c", "#ea94d8"),
    "unobservable": ("#332288", "#ddcc77"),
    "neutral": ("#1f2933", "#e6eaee"),
    "muted": ("#566270", "#a9b4c0"),
    "tie": ("#a7b0ba", "#667280"),
    "full tie": ("#e3e7eb", "#39424d"),
    "grid": ("#e8ebef", "#323b46"),
    "paper": ("#ffffff", "#1d242d"),
}
SYMBOLS = {
    "vacation": "circle",
    "busy": "square",
    "observable": "triangle-up",
    "partial": "diamond",
    "unobservable": "cross",
}
SUBSCRIPT = re.compile(r"(?<=[μnq])_(\w)")


@dataclass(frozen=True)
class Look:
    dark: bool = False
    large: bool = False  # for the back row
    narrow: bool = False  # a phone
    small: bool = False  # one of three in a row
    enlargement: float = 1.9

    @property
    def scale(self) -> float:
        return self.enlargement if self.large and not self.narrow else 1.0

    def colour(self, name: str, opacity: float = 1.0) -> str:
        code = _COLOURS[name][self.dark]
        return code if opacity == 1 else f"rgba({','.join(map(str, bytes.fromhex(code[1:])))},{opacity:.3g})"

    def font(self, size: float = 12, colour: str = "neutral") -> Json:
        return {"size": round(size * self.scale), "color": self.colour(colour)}


@lru_cache(maxsize=256)
def marked_up(text: str) -> str:
    return SUBSCRIPT.sub(r"<sub>\1</sub>", text)


def plain(text: str) -> str:
    return SUBSCRIPT.sub(r"\1", text)
