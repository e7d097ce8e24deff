"""Sweeps of one parameter, and the series that they give.

A sweep ends with one more point, the model itself, which gives the marker and the read-out's strategies.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from geowv.charts.chart import Series, Style
from geowv.core.model import LONGEST_QUEUE, Array, Model, Models
from geowv.core.outcomes import Outcomes, equilibria, optima, stacked
from geowv.scenario.parameters import PARAMETERS

CHOSEN, OTHER, BEST = range(3)  # the rows of `side_by_side`
_SHORT = 200  # the R/C up to which a shared search is faster
_GRIDS = {name: parameter.grid() for name, parameter in PARAMETERS.items()}


def within_limits(m: Models) -> np.ndarray:
    """Always true at the sliders' positions; from Python or the command line a sweep can leave the limits."""
    return m.patience * np.maximum(m.mu_b, m.mu_v) <= LONGEST_QUEUE * (1 + 1e-12)


@lru_cache(maxsize=8)
def sweep(model: Model, name: str) -> Models:
    m = Models.of(model, **{name: np.append(_GRIDS[name], getattr(model, name))})
    kept = within_limits(m)
    return m if kept.all() else Models.of(model, **{name: getattr(m, name)[kept]})


@lru_cache(maxsize=32)
def swept_equilibria(model: Model, name: str, level: str, formulas: str) -> Outcomes:
    if sweep(model, name).size < 3:
        raise ValueError(f"sweeping {name} would take R*max(mu_b, mu_v)/C past its limit of {LONGEST_QUEUE}")
    if level == "unobservable" and formulas == "published":  # nothing differs here
        return swept_equilibria(model, name, level, "corrected")
    return equilibria(sweep(model, name), level, formulas)


def swept_optima(model: Model, name: str, level: str, on_page: tuple[str, ...]) -> Outcomes:
    """While thresholds are short, more models take little more time. So one search does all the sweeps `on_page`."""
    return _optima_along(model, on_page if model.R / model.C <= _SHORT else (name,), level)[name]


@lru_cache(maxsize=16)
def _optima_along(model: Model, names: tuple[str, ...], level: str) -> dict[str, Outcomes]:
    sweeps = [sweep(model, name) for name in names]
    if len(sweeps) == 1:
        return {names[0]: optima(sweeps[0], level)}
    joined = {name: np.concatenate([np.full(m.size, getattr(m, name)) for m in sweeps]) for name in names}
    best, start, found = optima(Models.of(model, **joined), level).strategy, 0, {}
    for name, m in zip(names, sweeps, strict=True):
        found[name] = Outcomes(m, level, tuple(part[start : start + m.size] for part in best))
        start += m.size
    return found


@lru_cache(maxsize=16)
def side_by_side(model: Model, names: tuple[str, ...], level: str, formulas: str) -> Outcomes:
    """Along the first of `names`: the equilibrium, that of the other formulas, and the optimum."""
    both = [swept_equilibria(model, names[0], level, each) for each in (formulas, other_formulas(formulas))]
    return stacked(*both, swept_optima(model, names[0], level, names))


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
    differs = abs(other - series.y) > 1e-9 * abs(other)
    if not np.count_nonzero(differs):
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
