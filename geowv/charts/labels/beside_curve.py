"""Finds one label's place among the curves. All is in pixels.

A label tries some spots beside its curve or point, the cheapest first. It takes one where it plainly belongs to its
own curve. If there is none, it gets a leader: a short line to that curve.
"""

from typing import NamedTuple

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Array
from geowv.charts.look import text_width

Point = tuple[float, float]
_COLUMN = 4  # pixels between the curves' known heights
_APART = 4  # pixels between curves that can be told apart
_CROSSING = 200.0  # the cost of running into a main curve, in pixels of distance from one's own
_LEADER = 70.0  # likewise, of needing a leader
_LONGEST_LEADER = 80
_SPOTS = np.linspace(0, 1, 21)  # along the axis
_SAMPLES = np.linspace(-0.5, 0.5, 9)[:, None]  # of the curves, across a label
_ABOVE = np.array(
    [[True], [False], [True], [False]]
)  # the sides: above and below, and then both a line further off
_FURTHER = np.array([[False], [False], [True], [True]])
_AROUND = (
    (0, 1),
    (1, 1),
    (-1, -1),
    (0, -1),
    (-1, 1),
    (1, -1),
    (1, 0),
    (-1, 0),
)  # a point, the best side first


class Box(NamedTuple):
    """Around a centre."""

    x: float
    y: float
    width: float
    height: float

    def touches(self, other: "Box") -> bool:
        across, up = 2 * abs(self.x - other.x), 2 * abs(self.y - other.y)
        return across < self.width + other.width and up < self.height + other.height

    def line_to(self, x: float, y: float) -> tuple[Point, Point]:
        reach_x, reach_y = self.width / 2 - 3, self.height / 2
        start = (
            min(max(x, self.x - reach_x), self.x + reach_x),
            min(max(y, self.y - reach_y), self.y + reach_y),
        )
        return start, (x, y)


class Curve(NamedTuple):
    """A `main` curve is always labelled. Another is labelled only where it runs apart, and once for all of one text."""

    x: Array  # these two are in the axes' units
    y: Array
    colour: str
    liked: float  # where along the axis its label would best be
    text: str
    main: bool
    drawn: bool = True  # if not, the label sits on it


class Label(NamedTuple):
    text: str
    colour: str
    box: Box
    leader: tuple[Point, Point] | None = None


class Field:
    """All curves' heights [curve, column]. Labels shun the `uprights`."""

    def __init__(self, curves: list[Curve], uprights: list[float], size: float, area: Area) -> None:
        self.curves, self.uprights, self.size, self.area = curves, uprights, size, area
        self.columns = np.arange(0, area.width + 2 * _COLUMN, _COLUMN, dtype=float)
        x = area.x[0] + self.columns * (area.x[1] - area.x[0]) / area.width
        heights = [np.interp(x, each.x, each.y, np.nan, np.nan) for each in curves]
        self.heights = area.up(np.reshape(heights, (len(curves), len(x))))
        self.obstacles = np.array(
            [0 if not each.drawn else 1 if each.main else 0.5 for each in curves]
        )
        # What each curve covers between two columns, as far as it is in view.
        low, high = (pick(self.heights[:, 1:], self.heights[:, :-1]) for pick in (np.fmin, np.fmax))
        seen = (high >= 0) & (low <= area.height) & (self.obstacles > 0)[:, None]
        self.low, self.high = np.where(seen, low, np.inf), np.where(seen, high, np.inf)

    def distances(self, box: Box) -> Array:
        """[2, curve]: from the edge of the box, and from its centre."""
        across = abs(self.columns[1:] - (box.x + _COLUMN / 2))
        up = np.maximum(np.maximum(self.low - box.y, box.y - self.high), 0)
        edge = np.maximum(across - box.width / 2, 0) ** 2 + np.maximum(up - box.height / 2, 0) ** 2
        return np.sqrt([edge.min(axis=1), (across**2 + up**2).min(axis=1)])

    def lies_on_a_main_curve(self, box: Box) -> bool:
        edge = self.distances(Box(box.x, box.y, box.width - 8, box.height - 4))[0]
        return bool((edge[self.obstacles == 1] == 0).any())

    def _places(self, index: int, alone: Array) -> tuple[Array, Array, Array]:
        """x [spot], and y and the cost [side, spot]. `alone` is where the curve can be told from the others."""
        curve, size, area = self.curves[index], self.size, self.area
        width = text_width(curve.text, size)
        x = width / 2 + 2 + (area.width - width - 4) * _SPOTS
        under = self.heights.take(
            ((x + _SAMPLES * width) / _COLUMN + 0.5).astype(int), axis=1, mode="clip"
        )
        low, high = np.fmin.reduce(under, axis=1), np.fmax.reduce(under, axis=1)  # [curve, spot]
        gap = size / 2 + 4 + _FURTHER * (size + 2)
        y = np.where(_ABOVE, high[index] + gap, low[index] - gap)
        if not curve.drawn:
            y[:] = (low[index] + high[index]) / 2
        crossed = (low < y[:, None] + size / 2 + 3) & (
            high > y[:, None] - size / 2 - 3
        )  # [side, curve, spot]
        crossings = self.obstacles @ crossed

        away = abs(alone[:, None] - x).min(axis=0, initial=np.inf)
        cost = 0.7 * (high[index] - low[index]) + 40 * abs(x - curve.liked) / area.width
        cost += np.where(away > _COLUMN / 2, np.minimum(away, 150) + 50, 0)
        for line in self.uprights:
            cost[2 * abs(x - line) < width] += 30
        allowed = (y > size / 2) & (y < area.height - 0.3 * size)
        if not curve.drawn:
            allowed &= (crossings < 1) & (away < _COLUMN)
        elif not curve.main:
            allowed &= (crossings == 0) & (away < _LONGEST_LEADER)
        if not all(each.drawn for each in self.curves):
            cost = cost + 60 * crossed[:, self.obstacles == 0].any(
                axis=1
            )  # in a shade, it would seem to name that
        return (
            x,
            y,
            np.where(allowed, cost + _CROSSING * crossings + 45 * _FURTHER + 2 * ~_ABOVE, np.inf),
        )

    def _is_plain(self, box: Box, index: int, rivals: list[int], never_alone: bool) -> bool:
        """With a margin, since the chart may be stretched. Curves that run as one are equally near."""
        edge, centre = self.distances(box).tolist()
        for rival in rivals:
            is_further = (
                edge[rival] > 1.25 * edge[index] + 1 and centre[rival] > 1.25 * centre[index] + 1
            )
            as_one = (
                abs(edge[rival] - edge[index]) < 0.5 and abs(centre[rival] - centre[index]) < 0.5
            )
            if not (is_further or (as_one and (never_alone or not self.curves[rival].main))):
                return False
        return bool(edge[index] < box.height)

    def beside_curve(self, index: int, taken: list[Box]) -> Label | None:
        curve, own = self.curves[index], self.heights[index]
        rivals = [
            at for at, each in enumerate(self.curves) if each.drawn and each.text != curve.text
        ]
        gaps = abs(self.heights[rivals] - own)
        room = np.fmin.reduce(gaps[self.obstacles[rivals] == 1], axis=0, initial=np.inf)
        in_view = (own >= 0) & (own <= self.area.height)
        alone = in_view & (room >= _APART)
        if not (alone.any() or (curve.main and in_view.any())):
            return None
        x, y, costs = self._places(index, self.columns[alone])
        first, budget = None, np.inf
        width = text_width(curve.text, self.size)
        for choice in np.argsort(costs, axis=None, kind="stable").tolist():
            if not costs.item(choice) < budget:
                break
            box = Box(x.item(choice % len(x)), y.item(choice), width, self.size + 1)
            if any(map(box.touches, taken)):
                continue
            if not curve.drawn or self._is_plain(box, index, rivals, not alone.any()):
                return Label(curve.text, curve.colour, box)
            first, budget = first or box, min(budget, costs.item(choice) + _LEADER)
        if not first:
            return None
        distances = np.hypot(
            np.maximum(abs(self.columns - first.x) - first.width / 2, 0), own - first.y
        )
        clear = np.minimum(np.fmin.reduce(gaps, axis=0, initial=np.inf), first.height)
        target = np.where(alone if alone.any() else in_view, distances - 3 * clear, np.inf).argmin()
        return Label(
            curve.text,
            curve.colour,
            first,
            first.line_to(self.columns.item(target), own.item(target)),
        )

    def beside_point(self, text: str, colour: str, dot: Box, taken: list[Box]) -> Label | None:
        width, height, area = text_width(text, self.size), self.size + 1, self.area
        best, least = None, np.inf
        for further in (0, 1, 2):
            for place, (right, up) in enumerate(_AROUND):
                x = dot.x + right * (
                    width / 2 + (0 if up else dot.width / 2) + 1 + further * height / 2
                )
                x = min(max(x, width / 2), area.width - width / 2)
                box = Box(
                    x,
                    dot.y + up * ((dot.height + height) / 2 + 1 + further * height),
                    width,
                    height,
                )
                cost = place + _LEADER * further
                if (
                    cost > least
                    or not height / 2 < box.y < area.height
                    or any(map(box.touches, taken))
                ):
                    continue
                cost += 2 * _CROSSING * self.obstacles @ (self.distances(box)[0] < 1)
                if cost < least:
                    best, least = (
                        Label(text, colour, box, box.line_to(dot.x, dot.y) if further else None),
                        cost,
                    )
        return best
