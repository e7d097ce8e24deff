"""How the strategy, the welfare and the revenue answer a toll. Tolls use the corrected formulas."""

from functools import lru_cache, partial

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, Span, point
from geowv.core.model import Array, Models
from geowv.core.outcomes import Outcome, Outcomes, equilibria
from geowv.explain.prices import Prices, prices
from geowv.explain.tolls import advice
from geowv.figures.axes import strategy_axis, strategy_parts
from geowv.figures.curves import curve
from geowv.figures.entry import Entry
from geowv.figures.unanswered import only_at_the_slider
from geowv.scenario.parameters import TOLLS
from geowv.scenario.state import Scenario


@lru_cache(maxsize=8)
def responses(s: Scenario) -> list[tuple[Array, Outcomes]]:
    """A sweep of the flat toll, or of each phase's toll with the other held. Each ends at the student's toll."""
    grid = np.round(s.model.R * np.linspace(-1, 1, 101), 12)
    known = prices(s.model, s.level)
    if s.level == "observable":  # so that the curves step just where a marked range ends
        ends = np.array([band[:2] for band in known.bands]).ravel()
        ends = np.append(ends, ends + 0.002)
        grid = np.union1d(grid, np.round(ends[np.abs(ends) < s.model.R], 12))
    early, late = (np.append(grid, toll) for toll in s.tolls)
    respond = partial(equilibria, Models.of(s.model), s.level, "corrected")
    if s.tolls_by_phase:
        return [(early, respond((early, s.tolls[1]))), (late, respond((s.tolls[0], late)))]
    return [(early, respond((early, early)))]


def under_own_toll(s: Scenario) -> Outcome:
    return responses(s)[0][1].one()


def _optimal_tolls(s: Scenario, known: Prices, left: float) -> list[Span]:
    """A flat toll is marked only where it serves both phases."""
    parts = strategy_parts(s.level)
    bands = (
        zip(known.bands, parts, strict=False) if s.tolls_by_phase else [(known.flat, ("", s.level))]
    )
    return [
        Span(max(band.low, left), min(band.high, s.model.R), colour, *[f"Optimal toll{ending}"] * 2)
        for band, (ending, colour) in bands
        if band and known.reachable and band.samples(s.model.R)
    ]


def _chart(s: Scenario, y: Axis, series: list[Series]) -> Chart:
    known = prices(s.model, s.level)
    subsidies = min(*s.tolls, *(band.high for band in known.bands)) < 0  # being tried, or needed
    title = "Toll (below 0, a subsidy)" if subsidies else "Toll"
    left = -s.model.R if subsidies else 0.0
    handles = tuple({name: s[name]} for name in TOLLS if name not in s.unused)
    x, spans = Axis("toll_swept", title, (left, s.model.R)), tuple(_optimal_tolls(s, known, left))
    return Chart(x, y, tuple(series), handles, spans, remark=advice(known))


def _strategy(s: Scenario) -> Chart:
    series, best, steps = [], prices(s.model, s.level).optimum.strategy, s.level == "observable"
    for part, (ending, colour) in enumerate(strategy_parts(s.level)):
        x, outcomes = responses(s)[part if s.tolls_by_phase else 0]
        chosen, planned = outcomes.strategy[part], np.full(len(x) - 1, best[part])
        series.append(
            curve(f"Equilibrium{ending}", f"Selfish{ending}", x, chosen, colour, steps=steps)
        )
        series.append(
            Series(f"Optimum{ending}", x[:-1], planned, colour, "optimum", label=f"Planner{ending}")
        )
    return _chart(s, strategy_axis(s.level), series)


def _money(s: Scenario) -> Chart:
    known, series = prices(s.model, s.level), []
    kinds = (
        [(" by vacation toll", "vacation"), (" by busy toll", "busy")]
        if s.tolls_by_phase
        else [("", s.level)]
    )
    for (x, outcomes), (ending, colour) in zip(responses(s), kinds, strict=True):
        welfare, revenue = f"Welfare{ending}", f"Revenue{ending}"
        series.append(
            curve(welfare, welfare, x, outcomes.welfare, colour, steps=s.level == "observable")
        )
        series.append(
            curve(revenue, revenue, x, outcomes.revenue, colour if ending else "neutral", "revenue")
        )
    best = np.full(len(x) - 1, known.optimum.welfare)
    series.append(Series("Optimal welfare", x[:-1], best, s.level, "optimum", label="Planner"))
    if known.most_revenue > 0:
        series.append(
            point("Most revenue, flat toll", known.richest_toll, known.most_revenue, symbol="star")
        )
    return _chart(s, Axis("per slot", "Welfare and revenue per slot"), series)


_entry = partial(
    Entry, settings=("level", "pricing", *TOLLS), advises=True, unanswered=only_at_the_slider
)
PRICING = (
    _entry(
        "toll-strategy",
        "A toll changes who joins",
        "Customers decide on R minus the toll. The advice marks any optimal tolls, with a band or an upright line. "
        "Inside the mark customers choose what the planner would; by phase, each toll must be inside its own.",
        _strategy,
    ),
    _entry(
        "toll-welfare",
        "Welfare and revenue",
        "A toll moves money to the operator, so welfare still counts R. It changes only because fewer or more join. "
        "With the advice, a star marks the flat toll of most revenue, if any toll earns something.",
        _money,
    ),
)
