"""The three levels of information side by side."""

import numpy as np

from geowv.charts.chart import Axis, Chart, Heat, point
from geowv.charts.digits import percent
from geowv.core.levels import LEVELS
from geowv.core.model import Model, Models
from geowv.core.outcomes import Outcomes, equilibria, share_lost
from geowv.core.solution import Solution
from geowv.explain.compare import winners
from geowv.explain.words import SHORT_LEVEL_NAMES
from geowv.figures.axes import WELFARE, parameter_axis
from geowv.figures.curves import (
    by_both_formulas,
    curve,
    sweep,
    swept_optima,
    with_other,
    within_limits,
)
from geowv.figures.entry import Entry
from geowv.figures.inside import solution
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import Scenario

# A cell's value has one bit for each level that is best there.
_WINNERS = {
    1: ("Observable", "observable", "Observable"),
    2: ("Partial", "partial", "Partial"),
    4: ("Unobservable", "unobservable", "Unobservable"),
    3: ("Tie: observable, partial", "tie", "Observable = partial"),
    5: ("Tie: observable, unobservable", "tie", "Observable = unobservable"),
    6: ("Tie: partial, unobservable", "tie", "Partial = unobservable"),
    7: ("Tie: all three", "full tie", "All three tie"),
}


def solutions(s: Scenario, swept: bool) -> dict[str, Solution]:
    """Every level where the sliders stand. `swept` says that the figures in view have already solved them."""
    if swept:
        sweeps = {level: _sweeps(s, level) for level in LEVELS}
        return {
            level: Solution(chosen.one(), best.one()) for level, (chosen, _, best) in sweeps.items()
        }
    return {level: solution(s.model, level, s.formulas) for level in LEVELS}


def _sweeps(s: Scenario, level: str) -> list[Outcomes]:
    """Along the axis: under the chosen formulas, under the other ones, and at the optimum."""
    return [*by_both_formulas(s, s.x, level), swept_optima(s.model, s.x, level)]


def _levels(s: Scenario) -> Chart:
    x, series = getattr(sweep(s.model, s.x), s.x), []
    for level, name in SHORT_LEVEL_NAMES.items():
        chosen, other, best = (each.welfare for each in _sweeps(s, level))
        series += with_other(
            curve(f"{name}, equilibrium", name, x, chosen, level), other, s.formulas
        )
        series.append(
            curve(
                f"{name}, optimum",
                "Planner" if level == "observable" else "",
                x,
                best,
                level,
                "optimum",
            )
        )
    return Chart(parameter_axis(s.x), WELFARE, tuple(series), ({s.x: s[s.x]},))


def _loss(s: Scenario) -> Chart:
    x, series = getattr(sweep(s.model, s.x), s.x), []
    for level, name in SHORT_LEVEL_NAMES.items():
        chosen, other, best = (each.welfare for each in _sweeps(s, level))
        lost = curve(name, name, x, 100 * share_lost(chosen, best), level)
        series += with_other(lost, 100 * share_lost(other, best), s.formulas)
    # As published the share has no bound, since the optimum may be next to nothing.
    highest = max(float(each.y.max()) for each in series if each.here)
    axis = Axis(
        "percent lost", "Welfare lost, % of the optimum", (-3, 105 if highest <= 100 else 210)
    )
    return Chart(parameter_axis(s.x), axis, tuple(series), ({s.x: s[s.x]},))


def _winner_map(model: Model, formulas: str, x_name: str, y_name: str) -> Heat:
    x, y = (PARAMETERS[name].grid()[1::3] for name in (x_name, y_name))
    rows = []
    for some_y in np.array_split(y, 4):  # bounds the memory that long thresholds take
        m = Models.of(model, **{x_name: np.tile(x, len(some_y)), y_name: np.repeat(some_y, len(x))})
        if x_name == y_name or not within_limits(m).all():
            raise ValueError(
                "the map needs two different parameters, whose ranges stay within the library's limits"
            )
        rows.append(winners(np.array([equilibria(m, level, formulas).welfare for level in LEVELS])))
    return Heat("best level", x, y, np.concatenate(rows).reshape(len(y), len(x)), _WINNERS)


def _map(s: Scenario) -> Chart:
    heat = _winner_map(s.model, s.formulas, s.x, s.y)
    kinds, counts = np.unique(heat.z, return_counts=True)
    shares = [
        f"{_WINNERS[kind][0]} {percent(count / heat.z.size)}"
        for kind, count in zip(kinds, counts, strict=True)
    ]
    x, y = parameter_axis(s.x), parameter_axis(s.y)
    here = point("Where the sliders stand", s[s.x], s[s.y])
    remark = f"Share of the map in which each is best: {'; '.join(shares)}."
    return Chart(x, y, (here,), ({s.x: s[s.x], s.y: s[s.y]},), heat=heat, remark=remark)


COMPARE = (
    Entry(
        "levels",
        "Welfare at each level of information",
        "Solid is what selfish customers get, and dashed what a planner would. The slider on the horizontal axis "
        "moves only the marker.",
        _levels,
        ("x",),
    ),
    Entry(
        "loss",
        "How much welfare is lost",
        "The share of the planner's welfare that customers lose, counted as 0 where the planner gets nothing. At 100% "
        "they gain nothing. Past it, the published formula makes them join at a loss.",
        _loss,
        ("x",),
    ),
    Entry(
        "map",
        "Which level serves society best?",
        "Each cell shows the level with the highest equilibrium welfare, to four digits. Click a cell to move the "
        "sliders there.",
        _map,
        ("x", "y"),
        slow=True,
    ),
)
