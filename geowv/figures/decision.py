"""The customer's view: what one more customer gains by joining, and what society gains.

The horizontal axis is the queue that the customer sees or, where the queue is unseen, the chance
that the others join. There is a curve for each part of the strategy. The gap between the
customer's gain and society's is the harm that joining does to the others.
"""

import numpy as np

from geowv.charts.chart import Axis, Chart, Gap, Series, point, round_up
from geowv.charts.digits import number, percent
from geowv.core.externality import own_gains, societys_gains
from geowv.core.model import Array, Models
from geowv.core.solution import Solution
from geowv.explain.harm import harm
from geowv.figures.axes import (
    CHANCES,
    customers_ahead_axis,
    others_chance_axis,
    phase_label,
    strategy_parts,
)
from geowv.figures.chosen_strategy import cached_solution
from geowv.figures.curves import other_formulas, with_dotted_curve
from geowv.figures.entry import Entry
from geowv.figures.unanswered import without_points
from geowv.scenario.state import Scenario

# The vertical axis ends at one of these, times a power of ten.
_AXIS_ENDS = (1, 1.2, 1.4, 1.7, 2, 2.5, 3, 4, 5, 6, 8, 10)
_THINNEST_SHADE = 1e-6  # as a share of the reward
_HARM = "Harm to others"
_HELP = "Help"


def _shows_society(scenario: Scenario) -> bool:
    return scenario.society == "shown" and not scenario.hides_answers


def _solution(scenario: Scenario, formulas: str) -> Solution:
    return cached_solution(scenario.model, scenario.level, formulas)


def harm_in_view(scenario: Scenario) -> str:
    """The sentences on a joiner's harm to others, or nothing while society's gain is hidden."""
    if not _shows_society(scenario):
        return ""
    solution = _solution(scenario, "corrected")
    return harm(
        scenario.model, scenario.level, solution.equilibrium, solution.optimum, scenario.formulas
    )


def _horizontal_axis(scenario: Scenario, solution: Solution) -> tuple[Axis, Array]:
    """The horizontal axis, and the values on it at which the gains are computed.

    The values include those of the strategies that are shown, so that their points lie on a curve.
    """
    marked = solution.equilibrium.strategy
    if _shows_society(scenario):
        marked += solution.optimum.strategy

    if scenario.level == "observable":
        longest = round_up(max(marked) + 3)
        return customers_ahead_axis(longest), np.arange(longest + 1)
    if scenario.hides_answers:  # a value off the grid would give the equilibrium away
        return others_chance_axis(1), CHANCES
    return others_chance_axis(1), np.union1d(CHANCES, marked)


def _customers_gains(scenario: Scenario, formulas: str, x: Array) -> list[Array]:
    """What a customer expects to gain by joining at each `x`, for each part of the strategy."""
    q0 = _solution(scenario, formulas).equilibrium.strategy[0]
    published = formulas == "published"
    return own_gains(Models.of(scenario.model), scenario.level, x, q0, published)


def _customers_curves(scenario: Scenario, x: Array, gains: list[Array]) -> list[Series]:
    """The solid curves of the customer's `gains`, with dotted ones for the other formulas."""
    other_gains = _customers_gains(scenario, other_formulas(scenario.formulas), x)
    series = []
    for part, (suffix, colour) in enumerate(strategy_parts(scenario.level)):
        solid = Series(
            name=f"Net benefit{suffix}",
            x=x,
            y=gains[part],
            colour=colour,
            label=f"You{suffix}" if _shows_society(scenario) else phase_label(colour),
            beads=scenario.level == "observable",
        )
        series += with_dotted_curve(solid, other_gains[part], scenario.formulas)
    return series


def _societys_curves(level: str, x: Array, gains: list[Array]) -> list[Series]:
    """The dashed curves of society's `gains`."""
    return [
        Series(
            name=f"Society's gain{suffix}",
            x=x,
            y=gain,
            colour=colour,
            style="optimum",
            label=f"Society{suffix}",
            beads=level == "observable",
        )
        for gain, (suffix, colour) in zip(gains, strategy_parts(level), strict=False)
    ]


def _strategy_points(
    level: str,
    strategy: tuple[float, ...],
    x: Array,
    gains: list[Array],
    *,
    name: str,
    label: str,
    symbol: str,
) -> list[Series]:
    """A point on each curve of `gains`, at the strategy's threshold or joining chance.

    That threshold or chance replaces the {} in `label`.
    """
    points = []
    for value, gain, (suffix, colour) in zip(strategy, gains, strategy_parts(level), strict=True):
        gain_there = gain[x == value]
        if len(gain_there) == 0 or not np.isfinite(gain_there[0]):
            continue
        text = number(value) if level == "observable" else percent(value)
        points.append(
            point(name + suffix, value, gain_there[0], colour, symbol, label=label.format(text))
        )
    return points


def _vertical_limits(curves: list[Array], ceiling: float) -> tuple[float, float]:
    """Limits that are deep enough to show the top of every curve, even when nobody gains.

    A plunge is cut off, and so is a spike above `ceiling`.
    """
    peaks = [float(np.nanmax(curve)) for curve in curves]
    lowest = min(float(np.nanmin(curve)) for curve in curves)

    above_zero = round_up(min(max(peaks), ceiling), _AXIS_ENDS)
    deepest_needed = max(0.75 * above_zero, -2 * min(peaks))
    below_zero = round_up(min(-lowest, deepest_needed), _AXIS_ENDS)

    # Each side of the zero line gets at least a sixth of the height, and a small margin.
    height = (above_zero + below_zero) or 1.0
    bottom = -max(below_zero, height / 6) - 0.02 * height
    top = max(above_zero, height / 6) + 0.04 * height
    return bottom, top


def _shaded_part(scenario: Scenario) -> int:
    """The part of the strategy whose gap is shaded. Only one is, since two shades would overlap.

    That is the busy phase (1) where the queue is seen and the server is ever busy. At the partial
    level it is the vacation (0), because the busy curves there differ by more than the harm.
    """
    if scenario.level != "observable":
        return 0
    is_ever_busy = _solution(scenario, "corrected").equilibrium.throughput > 0
    return 1 if is_ever_busy else 0


def _shades(
    scenario: Scenario,
    x: Array,
    own_gain: Array,
    societys_gain: Array,
    colour: str,
    limits: tuple[float, float],
) -> list[Series]:
    """Shades the gap between two gains: as harm where the customer's is higher, else as help."""
    known = np.isfinite(own_gain)
    fine_x = np.linspace(x[known][0], x[known][-1], 101)
    own = np.interp(fine_x, x[known], own_gain[known]).clip(*limits)
    society = np.interp(fine_x, x[known], societys_gain[known]).clip(*limits)
    lower = np.minimum(own, society)

    green = "observable"  # that level's colour
    shades = [
        Series(name="", x=fine_x, y=own, colour=colour, style="shade", gap=Gap(_HARM, lower)),
        Series(name="", x=fine_x, y=society, colour=green, style="shade", gap=Gap(_HELP, lower)),
    ]
    thinnest = _THINNEST_SHADE * scenario.model.R
    return [shade for shade in shades if (shade.y - lower).max() > thinnest]


def _optimal_toll_mark(scenario: Scenario, x: Array, own_gain: Array) -> list[Series]:
    """Marks the optimal toll at the unobservable level: the customer's gain at the optimum."""
    best_chance = _solution(scenario, scenario.formulas).optimum.strategy[-1]
    if scenario.level != "unobservable" or not 0 < best_chance < 1:
        return []
    toll = own_gain[x == best_chance][0]
    stem = Series(name="", x=np.full(2, best_chance), y=np.array([0, toll]), colour="neutral")
    label = f"Optimal toll: {number(toll, 3)}"
    return [stem, point("Optimal toll", best_chance, toll, symbol="square", label=label)]


def _gap_series(
    scenario: Scenario, x: Array, society: list[Array], limits: tuple[float, float]
) -> list[Series]:
    """What shows the gap between the customer's true gain and society's: shades, and the toll."""
    part = _shaded_part(scenario)
    own_gain = _customers_gains(scenario, "corrected", x)[part]
    colour = strategy_parts(scenario.level)[part].colour
    return [
        *_shades(scenario, x, own_gain, society[part], colour, limits),
        *_optimal_toll_mark(scenario, x, own_gain),
    ]


def _gap_title(gap_series: list[Series]) -> str:
    """The title of the vertical axis, which is also the key to the shades."""
    shade_names = [series.gap.name for series in gap_series if series.gap]
    if _HELP in shade_names:
        return "Gain (gap: harm to others, green: help)"
    return "Gain (gap: harm to others)"


def _decision_chart(scenario: Scenario) -> Chart:
    """The customer's gains and the equilibrium and, unless hidden, society's and the optimum."""
    level = scenario.level
    solution = _solution(scenario, scenario.formulas)
    x_axis, x = _horizontal_axis(scenario, solution)
    ceiling = 2.5 * scenario.model.R

    own = _customers_gains(scenario, scenario.formulas, x)
    series = _customers_curves(scenario, x, own)
    series += _strategy_points(
        level,
        solution.equilibrium.strategy,
        x,
        own,
        name="Equilibrium",
        label="Join up to {}" if level == "observable" else "{} join",
        symbol="circle",
    )

    if _shows_society(scenario):
        society = societys_gains(Models.of(scenario.model), level, x, solution.optimum)
        stars = _strategy_points(
            level,
            solution.optimum.strategy,
            x,
            society,
            name="Optimum",
            label="Planner: {}",
            symbol="star",
        )
        ceiling = max([ceiling, *(star.y[0] for star in stars)])  # a star is never cut off
        limits = _vertical_limits(own + society, ceiling)
        gaps = _gap_series(scenario, x, society, limits)
        series += [*_societys_curves(level, x, society), *stars, *gaps]
        title = _gap_title(gaps)
    else:
        limits = _vertical_limits(own, ceiling)
        title = "Gain from joining"

    return Chart(
        x=x_axis,
        y=Axis("net benefit", title, limits),
        series=tuple(series),
        sides=("join", "balk"),
        remark=harm_in_view(scenario),
    )


DECISION = Entry(
    name="decision",
    title="The customer's view",
    reading=(
        "Solid is what one more customer expects to gain by joining, and selfish customers join "
        "while that is at least 0. Dashed is what society gains, counting everyone, and a planner "
        "goes by that. The gap is the joiner's harm to others. If only the server is seen, those "
        "who find its other phase are selfish under a solid curve, and follow the planner under a "
        "dashed one."
    ),
    draw=_decision_chart,
    settings=("level", "society"),
    unanswered=without_points,
)
