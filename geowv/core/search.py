"""Roots and peaks of a curve, for a whole sweep at once. The last axis runs over the models.

The paper says which equations to solve, but not how. These searches are ours.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq, elementwise

from geowv.core.model import Array

Curve = Callable[[Array], Array]

# f(x + ih) = f(x) + ih·f′(x) for a tiny h. So one evaluation gives the value and h·slope. A difference of two values
# would lose half the digits of a peak's place.
COMPLEX_STEP: Array = np.array(1e-40j)
_FOR_ROOTS, _FOR_PEAKS = (
    np.linspace(0, 1, points) ** 1.5 for points in (64, 24)
)  # see `_search_grid`


def _root_in_cell(
    f: Curve, grid: Array, values: Array, cell: NDArray[np.intp], tolerance: float
) -> Array:
    """Where f falls through 0 between grid[cell] and the next point, for each model; grid[cell] if it does not."""
    grid, models = np.broadcast_to(grid, values.shape), np.arange(len(cell))
    roots, right = grid[cell, models], grid[cell + 1, models]
    falling = np.flatnonzero((values[cell, models] > 0) & (values[cell + 1, models] < 0))

    def f_of_some(x: Array | float, which: NDArray[np.intp]) -> Array:
        """f takes an x for every model, and SciPy asks only for those that it has not finished."""
        everyones = roots.copy()
        everyones[which] = x
        return f(everyones)[which]

    if len(falling) == 1:
        ends = roots[falling[0]], right[falling[0]]
        roots[falling] = brentq(
            lambda x: f_of_some(x, falling).item(), *ends, xtol=1e-300, rtol=tolerance
        )
    elif len(falling):
        bracket = roots[falling], right[falling]
        roots[falling] = elementwise.find_root(
            f_of_some, bracket, args=(falling,), tolerances={"xrtol": tolerance}
        ).x
    return roots


def _search_grid(top: Array, powers: Array) -> Array:
    """(1 + top)^(u^1.5) − 1 for u evenly from 0 to 1: denser near 0, where the curves of this model bend most."""
    grid: Array = np.expm1(np.multiply.outer(powers, np.log1p(top)))
    grid[-1] = top
    return grid


def first_fall(f: Curve, top: Array) -> Array:
    """The first x from 0 upwards past which f is negative; `top` if there is none."""
    grid = _search_grid(top, _FOR_ROOTS)
    values = f(grid)
    dips = (values[1:-1] < values[:-2]) & (values[1:-1] < values[2:]) & (values[1:-1] >= 0)
    if dips.any():  # a dip may cross 0 between grid points: move its point to the parabola's vertex
        grid = np.broadcast_to(grid, values.shape).copy()
        slopes, midpoints = (
            np.diff(values, axis=0) / np.diff(grid, axis=0),
            (grid[1:] + grid[:-1]) / 2,
        )
        share = slopes[:-1] / np.where(dips, slopes[:-1] - slopes[1:], 1)
        grid[1:-1] = np.where(dips, midpoints[:-1] + share * np.diff(midpoints, axis=0), grid[1:-1])
        values = f(grid)
    negative = values < 0
    first = negative.argmax(axis=0)
    root = _root_in_cell(f, grid, values, np.maximum(first - 1, 0), 1e-15)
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
    roots = [
        _root_in_cell(lambda x: value_and_slope(x)[1], grid, slopes, cell, 1e-10) for cell in cells
    ]
    candidates = np.minimum(
        [np.zeros(slopes.shape[1]), np.where(slopes[-1] >= 0, top, 0.0), *roots], cap
    )
    best = value_and_slope(candidates)[0].argmax(axis=0)
    peak: Array = candidates[best, np.arange(len(best))]
    return peak
