"""Roots and peaks of a curve, for a whole sweep at once. The last axis runs over the models.

The paper says which equations to solve, but not how. These searches are ours.
"""

from collections.abc import Callable

import numpy as np

from geowv.core.model import Array
from geowv.core.numerics import pick

Curve = Callable[[Array], Array]

# f(x + ih) = f(x) + ih·f′(x) for a tiny h. So one evaluation gives the value and, without cancellation, h·slope.
COMPLEX_STEP: Array = np.array(1e-40j)[()]
_FOR_ROOTS, _FOR_PEAKS = (np.linspace(0, 1, points) ** 1.5 for points in (64, 24))  # see `_search_grid`


def _root_in_cell(f: Curve, grid: Array, values: Array, cell: np.ndarray, tolerance: float) -> Array:
    """Where f falls through 0 between grid[cell] and the next point; grid[cell] if it does not.

    The Pegasus method: cut the bracket (a, b) where its chord crosses 0. An end that stays has its
    value shrunk, so that it soon moves too. It stops when |f| is down to `tolerance` times its smaller
    value at the cell's ends. SciPy's `find_root` would take most of the time that a redraw has.
    """
    models = np.indices(cell.shape, sparse=True)
    grid, left, right = grid + np.zeros(cell.shape), (cell, *models), (cell + 1, *models)
    ends = grid[left], values[left], grid[right], values[right]
    b, fb, a, fa = (end.flat[0] for end in ends) if cell.size == 1 else ends  # b is always the latest guess
    moving, small = (fb > 0) & (fa < 0), tolerance * np.minimum(fb, -fa)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):  # finished models may divide by 0
        for _ in range(200):
            if not np.count_nonzero(moving):
                break
            x = pick(moving, (a * fb - b * fa) / (fb - fa), b)
            fx = f(x)
            crossed = (fx > 0) != (fb > 0)
            a, fa = pick(crossed, b, a), pick(crossed, fb, fa * fb / (fb + fx))
            b, fb = x, fx
            moving = moving & (abs(fb) > small) & (abs(b - a) > 1e-15 * b)
    return np.array(b, ndmin=1)


def _search_grid(top: Array, powers: Array) -> Array:
    """(1 + top)^(u^1.5) − 1 for u evenly from 0 to 1: denser near 0, where the curves of this model bend most."""
    grid: Array = np.expm1(np.multiply.outer(powers, np.log1p(np.atleast_1d(top))))
    grid[-1] = top
    return grid


def first_fall(f: Curve, top: Array) -> Array:
    """The first x from 0 upwards past which f is negative; `top` if there is none."""
    grid = _search_grid(top, _FOR_ROOTS)
    values = f(grid)
    dips = (values[1:-1] < values[:-2]) & (values[1:-1] < values[2:]) & (values[1:-1] >= 0)
    if dips.any():  # a dip may cross 0 between grid points: move its point to the parabola's vertex
        grid = np.broadcast_to(grid, values.shape).copy()
        slopes, midpoints = np.diff(values, axis=0) / np.diff(grid, axis=0), (grid[1:] + grid[:-1]) / 2
        share = slopes[:-1] / np.where(dips, slopes[:-1] - slopes[1:], 1)
        grid[1:-1] = np.where(dips, midpoints[:-1] + share * np.diff(midpoints, axis=0), grid[1:-1])
        values = f(grid)
    negative = values < 0
    first = negative.argmax(axis=0)
    root = _root_in_cell(f, grid, values, np.maximum(first - 1, 0), 0)
    return np.where(negative.any(axis=0), np.where(first > 0, root, 0.0), top)


def highest_point(
    value_and_slope: Callable[[Array], tuple[Array, Array]], top: Array, cap: Array | float = np.inf
) -> Array:
    """Where a function that is 0 at 0 peaks on [0, min(top, cap)]. Models that differ only in `cap` share a search.

    Peaks are found by slope, since values are flat there; any positive multiple of the slope will do.
    The candidates are the two ends, and the first and the last peak that a grid shows.
    """
    grid = _search_grid(top, _FOR_PEAKS)
    slopes = value_and_slope(grid)[1]
    peaks = (slopes[:-1] >= 0) & (slopes[1:] < 0)
    cells = [peaks.argmax(axis=0)]
    if np.count_nonzero(peaks) > np.count_nonzero(peaks.any(axis=0)):
        cells.append(len(peaks) - 1 - peaks[::-1].argmax(axis=0))
    roots = [_root_in_cell(lambda x: value_and_slope(x)[1], grid, slopes, cell, 1e-9) for cell in cells]
    candidates = np.minimum([np.zeros(slopes.shape[1]), np.where(slopes[-1] >= 0, top, 0.0), *roots], cap)
    best = value_and_slope(candidates)[0].argmax(axis=0)
    peak: Array = candidates[best, np.arange(len(best))]
    return peak
