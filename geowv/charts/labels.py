"""Puts each curve's label where the curve runs, clear of other curves and labels. All is in pixels."""

from typing import NamedTuple

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Array
from geowv.charts.look import text_width

_SPOTS = np.linspace(0, 1, 21)  # places that are tried along the axis
_SAMPLES = np.linspace(-0.5, 0.5, 9)  # of the curves, across a label
_COLUMN = 4  # pixels between the curves' known heights
_SIDES = np.array([0.5, -0.5, 1.5, -1.5])  # above and below, and then a line further off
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
    """A `main` curve is always labelled. Another is labelled only where it runs apart, and once for all of one text."""

    x: Array
    y: Array
    text: str
    colour: str
    main: bool
    liked: float  # where along the axis its label would best be
    drawn: bool = True  # if not, the label sits on it
    leads: bool = True  # whether its label may stand further off, at the end of a line


class Label(NamedTuple):
    text: str
    colour: str
    box: Box
    target: tuple[float, float] | None = None  # where its line leads, if other curves run as near as its own


class _Field(NamedTuple):
    """Arrays [curve, column]."""

    columns: Array
    heights: Array
    alone: np.ndarray  # whether the curve shows there, with no other main curve on it
    rivals: np.ndarray  # [curve, other curve]


def _field(curves: list[Curve], area: Area) -> _Field:
    columns = np.arange(0, area.width + 2 * _COLUMN, _COLUMN)
    heights = np.array([np.interp(columns, each.x, each.y, np.nan, np.nan) for each in curves])
    rivals = np.array([[other.main and other.text != each.text for other in curves] for each in curves])
    covered = ((np.abs(heights[:, None] - heights) < _APART) & rivals[:, :, None]).any(axis=1)
    return _Field(columns, heights, (heights >= 0) & (heights <= area.height) & ~covered, rivals)


def _costs(
    curves: list[Curve], field: _Field, wanted: list[int], uprights: list[float], widths: Array, size: float, area: Area
) -> tuple[Array, ...]:
    """x, y and cost of the candidates [label, spot, side]: above, below, and a line further off."""
    x = (widths / 2 + 2)[:, None] + (area.width - widths - 4)[:, None] * _SPOTS
    at = ((x + np.multiply.outer(_SAMPLES, widths)[:, :, None]) / _COLUMN + 0.5).astype(np.intp)
    under = field.heights.take(at, axis=1, mode="clip")  # [curve, sample, label, spot]
    low, high = np.fmin.reduce(under, axis=1), np.fmax.reduce(under, axis=1)
    own = np.array(wanted), np.arange(len(wanted))
    main, drawn, leads, liked = np.array([(each.main, each.drawn, each.leads, each.liked) for each in curves]).T

    reach, top, bottom = 0.5 * size + 4, high[own][..., None], low[own][..., None]
    y = np.where(_SIDES > 0, top, bottom) + np.sign(_SIDES) * reach + np.trunc(_SIDES) * (size + 2)
    y = np.where(drawn[wanted, None, None] > 0, y, (top + bottom) / 2)
    crossed = (low[..., None] < y + reach - 1) & (high[..., None] > y - reach + 1)
    crossings = ((drawn * (0.3 + 0.7 * main)) @ crossed.reshape(len(curves), -1)).reshape(y.shape)

    alone = field.alone[wanted]  # how far it is to where the curve can be told from the others
    before = np.maximum.accumulate(np.where(alone, field.columns, -np.inf), axis=1)
    after = np.minimum.accumulate(np.where(alone, field.columns, np.inf)[:, ::-1], axis=1)[:, ::-1]
    centre = own[1][:, None], np.minimum(at[len(_SAMPLES) // 2], len(field.columns) - 1)
    away = np.minimum(field.columns - before, after - field.columns)[centre]
    along = 0.7 * (top - bottom)[..., 0] + np.abs(x - liked[wanted, None]) * (40 / area.width)
    along += 50 * (away > 0) + np.minimum(away, 150)
    along += 30 * sum(np.abs(x - line) < widths[:, None] / 2 for line in uprights)
    cost = _CROSSING * crossings + along[:, :, None] + np.array([0, 2, 45, 47])
    near = np.where(leads[wanted, None, None] > 0, away[..., None] < 80, (away[..., None] == 0) & (abs(_SIDES) < 1))
    allowed = (main[wanted, None, None] > 0) | (near & (crossings < 0.5))
    return x, y, np.where(allowed & (y > 0.5 * size) & (y < area.height - 0.3 * size), cost, np.inf)


def _target(field: _Field, curve: int, box: Box) -> tuple[float, float] | None:
    """The nearest place where the curve runs alone, unless the label is plainly beside it."""
    column = min(round(box.x / _COLUMN), len(field.columns) - 1)
    gaps = np.abs(field.heights[:, column] - box.y)
    alone = np.flatnonzero(field.alone[curve])
    if not len(alone) or (gaps[curve] < 2 * box.height and not (gaps[field.rivals[curve]] < gaps[curve] + 2).any()):
        return None
    x, y = field.columns[alone], field.heights[curve, alone]
    room = np.fmin.reduce(np.abs(field.heights[field.rivals[curve]][:, alone] - y), axis=0, initial=box.height)
    nearest = (np.hypot(np.maximum(np.abs(x - box.x) - box.width / 2, 0), y - box.y) - 3 * room).argmin()
    return float(x[nearest]), float(y[nearest])


def placed(curves: list[Curve], taken: list[Box], uprights: list[float], size: float, area: Area) -> list[Label]:
    """Main curves choose first. Labels shun the `uprights`, and one for which there is no room is left out."""
    wanted = sorted((i for i, each in enumerate(curves) if each.text), key=lambda i: not curves[i].main)
    if not wanted:
        return []
    field, widths = _field(curves, area), np.array([text_width(curves[i].text, size) for i in wanted])
    x, y, costs = _costs(curves, field, wanted, uprights, widths, size, area)
    labels: dict[str, Label] = {}
    for row, index in enumerate(wanted):
        curve, cost = curves[index], costs[row].ravel()
        for choice in [] if curve.text in labels else cost.argsort()[: np.isfinite(cost).sum()].tolist():
            spot, side = divmod(choice, 4)
            box = Box(float(x[row, spot]), float(y[row, spot, side]), float(widths[row]), size + 1)
            if not any(map(box.touches, taken)):
                target = _target(field, index, box) if curve.leads else None
                labels[curve.text], taken = Label(curve.text, curve.colour, box, target), [*taken, box]
                break
    return list(labels.values())
