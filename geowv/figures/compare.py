"""The figures that put the three levels of information side by side."""

import numpy as np

from geowv.charts.chart import Axis, Category, Chart, Heat, point
from geowv.charts.digits import percent
from geowv.core.levels import LEVELS
from geowv.core.model import Model, Models
from geowv.core.outcomes import equilibria, share_lost
from geowv.core.solution import Solution
from geowv.explain.compare import winners
from geowv.explain.words import SHORT_LEVEL_NAMES
from geowv.figures.axes import WELFARE, parameter_axis
from geowv.figures.chosen_strategy import cached_solution
from geowv.figures.curves import (
    by_both_formulas,
    curve,
    swept_equilibria,
    swept_optima,
    swept_values,
    with_dotted_curve,
    within_limits,
)
from geowv.figures.entry import Entry
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import Scenario

# A cell's value has one bit for each level that is best there.
_WINNERS = {
    0b001: Category("Observable", "observable", "Observable"),
    0b010: Category("Partial", "partial", "Partial"),
    0b100: Category("Unobservable", "unobservable", "Unobservable"),
    0b011: Category("Tie: observable, partial", "tie", "Observable = partial"),
    0b101: Category("Tie: observable, unobservable", "tie", "Observable = unobservable"),
    0b110: Category("Tie: partial, unobservable", "tie", "Partial = unobservable"),
    0b111: Category("Tie: all three", "full tie", "All three tie"),
}
_MAP_BATCHES = 4  # solving the map's rows in batches bounds the memory that long thresholds take


def solutions_by_level(scenario: Scenario, swept: bool) -> dict[str, Solution]:
    """Each level's equilibrium and optimum, where the sliders stand.

    Pass `swept` if the figures in view sweep every level. Their cached sweeps then give the answer.
    """
    model = scenario.model
    by_level = {}
    for level in LEVELS:
        if swept:
            selfish = swept_equilibria(model, scenario.x, level, scenario.formulas)
            planner = swept_optima(model, scenario.x, level)
            by_level[level] = Solution(selfish.one(), planner.one())
        else:
            by_level[level] = cached_solution(model, level, scenario.formulas)
    return by_level


def _welfare_chart(scenario: Scenario) -> Chart:
    """Each level's welfare, in equilibrium and at the optimum, against the chosen parameter."""
    swept = scenario.x
    x = swept_values(scenario.model, swept)
    series = []
    for level, name in SHORT_LEVEL_NAMES.items():
        both = by_both_formulas(scenario, swept, level)
        selfish = curve(
            name=f"{name}, equilibrium", label=name, x=x, y=both.selected.welfare, colour=level
        )
        planner = curve(
            name=f"{name}, optimum",
            label="Planner" if level == "observable" else "",  # one label serves all three
            x=x,
            y=swept_optima(scenario.model, swept, level).welfare,
            colour=level,
            style="optimum",
        )
        series += with_dotted_curve(selfish, both.other.welfare, scenario.formulas)
        series.append(planner)
    return Chart(
        x=parameter_axis(swept),
        y=WELFARE,
        series=tuple(series),
        handles=({swept: scenario[swept]},),
    )


def _loss_chart(scenario: Scenario) -> Chart:
    """The share of the optimum's welfare that each level loses, against the chosen parameter."""
    swept = scenario.x
    x = swept_values(scenario.model, swept)
    series = []
    for level, name in SHORT_LEVEL_NAMES.items():
        both = by_both_formulas(scenario, swept, level)
        best = swept_optima(scenario.model, swept, level).welfare
        lost = 100 * share_lost(both.selected.welfare, best)
        lost_by_other_formulas = 100 * share_lost(both.other.welfare, best)
        solid = curve(name=name, label=name, x=x, y=lost, colour=level)
        series += with_dotted_curve(solid, lost_by_other_formulas, scenario.formulas)

    # Under the published formulas the share has no bound, since the optimum may be next to
    # nothing. So the axis does not fit the curves, and only doubles if one passes 100%.
    highest = max(float(each.y.max()) for each in series if each.here)
    top = 105 if highest <= 100 else 210
    return Chart(
        x=parameter_axis(swept),
        y=Axis("percent lost", "Welfare lost, % of the optimum", limits=(-3, top)),
        series=tuple(series),
        handles=({swept: scenario[swept]},),
    )


def _best_levels(model: Model, formulas: str, x_name: str, y_name: str) -> Heat:
    """The levels of the highest equilibrium welfare, at every third position of two sliders."""
    x = PARAMETERS[x_name].grid()[1::3]
    y = PARAMETERS[y_name].grid()[1::3]
    batches = []
    for batch_y in np.array_split(y, _MAP_BATCHES):
        cells = {x_name: np.tile(x, len(batch_y)), y_name: np.repeat(batch_y, len(x))}
        models = Models.of(model, **cells)
        if x_name == y_name or not within_limits(models).all():
            raise ValueError(
                "the map needs two different parameters, "
                "whose ranges stay within the library's limits"
            )
        welfares = np.array([equilibria(models, level, formulas).welfare for level in LEVELS])
        batches.append(winners(welfares))
    best = np.concatenate(batches).reshape(len(y), len(x))
    return Heat("best level", x, y, best, categories=dict(_WINNERS))


def _map_chart(scenario: Scenario) -> Chart:
    """A map of the best level over the two chosen parameters."""
    heat = _best_levels(scenario.model, scenario.formulas, scenario.x, scenario.y)
    kinds, counts = np.unique(heat.z, return_counts=True)
    shares = [
        f"{_WINNERS[kind].name} {percent(count / heat.z.size)}"
        for kind, count in zip(kinds, counts, strict=True)
    ]
    own_x = scenario[scenario.x]
    own_y = scenario[scenario.y]
    return Chart(
        x=parameter_axis(scenario.x),
        y=parameter_axis(scenario.y),
        series=(point("Where the sliders stand", own_x, own_y),),
        handles=({scenario.x: own_x, scenario.y: own_y},),
        heat=heat,
        remark=f"Share of the map in which each is best: {'; '.join(shares)}.",
    )


COMPARE = (
    Entry(
        name="levels",
        title="Welfare at each level of information",
        reading=(
            "Solid is what selfish customers get, and dashed what a planner would. The slider on "
            "the horizontal axis moves only the marker."
        ),
        draw=_welfare_chart,
        settings=("x",),
    ),
    Entry(
        name="loss",
        title="How much welfare is lost",
        reading=(
            "The share of the planner's welfare that customers lose, counted as 0 where the "
            "planner gets nothing. At 100% they gain nothing. Past it, the published formula makes "
            "them join at a loss."
        ),
        draw=_loss_chart,
        settings=("x",),
    ),
    Entry(
        name="map",
        title="Which level serves society best?",
        reading=(
            "Each cell shows the level with the highest equilibrium welfare, to four digits. Click "
            "a cell to move the sliders there."
        ),
        draw=_map_chart,
        settings=("x", "y"),
        slow=True,
    ),
)
