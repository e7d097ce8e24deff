"""Puts each curve's label where the curve runs, clear of other curves and labels. All is in pixels."""

from typing import NamedTuple

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Array
from geowv.charts.label_places import COLUMN, SPOTS, Places, Role, places

_APART = 4  # pixels between curves that can be told apart
_CROSSING = 200.0  # the cost of running into a main curve, in pixels of distance from one's own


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
    """`x` and `y` are in the axes' units."""

    x: Array
    y: Array
    colour: str
    liked: float  # where along the axis its label would best be
    role: Role


class Label(NamedTuple):
    text: str
    colour: str
    box: Box
    target: tuple[float, float] | None = None  # where its line leads, if other curves run as near as its own


class _Field(NamedTuple):
    heights: Array  # [curve, column]
    own: Array  # [label, column]: the height of its curve
    room: Array  # [label, column]: from there to the nearest rival
    alone: np.ndarray  # [label, column]: whether its curve shows there, with no rival on it


def _field(curves: list[Curve], at: Places, area: Area) -> _Field:
    x = area.x[0] + at.columns * ((area.x[1] - area.x[0]) / area.width)
    heights = area.up(np.array([np.interp(x, each.x, each.y, np.nan, np.nan) for each in curves]))
    own = heights[at.curves]
    room = np.fmin.reduce(abs(own - heights[at.mains, None]) * at.rivals, axis=0, initial=np.inf)
    return _Field(heights, own, room, (own >= 0) & (own <= area.height) & (room >= _APART))


def _distances_to_alone(field: _Field, at: Places) -> Array:
    """[label, spot]: how far it is to where its curve can be told from the others."""
    before = np.maximum.accumulate(np.where(field.alone, at.columns, -np.inf), axis=1)
    after = np.minimum.accumulate(np.where(field.alone, at.columns, np.inf)[:, ::-1], axis=1)[:, ::-1]
    return np.minimum(at.columns - before, after - at.columns).take(at.centres)


def _costs(
    field: _Field, at: Places, liked: Array, uprights: list[float], size: float, area: Area
) -> tuple[Array, Array]:
    """The height and the cost of each place [side, label, spot]."""
    under = field.heights.take(at.sampled, axis=1)  # [curve, sample, label, spot]
    low, high = np.fmin.reduce(under, axis=1, keepdims=True), np.fmax.reduce(under, axis=1, keepdims=True)
    own = at.curves, 0, np.arange(len(at.curves))
    bottom = low[own]
    rise, reach = high[own] - bottom, size / 2 + 3
    y = bottom + at.from_bottom * rise + at.offsets
    crossed = (low < y + reach) & (high > y - reach)
    crossings = at.obstacles.dot(crossed.reshape(len(low), -1).astype(np.float32)).reshape(y.shape)

    away = _distances_to_alone(field, at)
    along = 0.7 * rise + abs(at.x - liked) * (40 / area.width) + np.where(away, np.minimum(away, 150) + 50, 0)
    for line in uprights:
        along[2 * abs(at.x - line) < at.widths] += 30
    allowed = (away <= at.furthest) & (crossings < at.most_crossings) & (y > size / 2) & (y < area.height - 0.3 * size)
    return y, np.where(allowed, _CROSSING * crossings + along + at.side_costs, np.inf)


def _target(field: _Field, at: Places, label: int, box: Box) -> tuple[float, float] | None:
    """The nearest place where the curve runs alone, unless the label is plainly beside it."""
    column, y = min(round(box.x / COLUMN), len(at.columns) - 1), field.own[label]
    gap, others = abs(float(y[column]) - box.y), (field.heights[at.mains, column] * at.rivals[:, label, 0]).tolist()
    if gap < 2 * box.height and not any(abs(other - box.y) < gap + 2 for other in others):
        return None
    distances = np.hypot(np.maximum(abs(at.columns - box.x) - box.width / 2, 0), y - box.y)
    nearest = np.where(field.alone[label], distances - 3 * np.minimum(field.room[label], box.height), np.inf).argmin()
    return (float(at.columns[nearest]), float(y[nearest])) if field.alone[label, nearest] else None


def placed(curves: list[Curve], taken: list[Box], uprights: list[float], size: float, area: Area) -> list[Label]:
    """Main curves choose first. Labels shun the `uprights`, and one for which there is no room is left out."""
    if not any(each.role.text for each in curves):
        return []
    at = places(tuple(each.role for each in curves), size, area.width)
    field, wanted = _field(curves, at, area), [curves[i] for i in at.curves.tolist()]
    y, costs = _costs(field, at, np.array([[each.liked] for each in wanted]), uprights, size, area)
    costs = costs.swapaxes(0, 1).reshape(len(wanted), -1)
    labels: dict[str, Label] = {}
    for row, (curve, cost) in enumerate(zip(wanted, costs, strict=True)):
        text = curve.role.text
        while text not in labels and cost[choice := int(cost.argmin())] < np.inf:
            side, spot = divmod(choice, SPOTS)
            box = Box(at.x.item(row, spot), y.item(side, row, spot), at.widths.item(row), size + 1)
            cost[choice] = np.inf
            if not any(map(box.touches, taken)):
                target = _target(field, at, row, box) if curve.role.leads else None
                labels[text], taken = Label(text, curve.colour, box, target), [*taken, box]
    return list(labels.values())
