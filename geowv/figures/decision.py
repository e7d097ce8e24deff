"""The customer's view: what one more customer gains by joining, and what society gains.

The figure shows one phase at a time. Its horizontal axis is the queue that the customer sees or,
where the queue is unseen, the chance that the others join. The gap between the customer's gain and
society's is the harm that joining does to the others.
"""

from dataclasses import replace

import numpy as np

from geowv.charts.chart import Chart, Gap, Series, point, round_up
from geowv.charts.digits import number, percent
from geowv.core.externality import Gains
from geowv.core.model import Array, Models
from geowv.explain.harm import Joiner, harm, marked_joiner
from geowv.figures.axes import phase_label, strategy_parts
from geowv.figures.curves import other_formulas, with_dotted_curve
from geowv.figures.entry import Entry
from geowv.figures.gains import (
    GAIN,
    all_gains,
    busy_curve_under_planner,
    horizontal_axis,
    planners_gains,
    point_on,
    selfish_curves,
    shows_society,
    societys_curves,
    solution_of,
)
from geowv.figures.unanswered import without_points
from geowv.scenario.state import Scenario

# The vertical axis ends at one of these, times a power of ten.
_AXIS_ENDS = (1, 1.2, 1.4, 1.7, 2, 2.5, 3, 4, 5, 6, 8, 10)
_HIGHEST_SPIKE = 2.5  # in rewards
# The horizontal axis's title names the phase, so that the figure is clear without its switch.
_TITLES_IN_PHASE = {
    ("observable", "vacation"): "Customers ahead during a vacation, n",
    ("observable", "busy"): "Customers ahead at a busy server, n",
    ("partial", "vacation"): "The others' joining chance during a vacation",
    ("partial", "busy"): "The others' joining chance at a busy server",
}


def _shown_part(scenario: Scenario) -> int:
    """The place in the strategy of the phase that is shown. An unseen phase has only one place."""
    return 1 if scenario.phase == "busy" and scenario.level != "unobservable" else 0


def _compares_phases(scenario: Scenario) -> bool:
    """Whether the other phase's curve stays in view, faintly, in the room that society's leaves."""
    return scenario.society == "hidden"


def _joiner(scenario: Scenario) -> Joiner:
    solution = solution_of(scenario, "corrected")
    return marked_joiner(Models.of(scenario.model), scenario.level, solution, _shown_part(scenario))


def _remark(scenario: Scenario, joiner: Joiner) -> str:
    return harm(scenario.level, joiner, solution_of(scenario), scenario.formulas)


def harm_in_view(scenario: Scenario) -> str:
    """The sentences on a joiner's harm to others, or nothing while society's gain is hidden."""
    return _remark(scenario, _joiner(scenario)) if shows_society(scenario) else ""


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


def _equilibrium_dot(scenario: Scenario, curve: Series) -> list[Series]:
    """Marks on a joiner's curve how far selfish customers go."""
    part = _shown_part(scenario)
    x = solution_of(scenario).equilibrium.strategy[part]
    label = f"Join up to {number(x)}" if scenario.level == "observable" else f"{percent(x)} join"
    name = "Equilibrium" + strategy_parts(scenario.level)[part].suffix
    return point_on(curve, x, name, symbol="circle", label=label)


def _optimum_star(scenario: Scenario, curve: Series) -> list[Series]:
    """Marks on society's curve how far a planner goes."""
    part = _shown_part(scenario)
    x = solution_of(scenario).optimum.strategy[part]
    is_threshold = scenario.level == "observable"
    label = f"Planner: {number(x) if is_threshold else percent(x)}"
    name = "Optimum" + strategy_parts(scenario.level)[part].suffix
    return point_on(curve, x, name, symbol="star", label=label)


def _own_gain_chart(scenario: Scenario, x: Array) -> Chart:
    """The customer's gain alone, with the equilibrium on it."""
    part = _shown_part(scenario)
    curves = [
        replace(curve, label=phase_label(curve.colour))
        for curve in selfish_curves(scenario, x, scenario.formulas)
    ]
    own = curves[part]
    by_other_formulas = selfish_curves(scenario, x, other_formulas(scenario.formulas))[part]
    series = with_dotted_curve(own, by_other_formulas.y, scenario.formulas)
    series += _equilibrium_dot(scenario, own)
    if _compares_phases(scenario):
        others = [curve for curve in curves if curve is not own]
        series += [replace(curve, style="companion", beads=False) for curve in others]

    limits = _vertical_limits([curve.y for curve in curves], _HIGHEST_SPIKE * scenario.model.R)
    return Chart(y=replace(GAIN, limits=limits), series=tuple(series))


def _true_gain(scenario: Scenario, x: Array, gains: Gains) -> Series:
    """The joiner's own curve in the picture of the harm, which is by the corrected formulas."""
    part = _shown_part(scenario)
    curve = replace(selfish_curves(scenario, x, "corrected")[part], label="You")
    if scenario.level == "partial" and scenario.phase == "busy":
        return busy_curve_under_planner(curve, gains)
    if _is_misled(scenario):
        return replace(curve, name=f"Corrected: {curve.name}")
    return curve


def _is_misled(scenario: Scenario) -> bool:
    """Whether customers in the shown phase go by one of the paper's two wrong formulas."""
    sees_a_vacation = scenario.level != "unobservable" and scenario.phase == "vacation"
    return sees_a_vacation and scenario.formulas == "published"


def _selfish_choice(scenario: Scenario, true_gain: Series) -> list[Series]:
    """A faint curve of the gain that misled customers expect, and the selfish threshold's dot.

    A selfish chance gets no dot, because there the gap is marked at the planner's chance.
    """
    series = []
    expected = true_gain
    if _is_misled(scenario):
        published = selfish_curves(scenario, true_gain.x, "published")[_shown_part(scenario)]
        expected = replace(published, style="companion", label="As published", beads=False)
        series.append(expected)
    if scenario.level == "observable":
        series += _equilibrium_dot(scenario, expected)
    return series


def _gap(joiner: Joiner, own: Series, society: Series, limits: tuple[float, float]) -> list[Series]:
    """A bar from society's gain to the marked joiner's, and a shade wherever the gap is alike.

    So the shade is either harm or help, and never both.
    """
    if joiner.harm == 0:
        return []
    ends = np.array([joiner.societys_gain, joiner.own_gain])
    bar = Series("", np.full(2, float(joiner.x)), ends, "neutral", style="measure")
    name = point("", joiner.x, ends.mean(), symbol="", label=joiner.gap_label)

    known = np.isfinite(own.y)
    x = np.linspace(own.x[known][0], own.x[known][-1], 101)
    own_y = np.interp(x, own.x[known], own.y[known]).clip(*limits)
    society_y = np.interp(x, own.x[known], society.y[known]).clip(*limits)
    upper_edge = own_y if joiner.harm > 0 else society_y
    gap = Gap(joiner.gap_name, lower_edge=np.minimum(own_y, society_y), is_labelled=False)
    return [bar, name, Series("", x, upper_edge, own.colour, style="shade", gap=gap)]


def _harm_chart(scenario: Scenario, x: Array) -> Chart:
    """The customer's gain, society's, and the gap between them that the sentences are about."""
    part = _shown_part(scenario)
    gains = planners_gains(scenario, x)
    society = replace(societys_curves(scenario.level, x, gains)[part], label="Society")
    star = _optimum_star(scenario, society)
    own = _true_gain(scenario, x, gains)
    selfish = _selfish_choice(scenario, own)

    joiner = _joiner(scenario)
    marked = [joiner.own_gain, joiner.societys_gain]
    marked += [each.y[0] for each in (*selfish, *star) if each.style == "point"]
    ceiling = max(_HIGHEST_SPIKE * scenario.model.R, *marked)
    limits = _vertical_limits([own.y, society.y, *(np.array([y]) for y in marked)], ceiling)
    return Chart(
        y=replace(GAIN, limits=limits),
        series=(own, society, *_gap(joiner, own, society, limits), *selfish, *star),
        remark=_remark(scenario, joiner),
    )


def _decision_chart(scenario: Scenario) -> Chart:
    x_axis, x = horizontal_axis(
        scenario, _shown_part(scenario) if shows_society(scenario) else None
    )
    if not _compares_phases(scenario):
        title = _TITLES_IN_PHASE.get((scenario.level, scenario.phase), x_axis.title)
        x_axis = replace(x_axis, title=title)
    chart = _harm_chart(scenario, x) if shows_society(scenario) else _own_gain_chart(scenario, x)
    return replace(chart, x=x_axis, sides=("join", "balk"))


DECISION = Entry(
    name="decision",
    title="The customer's view",
    reading=(
        "Solid is what you expect to gain by joining, and selfish customers join while that is at "
        "least 0. Dashed is what society gains: you and all the others together. A planner goes "
        "by that. The gap between them is what your joining does to the others, if they follow "
        "the planner in all that the horizontal axis leaves open."
    ),
    draw=_decision_chart,
    tabulate=all_gains,
    settings=("level", "society", "phase"),
    unanswered=without_points,
)
