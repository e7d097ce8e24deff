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
from geowv.figures.inside import STRATEGY_SETTINGS, outcome_of, solution
from geowv.figures.unanswered import keeping, only_axes
from geowv.scenario.state import Scenario


def _curve(s: Scenario, points: list[Series]) -> Chart:
    q = np.union1d(CHANCES, [each.x[0] for each in points])
    q = q[[not is_unstable(s.model, s.level, (each,)) for each in q.tolist()]]
    series = Series("Welfare", q, Outcomes(Models.of(s.model), s.level, (q,)).welfare, s.level)
    most = s.model.R * s.model.p  # if nobody had to wait. It gives no answer away.
    top = round_up(most if s.hides_answers else 1.1 * points[1].y[0], FINE)
    up = Axis("welfare", WELFARE.title, (-top, top) if top > 0 else (-most, 0.1 * most))
    return Chart(Axis("q", "Joining chance, q", (-0.02, 1.02)), up, (series, *points))


def _map(s: Scenario, points: list[Series]) -> Chart:
    m, x, y = Models.of(s.model), CHANCES[::2], CHANCES[::2]
    across = Axis("q0", "Joining chance, server on vacation", (-0.01, 1.01))
    up = Axis("q1", "Joining chance, server busy", (-0.01, 1.01))
    if s.level == "observable":
        top = round_up(max(max(each.x[0], each.y[0]) for each in points) + 2)
        # Long thresholds are dear and change little, so cells widen away from 0.
        y = (
            np.arange(top + 1.0)
            if top <= 20
            else np.unique(np.round(top * np.linspace(0, 1, 18) ** 2.5))
        )
        x = np.append(-1, y)
        across = Axis(
            "n0",
            "Longest queue to join, server on vacation",
            (-1.5, top + 0.5),
            whole=True,
            never=True,
        )
        up = Axis("n1", "Longest queue to join, server busy", (-0.5, top + 0.5), whole=True)
    first, second = (part.ravel() for part in np.meshgrid(x, y))
    stable = (s.level == "observable") | (first == 0) | (m.p * second <= m.mu_b * STABLE)
    welfare = np.where(stable, Outcomes(m, s.level, (first, second * stable)).welfare, np.nan)
    return Chart(
        across,
        up,
        tuple(points),
        heat=Heat("welfare", x, y, welfare.reshape(len(y), -1), colour=s.level),
    )


def _planner(s: Scenario) -> Chart:
    solved, own = (
        solution(s.model, s.level, s.formulas),
        outcome_of(s) if s.strategy == "own" else None,
    )
    marks = [("Equilibrium", solved.equilibrium, "circle"), ("Optimum", solved.optimum, "star")]
    marks += [("Your strategy", own, "x")] if own else []
    # Against one joining chance a point's height is its welfare, and on a map its second part.
    places = [(name, (*each.strategy, each.welfare), symbol) for name, each, symbol in marks]
    points = [point(name, at[0], at[1], symbol=symbol, label=name) for name, at, symbol in places]
    return _curve(s, points) if s.level == "unobservable" else _map(s, points)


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
