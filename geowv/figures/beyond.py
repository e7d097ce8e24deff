"""A variant of the queue, always beside the paper's."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from itertools import zip_longest

import numpy as np

from geowv.beyond.equilibria import chances_scanned
from geowv.beyond.game import Game
from geowv.beyond.variant import SEE_THE_QUEUE, VARIATIONS, Variant
from geowv.charts.area import FINE
from geowv.charts.chart import Array, Axis, Chart, Series, Span, point, round_up
from geowv.charts.digits import number
from geowv.core.solution import Solution
from geowv.explain.beyond import NONE_FOUND, SEEN, too_large
from geowv.explain.words import PHASE_NAMES
from geowv.figures.axes import phase_label
from geowv.figures.entry import Entry
from geowv.figures.inside import binned
from geowv.library.calls import stationary
from geowv.library.study import Comparison, Levels, comparison
from geowv.scenario.state import Scenario

_PAPER = "Paper's queue"
_TICKS = tuple(SEEN.values())
_LEVELS = Axis("level", "What an arrival sees", (-0.5, len(SEEN) - 0.5), ticks=_TICKS)
_WELFARE = Axis("welfare", "Welfare per slot (star: planner, dot: selfish)")
_STAY, _SHARE = (
    Axis("mean sojourn", "Mean stay in slots"),
    Axis("probability", "Share of slots", (0, 1)),
)
_INSIDE = Axis("n", "Customers inside, n", whole=True)


def _seen(s: Scenario, top: float) -> Axis:
    """The queue up to `top`, or else the joining chances that do not swamp the server."""
    if s.sees in SEE_THE_QUEUE:
        return Axis("n", "Customers ahead, n", (-0.02 * top, 1.02 * top), whole=True)
    most = min(round_up(max(Game(s.variant, s.sees).all_join), FINE), 1)
    return Axis("q", "The others' joining chance, q", (-0.02 * most, 1.02 * most))


def _blank(name: str, s: Scenario) -> Chart:
    """Axes that follow from the sliders alone, since those that fit the answers would give them away."""
    m, longest = s.model, round_up(2 * Game(s.variant, "length").all_join[0])
    return {
        "beyond-welfare": Chart(_LEVELS, replace(_WELFARE, limits=(0, round_up(m.R)))),
        "beyond-waits": Chart(
            _seen(s, longest), replace(_STAY, limits=(0, round_up(1.5 * m.R / m.C)))
        ),
        "beyond-queue": Chart(replace(_INSIDE, limits=(0, longest)), _SHARE),
    }[name]


def _column(name: str, welfares: dict[int, float]) -> Series:
    """Numbers for the table alone: the dots stand beside their ticks, and a gap after each value leaves no line."""
    x = np.arange(0, len(SEEN), 0.5)
    return Series(
        name, x, np.array([welfares.get(at, np.nan) for at in x.tolist()]), "muted", "companion"
    )


def _told(column: Series) -> str:
    values = [
        f"{tick} {number(y)}"
        for tick, y in zip(_TICKS, column.y[::2], strict=True)
        if not np.isnan(y)
    ]
    return f"{column.name}: {', '.join(values)}."


def _welfare_dots(levels: Levels, name: str, colour: str, shift: float) -> list[Series]:
    """At each level, a stem from the planner's star down through a dot for each equilibrium."""
    solved = {at: each for at, each in enumerate(levels.values()) if each}
    series = [
        _column(
            f"{name}, equilibrium", {at: each.equilibrium.welfare for at, each in solved.items()}
        )
    ]
    series.append(
        _column(f"{name}, optimum", {at: each.optimum.welfare for at, each in solved.items()})
    )
    for at, solution in solved.items():
        x, best, selfish = (
            at + shift,
            solution.optimum.welfare,
            [each.welfare for each in solution.equilibria],
        )
        series.append(
            Series("", np.full(2, x), np.array([min(selfish), best]), colour, "companion")
        )
        series += [
            point("", x, best, colour, "star"),
            *(point("", x, each, colour) for each in selfish),
        ]
        for i, each in enumerate(selfish if selfish[1:] else [], 1):
            which = f"{i}{'th' if 10 < i < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(i % 10, 'th')}"
            series.append(
                _column(f"{name}, {which} equilibrium ({_TICKS[at].lower()})", {at: each})
            )
    return series


def _welfare(c: Comparison, s: Scenario) -> Chart:
    queues = [] if c.variant.is_the_papers else [(c.paper, _PAPER, "muted")]
    queues += [(c.here, "This queue", "length")]
    if s.pin and not too_large(s.pin.model):
        queues += [(comparison(s.pin.variant).here, "Pinned: This queue", "tie")]
    middle = (len(queues) - 1) / 2
    series = [
        each
        for i, queue in enumerate(queues)
        for each in _welfare_dots(*queue, 0.28 * (i - middle))
    ]
    edge, top = (
        len(SEEN) - 0.5,
        1.1 * max(np.fmax.reduce(each.y, initial=0) for each in series) or 1,
    )
    key = [
        Span(edge - 1e-9, edge, colour, *[name.split(":")[0]] * 2) for _, name, colour in queues
    ]  # names alone
    up, remark = (
        replace(_WELFARE, limits=(-0.05 * top, top)),
        " ".join(_told(each) for each in series if each.name),
    )
    return Chart(_LEVELS, up, tuple(series), spans=tuple(key), remark=remark)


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
            series.append(Series(_PAPER + ending, x, y, "neutral", "companion", label=_PAPER))
        else:
            series.append(
                Series(
                    f"This queue{ending}", x, y, colour, label=phase_label(colour) or "This queue"
                )
            )
    return series


def _waits(c: Comparison, s: Scenario) -> Chart:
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
    return Chart(_seen(s, top), _under(here, _STAY, highest), tuple(series))


def _queue(c: Comparison, s: Scenario) -> Chart:
    level, here, paper = s.sees, c.here[s.sees], c.paper[s.sees]
    if not here:
        return Chart(reason=NONE_FOUND)
    shares = [stationary(c.variant, level, here.equilibrium.strategy).sum(axis=1)]
    if paper and not c.variant.is_the_papers:
        shares.append(stationary(c.variant.model, level, paper.equilibrium.strategy).sum(axis=1))
    side_by_side = np.array(list(zip_longest(*shares, fillvalue=0.0)))
    axis, x, bars = binned(
        side_by_side / len(shares), _INSIDE.name, _INSIDE.title
    )  # on one axis that suits both
    own, *other = len(shares) * bars.T
    series = [Series("This queue", x, own, level, "bars", label="This queue")]
    series += [Series(_PAPER, x, each, "neutral", steps=True, label=_PAPER) for each in other]
    top = round_up(1.25 * len(shares) * bars.max(), FINE)  # with room for the key
    return Chart(axis, _under(here, _SHARE, top), tuple(series))


def _entry(
    name: str,
    title: str,
    reading: str,
    draw: Callable[[Comparison, Scenario], Chart],
    *settings: str,
) -> Entry:
    def guarded(s: Scenario) -> Chart:
        if refusal := too_large(s.model):
            return Chart(reason=refusal)
        try:
            return _blank(name, s) if s.hides_answers else draw(comparison(s.variant), s)
        except ValueError as fault:
            return Chart(reason=f"Not drawn: {fault}.")

    return Entry(name, title, reading, guarded, (*VARIATIONS, *settings), slow=True)


BEYOND = (
    _entry(
        "beyond-welfare",
        "What does welfare come to?",
        "Welfare is the rewards less the costs of waiting. A star is the most that a planner can reach, and each dot "
        "an equilibrium of selfish customers, which may cover the star. Grey is the paper's queue.",
        _welfare,
    ),
    _entry(
        "beyond-waits",
        "How long would you stay?",
        "The mean sojourn that an arrival can expect from what they see, while the others follow the equilibrium. "
        "They join where it is under the dashed line. Thin curves are the paper's queue. Of several equilibria, this "
        "is the one in which the fewest join.",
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
