"""Finds the roots and the peaks of a curve, for many models at once.

A search first samples the curve on a grid, and then refines one cell of that grid. Arrays on a grid
are [point, model]. The paper says which equations to solve, but not how. The methods are ours.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq, elementwise

from geowv.core.model import Array

Curve = Callable[[Array], Array]
Indices = NDArray[np.intp]

# For a tiny h, f(x + ih) = f(x) + ih·f′(x). So one evaluation gives both the value and h times the
# slope. A slope from the difference of two values would lose half the digits of a peak's place.
# This is ih, which a caller adds to x to compute the slope that `highest_point` needs.
COMPLEX_STEP: Array = np.array(1e-40j)

# See `_search_grid`.
_ROOT_GRID_POWERS = np.linspace(0, 1, 64) ** 1.5
_PEAK_GRID_POWERS = np.linspace(0, 1, 24) ** 1.5

# These tolerances are relative to x.
_ROOT_TOLERANCE = 1e-15
_PEAK_TOLERANCE = 1e-10


def _search_grid(top: Array, powers: Array) -> Array:
    """Builds the grid (1 + top)^power − 1, which runs from 0 to `top` for each model.

    Its points are denser near 0, where the curves of this queue bend most.
    """
    grid: Array = np.expm1(np.multiply.outer(powers, np.log1p(top)))
    grid[-1] = top
    return grid


def _root_in_cell(f: Curve, grid: Array, values: Array, cell: Indices, tolerance: float) -> Array:
    """Finds, for each model, where f falls through 0 between grid[cell] and the next grid point.

    `cell` has one index for each model, and `values` holds f on the grid.
    Where f does not fall through 0, the result is grid[cell].
    """
    grid = np.broadcast_to(grid, values.shape)
    models = np.arange(len(cell))
    left = grid[cell, models]
    right = grid[cell + 1, models]
    falling = np.flatnonzero((values[cell, models] > 0) & (values[cell + 1, models] < 0))

    def f_of_some(x: Array | float, some_models: Indices) -> Array:
        # f needs an x for every model, but SciPy asks only about the models that it has not solved.
        every_x = left.copy()
        every_x[some_models] = x
        return f(every_x)[some_models]

    roots = left.copy()
    if len(falling) == 1:
        roots[falling] = brentq(
            lambda x: f_of_some(x, falling).item(),
            left[falling[0]],
            right[falling[0]],
            xtol=1e-300,  # so only the relative tolerance counts
            rtol=tolerance,
        )
    elif len(falling) > 1:
        found = elementwise.find_root(
            f_of_some,
            (left[falling], right[falling]),
            args=(falling,),
            tolerances={"xrtol": tolerance},
        )
        roots[falling] = found.x
    return roots


def _grid_through_dips(grid: Array, values: Array, dips: NDArray[np.bool_]) -> Array:
    """Moves each inner grid point that is a dip to the vertex of the parabola through it.

    A dip is a point that is lower than its two neighbours, and the parabola runs through all three.
    Its slope is linear, and equals each cell's mean slope at that cell's midpoint.
    """
    grid = np.broadcast_to(grid, values.shape).copy()
    slopes = np.diff(values, axis=0) / np.diff(grid, axis=0)
    midpoints = (grid[1:] + grid[:-1]) / 2
    share_of_the_way = slopes[:-1] / np.where(dips, slopes[:-1] - slopes[1:], 1)
    vertices = midpoints[:-1] + share_of_the_way * np.diff(midpoints, axis=0)
    grid[1:-1] = np.where(dips, vertices, grid[1:-1])
    return grid


def first_downward_root(f: Curve, top: Array) -> Array:
    """Finds the first x, from 0 upwards, past which f is negative. If there is none, x is `top`."""
    grid = _search_grid(top, _ROOT_GRID_POWERS)
    values = f(grid)

    # A dip that the grid shows above 0 may yet cross 0 between two grid points.
    inner = values[1:-1]
    dips = (inner < values[:-2]) & (inner < values[2:]) & (inner >= 0)
    if dips.any():
        grid = _grid_through_dips(grid, values, dips)
        values = f(grid)

    negative = values < 0
    first_negative = negative.argmax(axis=0)
    cell = np.maximum(first_negative - 1, 0)
    root = _root_in_cell(f, grid, values, cell, _ROOT_TOLERANCE)
    root = np.where(first_negative > 0, root, 0.0)
    return np.where(negative.any(axis=0), root, top)


def _cells_with_a_peak(slopes: Array) -> list[Indices]:
    """Lists each model's first cell with a peak, and its last too if any model has several."""
    has_peak = (slopes[:-1] >= 0) & (slopes[1:] < 0)
    first = has_peak.argmax(axis=0)
    models_with_a_peak = np.count_nonzero(has_peak.any(axis=0))
    if np.count_nonzero(has_peak) == models_with_a_peak:
        return [first]
    last = len(has_peak) - 1 - has_peak[::-1].argmax(axis=0)
    return [first, last]


def highest_point(
    value_and_slope: Callable[[Array], tuple[Array, Array]], top: Array, cap: Array | float = np.inf
) -> Array:
    """Finds the x from 0 to min(top, cap) at which a function is highest.

    The function must be 0 at x = 0. `value_and_slope` gives its value and its slope at each x.

    The candidates are the two ends, and the first and the last peak that a grid shows. Values are
    flat at a peak, so a peak is found as a root of the slope. Any positive multiple of the slope
    will do. Models that differ only in `cap` share one search.
    """

    def slope_at(x: Array) -> Array:
        _, slope = value_and_slope(x)
        return slope

    grid = _search_grid(top, _PEAK_GRID_POWERS)
    slopes = slope_at(grid)
    peaks = [
        _root_in_cell(slope_at, grid, slopes, cell, _PEAK_TOLERANCE)
        for cell in _cells_with_a_peak(slopes)
    ]
    lower_end = np.zeros(slopes.shape[1])
    upper_end = np.where(slopes[-1] >= 0, top, 0.0)  # it can win only if the function still rises
    candidates = np.minimum([lower_end, upper_end, *peaks], cap)

    values, _ = value_and_slope(candidates)
    best = values.argmax(axis=0)
    highest: Array = candidates[best, np.arange(len(best))]
    return highest
