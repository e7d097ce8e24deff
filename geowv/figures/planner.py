"""Welfare under every strategy."""

import numpy as np

from geowv.charts.area import FINE
from geowv.charts.chart import Axis, Chart, Heat, Series, point, round_up
from geowv.core.checks import is_unstable
from geowv.core.levels.mixed_chain import STABLE
from geowv.core.model import Models
from geowv.core.outcomes import Outcomes
from geowv.figures.axes import CHANCES, WELFARE
from geowv.figures.entry import Entry
from geowv.figures.inside import STRATEGY_SETTINGS, outcome_of, solved
from geowv.figures.unanswered import keeping, only_axes
from geowv.scenario.state import Scenario


def _planner(s: Scenario) -> Chart:
    m = Models.of(s.model)
    marks = [(which.capitalize(), solved(s.model, s.level, s.formulas, which)) for which in ("equilibrium", "optimum")]
    if s.strategy == "own" and (own := outcome_of(s)):
        marks.append(("Your strategy", own))
    marked = list(zip(marks, ("circle", "star", "x"), strict=False))
    best = marks[1][1].welfare

    if s.level == "unobservable":
        q = np.union1d(CHANCES, [outcome.strategy[0] for _, outcome in marks])
        q = q[[not is_unstable(s.model, s.level, (each,)) for each in q.tolist()]]
        points = [
            point(name, each.strategy[0], each.welfare, symbol=symbol, label=name) for (name, each), symbol in marked
        ]
        series = Series("Welfare", q, Outcomes(m, s.level, (q,)).welfare, s.level)
        most = s.model.R * s.model.p  # if nobody had to wait. It gives no answer away.
        top = round_up(most if s.hides_answers else 1.1 * best, FINE)
        limits = (-top, top) if top > 0 else (-most, 0.1 * most)
        return Chart(
            Axis("q", "Joining chance, q", (-0.02, 1.02)), Axis("welfare", WELFARE.title, limits), (series, *points)
        )

    if s.level == "observable":
        top = round_up(max(max(outcome.strategy) for _, outcome in marks) + 2)
        # Long thresholds are dear and change little, so cells widen away from 0.
        y = np.arange(top + 1.0) if top <= 20 else np.unique(np.round(top * np.linspace(0, 1, 18) ** 2.5))
        x = np.append(-1, y)
        axes = (
            Axis("n0", "Longest queue to join, server on vacation", (-1.5, top + 0.5), whole=True, never=True),
            Axis("n1", "Longest queue to join, server busy", (-0.5, top + 0.5), whole=True),
        )
    else:
        x = y = CHANCES[::2]
        axes = (
            Axis("q0", "Joining chance, server on vacation", (-0.01, 1.01)),
            Axis("q1", "Joining chance, server busy", (-0.01, 1.01)),
        )
    first, second = (part.ravel() for part in np.meshgrid(x, y))
    stable = (s.level == "observable") | (first == 0) | (m.p * second <= m.mu_b * STABLE)
    welfare = np.where(stable, Outcomes(m, s.level, (first, second * stable)).welfare, np.nan)
    points = [
        point(name, each.strategy[0], each.strategy[1], symbol=symbol, label=name) for (name, each), symbol in marked
    ]
    return Chart(*axes, tuple(points), heat=Heat("welfare", x, y, welfare.reshape(len(y), len(x)), colour=s.level))


def _only_own_strategy(s: Scenario, chart: Chart) -> Chart:
    own = [each for each in chart.series if each.name == "Your strategy"]
    return keeping(chart, own) if own else only_axes(s, chart)


PLANNER = Entry(
    "planner",
    "The planner's view: welfare",
    "Welfare under every strategy. The planner picks the highest; selfish customers end at the equilibrium. "
    "On a map, a stronger colour is more welfare, grey is none or a loss, and blank is unstable.",
    _planner,
    STRATEGY_SETTINGS,
    unanswered=_only_own_strategy,
)
