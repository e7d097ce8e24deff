"""The figures of a toll: how the strategy, the welfare and the revenue change with it.

A toll is flat, or there is one for each phase. Tolls always use the corrected formulas.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, Span, point
from geowv.core.model import Array, Models
from geowv.core.outcomes import Outcome, Outcomes, equilibria
from geowv.explain.prices import Prices, prices
from geowv.explain.tolls import advice
from geowv.figures.axes import StrategyPart, strategy_axis, strategy_parts
from geowv.figures.curves import curve
from geowv.figures.entry import Entry
from geowv.figures.unanswered import only_at_the_slider
from geowv.scenario.parameters import TOLLS
from geowv.scenario.state import Scenario

_TOLL_SETTINGS = ("level", "pricing", *TOLLS)
_JUST_PAST = 0.002  # a toll this far past the end of an optimal range shows the curve's step
_USUAL_DEPTH = 0.2  # how far welfare's axis reaches below 0, as a share of the optimum's welfare


class _TollSweep(NamedTuple):
    """The equilibrium under each of many tolls. The last toll is the visitor's own."""

    tolls: Array
    outcomes: Outcomes


def _toll_grid(scenario: Scenario) -> Array:
    """The tolls at which the curves are computed, from −R to R."""
    reward = scenario.model.R
    grid = np.round(reward * np.linspace(-1, 1, 101), 12)
    if scenario.level != "observable" or not scenario.shows_advice:
        return grid

    # Thresholds make the curves step, and they should step just where a marked range ends.
    # Without the advice, these tolls would give it away in the figure's table.
    bands = prices(scenario.model, scenario.level).bands
    ends = np.array([(band.low, band.high) for band in bands]).ravel()
    ends = np.append(ends, ends + _JUST_PAST)
    return np.union1d(grid, np.round(ends[np.abs(ends) < reward], 12))


@lru_cache(maxsize=8)  # both figures and the page's text share them
def _toll_sweeps(scenario: Scenario) -> list[_TollSweep]:
    """One sweep of the flat toll, or a sweep of each phase's toll while the other toll is held."""
    models = Models.of(scenario.model)
    grid = _toll_grid(scenario)
    vacation_toll, busy_toll = scenario.tolls

    def equilibria_under(on_vacation: Array | float, when_busy: Array | float) -> Outcomes:
        return equilibria(models, scenario.level, "corrected", (on_vacation, when_busy))

    if not scenario.tolls_by_phase:
        flat_tolls = np.append(grid, scenario.toll)
        return [_TollSweep(flat_tolls, equilibria_under(flat_tolls, flat_tolls))]

    vacation_tolls = np.append(grid, vacation_toll)
    busy_tolls = np.append(grid, busy_toll)
    return [
        _TollSweep(vacation_tolls, equilibria_under(vacation_tolls, busy_toll)),
        _TollSweep(busy_tolls, equilibria_under(vacation_toll, busy_tolls)),
    ]


def under_own_toll(scenario: Scenario) -> Outcome:
    """The equilibrium under the toll, or the two tolls, that the visitor has set."""
    return _toll_sweeps(scenario)[0].outcomes.one()


def _optimal_toll_spans(scenario: Scenario, advised: Prices, lowest_toll: float) -> list[Span]:
    """Marks the ranges of optimal tolls that the sliders reach.

    A flat toll is marked only where it serves both phases.
    """
    if not advised.reachable:
        return []
    if scenario.tolls_by_phase:
        bands = advised.bands
        parts = strategy_parts(scenario.level)
    else:
        bands = [advised.flat] if advised.flat else []
        parts = [StrategyPart(suffix="", colour=scenario.level)]

    reward = scenario.model.R
    return [
        Span(
            low=max(band.low, lowest_toll),
            high=min(band.high, reward),
            colour=part.colour,
            name=f"Optimal toll{part.suffix}",
            label=f"Optimal toll{part.suffix}",
        )
        for band, part in zip(bands, parts, strict=False)  # no bands if nobody should join
        if band.samples(reward) and band.high >= lowest_toll
    ]


def _toll_chart(scenario: Scenario, y_axis: Axis, series: list[Series]) -> Chart:
    """Puts series against the toll, with the advice and with a handle for each toll in use."""
    reward = scenario.model.R
    advised = prices(scenario.model, scenario.level)

    if scenario.shows_subsidies:
        title = "Toll (below 0, a subsidy)"
        lowest_toll = -reward
    else:
        title = "Toll"
        lowest_toll = 0.0

    return Chart(
        x=Axis("toll_swept", title, limits=(lowest_toll, reward)),
        y=y_axis,
        series=tuple(series),
        handles=tuple({name: scenario[name]} for name in TOLLS if name not in scenario.unused),
        spans=tuple(_optimal_toll_spans(scenario, advised, lowest_toll)),
        remark=advice(advised),
    )


def _planners_line(name: str, label: str, tolls: Array, height: float, colour: str) -> Series:
    """A level dashed line along a sweep, since no toll changes what the planner would do."""
    x = tolls[:-1]  # the line has no marker
    return Series(name, x, np.full(len(x), height), colour, style="optimum", label=label)


def _strategy_chart(scenario: Scenario) -> Chart:
    """The equilibrium's strategy against the toll, beside the planner's."""
    level = scenario.level
    optimum = prices(scenario.model, level).optimum
    sweeps = _toll_sweeps(scenario)

    series = []
    for part, (suffix, colour) in enumerate(strategy_parts(level)):
        sweep = sweeps[part] if scenario.tolls_by_phase else sweeps[0]
        selfish = curve(
            name=f"Equilibrium{suffix}",
            label=f"Selfish{suffix}",
            x=sweep.tolls,
            y=sweep.outcomes.strategy[part],
            colour=colour,
            steps=level == "observable",
        )
        planner = _planners_line(
            name=f"Optimum{suffix}",
            label=f"Planner{suffix}",
            tolls=sweep.tolls,
            height=optimum.strategy[part],
            colour=colour,
        )
        series += [selfish, planner]
    return _toll_chart(scenario, strategy_axis(level), series)


def _welfare_and_revenue(
    sweep: _TollSweep, level: str, suffix: str, welfare_colour: str, revenue_colour: str
) -> list[Series]:
    """The two curves of one sweep, whose names end in `suffix`."""
    welfare = curve(
        name=f"Welfare{suffix}",
        label=f"Welfare{suffix}",
        x=sweep.tolls,
        y=sweep.outcomes.welfare,
        colour=welfare_colour,
        steps=level == "observable",
    )
    revenue = curve(
        name=f"Revenue{suffix}",
        label=f"Revenue{suffix}",
        x=sweep.tolls,
        y=sweep.outcomes.revenue,
        colour=revenue_colour,
        style="revenue",
    )
    return [welfare, revenue]


def _welfare_chart(scenario: Scenario) -> Chart:
    """Welfare and revenue against the toll, with the optimum's welfare and the most revenue."""
    level = scenario.level
    advised = prices(scenario.model, level)
    sweeps = _toll_sweeps(scenario)

    if scenario.tolls_by_phase:
        series = []
        for sweep, phase in zip(sweeps, ("vacation", "busy"), strict=True):
            series += _welfare_and_revenue(
                sweep, level, suffix=f" by {phase} toll", welfare_colour=phase, revenue_colour=phase
            )
    else:
        series = _welfare_and_revenue(
            sweeps[0], level, suffix="", welfare_colour=level, revenue_colour="neutral"
        )

    planner = _planners_line(
        name="Optimal welfare",
        label="Planner",
        tolls=sweeps[0].tolls,
        height=advised.optimum.welfare,
        colour=level,
    )
    series.append(planner)
    if advised.most_revenue > 0:
        star = point(
            "Most revenue, flat toll",
            advised.most_revenue_toll,
            advised.most_revenue,
            symbol="star",
        )
        series.append(star)

    # What a large subsidy costs would flatten the other curves, so it gets room only on demand.
    tries_a_subsidy = min(scenario.tolls) < 0
    floor = -np.inf if tries_a_subsidy else -_USUAL_DEPTH * advised.optimum.welfare
    y_axis = Axis("per slot", "Welfare and revenue per slot", floor=floor)
    return _toll_chart(scenario, y_axis, series)


PRICING = (
    Entry(
        name="toll-strategy",
        title="A toll changes who joins",
        reading=(
            "Customers decide on R minus the toll. The advice marks any optimal tolls, with a band "
            "or an upright line. Inside the mark customers choose what the planner would; by "
            "phase, each toll must be inside its own."
        ),
        draw=_strategy_chart,
        settings=_TOLL_SETTINGS,
        advises=True,
    ),
    Entry(
        name="toll-welfare",
        title="Welfare and revenue",
        reading=(
            "A toll moves money to the operator, so welfare still counts R. It changes only "
            "because fewer or more join. With the advice, a star marks the flat toll of most "
            "revenue, if any toll earns something. While the answers are hidden, small dots mark "
            "the tolls that you have tried."
        ),
        draw=_welfare_chart,
        settings=_TOLL_SETTINGS,
        advises=True,
        unanswered=only_at_the_slider,
    ),
)
