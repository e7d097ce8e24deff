"""Labels, and the boxes and line segments that they are made of. Everything is in pixels."""

from collections.abc import Iterable
from typing import NamedTuple

Point = tuple[float, float]

# A text's estimated width is generous, so its leader starts this far inside the side of its box.
_LEADER_INSET = 3


def clamp(value: float, lowest: float, highest: float) -> float:
    return min(max(value, lowest), highest)


class Segment(NamedTuple):
    """A straight line between two points."""

    start: Point
    end: Point


class Box(NamedTuple):
    """A rectangle around the centre (x, y)."""

    x: float
    y: float
    width: float
    height: float

    def overlaps(self, other: "Box") -> bool:
        return (
            2 * abs(self.x - other.x) < self.width + other.width
            and 2 * abs(self.y - other.y) < self.height + other.height
        )

    def overlaps_any(self, others: Iterable["Box"]) -> bool:
        return any(map(self.overlaps, others))

    def leader_to(self, x: float, y: float) -> Segment:
        """The shortest line from the text in this box to a point."""
        half_width = self.width / 2 - _LEADER_INSET
        half_height = self.height / 2
        start_x = clamp(x, self.x - half_width, self.x + half_width)
        start_y = clamp(y, self.y - half_height, self.y + half_height)
        return Segment((start_x, start_y), (x, y))


class Label(NamedTuple):
    """A text and its place. A label that stands away from its point has a leader, a line to it."""

    text: str
    colour: str
    box: Box
    leader: Segment | None = None


def text_height(font_size: float) -> float:
    """The height of the box around one line of text."""
    return font_size + 1
