"""The curves and points of a joiner's gain and of society's, in both phases.

They are the table of the figure "The customer's view", and decision.py picks its picture from them.
"""

from dataclasses import replace

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, point, round_up
from geowv.core.externality import Gains, gains_under_planner, own_gains
from geowv.core.model import Array, Models
from geowv.core.solution import Solution
from geowv.figures.axes import CHANCES, customers_ahead_axis, others_chance_axis, strategy_parts
from geowv.figures.chosen_strategy import cached_solution
from geowv.figures.curves import other_formulas, with_dotted_curve
from geowv.scenario.state import Scenario

GAIN = Axis("net benefit", "Gain from joining")


def shows_society(scenario: Scenario) -> bool:
    return scenario.society == "shown" and not scenario.hides_answers


def solution_of(scenario: Scenario, formulas: str = "") -> Solution:
    """The scenario's solution, by its own formulas unless others are named."""
    return cached_solution(scenario.model, scenario.level, formulas or scenario.formulas)


def horizontal_axis(scenario: Scenario, part: int | None = None) -> tuple[Axis, Array]:
    """The horizontal axis, and the values on it at which the gains are computed.

    The values include those of the strategies that are shown, so that their points lie on a curve.
    With a `part`, only that part of each strategy counts.
    """
    solution = solution_of(scenario)
    strategies = [solution.equilibrium.strategy]
    if shows_society(scenario):
        strategies.append(solution.optimum.strategy)
        if scenario.level == "observable":  # the harm is marked at a corrected threshold
            strategies.append(solution_of(scenario, "corrected").equilibrium.strategy)
    marked = np.ravel(strategies) if part is None else np.array(strategies)[:, part]

    if scenario.level == "observable":
        longest = round_up(max(marked) + 3)
        return customers_ahead_axis(longest), np.arange(longest + 1)
    if scenario.hides_answers:  # a value off the grid would give the equilibrium away
        return others_chance_axis(1), CHANCES
    return others_chance_axis(1), np.union1d(CHANCES, marked)


def selfish_curves(scenario: Scenario, x: Array, formulas: str) -> list[Series]:
    """What a joiner expects to gain among selfish customers, for each part of the strategy."""
    level = scenario.level
    q0 = solution_of(scenario, formulas).equilibrium.strategy[0]
    gains = own_gains(Models.of(scenario.model), level, x, q0, formulas == "published")
    return [
        Series(f"Net benefit{suffix}", x, gain, colour, beads=level == "observable")
        for gain, (suffix, colour) in zip(gains, strategy_parts(level), strict=True)
    ]


def planners_gains(scenario: Scenario, x: Array) -> Gains:
    """A joiner's true gain and society's, among customers who follow the planner."""
    planner = solution_of(scenario).optimum
    return gains_under_planner(Models.of(scenario.model), scenario.level, x, planner)


def societys_curves(level: str, x: Array, gains: Gains) -> list[Series]:
    """Society's dashed curve for each part of the strategy."""
    return [
        Series(f"Society's gain{suffix}", x, gain, colour, "optimum", beads=level == "observable")
        for gain, (suffix, colour) in zip(gains.society, strategy_parts(level), strict=True)
    ]


def point_on(curve: Series, x: float, name: str, symbol: str, label: str = "") -> list[Series]:
    """The curve's point at `x`, or no point if the curve has no value there."""
    y = curve.y[curve.x == x]
    if len(y) == 0 or not np.isfinite(y[0]):
        return []
    return [point(name, x, y[0], curve.colour, symbol, label=label)]


def _strategy_points(
    level: str, curves: list[Series], strategy: tuple[float, ...], name: str
) -> list[Series]:
    """A point on each part's curve, at the strategy's threshold or joining chance."""
    points = []
    for curve, x, part in zip(curves, strategy, strategy_parts(level), strict=True):
        points += point_on(curve, x, name + part.suffix, symbol="circle")
    return points


def all_gains(scenario: Scenario) -> Chart:
    """Every curve and point of both phases, in the order of the CSV's columns."""
    level = scenario.level
    solution = solution_of(scenario)
    x_axis, x = horizontal_axis(scenario)

    own = selfish_curves(scenario, x, scenario.formulas)
    by_other_formulas = selfish_curves(scenario, x, other_formulas(scenario.formulas))
    series = []
    for curve, other in zip(own, by_other_formulas, strict=True):
        series += with_dotted_curve(curve, other.y, scenario.formulas)
    series += _strategy_points(level, own, solution.equilibrium.strategy, "Equilibrium")

    if shows_society(scenario):
        gains = planners_gains(scenario, x)
        society = societys_curves(level, x, gains)
        best = solution.optimum.strategy
        series += [*society, *_strategy_points(level, society, best, "Optimum")]
        if level == "unobservable" and 0 < best[0] < 1:
            series += point_on(own[0], best[0], "Optimal toll", symbol="square")
        if level == "partial":
            series.append(busy_curve_under_planner(own[1], gains))
    return Chart(x=x_axis, y=GAIN, series=tuple(series))


def busy_curve_under_planner(selfish_curve: Series, gains: Gains) -> Series:
    """The partial level's busy curve when those who come on vacation follow the planner.

    It is the only one of a joiner's curves that depends on what the other phase's customers do.
    """
    return replace(selfish_curve, name="Net benefit under the planner, busy", y=gains.own[1])
