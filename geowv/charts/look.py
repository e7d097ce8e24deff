"""A chart's look: the theme and the size in which it is drawn."""

from dataclasses import dataclass

from geowv.charts.colours import DARK_RGB, LIGHT_RGB
from geowv.charts.plotly_json import Json

# A page's chart is laid out for the next of these widths and heights below its own, and is then
# stretched. So all phones share one width, and with it their cached frames.
_LAYOUT_SIZES = (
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
_SMALLEST_SIZE = _LAYOUT_SIZES[0]
_LARGEST_SIZE = 8000

# The width and the height beyond which a chart's text and lines grow with it, for each use.
_GROWS_BEYOND = {
    "page": (700, 400),
    "focus": (640, 150),  # the chart fills the screen
    "slide": (390, 230),
}
_LARGEST_SCALE = 2.5


def _layout_size(size: float) -> int:
    """The width or height for which a chart of the real width or height `size` is laid out."""
    return max(layout_size for layout_size in _LAYOUT_SIZES if layout_size <= size)


def _scale(width: float, height: float, use: str) -> float:
    """How much larger than usual the text and the lines of such a chart are, to one decimal."""
    usual_width, usual_height = _GROWS_BEYOND[use]
    growth = min(width / usual_width, height / usual_height)
    return round(min(max(growth, 1), _LARGEST_SCALE), 1)


@dataclass(frozen=True)
class Look:
    """The theme and the size in which a chart is drawn.

    `width` and `height` are the pixels for which the chart is laid out. They decide its ticks, and
    where its labels fit.
    """

    width: float = 640
    height: float = 400
    dark: bool = False
    # The factor by which text and lines are enlarged.
    scale: float = 1.0
    # Whether the chart is for a frame in mid-drag, which needs no text for hovering or for screen
    # readers.
    mid_drag: bool = False
    # The width and the height at which the chart is shown, if it is laid out for others.
    stretched: tuple[float, float] | None = None

    @classmethod
    def of_size(
        cls, width: float, height: float, dark: bool, mid_drag: bool = False, use: str = "page"
    ) -> "Look":
        """The look of a chart that the browser shows at this size.

        A large chart is read from afar, so its text grows with it. The text starts to grow sooner
        if `use` is "focus" or "slide", because the back row of a class must be able to read those.
        """
        width = min(max(width, _SMALLEST_SIZE), _LARGEST_SIZE)
        height = min(max(height, _SMALLEST_SIZE), _LARGEST_SIZE)
        return cls(
            width=_layout_size(width),
            height=_layout_size(height),
            dark=dark,
            scale=_scale(width, height, use),
            mid_drag=mid_drag,
            stretched=(width, height),
        )

    @property
    def size(self) -> tuple[float, float]:
        """The width and the height at which the chart is shown."""
        return self.stretched or (self.width, self.height)

    @property
    def is_possible(self) -> bool:
        """Whether `of_size` can give this width, height and scale."""
        return (
            self.width in _LAYOUT_SIZES
            and self.height in _LAYOUT_SIZES
            and 1 <= self.scale <= _LARGEST_SCALE
        )

    def colour(self, name: str, opacity: float = 1.0) -> str:
        """The CSS colour that a name from colours.py has in this theme."""
        palette = DARK_RGB if self.dark else LIGHT_RGB
        return f"rgba({palette[name]},{opacity:.3g})"

    def font(self, size: float = 13, colour: str = "neutral") -> Json:
        """A Plotly font. `size` is in pixels, before it is enlarged by `scale`."""
        return {"size": round(size * self.scale), "color": self.colour(colour)}

    def halo(self) -> str:
        """A CSS text shadow in the background's colour, to keep grid lines out of the letters."""
        background = self.colour("paper")
        return ", ".join(f"{x}px {y}px 1px {background}" for x in (-1, 1) for y in (-1, 1))
