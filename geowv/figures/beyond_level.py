"""The charts of a variant at one level: an arrival's sojourn, and the queue's length.

The level is the scenario's `sees`. Both charts show the first equilibrium, beside that of the
paper's queue.
"""

from dataclasses import replace
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from geowv.beyond.game import Game
from geowv.beyond.scan import scan_chances
from geowv.beyond.variant import SEE_THE_QUEUE, Variant
from geowv.charts.area import FINE_RUNGS
from geowv.charts.chart import Array, Axis, Chart, Series, round_up
from geowv.core.solution import Solution
from geowv.explain.beyond import NONE_FOUND
from geowv.explain.words import PHASE_NAMES
from geowv.figures.axes import customers_ahead_axis, others_chance_axis, phase_label
from geowv.figures.beyond_welfare import PAPERS_QUEUE, THIS_QUEUE
from geowv.figures.distributions import histogram
from geowv.library.calls import stationary
from geowv.library.comparison import Comparison
from geowv.scenario.state import Scenario

_SOJOURN_AXIS = Axis("mean sojourn", "Mean stay in slots")
_SHARE_AXIS = Axis("probability", "Share of slots", limits=(0, 1), most=1)
_QUEUE_AXIS = Axis("n", "Customers inside, n", whole=True)
_CHANCES_PER_CURVE = 14  # few, because a chain is solved for each


class _SojournCurve(NamedTuple):
    """An arrival's mean sojourn `y`, against a queue's length or a joining chance `x`."""

    x: Array
    y: Array


def _horizontal_axis(scenario: Scenario, longest: float) -> Axis:
    """The sojourn chart's horizontal axis.

    If arrivals see the queue, the axis is its length up to `longest`. Otherwise it is the others'
    joining chance, as far as that does not swamp the server.
    """
    if scenario.sees in SEE_THE_QUEUE:
        return customers_ahead_axis(longest)
    highest_chance = max(Game(scenario.variant, scenario.sees).all_join)
    return others_chance_axis(min(round_up(highest_chance, FINE_RUNGS), 1))


def _vertical_axis(axis: Axis, solution: Solution, top: float) -> Axis:
    """`axis` from 0 to `top`. If there are several equilibria, its title says which is shown."""
    title = axis.title
    if len(solution.equilibria) > 1:
        title += ", in equilibrium 1"
    return replace(axis, title=title, limits=(0, top))


def _sojourn_by_chance(game: Game, strategy: tuple[float, ...], part: int) -> _SojournCurve:
    """The sojourn against one part's joining chance, while any other part stays at `strategy`."""
    # The chances lie denser towards the highest, where the curve is steep.
    grid = game.all_join[part] * (1 - np.linspace(0, 1, _CHANCES_PER_CURVE) ** 2)
    chances = np.union1d(grid, strategy[part])
    if game.level == "unobservable":
        # With the chances that the search for equilibria tried, a narrow dip shows.
        chances = np.union1d(chances, [chance for chance, _ in scan_chances(game)])

    sojourns = []
    for chance in chances:
        others = (*strategy[:part], chance, *strategy[part + 1 :])
        sojourns.append(game.waits(others)[0, part])
    return _SojournCurve(chances, np.array(sojourns))


@lru_cache(maxsize=64)
def _sojourn_curves(
    variant: Variant, level: str, strategy: tuple[float, ...], longest: int
) -> list[_SojournCurve]:
    """A curve for each part of the strategy: against the queue up to `longest`, if that is seen."""
    game = Game(variant, level)
    if not game.sees_the_queue:
        return [_sojourn_by_chance(game, strategy, part) for part in range(len(strategy))]
    lengths = np.arange(longest + 1.0)
    by_part = game.waits(strategy, longest + 1).T
    return [_SojournCurve(lengths, sojourns[: longest + 1]) for sojourns in by_part]


def _variants_series(curves: list[_SojournCurve], level: str) -> list[Series]:
    """The variant's curves: one in the level's colour, or one in each phase's colour."""
    if len(curves) == 1:
        return [Series(THIS_QUEUE, curves[0].x, curves[0].y, colour=level, label=THIS_QUEUE)]
    return [
        Series(f"{THIS_QUEUE}, {phase}", curve.x, curve.y, colour=phase, label=phase_label(phase))
        for phase, curve in zip(PHASE_NAMES, curves, strict=True)
    ]


def _papers_series(curves: list[_SojournCurve]) -> list[Series]:
    """The curves of the paper's queue, thin and grey."""
    if len(curves) == 1:
        names = [PAPERS_QUEUE]
    else:
        names = [f"{PAPERS_QUEUE}, {phase}" for phase in PHASE_NAMES]
    return [
        Series(name, curve.x, curve.y, colour="neutral", style="companion", label=PAPERS_QUEUE)
        for name, curve in zip(names, curves, strict=True)
    ]


def sojourn_chart(compared: Comparison, scenario: Scenario) -> Chart:
    """The mean sojourn that an arrival can expect, and the line under which joining pays."""
    level = scenario.sees
    model = scenario.model
    solution = compared.this_queue[level]
    papers_solution = compared.paper[level]
    if solution is None:
        return Chart(reason=NONE_FOUND)

    longest_threshold = max(max(equilibrium.strategy) for equilibrium in solution.equilibria)
    longest = int(round_up(longest_threshold + 3, FINE_RUNGS))
    curves = _sojourn_curves(compared.variant, level, solution.equilibrium.strategy, longest)
    series = _variants_series(curves, level)
    if papers_solution and not compared.variant.is_the_papers:
        papers_strategy = papers_solution.equilibrium.strategy
        series += _papers_series(_sojourn_curves(Variant(model), level, papers_strategy, longest))

    patience = model.R / model.C
    x = np.unique(np.concatenate([each.x for each in series]))
    break_even = Series(
        name="R/C",
        x=x,
        y=np.full(len(x), patience),
        colour="neutral",
        style="guide",
        label="Worth it below R/C",
    )
    series.append(break_even)

    # The axis shows the lowest point of every curve and the line, with room above them.
    top = round_up(1.5 * max(patience, *(np.nanmin(each.y) for each in series)), FINE_RUNGS)
    return Chart(
        x=_horizontal_axis(scenario, longest),
        y=_vertical_axis(_SOJOURN_AXIS, solution, top),
        series=tuple(series),
    )


def queue_chart(compared: Comparison, scenario: Scenario) -> Chart:
    """The distribution of the queue's length: bars for the variant, an outline for the paper's."""
    level = scenario.sees
    variant = compared.variant
    solution = compared.this_queue[level]
    papers_solution = compared.paper[level]
    if solution is None:
        return Chart(reason=NONE_FOUND)

    distributions = [stationary(variant, level, solution.equilibrium.strategy).sum(axis=1)]
    if papers_solution and not variant.is_the_papers:
        papers_strategy = papers_solution.equilibrium.strategy
        distributions.append(stationary(variant.model, level, papers_strategy).sum(axis=1))

    # An even mixture of the distributions gives bars that suit both. Each is then scaled back.
    count = len(distributions)
    side_by_side = np.array(list(zip_longest(*distributions, fillvalue=0.0)))
    bars = histogram(side_by_side / count, _QUEUE_AXIS.name, _QUEUE_AXIS.title)
    heights = count * bars.chances.T

    series = [Series(THIS_QUEUE, bars.starts, heights[0], level, style="bars", label=THIS_QUEUE)]
    if count == 2:
        series.append(
            Series(PAPERS_QUEUE, bars.starts, heights[1], "neutral", steps=True, label=PAPERS_QUEUE)
        )

    top = round_up(1.25 * count * bars.chances.max(), FINE_RUNGS)  # with room for the key
    return Chart(x=bars.axis, y=_vertical_axis(_SHARE_AXIS, solution, top), series=tuple(series))


def _generous_queue_length(scenario: Scenario) -> float:
    """The end of a blank axis: twice the longest queue that could be worth joining, rounded up."""
    return round_up(2 * Game(scenario.variant, "length").all_join[0])


def blank_sojourn_chart(scenario: Scenario) -> Chart:
    """The axes of `sojourn_chart`, from the sliders alone."""
    top = round_up(1.5 * scenario.model.R / scenario.model.C)
    return Chart(
        x=_horizontal_axis(scenario, _generous_queue_length(scenario)),
        y=replace(_SOJOURN_AXIS, limits=(0, top)),
    )


def blank_queue_chart(scenario: Scenario) -> Chart:
    """The axes of `queue_chart`, from the sliders alone."""
    longest = _generous_queue_length(scenario)
    return Chart(x=replace(_QUEUE_AXIS, limits=(0, longest)), y=_SHARE_AXIS)
