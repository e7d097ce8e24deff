"""Puts each curve's label where the curve runs, clear of other curves and labels. All is in pixels."""

from typing import NamedTuple

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Array
from geowv.charts.look import text_width

_SPOTS = np.linspace(0, 1, 29)  # places that are tried along the axis
_SAMPLES = np.linspace(-0.5, 0.5, 9)  # of the curves, across a label
_COLUMN = 4  # pixels between the curves' known heights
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
    """A minor curve is labelled only where it runs apart from the main ones, and once for all of one text."""

    x: Array
    y: Array
    text: str
    colour: str
    main: bool
    liked: float  # where along the axis its label would best be
    drawn: bool = True  # if not, the label sits on it


def _costs(
    curves: list[Curve], wanted: list[int], uprights: list[float], widths: Array, size: float, area: Area
) -> tuple[Array, ...]:
    """x, y and cost of the candidates [label, spot, side]: above, below, and a line further off."""
    columns = np.arange(0, area.width + 2 * _COLUMN, _COLUMN)
    heights = np.array([np.interp(columns, each.x, each.y, np.nan, np.nan) for each in curves])
    x = (widths / 2 + 2)[:, None] + (area.width - widths - 4)[:, None] * _SPOTS
    at = (x + np.multiply.outer(_SAMPLES, widths)[:, :, None]) / _COLUMN + 0.5
    under = heights.take(at.astype(np.intp), axis=1, mode="clip")  # [curve, sample, label, spot]
    low, high = np.fmin.reduce(under, axis=1), np.fmax.reduce(under, axis=1)
    own = np.array(wanted), np.arange(len(wanted))
    main, drawn, liked = np.array([(each.main, each.drawn, each.liked) for each in curves]).T

    reach = 0.5 * size + 4
    y = np.stack([high[own] + reach, low[own] - reach, high[own] + reach + size + 2, low[own] - reach - size - 2], -1)
    y = np.where(drawn[wanted, None, None] > 0, y, (high[own] + low[own])[:, :, None] / 2)
    crossed = (low[..., None] < y + reach - 1) & (high[..., None] > y - reach + 1)
    crossings = np.tensordot(drawn * (0.3 + 0.7 * main), crossed, axes=1)
    middle = under[:, len(_SAMPLES) // 2]
    near = (np.abs(middle[main > 0] - middle[own]) < size / 2).sum(axis=0) - main[wanted, None]  # besides itself
    hidden = (near > 0) | np.isnan(middle[own])
    along = 0.7 * (high[own] - low[own]) + np.abs(x - liked[wanted, None]) * (40 / area.width) + 70 * hidden
    along += 30 * sum(np.abs(x - line) < widths[:, None] / 2 for line in uprights)
    cost = _CROSSING * crossings + along[:, :, None] + np.array([0, 2, 45, 47])
    usable = (y > 0.5 * size) & (y < area.height - 0.3 * size)
    clear = (crossings < 0.5) & ~hidden[:, :, None] & np.array([True, True, False, False])
    return x, y, np.where(usable & (clear | (main[wanted, None, None] > 0)), cost, np.inf)


def placed(
    curves: list[Curve], taken: list[Box], uprights: list[float], size: float, area: Area
) -> list[tuple[Curve, Box]]:
    """Main curves choose first. Labels shun the `uprights`, and one for which there is no room is left out."""
    wanted = sorted((i for i, each in enumerate(curves) if each.text), key=lambda i: not curves[i].main)
    if not wanted:
        return []
    widths = np.array([text_width(curves[i].text, size) for i in wanted])
    x, y, costs = _costs(curves, wanted, uprights, widths, size, area)
    labels: dict[str, tuple[Curve, Box]] = {}
    for row, index in enumerate(wanted):
        curve, cost = curves[index], costs[row].ravel()
        for choice in [] if curve.text in labels else cost.argsort()[: np.isfinite(cost).sum()].tolist():
            spot, side = divmod(choice, 4)
            box = Box(float(x[row, spot]), float(y[row, spot, side]), float(widths[row]), size + 1)
            if not any(map(box.touches, taken)):
                labels[curve.text], taken = (curve, box), [*taken, box]
                break
    return list(labels.values())
