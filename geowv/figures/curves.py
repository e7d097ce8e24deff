"""Sweeps of one parameter, and the series that they give.

A sweep ends with one more point, the model itself, which gives the marker and the read-out's strategies.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from geowv.charts.chart import Series, Style
from geowv.core.model import LONGEST_QUEUE, Array, Model, Models, longest_queue
from geowv.core.outcomes import Outcomes, equilibria, optima
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import Scenario

_GRIDS = {name: parameter.grid() for name, parameter in PARAMETERS.items()}


def within_limits(m: Models) -> np.ndarray:
    """Always true at the sliders' positions; from Python or the command line a sweep can leave the limits."""
    return longest_queue(m) <= LONGEST_QUEUE * (1 + 1e-12)


@lru_cache(maxsize=8)
def sweep(model: Model, name: str) -> Models:
    m = Models.of(model, **{name: np.append(_GRIDS[name], getattr(model, name))})
    kept = within_limits(m)
    return m if kept.all() else Models.of(model, **{name: getattr(m, name)[kept]})


@lru_cache(maxsize=32)  # a page's figures and its read-out share their sweeps
def swept_equilibria(model: Model, name: str, level: str, formulas: str) -> Outcomes:
    if sweep(model, name).size < 3:
        raise ValueError(
            f"sweeping {name} would take R*max(mu_b, mu_v)/C past its limit of {LONGEST_QUEUE}"
        )
    if level == "unobservable" and formulas == "published":  # nothing differs here
        return swept_equilibria(model, name, level, "corrected")
    return equilibria(sweep(model, name), level, formulas)


@lru_cache(maxsize=16)
def swept_optima(model: Model, name: str, level: str) -> Outcomes:
    return optima(sweep(model, name), level)


def other_formulas(formulas: str) -> str:
    return "published" if formulas == "corrected" else "corrected"


def by_both_formulas(s: Scenario, name: str, level: str) -> list[Outcomes]:
    """Along a sweep, the equilibria under the selected formulas, and under the others."""
    return [
        swept_equilibria(s.model, name, level, each)
        for each in (s.formulas, other_formulas(s.formulas))
    ]


def curve(
    name: str,
    label: str,
    x: Array,
    y: Array,
    colour: str,
    style: Style = "equilibrium",
    steps: bool = False,
) -> Series:
    """A series from a sweep, whose last point is where the sliders stand."""
    return Series(
        name, x[:-1], y[:-1], colour, style, steps, here=(float(x[-1]), float(y[-1])), label=label
    )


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
    label = "" if series.style == "companion" else label
    return [
        replace(series, name=name, y=y, style="other", here=None, label=label, beads=False),
        series,
    ]
