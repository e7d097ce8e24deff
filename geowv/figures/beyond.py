"""A variant of the queue, always beside the paper's."""

from collections.abc import Callable
from functools import lru_cache, wraps
from itertools import zip_longest

import numpy as np

from geowv.beyond.game import Game
from geowv.beyond.variant import SEE_THE_QUEUE, VARIATIONS, Variant
from geowv.charts.area import FINE
from geowv.charts.chart import Array, Axis, Chart, Series, Style, point, round_up
from geowv.core.solution import Solution
from geowv.explain.beyond import NONE_FOUND, SEEN, too_large
from geowv.explain.words import PHASE_NAMES
from geowv.figures.axes import WELFARE, phase_label
from geowv.figures.entry import Entry
from geowv.figures.inside import binned
from geowv.library.calls import stationary
from geowv.library.study import Comparison, Levels, study
from geowv.scenario.state import Scenario

_PAPER = "Paper's queue"


def _compared(draw: Callable[[Comparison, str], Chart]) -> Callable[[Scenario], Chart]:
    @wraps(draw)
    def guarded(s: Scenario) -> Chart:
        if refusal := study(s.variant).beyond_limits:
            return Chart(reason=too_large(s.model, refusal))
        try:
            return draw(study(s.variant).comparison(), s.sees)
        except ValueError as fault:
            return Chart(reason=f"Not drawn: {fault}.")

    return guarded


def _welfare_curves(levels: Levels, name: str, colour: str) -> list[Series]:
    x, solutions = np.arange(len(levels), dtype=float), list(levels.values())
    curves: list[tuple[Style, str]] = [("equilibrium", "Selfish"), ("optimum", "Planner")]
    series = [
        Series(
            f"{name}, {style}",
            x,
            np.array([getattr(each, style).welfare if each else np.nan for each in solutions]),
            colour,
            style,
            label=who if name != _PAPER else f"{who}, paper",
        )
        for style, who in curves
    ]
    for at, (level, solution) in enumerate(levels.items()):
        if solution and len(solution.equilibria) > 1:
            for which, each in zip(("1st", "2nd"), solution.equilibria, strict=True):
                full_name = f"{name}, {which} equilibrium ({SEEN[level].lower()})"
                series.append(point(full_name, at, each.welfare, colour, label="" if name == _PAPER else which))
    return series


@_compared
def _welfare(c: Comparison, _level: str) -> Chart:
    series = [] if c.variant.is_the_papers else _welfare_curves(c.paper, _PAPER, "muted")
    series += _welfare_curves(c.here, "This queue", "length")
    axis = Axis("level", "What an arrival sees", (-0.4, len(SEEN) - 0.6), ticks=tuple(SEEN.values()))
    return Chart(axis, WELFARE, tuple(series))


@lru_cache(maxsize=64)
def _sojourns(variant: Variant, level: str, strategy: tuple[float, ...], top: int) -> list[tuple[Array, Array]]:
    """For each part of the strategy: against the queue up to `top`, or else against that part's joining chance."""
    game = Game(variant, level)
    if game.sees_the_queue:
        return [(np.arange(top + 1.0), each[: top + 1]) for each in game.waits(strategy, top + 1).T]
    curves = []
    for part, highest in enumerate(game.all_join):
        q = np.union1d(highest * (1 - np.linspace(0, 1, 14) ** 2), strategy[part])  # denser where the curve is steep
        others = [(*strategy[:part], each, *strategy[part + 1 :]) for each in q]
        curves.append((q, np.array([game.waits(each)[0, part] for each in others])))
    return curves


def _which(solution: Solution) -> str:
    return ", in the 1st equilibrium" if len(solution.equilibria) > 1 else ""


def _sojourn_curves(variant: Variant, level: str, solution: Solution, top: int, beside: bool) -> list[Series]:
    curves = _sojourns(variant, level, solution.equilibrium.strategy, top)
    series = []
    for colour, (x, y) in zip(PHASE_NAMES if len(curves) == 2 else [level], curves, strict=True):
        ending = f", {colour}" if len(curves) == 2 else ""
        if beside:
            series.append(Series(_PAPER + ending, x, y, "neutral", "companion", label=_PAPER))
        else:
            series.append(Series(f"This queue{ending}", x, y, colour, label=phase_label(colour) or "This queue"))
    return series


@_compared
def _waits(c: Comparison, level: str) -> Chart:
    here, paper, m = c.here[level], c.paper[level], c.variant.model
    if not here:
        return Chart(reason=NONE_FOUND)
    top = 0
    axis = Axis("q", "The others' joining chance, q", (-0.02, 1.02))
    if level in SEE_THE_QUEUE:
        top = int(round_up(max(x for each in here.equilibria for x in each.strategy) + 3, FINE))
        axis = Axis("n", "Customers ahead, n", (-0.02 * top, 1.02 * top), whole=True)
    series = _sojourn_curves(c.variant, level, here, top, beside=False)
    if paper and not c.variant.is_the_papers:
        series += _sojourn_curves(Variant(m), level, paper, top, beside=True)
    x = np.unique(np.concatenate([each.x for each in series]))
    series.append(Series("R/C", x, np.full(len(x), m.R / m.C), "neutral", "guide", label="Bearable: R/C"))
    highest = round_up(1.5 * max(m.R / m.C, *(np.nanmin(each.y) for each in series)), FINE)
    return Chart(axis, Axis("mean sojourn", f"Mean sojourn in slots{_which(here)}", (0, highest)), tuple(series))


@_compared
def _queue(c: Comparison, level: str) -> Chart:
    here, paper = c.here[level], c.paper[level]
    if not here:
        return Chart(reason=NONE_FOUND)
    shares = [stationary(c.variant, level, here.equilibrium.strategy).sum(axis=1)]
    if paper and not c.variant.is_the_papers:
        shares.append(stationary(c.variant.model, level, paper.equilibrium.strategy).sum(axis=1))
    side_by_side = np.array(list(zip_longest(*shares, fillvalue=0.0)))
    axis, x, bars = binned(side_by_side / len(shares), "n", "Customers inside, n")  # on one axis that suits both
    own, *other = len(shares) * bars.T
    series = [Series("This queue", x, own, level, "bars", label="This queue")]
    series += [Series(_PAPER, x, each, "neutral", steps=True, label=_PAPER) for each in other]
    top = round_up(1.25 * len(shares) * bars.max(), FINE)  # with room for the key
    return Chart(axis, Axis("probability", f"Share of slots{_which(here)}", (0, top)), tuple(series))


def _entry(name: str, title: str, reading: str, draw: Callable[[Scenario], Chart], *settings: str) -> Entry:
    return Entry(name, title, reading, draw, (*VARIATIONS, *settings), slow=True)


BEYOND = (
    _entry(
        "beyond-welfare",
        "What does welfare come to?",
        "Welfare at each level of information. Solid is the equilibrium, and dashed the optimum. Grey is the paper's "
        "queue. Where there are two equilibria, dots mark them, and more customers join in the second.",
        _welfare,
    ),
    _entry(
        "beyond-waits",
        "How long would you stay?",
        "The mean sojourn that an arrival can expect from what they see, while the others follow the equilibrium. "
        "They join where it is under the dashed line. Thin curves are the paper's queue. Of two equilibria, this is "
        "the one in which fewer join.",
        _waits,
        "sees",
    ),
    _entry(
        "beyond-queue",
        "How long is the queue?",
        "The share of slots that start with n customers inside, in equilibrium. The outline is the paper's queue.",
        _queue,
        "sees",
    ),
)
