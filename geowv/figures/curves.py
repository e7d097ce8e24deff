"""Sweeps of one parameter, and the series that they give.

A sweep ends with one more point, the model itself, which gives the marker and the read-out's strategies.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from geowv.charts.chart import Series, Style
from geowv.core.model import LONGEST_QUEUE, Array, Model, Models
from geowv.core.outcomes import Outcomes, equilibria, optima
from geowv.core.solution import Solution
from geowv.scenario.parameters import PARAMETERS

_GRIDS = {name: parameter.grid() for name, parameter in PARAMETERS.items()}


def within_limits(m: Models) -> np.ndarray:
    """Always true at the sliders' positions; from Python or the command line a sweep can leave the limits."""
    return np.broadcast_to(m.patience * np.maximum(m.mu_b, m.mu_v) <= LONGEST_QUEUE * (1 + 1e-12), m.size)


@lru_cache(maxsize=8)
def sweep(model: Model, name: str) -> Models:
    grid = _GRIDS[name][within_limits(Models.of(model, **{name: _GRIDS[name]}))]
    if len(grid) < 2:
        raise ValueError(f"sweeping {name} would take R*max(mu_b, mu_v)/C past its limit of {LONGEST_QUEUE}")
    return Models.of(model, **{name: np.append(grid, getattr(model, name))})


@lru_cache(maxsize=32)
def swept_equilibria(model: Model, name: str, level: str, formulas: str) -> Outcomes:
    if level == "unobservable" and formulas == "published":  # nothing differs here
        return swept_equilibria(model, name, level, "corrected")
    return equilibria(sweep(model, name), level, formulas)


@lru_cache(maxsize=16)
def swept_optima(model: Model, name: str, level: str) -> Outcomes:
    return optima(sweep(model, name), level)


def solution_from_sweep(model: Model, name: str, level: str, formulas: str) -> Solution:
    return Solution(swept_equilibria(model, name, level, formulas).one(), swept_optima(model, name, level).one())


def other_formulas(formulas: str) -> str:
    return "published" if formulas == "corrected" else "corrected"


def curve(
    name: str, label: str, x: Array, y: Array, colour: str, style: Style = "equilibrium", steps: bool = False
) -> Series:
    """A series from a sweep, whose last point is where the sliders stand."""
    return Series(name, x[:-1], y[:-1], colour, style, steps, here=(float(x[-1]), float(y[-1])), label=label)


def with_other(series: Series, other: Array, formulas: str) -> list[Series]:
    """The series, after what the formulas that are not selected give where they differ."""
    other = other[: len(series.y)]
    differs = np.abs(other - series.y) > 1e-9 * np.maximum(np.abs(other), np.abs(series.y))
    if not differs.any():
        return [series]
    shown = differs.copy()  # and one point either side, so that the dotted line meets the solid one
    shown[1:] |= differs[:-1]
    shown[:-1] |= differs[1:]
    label = "As published" if formulas == "corrected" else "Corrected"
    name, y = f"{label}: {series.name}", np.where(shown, other, np.nan)
    return [
        replace(series, name=name, y=y, style="other", here=None, label=label * (series.style != "companion")),
        series,
    ]
