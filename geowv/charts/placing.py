"""Puts each curve's label where the curve runs, clear of other curves and labels. All is in pixels.

Each label tries some spots along the axis, on four sides of its curve, and takes the cheapest that is free.
"""

from typing import NamedTuple

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Array
from geowv.charts.look import text_width

_COLUMN = 4  # pixels between the curves' known heights
_APART = 4  # pixels between curves that can be told apart
_CROSSING = 200.0  # the cost of running into a main curve, in pixels of distance from one's own
_LONGEST_LEADER = 80
_SPOTS = np.linspace(0, 1, 21)  # along the axis
_SAMPLES = np.linspace(-0.5, 0.5, 9)[:, None]  # of the curves, across a label
_ABOVE = np.array([[True], [False], [True], [False]])  # the sides: above and below, and then both a line further off
_FURTHER = np.array([[False], [False], [True], [True]])


class Box(NamedTuple):
    """Around a centre."""

    x: float
    y: float
    width: float
    height: float

    def touches(self, other: "Box") -> bool:
        return (
            2 * abs(self.x - other.x) < self.width + other.width
            and 2 * abs(self.y - other.y) < self.height + other.height
        )


class Curve(NamedTuple):
    """A `main` curve is always labelled. Another is labelled only where it runs apart, and once for all of one text."""

    x: Array  # these two are in the axes' units
    y: Array
    colour: str
    liked: float  # where along the axis its label would best be
    text: str
    main: bool
    drawn: bool = True  # if not, the label sits on it
    leads: bool = True  # whether its label may stand further off, at the end of a line


class Label(NamedTuple):
    text: str
    colour: str
    box: Box
    target: tuple[float, float] | None = None  # where its line leads, if other curves run as near as its own


class _Field:
    """All curves' heights [curve, column], and the search for one curve's label among them."""

    def __init__(self, curves: list[Curve], uprights: list[float], size: float, area: Area) -> None:
        self.curves, self.uprights, self.size, self.area = curves, uprights, size, area
        self.columns = np.arange(0, area.width + 2 * _COLUMN, _COLUMN, dtype=float)
        x = area.x[0] + self.columns * (area.x[1] - area.x[0]) / area.width
        self.heights = area.up(np.array([np.interp(x, each.x, each.y, np.nan, np.nan) for each in curves]))
        self.obstacles = np.array([0 if not each.drawn else 1 if each.main else 0.3 for each in curves])

    def _places(self, index: int, alone: Array) -> tuple[Array, Array, Array]:
        """x [spot], and y and the cost [side, spot]. `alone` is where the curve can be told from the others."""
        curve, size, area = self.curves[index], self.size, self.area
        width = text_width(curve.text, size)
        x = width / 2 + 2 + (area.width - width - 4) * _SPOTS
        under = self.heights.take(((x + _SAMPLES * width) / _COLUMN + 0.5).astype(int), axis=1, mode="clip")
        low, high = np.fmin.reduce(under, axis=1), np.fmax.reduce(under, axis=1)  # [curve, spot]
        gap = size / 2 + 4 + _FURTHER * (size + 2)
        y = np.where(_ABOVE, high[index] + gap, low[index] - gap)
        if not curve.drawn:
            y[:] = (low[index] + high[index]) / 2
        crossed = (low < y[:, None] + size / 2 + 3) & (high > y[:, None] - size / 2 - 3)  # [side, curve, spot]
        crossings = self.obstacles @ crossed

        away = abs(alone[:, None] - x).min(axis=0, initial=np.inf)
        cost = 0.7 * (high[index] - low[index]) + 40 * abs(x - curve.liked) / area.width
        cost += np.where(away > _COLUMN / 2, np.minimum(away, 150) + 50, 0)
        for line in self.uprights:
            cost[2 * abs(x - line) < width] += 30
        allowed = (y > size / 2) & (y < area.height - 0.3 * size)
        if not curve.main:
            allowed &= (crossings < 0.5) & (
                away < _LONGEST_LEADER if curve.leads else (away <= _COLUMN / 2) & ~_FURTHER
            )
        return x, y, np.where(allowed, cost + _CROSSING * crossings + 45 * _FURTHER + 2 * ~_ABOVE, np.inf)

    def label(self, index: int, taken: list[Box]) -> Label | None:
        curve, own = self.curves[index], self.heights[index]
        rivals = self.heights[[each.main and each.text != curve.text for each in self.curves]]
        room = np.fmin.reduce(abs(rivals - own), axis=0, initial=np.inf)
        alone = (own >= 0) & (own <= self.area.height) & (room >= _APART)
        if not (curve.main or alone.any()):
            return None
        x, y, costs = self._places(index, self.columns[alone])
        for choice in np.argsort(costs, axis=None, kind="stable")[: np.count_nonzero(costs < np.inf)]:
            box = Box(x.item(choice % len(x)), y.item(choice), text_width(curve.text, self.size), self.size + 1)
            if not any(map(box.touches, taken)):
                break
        else:
            return None

        column = min(round(box.x / _COLUMN), len(own) - 1)
        gap = abs(own[column] - box.y)
        plainly_beside = gap < 2 * box.height and not (abs(rivals[:, column] - box.y) < gap + 2).any()
        if plainly_beside or not (curve.leads and alone.any()):
            return Label(curve.text, curve.colour, box)
        distances = np.hypot(np.maximum(abs(self.columns - box.x) - box.width / 2, 0), own - box.y)
        nearest = np.where(alone, distances - 3 * np.minimum(room, box.height), np.inf).argmin()
        return Label(curve.text, curve.colour, box, (self.columns.item(nearest), own.item(nearest)))


def placed(curves: list[Curve], taken: list[Box], uprights: list[float], size: float, area: Area) -> list[Label]:
    """Main curves choose first. Labels shun the `uprights`, and one for which there is no room is left out."""
    if not any(each.text for each in curves):
        return []
    field, labels = _Field(curves, uprights, size, area), dict[str, Label]()
    for index, curve in sorted(enumerate(curves), key=lambda pair: not pair[1].main):
        if curve.text and curve.text not in labels and (label := field.label(index, taken)):
            labels[curve.text], taken = label, [*taken, label.box]
    return list(labels.values())
