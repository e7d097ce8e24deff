"""Sweeps of one parameter, and the curves that are drawn from them.

A sweep has one model for each position of a parameter's slider. It ends with one more model, the
visitor's own, which gives a curve's marker and the read-out's strategies.
"""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geowv.charts.chart import Series, Style
from geowv.core.model import LONGEST_QUEUE, Array, Model, Models, longest_queue
from geowv.core.outcomes import Outcomes, equilibria, optima
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import Scenario

_SLIDER_POSITIONS = {name: parameter.grid() for name, parameter in PARAMETERS.items()}
_SHORTEST_SWEEP = 3  # two points for a line, and one for the marker
_ROUNDING_ERROR = 1e-9  # two values that differ by a smaller share count as equal


class BothEquilibria(NamedTuple):
    """A sweep's equilibria under the corrected and under the published formulas."""

    selected: Outcomes  # under the formulas that the visitor has selected
    other: Outcomes


def within_limits(models: Models) -> np.ndarray:
    """For each model, whether its longest queue is short enough for the library to solve.

    That holds at all positions of the sliders. But Python and the command line allow more extreme
    models, whose sweeps can leave the limits.
    """
    return longest_queue(models) <= LONGEST_QUEUE * (1 + 1e-12)


@lru_cache(maxsize=8)
def sweep(model: Model, name: str) -> Models:
    """The model with the parameter `name` at each position of its slider, then the model itself.

    Positions beyond the library's limits are left out.
    """
    values = np.append(_SLIDER_POSITIONS[name], getattr(model, name))
    models = Models.of(model, **{name: values})
    solvable = within_limits(models)
    if solvable.all():
        return models
    return Models.of(model, **{name: values[solvable]})


def swept_values(model: Model, name: str) -> Array:
    """The values that the parameter `name` takes in its sweep, which are a curve's x."""
    values: Array = getattr(sweep(model, name), name)
    return values


@lru_cache(maxsize=32)  # a page's figures and its read-out share their sweeps
def swept_equilibria(model: Model, name: str, level: str, formulas: str) -> Outcomes:
    """The equilibrium of each model in the sweep of the parameter `name`."""
    models = sweep(model, name)
    if models.size < _SHORTEST_SWEEP:
        raise ValueError(
            f"sweeping {name} would take R*max(mu_b, mu_v)/C past its limit of {LONGEST_QUEUE}"
        )
    if level == "unobservable" and formulas == "published":
        # The formulas agree at this level, so they share one cached result.
        return swept_equilibria(model, name, level, "corrected")
    return equilibria(models, level, formulas)


@lru_cache(maxsize=16)
def swept_optima(model: Model, name: str, level: str) -> Outcomes:
    """The optimum of each model in the sweep of the parameter `name`."""
    return optima(sweep(model, name), level)


def other_formulas(formulas: str) -> str:
    return "published" if formulas == "corrected" else "corrected"


def by_both_formulas(scenario: Scenario, name: str, level: str) -> BothEquilibria:
    """The equilibria in the sweep of `name`, under the selected formulas and under the others."""
    return BothEquilibria(
        selected=swept_equilibria(scenario.model, name, level, scenario.formulas),
        other=swept_equilibria(scenario.model, name, level, other_formulas(scenario.formulas)),
    )


def curve(
    name: str,
    label: str,
    x: Array,
    y: Array,
    colour: str,
    style: Style = "equilibrium",
    steps: bool = False,
) -> Series:
    """Makes a series from a sweep. The sweep's last point, the visitor's model, is the marker."""
    marker = (float(x[-1]), float(y[-1]))
    return Series(name, x[:-1], y[:-1], colour, style, steps, here=marker, label=label)


def with_dotted_curve(series: Series, other_y: Array, formulas: str) -> list[Series]:
    """The series, preceded by a dotted curve wherever the other formulas give other values.

    `series` follows the selected `formulas`, and `other_y` has the values of the other formulas.
    """
    other_y = other_y[: len(series.y)]  # a sweep's marker is no part of the curve
    differs = abs(other_y - series.y) > _ROUNDING_ERROR * abs(other_y)
    if not np.count_nonzero(differs):
        return [series]

    # One more point on either side lets the dotted line meet the solid one.
    shown = differs.copy()
    shown[1:] |= differs[:-1]
    shown[:-1] |= differs[1:]

    source = "As published" if formulas == "corrected" else "Corrected"
    dotted = replace(
        series,
        name=f"{source}: {series.name}",
        y=np.where(shown, other_y, np.nan),
        style="other",
        here=None,
        label=source,
        beads=False,
    )
    return [dotted, series]
