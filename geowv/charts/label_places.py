"""The places that a chart's labels may take, in pixels. The data does not move them, so a drag finds them once."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geowv.charts.chart import Array
from geowv.charts.look import text_width

COLUMN = 4  # pixels between the curves' known heights
SPOTS = 21  # places that are tried along the axis
_SAMPLES = np.linspace(-0.5, 0.5, 9)[:, None, None]  # of the curves, across a label
_SIDES = np.array([1, -1, 1, -1])[:, None, None]  # above and below, and then both a line further off
_FURTHER = np.array([False, False, True, True])[:, None, None]
_LONGEST_LEADER = 80


class Role(NamedTuple):
    """A `main` curve is always labelled. Another is labelled only where it runs apart, and once for all of one text."""

    text: str
    main: bool
    drawn: bool = True  # if not, the label sits on it
    leads: bool = True  # whether its label may stand further off, at the end of a line


class Places(NamedTuple):
    """Arrays broadcast to [side, label, spot], unless a comment says otherwise."""

    curves: np.ndarray  # [label]: whose it is. Main curves come first.
    widths: Array
    columns: Array  # [column]: its distance from the left
    x: Array
    sampled: np.ndarray  # [sample, label, spot]: the columns under a label
    centres: np.ndarray  # the column under its centre, in a flattened array [label, column]
    mains: np.ndarray  # [main]: the main curves
    rivals: Array  # [main, label, 1]: 1 if the label may be mistaken for that curve's, and else NaN
    obstacles: np.ndarray  # [curve]: how bad it is to run into it
    from_bottom: Array  # 1 to stand on its curve's highest point there, 0 on the lowest
    offsets: Array  # from that point up
    side_costs: Array
    furthest: Array  # how far it may be from where its curve runs alone
    most_crossings: Array


@lru_cache(maxsize=64)
def places(roles: tuple[Role, ...], size: float, width: float) -> Places:
    curves = sorted((i for i, role in enumerate(roles) if role.text), key=lambda i: not roles[i].main)
    main, drawn, leads = np.array([roles[i][1:] for i in curves]).T[:, :, None]
    widths = np.array([[text_width(roles[i].text, size)] for i in curves])
    columns = np.arange(0, width + 2 * COLUMN, COLUMN, dtype=float)
    x = widths / 2 + 2 + (width - widths - 4) * np.linspace(0, 1, SPOTS)
    sampled = ((x + _SAMPLES * widths) / COLUMN + 0.5).astype(np.intp).clip(0, len(columns) - 1)
    texts, mains = np.array([[role.text] for role in roles]), np.flatnonzero([role.main for role in roles])
    return Places(
        curves=np.array(curves),
        widths=widths,
        columns=columns,
        x=x,
        sampled=sampled,
        centres=sampled[len(_SAMPLES) // 2] + len(columns) * np.arange(len(curves))[:, None],
        mains=mains,
        rivals=np.where(texts[mains, None] != texts[curves], 1.0, np.nan),
        obstacles=np.array([role.drawn * (1.0 if role.main else 0.3) for role in roles], np.float32),
        from_bottom=np.where(drawn, _SIDES > 0, 0.5),
        offsets=drawn * _SIDES * (size / 2 + 4 + _FURTHER * (size + 2)),
        side_costs=45.0 * _FURTHER + 2 * (_SIDES < 0),
        furthest=np.where(main, np.inf, np.where(leads, _LONGEST_LEADER - 1, np.where(_FURTHER, -1, 0))),
        most_crossings=np.where(main, np.inf, 0.5),
    )
