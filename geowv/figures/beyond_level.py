"""A variant's sojourns and queue at one level."""

from dataclasses import replace
from functools import lru_cache
from itertools import zip_longest

import numpy as np

from geowv.beyond.equilibria import chances_scanned
from geowv.beyond.game import Game
from geowv.beyond.variant import SEE_THE_QUEUE, Variant
from geowv.charts.area import FINE
from geowv.charts.chart import Array, Axis, Chart, Series, round_up
from geowv.core.solution import Solution
from geowv.explain.beyond import NONE_FOUND
from geowv.explain.words import PHASE_NAMES
from geowv.figures.axes import phase_label
from geowv.figures.beyond_welfare import PAPERS_QUEUE
from geowv.figures.distributions import binned
from geowv.library.calls import stationary
from geowv.library.study import Comparison
from geowv.scenario.state import Scenario

SOJOURN_AXIS, SHARE_AXIS = (
    Axis("mean sojourn", "Mean stay in slots"),
    Axis("probability", "Share of slots", (0, 1)),
)
QUEUE_AXIS = Axis("n", "Customers inside, n", whole=True)


def signal_axis(s: Scenario, top: float) -> Axis:
    """The queue up to `top`, or else the joining chances that do not swamp the server."""
    if s.sees in SEE_THE_QUEUE:
        return Axis("n", "Customers ahead, n", (-0.02 * top, 1.02 * top), whole=True)
    most = min(round_up(max(Game(s.variant, s.sees).all_join), FINE), 1)
    return Axis("q", "The others' joining chance, q", (-0.02 * most, 1.02 * most))


@lru_cache(maxsize=64)
def _sojourns(
    variant: Variant, level: str, strategy: tuple[float, ...], top: int
) -> list[tuple[Array, Array]]:
    """For each part of the strategy: against the queue up to `top`, or else against that part's joining chance."""
    game = Game(variant, level)
    if game.sees_the_queue:
        return [(np.arange(top + 1.0), each[: top + 1]) for each in game.waits(strategy, top + 1).T]
    curves = []
    for part, highest in enumerate(game.all_join):
        q = np.union1d(
            highest * (1 - np.linspace(0, 1, 14) ** 2), strategy[part]
        )  # denser where the curve is steep
        if level == "unobservable":  # so that a narrow dip shows
            q = np.union1d(q, [each for each, _ in chances_scanned(game)])
        others = [(*strategy[:part], each, *strategy[part + 1 :]) for each in q]
        curves.append((q, np.array([game.waits(each)[0, part] for each in others])))
    return curves


def _under(solution: Solution, axis: Axis, top: float) -> Axis:
    return replace(
        axis,
        title=axis.title + ", in equilibrium 1" * (len(solution.equilibria) > 1),
        limits=(0, top),
    )


def _sojourn_curves(
    variant: Variant, level: str, solution: Solution, top: int, beside: bool
) -> list[Series]:
    curves = _sojourns(variant, level, solution.equilibrium.strategy, top)
    series = []
    for colour, (x, y) in zip(PHASE_NAMES if len(curves) == 2 else [level], curves, strict=True):
        ending = f", {colour}" if len(curves) == 2 else ""
        if beside:
            series.append(
                Series(PAPERS_QUEUE + ending, x, y, "neutral", "companion", label=PAPERS_QUEUE)
            )
        else:
            series.append(
                Series(
                    f"This queue{ending}", x, y, colour, label=phase_label(colour) or "This queue"
                )
            )
    return series


def sojourn_chart(c: Comparison, s: Scenario) -> Chart:
    level, here, paper, m = s.sees, c.here[s.sees], c.paper[s.sees], s.model
    if not here:
        return Chart(reason=NONE_FOUND)
    top = int(round_up(max(x for each in here.equilibria for x in each.strategy) + 3, FINE))
    series = _sojourn_curves(c.variant, level, here, top, beside=False)
    if paper and not c.variant.is_the_papers:
        series += _sojourn_curves(Variant(m), level, paper, top, beside=True)
    x = np.unique(np.concatenate([each.x for each in series]))
    series.append(
        Series("R/C", x, np.full(len(x), m.R / m.C), "neutral", "guide", label="Worth it below R/C")
    )
    highest = round_up(1.5 * max(m.R / m.C, *(np.nanmin(each.y) for each in series)), FINE)
    return Chart(signal_axis(s, top), _under(here, SOJOURN_AXIS, highest), tuple(series))


def queue_chart(c: Comparison, s: Scenario) -> Chart:
    level, here, paper = s.sees, c.here[s.sees], c.paper[s.sees]
    if not here:
        return Chart(reason=NONE_FOUND)
    shares = [stationary(c.variant, level, here.equilibrium.strategy).sum(axis=1)]
    if paper and not c.variant.is_the_papers:
        shares.append(stationary(c.variant.model, level, paper.equilibrium.strategy).sum(axis=1))
    side_by_side = np.array(list(zip_longest(*shares, fillvalue=0.0)))
    axis, x, bars = binned(
        side_by_side / len(shares), QUEUE_AXIS.name, QUEUE_AXIS.title
    )  # on one axis that suits both
    own, *other = len(shares) * bars.T
    series = [Series("This queue", x, own, level, "bars", label="This queue")]
    series += [
        Series(PAPERS_QUEUE, x, each, "neutral", steps=True, label=PAPERS_QUEUE) for each in other
    ]
    top = round_up(1.25 * len(shares) * bars.max(), FINE)  # with room for the key
    return Chart(axis, _under(here, SHARE_AXIS, top), tuple(series))
