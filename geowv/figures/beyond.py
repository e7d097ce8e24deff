"""A variant of the queue, always beside the paper's."""

from collections.abc import Callable
from functools import lru_cache, wraps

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
        for second in solution.equilibria[1:] if solution else ():
            full_name = f"{name}, second equilibrium ({SEEN[level].lower()})"
            series.append(point(full_name, at, second.welfare, colour, "square", label="Second"))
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


def _sojourn_curves(variant: Variant, level: str, solution: Solution, top: int, beside: bool) -> list[Series]:
    curves = _sojourns(variant, level, solution.equilibrium.strategy, top)
    series = []
    for colour, (x, y) in zip(PHASE_NAMES if len(curves) == 2 else [level], curves, strict=True):
        ending = f", {colour}" if len(curves) == 2 else ""
        if beside:
            series.append(Series(_PAPER + ending, x, y, colour, "companion", label=_PAPER))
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
    return Chart(axis, Axis("mean sojourn", "Mean sojourn in slots", (0, highest)), tuple(series))


@_compared
def _queue(c: Comparison, level: str) -> Chart:
    here, paper = c.here[level], c.paper[level]
    if not here:
        return Chart(reason=NONE_FOUND)
    own = stationary(c.variant, level, here.equilibrium.strategy)
    other = stationary(c.variant.model, level, paper.equilibrium.strategy).sum(axis=1) if paper else own.sum(axis=1)
    both = np.zeros((max(len(own), len(other)), 3))
    both[: len(own), :2], both[: len(other), 2] = own, other
    axis, x, halves = binned(both / 2, "n", "Customers inside, n")
    series = [
        Series(name.capitalize(), x, 2 * halves[:, j], name, "bars", label=phase_label(name))
        for j, name in enumerate(PHASE_NAMES)
    ]
    if paper and not c.variant.is_the_papers:
        series.append(Series(_PAPER, x, 2 * halves[:, 2], "muted", steps=True, label=_PAPER))
    tallest = 2 * max(halves[:, :2].sum(axis=1).max(), halves[:, 2].max())
    shares = Axis("probability", "Share of slots", (0, round_up(1.25 * tallest, FINE)))  # with room for the key
    return Chart(axis, shares, tuple(series))


def _entry(name: str, title: str, reading: str, draw: Callable[[Scenario], Chart], *settings: str) -> Entry:
    return Entry(name, title, reading, draw, (*VARIATIONS, *settings), slow=True)


BEYOND = (
    _entry(
        "beyond-welfare",
        "What does welfare come to?",
        "Welfare at each level of information. Solid is the equilibrium, and dashed the optimum. Grey is the paper's "
        "queue. A square is a second equilibrium, in which more customers join.",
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
        "The share of slots that start with n customers inside, in equilibrium. The grey outline is the paper's queue. "
        "An idle server who is not on vacation counts as busy.",
        _queue,
        "sees",
    ),
)
