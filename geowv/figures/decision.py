"""Why customers do what they do, and what that does to the others."""

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, point, round_up
from geowv.charts.digits import number, percent
from geowv.core.externality import own_gains, societys_gains
from geowv.core.model import Array, Models
from geowv.explain.harm import harm
from geowv.figures.axes import CHANCES, phase_label, strategy_parts
from geowv.figures.curves import other_formulas, with_other
from geowv.figures.entry import Entry
from geowv.figures.inside import solution
from geowv.figures.unanswered import without_points
from geowv.scenario.state import Scenario

_RUNGS = (1, 1.2, 1.4, 1.7, 2, 2.5, 3, 4, 5, 6, 8, 10)


def shows_society(s: Scenario) -> bool:
    return s.society == "shown" and not s.hides_answers


def harm_in_view(s: Scenario) -> str:
    solved = solution(s.model, s.level, "corrected")
    return (
        harm(s.model, s.level, solved.equilibrium, solved.optimum, s.formulas)
        if shows_society(s)
        else ""
    )


def _own(s: Scenario, formulas: str, x: Array) -> list[Array]:
    q0 = solution(s.model, s.level, formulas).equilibrium.strategy[0]
    return own_gains(Models.of(s.model), s.level, x, q0, formulas == "published")


def _rules(s: Scenario, which: str, x: Array, gains: list[Array]) -> list[Series]:
    """A point on each curve, where its rule stops."""
    strategy, points = getattr(solution(s.model, s.level, s.formulas), which).strategy, []
    selfish = "Join up to {}" if s.level == "observable" else "{} join"
    words, symbol = (selfish, "circle") if which == "equilibrium" else ("Planner: {}", "star")
    for stop, gain, (ending, colour) in zip(strategy, gains, strategy_parts(s.level), strict=True):
        if len(there := gain[x == stop]) and np.isfinite(there[0]):
            label = words.format(number(stop) if s.level == "observable" else percent(stop))
            points.append(
                point(which.capitalize() + ending, stop, there[0], colour, symbol, label=label)
            )
    return points


def _limits(curves: list[Array], ceiling: float) -> tuple[float, float]:
    """Deep enough to show the start of every curve, also when nobody gains. A plunge or a spike is cut off."""
    starts, lowest = (
        [float(np.nanmax(each)) for each in curves],
        min(float(np.nanmin(each)) for each in curves),
    )
    top = round_up(min(max(starts), ceiling), _RUNGS)
    depth = round_up(min(-lowest, max(0.75 * top, -2 * min(starts))), _RUNGS)
    height = top + depth or 1.0
    return -max(depth, height / 6) - 0.02 * height, max(top, height / 6) + 0.04 * height


def _gaps(s: Scenario, x: Array, society: list[Array], limits: tuple[float, float]) -> list[Series]:
    """Shades one phase only, since two would overlap. At the partial level, the busy curves differ in more."""
    part = int(
        s.level == "observable"
        and solution(s.model, s.level, "corrected").equilibrium.throughput > 0
    )
    own, colour = _own(s, "corrected", x)[part], strategy_parts(s.level)[part][1]
    known = np.isfinite(own)
    fine = np.linspace(x[known][0], x[known][-1], 101)
    mine, all_ = (
        np.interp(fine, x[known], each[known]).clip(*limits) for each in (own, society[part])
    )
    shades = {"Harm to others": (mine, colour), "Help": (all_, "observable")}
    lower = np.minimum(mine, all_)
    gaps = [
        Series("", fine, y, tint, "shade", gap=(name, lower)) for name, (y, tint) in shades.items()
    ]
    gaps = [each for each in gaps if (each.y - lower).max() > 1e-6 * s.model.R]
    best = solution(s.model, s.level, s.formulas).optimum.strategy[-1]
    if s.level == "unobservable" and 0 < best < 1:
        toll = own[x == best][0]
        gaps.append(Series("", np.full(2, best), np.array([0, toll]), "neutral"))
        gaps.append(
            point(
                "Optimal toll",
                best,
                toll,
                symbol="square",
                label=f"Optimal toll: {number(toll, 3)}",
            )
        )
    return gaps


def _decision(s: Scenario) -> Chart:
    solved, by_queue = solution(s.model, s.level, s.formulas), s.level == "observable"
    stops = (*solved.equilibrium.strategy, *solved.optimum.strategy * shows_society(s))
    if by_queue:
        top = round_up(max(stops) + 3)
        axis, x = (
            Axis("n", "Customers ahead, n", (-0.02 * top, 1.02 * top), whole=True),
            np.arange(top + 1),
        )
    else:
        axis = Axis("q", "The others' joining chance, q", (-0.02, 1.02))
        x = CHANCES if s.hides_answers else np.union1d(CHANCES, stops)
    own, other, series = _own(s, s.formulas, x), _own(s, other_formulas(s.formulas), x), []
    for part, (ending, colour) in enumerate(strategy_parts(s.level)):
        label = f"You{ending}" if shows_society(s) else phase_label(colour)
        gain = Series(f"Net benefit{ending}", x, own[part], colour, label=label, beads=by_queue)
        series += with_other(gain, other[part], s.formulas)
    series += _rules(s, "equilibrium", x, own)
    society = (
        societys_gains(Models.of(s.model), s.level, x, solved.optimum) if shows_society(s) else []
    )
    stars = _rules(s, "optimum", x, society) if society else []
    limits = _limits(own + society, max([2.5 * s.model.R, *(each.y[0] for each in stars)]))
    for y, (ending, colour) in zip(society, strategy_parts(s.level), strict=False):
        series += [
            Series(
                f"Society's gain{ending}",
                x,
                y,
                colour,
                "optimum",
                label=f"Society{ending}",
                beads=by_queue,
            )
        ]
    series += stars + _gaps(s, x, society, limits) if society else []
    helps = ", green: help" * any(each.gap[0] == "Help" for each in series if each.gap)
    up = Axis(
        "net benefit",
        f"Gain (gap: harm to others{helps})" if society else "Gain from joining",
        limits,
    )
    return Chart(axis, up, tuple(series), sides=("join", "balk"), remark=harm_in_view(s))


DECISION = Entry(
    "decision",
    "The customer's view",
    "Solid is what one more customer expects to gain by joining, and selfish customers join while that is at least 0. "
    "Dashed is what society gains, counting everyone, and a planner goes by that. The gap is the joiner's harm to "
    "others. If only the server is seen, those who find its other phase are selfish under a solid curve, and follow "
    "the planner under a dashed one.",
    _decision,
    ("level", "society"),
    unanswered=without_points,
)
