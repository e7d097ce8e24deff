"""Colours, type and size."""

from dataclasses import dataclass

from geowv.charts.colours import LIGHT_FOR_DARK, RGB
from geowv.charts.font import FONT, FONT_FILE, font_face, text_width
from geowv.charts.plotly_json import Json
from geowv.charts.subscripts import SUBSCRIPT, marked_up, plain

__all__ = [
    "FONT",
    "FONT_FILE",
    "LIGHT_FOR_DARK",
    "SUBSCRIPT",
    "Json",
    "Look",
    "font_face",
    "marked_up",
    "plain",
    "text_width",
]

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
        return f"rgba({RGB[name][self.dark]},{opacity:.3g})"

    def font(self, size: float = 13, colour: str = "neutral") -> Json:
        return {"size": round(size * self.scale), "color": self.colour(colour)}

    def halo(self) -> str:
        """A text shadow that keeps grid lines out of the letters."""
        return ", ".join(
            f"{x}px {y}px 1px {self.colour('paper')}" for x in (-1, 1) for y in (-1, 1)
        )
