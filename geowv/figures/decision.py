"""Why customers do what they do, and what the planner sees instead."""

import numpy as np

from geowv.charts.chart import Axis, Chart, Heat, Series, point, round_up
from geowv.charts.digits import number
from geowv.core.checks import is_unstable
from geowv.core.levels import printed, unobservable, waits
from geowv.core.levels.mixed_chain import STABLE
from geowv.core.model import Array, Models
from geowv.core.numerics import surplus
from geowv.core.outcomes import Outcomes
from geowv.figures.axes import WELFARE, phase_label, strategy_parts
from geowv.figures.curves import other_formulas, with_other
from geowv.figures.entry import Entry
from geowv.figures.inside import STRATEGY_SETTINGS, outcome_of, solved
from geowv.figures.unanswered import keeping, only_axes, without_points
from geowv.scenario.state import Scenario

_CHANCES = np.round(np.linspace(0, 1, 101), 2)


def _benefits(s: Scenario, formulas: str, x: Array) -> list[Array]:
    """Net benefit by phase, against the queue or the others' joining chance. NaN where that cannot be."""
    m, believed = Models.of(s.model), printed if formulas == "published" else waits
    if s.level == "observable":
        sojourns = [believed.behind_on_vacation(m, x), np.where(x > 0, waits.behind_when_busy(m, x), np.nan)]
    else:
        stable_rate = np.where(m.p * x <= m.mu_b * STABLE, m.p * x, np.nan)
        if s.level == "unobservable":
            sojourns = [unobservable.mean_wait(m, waits.backlog_at(m, stable_rate))]
        else:
            inherited = waits.backlog_at(m, m.p * solved(s.model, s.level, formulas, "equilibrium").strategy[0])
            sojourns = [
                believed.on_vacation(m, waits.backlog_at(m, m.p * x)),
                waits.when_busy(m, inherited, stable_rate),
            ]
    return [m.C * surplus(m.patience, sojourn) for sojourn in sojourns]


def _decision(s: Scenario) -> Chart:
    strategy = solved(s.model, s.level, s.formulas, "equilibrium").strategy
    if s.level == "observable":
        top = round_up(max(strategy) + 3)
        axis, x = Axis("n", "Customers ahead, n", (-0.02 * top, 1.02 * top), whole=True), np.arange(top + 1)
    else:
        axis = Axis("q", "The others' joining chance, q", (-0.02, 1.02))
        x = _CHANCES if s.hides_answers else np.union1d(_CHANCES, strategy)
    chosen, other = _benefits(s, s.formulas, x), _benefits(s, other_formulas(s.formulas), x)
    series, points, reward = [], [], s.model.R
    said = "Join up to" if s.level == "observable" else "q ="
    for part, (ending, colour) in enumerate(strategy_parts(s.level)):
        gain = Series(f"Net benefit{ending}", x, chosen[part], colour, label=phase_label(colour))
        series += with_other(gain, other[part], s.formulas)
        benefit = chosen[part][x == strategy[part]]
        if len(benefit) and np.isfinite(benefit[0]):
            points.append(
                point(
                    f"Equilibrium{ending}",
                    strategy[part],
                    benefit[0],
                    colour,
                    label=f"{said} {number(strategy[part], 3)}",
                )
            )
    # Deep enough to show the start of every curve, also when nobody gains.
    depth = max(reward, *(round_up(-2 * float(np.nanmax(each))) for each in chosen))
    return Chart(
        axis, Axis("net benefit", "Net benefit, R − C·E[W]", (-depth, max(reward, depth / 10))), (*series, *points)
    )


def _planner(s: Scenario) -> Chart:
    m = Models.of(s.model)
    marks = [(which.capitalize(), solved(s.model, s.level, s.formulas, which)) for which in ("equilibrium", "optimum")]
    if s.strategy == "own" and (own := outcome_of(s)):
        marks.append(("Your strategy", own))
    marked = list(zip(marks, ("circle", "star", "x"), strict=False))
    best = marks[1][1].welfare

    if s.level == "unobservable":
        q = np.union1d(_CHANCES, [outcome.strategy[0] for _, outcome in marks])
        q = q[[not is_unstable(s.model, s.level, (each,)) for each in q.tolist()]]
        points = [
            point(name, each.strategy[0], each.welfare, symbol=symbol, label=name) for (name, each), symbol in marked
        ]
        series = Series("Welfare", q, Outcomes(m, s.level, (q,)).welfare, s.level)
        limits = (-1.2 * best, 1.2 * best) if best > 0 else (-s.model.R * s.model.p, 0.1 * s.model.R * s.model.p)
        return Chart(
            Axis("q", "Joining chance, q", (-0.02, 1.02)), Axis("welfare", WELFARE.title, limits), (series, *points)
        )

    if s.level == "observable":
        top = round_up(max(max(outcome.strategy) for _, outcome in marks) + 2)
        # Long thresholds are dear and change little, so cells widen away from 0.
        y = np.arange(top + 1.0) if top <= 20 else np.unique(np.round(top * np.linspace(0, 1, 18) ** 2.5))
        x = np.append(-1, y)
        axes = (
            Axis("n0", "Threshold on vacation, n(0)", (-1.5, top + 0.5), whole=True),
            Axis("n1", "Threshold when busy, n(1)", (-0.5, top + 0.5), whole=True),
        )
    else:
        x = y = _CHANCES[::2]
        axes = (
            Axis("q0", "Joining chance on vacation, q(0)", (-0.01, 1.01)),
            Axis("q1", "Joining chance when busy, q(1)", (-0.01, 1.01)),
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


DECISION = (
    Entry(
        "decision",
        "The customer's view",
        "What one more customer expects to gain by joining. Customers join while it is at least 0. So a "
        "threshold is the last whole n before its curve drops below 0. A joining chance is where its curve first "
        "drops below 0: it is 0 if the curve starts there, and 1 if it never gets there.",
        _decision,
        ("level",),
        unanswered=without_points,
    ),
    Entry(
        "planner",
        "The planner's view",
        "Welfare under every strategy. The planner picks the highest; selfish customers end at the equilibrium. "
        "On a map, a stronger colour is more welfare, grey is none or a loss, and blank is unstable.",
        _planner,
        STRATEGY_SETTINGS,
        unanswered=_only_own_strategy,
    ),
)
