"""The planner's view: welfare under every strategy.

A strategy of one number gives a curve, and a strategy of two numbers gives a map. Points mark the
equilibrium, the optimum and the visitor's own strategy.
"""

import numpy as np

from geowv.charts.area import FINE_RUNGS
from geowv.charts.chart import Axis, Chart, Heat, Series, point, round_up
from geowv.core.checks import is_overloaded
from geowv.core.levels.mixed_chain import MOST_STABLE_LOAD
from geowv.core.model import Array, Models
from geowv.core.outcomes import Outcome, Outcomes
from geowv.figures.axes import CHANCES, WELFARE
from geowv.figures.chosen_strategy import STRATEGY_SETTINGS, cached_solution, outcome_of
from geowv.figures.entry import Entry
from geowv.figures.unanswered import keeping, only_axes
from geowv.scenario.state import Scenario

_OWN_STRATEGY = "Your strategy"
_LONGEST_EVEN_GRID = 20  # up to this threshold, the map has a cell for every whole number
_UNEVEN_CELLS = 18  # beyond it, at most this many along each axis


def _strategy_point(name: str, outcome: Outcome, symbol: str) -> Series:
    """Marks a strategy: on a map at its two numbers, and on the curve at its chance and welfare."""
    if len(outcome.strategy) == 2:
        x, y = outcome.strategy
    else:
        x = outcome.strategy[0]
        y = outcome.welfare
    return point(name, x, y, symbol=symbol, label=name)


def _welfare_curve(scenario: Scenario, points: list[Series], best_welfare: float) -> Chart:
    """Welfare against the one joining chance, as far as the queue is stable."""
    model = scenario.model
    chances = np.union1d(CHANCES, [each.x[0] for each in points])
    stable = [not is_overloaded(model, scenario.level, (q,)) for q in chances.tolist()]
    chances = chances[stable]
    welfare = Outcomes(Models.of(model), scenario.level, (chances,)).welfare

    # An axis that fits the optimum would give a hidden answer away. This bound gives none away.
    welfare_without_waits = model.R * model.p
    top = round_up(
        welfare_without_waits if scenario.hides_answers else 1.1 * best_welfare, FINE_RUNGS
    )
    limits = (-top, top) if top > 0 else (-welfare_without_waits, 0.1 * welfare_without_waits)
    return Chart(
        x=Axis("q", "Joining chance, q", limits=(-0.02, 1.02)),
        y=Axis("welfare", WELFARE.title, limits),
        series=(Series("Welfare", chances, welfare, scenario.level), *points),
    )


def _welfare_heat(scenario: Scenario, x: Array, y: Array) -> Heat:
    """Welfare under each pair of a vacation strategy `x` and a busy one `y`. NaN is overload."""
    m = Models.of(scenario.model)
    grid_x, grid_y = np.meshgrid(x, y)
    on_vacation = grid_x.ravel()
    when_busy = grid_y.ravel()

    if scenario.level == "observable":
        stable = np.full(len(when_busy), True)  # thresholds bound the queue
    else:
        never_busy = on_vacation == 0
        stable = never_busy | (m.p * when_busy <= m.mu_b * MOST_STABLE_LOAD)

    # An overloaded cell is solved with a harmless 0 in its place, and then blanked.
    strategy = (on_vacation, np.where(stable, when_busy, 0))
    welfare = np.where(stable, Outcomes(m, scenario.level, strategy).welfare, np.nan)
    return Heat("welfare", x, y, welfare.reshape(len(y), -1), colour=scenario.level)


def _map_of_chances(scenario: Scenario, points: list[Series]) -> Chart:
    """Welfare over the two joining chances of the partial level."""
    chances = CHANCES[::2]
    return Chart(
        x=Axis("q0", "Joining chance, server on vacation", limits=(-0.01, 1.01)),
        y=Axis("q1", "Joining chance, server busy", limits=(-0.01, 1.01)),
        series=tuple(points),
        heat=_welfare_heat(scenario, chances, chances),
    )


def _map_of_thresholds(scenario: Scenario, points: list[Series]) -> Chart:
    """Welfare over the two thresholds of the observable level, to a little past every point."""
    longest_marked = max(max(each.x[0], each.y[0]) for each in points)
    top = round_up(longest_marked + 2)
    if top <= _LONGEST_EVEN_GRID:
        busy_thresholds = np.arange(top + 1.0)
    else:
        # Long thresholds are slow to solve and change little, so the cells widen away from 0.
        busy_thresholds = np.unique(np.round(top * np.linspace(0, 1, _UNEVEN_CELLS) ** 2.5))
    vacation_thresholds = np.append(-1, busy_thresholds)  # at −1, nobody joins

    return Chart(
        x=Axis(
            "n0",
            "Longest queue to join, server on vacation",
            limits=(-1.5, top + 0.5),
            whole=True,
            never=True,
        ),
        y=Axis("n1", "Longest queue to join, server busy", limits=(-0.5, top + 0.5), whole=True),
        series=tuple(points),
        heat=_welfare_heat(scenario, vacation_thresholds, busy_thresholds),
    )


def _planner_chart(scenario: Scenario) -> Chart:
    """The curve or the map that suits the scenario's level."""
    solution = cached_solution(scenario.model, scenario.level, scenario.formulas)
    points = [
        _strategy_point("Equilibrium", solution.equilibrium, symbol="circle"),
        _strategy_point("Optimum", solution.optimum, symbol="star"),
    ]
    if scenario.strategy == "own":
        own = outcome_of(scenario)
        if own is not None:
            points.append(_strategy_point(_OWN_STRATEGY, own, symbol="x"))

    if scenario.level == "observable":
        return _map_of_thresholds(scenario, points)
    if scenario.level == "partial":
        return _map_of_chances(scenario, points)
    return _welfare_curve(scenario, points, best_welfare=solution.optimum.welfare)


def _only_own_strategy(scenario: Scenario, chart: Chart) -> Chart:
    """While the answers are hidden, leaves the point of the visitor's own strategy, if any."""
    own = [series for series in chart.series if series.name == _OWN_STRATEGY]
    if own:
        return keeping(chart, own)
    return only_axes(scenario, chart)


PLANNER = Entry(
    name="planner",
    title="The planner's view: welfare",
    reading=(
        "Welfare under every strategy. The planner picks the highest; selfish customers end at the "
        "equilibrium. On a map, a stronger colour is more welfare, grey is none or a loss, and "
        "blank is an overloaded queue."
    ),
    draw=_planner_chart,
    settings=STRATEGY_SETTINGS,
    unanswered=_only_own_strategy,
)
