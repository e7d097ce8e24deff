"""The nine figures of the paper.

Each level of information has three: the equilibrium's strategy, its welfare, and that strategy
beside the planner's. Their entries are at the end of this file.
"""

from dataclasses import replace
from functools import partial

from geowv.charts.chart import Chart, Gap, Series
from geowv.core.model import Model, Models
from geowv.core.outcomes import equilibria
from geowv.explain.loss import Loss
from geowv.figures.axes import WELFARE, parameter_axis, phase_label, strategy_axis, strategy_parts
from geowv.figures.curves import (
    by_both_formulas,
    curve,
    other_formulas,
    swept_equilibria,
    swept_optima,
    swept_values,
    with_dotted_curve,
)
from geowv.figures.entry import Entry
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import Scenario

# The parameter on the horizontal axis of each level's figures of strategies.
_SWEPT_PARAMETER = {"observable": "mu_b", "partial": "p", "unobservable": "p"}


def loss_in_view(scenario: Scenario, level: str) -> Loss:
    """What selfishness costs where the sliders stand.

    The outcomes come from the sweeps that the welfare figure needs anyway.
    """
    both = by_both_formulas(scenario, "p", level)
    selfish = both.selected.one()
    informed = selfish if scenario.formulas == "corrected" else both.other.one()
    planner = swept_optima(scenario.model, "p", level).one()
    return Loss(scenario.model, level, selfish, informed, planner)


def _strategy_chart(scenario: Scenario, level: str, with_optimum: bool = False) -> Chart:
    """The equilibrium's strategy against one parameter, and perhaps the planner's beside it."""
    swept = _SWEPT_PARAMETER[level]
    x = swept_values(scenario.model, swept)
    both = by_both_formulas(scenario, swept, level)
    steps = level == "observable"  # thresholds are whole numbers

    series: list[Series] = []
    for part, (suffix, colour) in enumerate(strategy_parts(level)):
        selfish = curve(
            name=f"Equilibrium{suffix}",
            label=f"Selfish{suffix}" if with_optimum else phase_label(colour),
            x=x,
            y=both.selected.strategy[part],
            colour=colour,
            steps=steps,
        )
        series += with_dotted_curve(selfish, both.other.strategy[part], scenario.formulas)
        if with_optimum:
            planner = curve(
                name=f"Optimum{suffix}",
                label=f"Planner{suffix}",
                x=x,
                y=swept_optima(scenario.model, swept, level).strategy[part],
                colour=colour,
                style="optimum",
                steps=steps,
            )
            series.append(planner)

    return Chart(
        x=parameter_axis(swept),
        y=strategy_axis(level),
        series=tuple(series),
        handles=({swept: scenario[swept]},),
    )


def _welfare_chart(scenario: Scenario, level: str) -> Chart:
    """The equilibrium's welfare against p."""
    both = by_both_formulas(scenario, "p", level)
    selfish = curve(
        name="Equilibrium welfare",
        label="Selfish",
        x=swept_values(scenario.model, "p"),
        y=both.selected.welfare,
        colour=level,
    )
    return Chart(
        x=parameter_axis("p"),
        y=WELFARE,
        series=tuple(with_dotted_curve(selfish, both.other.welfare, scenario.formulas)),
        handles=({"p": scenario.model.p},),
    )


def _planners_welfare(scenario: Scenario, level: str) -> Series:
    """The optimum's welfare against p, shaded down to the equilibrium's."""
    selfish = swept_equilibria(scenario.model, "p", level, scenario.formulas)
    planner = curve(
        name="Optimal welfare",
        label="Planner",
        x=swept_values(scenario.model, "p"),
        y=swept_optima(scenario.model, "p", level).welfare,
        colour=level,
        style="ceiling",
    )
    return replace(planner, gap=Gap("Lost", selfish.welfare[:-1]))


def _companion_curves(
    scenario: Scenario, level: str, varied: str, values: list[float]
) -> list[Series]:
    """Light curves of the equilibrium's strategy against p, for some `values` of `varied`."""
    p = swept_values(scenario.model, "p")[:-1]  # these curves have no marker
    selected = {}
    other = {}
    for value in values:
        models = Models.of(scenario.model, p=p, **{varied: value})
        selected[value] = equilibria(models, level, scenario.formulas).strategy
        if level == "unobservable":  # the formulas agree at this level
            other[value] = selected[value]
        else:
            other[value] = equilibria(models, level, other_formulas(scenario.formulas)).strategy

    series = []
    for part, (suffix, colour) in enumerate(strategy_parts(level)):
        for value in values:
            label = f"{PARAMETERS[varied].symbol} = {value:g}"
            companion = Series(
                label + suffix, p, selected[value][part], colour, style="companion", label=label
            )
            series += with_dotted_curve(companion, other[value][part], scenario.formulas)
    return series


def _family_chart(scenario: Scenario, level: str, varied: str, listed: tuple[float, ...]) -> Chart:
    """The visitor's strategy curves, over those for the values of `varied` that the paper lists."""
    chart = _strategy_chart(scenario, level)
    own_value = scenario[varied]
    other_values = [value for value in listed if value != own_value]

    series = _companion_curves(scenario, level, varied, other_values)
    for own in chart.series:
        if own.here and not own.label:
            own = replace(own, label=f"{PARAMETERS[varied].symbol} = {own_value:.3g}")
        series.append(own)
    return replace(chart, series=tuple(series))


_MARKER_OF_P = "The p slider moves only the marker, and you can drag the marker too."
_MARKER_OF_MU_B = "The μ_b slider moves only the marker, and you can drag the marker too."

_WELFARE_TITLE = "What do selfish customers gain?"
_WELFARE_READING = (
    "Welfare is all customers' rewards minus their waiting costs. Solid is what selfish customers "
    "get. A level's page adds what a planner would get, dashed, and shades any gap between the "
    f"two. {_MARKER_OF_P}"
)

_PLANNER_TITLE = "What would a planner do?"
_PLANNER_READING = (
    "Solid is their own choice, and dashed the planner's. A higher curve is a greater readiness to "
    "join."
)
_NEVER_BUSY = "Where nobody joins on vacation the server is never busy, and a busy curve is moot."

PAPER = (
    Entry(
        name="1",
        title="How long a queue to join?",
        reading=(
            "An arrival joins if the queue is no longer than the curve of the server's phase. A "
            f"busy server has a customer, so for its curve 0 already means never. {_MARKER_OF_MU_B}"
        ),
        draw=partial(_strategy_chart, level="observable"),
        level="observable",
        caption=Model(p=0.5, mu_b=0.8, mu_v=0.4, theta=0.2, R=10, C=1),
    ),
    Entry(
        name="3",
        title=_WELFARE_TITLE,
        reading=_WELFARE_READING,
        draw=partial(_welfare_chart, level="observable"),
        level="observable",
        caption=Model(p=0.5, mu_b=0.8, mu_v=0.4, theta=0.05, R=10, C=1),
        extra=partial(_planners_welfare, level="observable"),
    ),
    Entry(
        name="4",
        title=_PLANNER_TITLE,
        reading=f"{_PLANNER_READING} {_NEVER_BUSY} {_MARKER_OF_MU_B}",
        draw=partial(_strategy_chart, level="observable", with_optimum=True),
        level="observable",
        caption=Model(p=0.5, mu_b=0.8, mu_v=0.4, theta=0.3, R=10, C=1),
    ),
    Entry(
        name="6",
        title="How many join, by phase?",
        reading=(
            "At 1 all join, at 0 none. Strong curves follow your θ. Light ones are for θ = 0.3, "
            f"0.6 and 0.9. {_MARKER_OF_P}"
        ),
        draw=partial(_family_chart, level="partial", varied="theta", listed=(0.3, 0.6, 0.9)),
        level="partial",
        caption=Model(p=0.5, mu_b=0.8, mu_v=0.4, theta=0.6, R=8, C=3),
    ),
    Entry(
        name="7",
        title=_WELFARE_TITLE,
        reading=_WELFARE_READING,
        draw=partial(_welfare_chart, level="partial"),
        level="partial",
        caption=Model(p=0.5, mu_b=0.9, mu_v=0.5, theta=0.05, R=10, C=3),
        extra=partial(_planners_welfare, level="partial"),
    ),
    Entry(
        name="8",
        title=_PLANNER_TITLE,
        reading=f"{_PLANNER_READING} {_NEVER_BUSY} {_MARKER_OF_P}",
        draw=partial(_strategy_chart, level="partial", with_optimum=True),
        level="partial",
        caption=Model(p=0.5, mu_b=0.9, mu_v=0.5, theta=0.05, R=10, C=3),
    ),
    Entry(
        name="10",
        title="How many join blindly?",
        reading=(
            "At 1 all join, at 0 none. The strong curve follows your μ_b. Light ones are for 0.5, "
            f"0.7 and 0.9. {_MARKER_OF_P}"
        ),
        draw=partial(_family_chart, level="unobservable", varied="mu_b", listed=(0.5, 0.7, 0.9)),
        level="unobservable",
        caption=Model(p=0.5, mu_b=0.9, mu_v=0.5, theta=0.3, R=4.5, C=1),
    ),
    Entry(
        name="11",
        title=_WELFARE_TITLE,
        reading=_WELFARE_READING,
        draw=partial(_welfare_chart, level="unobservable"),
        level="unobservable",
        caption=Model(p=0.5, mu_b=0.9, mu_v=0.5, theta=0.3, R=4.5, C=1),
        extra=partial(_planners_welfare, level="unobservable"),
    ),
    Entry(
        name="12",
        title=_PLANNER_TITLE,
        reading=f"{_PLANNER_READING} {_MARKER_OF_P}",
        draw=partial(_strategy_chart, level="unobservable", with_optimum=True),
        level="unobservable",
        caption=Model(p=0.5, mu_b=0.9, mu_v=0.5, theta=0.3, R=4.5, C=1),
    ),
)
