"""The projector's three charts of the rounds that a class has played."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geowv.charts.area import FINE_RUNGS
from geowv.charts.chart import Axis, Chart, Series, Span, Style, point, round_up
from geowv.core.model import Array
from geowv.explain.prices import prices
from geowv.figures.axes import WELFARE
from geowv.play.payoffs import payoffs
from geowv.play.room import Room
from geowv.play.room_words import selfish_share, toll_name
from geowv.play.rounds import Joiner, Result, Round

TITLES = {
    "class-payoff": "Did joining pay?",
    "class-share": "How many joined?",
    "class-welfare": "What did the class gain?",
}
PAYOFF_REMARK = (
    "Where the payoff's curve is above 0, joining pays, and that draws more in. "
    "Below 0, it drives them out."
)
_SHARE_AXIS = Axis("q", "Share who joined, q", (-0.03, 1.05), most=1)
_CLASS_COLOUR = "unobservable"
_ROUNDS_AXIS_STEP = 6  # The axis grows by so many rounds at a time.
_MOST_TOLL_SPANS = 3
_TOLL_STYLES: tuple[Style, ...] = ("equilibrium", "revenue")  # the newest toll's first


class _PlayedRound(NamedTuple):
    number: int
    round: Round
    result: Result


def _played_rounds(room: Room) -> list[_PlayedRound]:
    """The closed rounds that have a result."""
    return [
        _PlayedRound(number, closed, closed.result)
        for number, closed in enumerate(room.closed_rounds, 1)
        if closed.result
    ]


def _toll_spans(room: Room) -> tuple[Span, ...]:
    """A band behind each of the last few runs of rounds that had the same toll."""
    spans: list[Span] = []
    for number, closed in enumerate(room.closed_rounds, 1):
        if not closed.toll:
            continue
        label = toll_name(closed.toll).capitalize()
        start = number - 0.5
        continues_last_span = spans and spans[-1].high == start and spans[-1].label == label
        if continues_last_span:
            start = spans.pop().low
        spans.append(Span(low=start, high=number + 0.5, colour="muted", name="Toll", label=label))
    return tuple(spans[-_MOST_TOLL_SPANS:])


def _rounds_axis(room: Room) -> Axis:
    steps = max(math.ceil(len(room.closed_rounds) / _ROUNDS_AXIS_STEP), 1)
    return Axis("round", "Round", (0.5, steps * _ROUNDS_AXIS_STEP + 0.5), whole=True)


def _line_with_dots(
    name: str, by_round: dict[int, float], colour: str, style: Style = "equilibrium"
) -> list[Series]:
    """A line through the value of each round, and a dot for each round.

    The dots have no name, so that tables and summaries leave them out.
    """
    if not by_round:
        return []
    # A single round makes no line, so its dot gets the label.
    is_single = len(by_round) == 1
    line_label = "" if is_single else name
    dot_label = name if is_single else ""

    numbers = np.array(list(by_round), float)
    values = np.array(list(by_round.values()))
    line = Series(name, numbers, values, colour, style, label=line_label)
    dots = [point("", x, y, colour, label=dot_label) for x, y in by_round.items()]
    return [line, *dots]


def _horizontal_line(name: str, value: float, x_axis: Axis, style: Style) -> Series:
    ends = np.array(x_axis.limits, float)
    return Series(name, ends, np.full(2, value), "neutral", style, label=name)


def _fitted(axis: Axis, values: list[float]) -> Axis:
    """The axis, with limits that take in 0 and all the values.

    A deep loss is what the game teaches, so no value is cut off.
    """
    low = -round_up(-min([0, *values]), FINE_RUNGS)
    high = round_up(max([0, *values]), FINE_RUNGS) or 1
    height = high - low
    return replace(axis, limits=(low - 0.05 * height, high + 0.1 * height))


def _share_chart(room: Room) -> Chart:
    """The share who joined in each round, and once revealed, the equilibrium and the optimum."""
    x_axis = _rounds_axis(room)
    shares = {played.number: played.result.q for played in _played_rounds(room)}
    series = _line_with_dots("The class", shares, _CLASS_COLOUR)
    if room.shows_answer:
        optimum = prices(room.model, "unobservable").optimum
        series += [
            _horizontal_line("Equilibrium, no toll", selfish_share(room), x_axis, style="revenue"),
            _horizontal_line("Optimum", optimum.strategy[0], x_axis, style="guide"),
        ]
    return Chart(x_axis, _SHARE_AXIS, tuple(series), spans=_toll_spans(room))


def _welfare_chart(room: Room) -> Chart:
    """Each round's welfare, split between the class and the toll's operator."""
    x_axis = _rounds_axis(room)
    operator_gains = {}
    class_gains = {}
    for played in _played_rounds(room):
        revenue = played.round.revenue(room.model)
        operator_gains[played.number] = revenue
        class_gains[played.number] = played.result.welfare - revenue

    series = _line_with_dots("The class", class_gains, _CLASS_COLOUR)
    if any(operator_gains.values()):
        series += _line_with_dots("The operator", operator_gains, colour="muted", style="revenue")
    if room.shows_answer:
        optimum = prices(room.model, "unobservable").optimum
        series.append(_horizontal_line("Optimum, for both", optimum.welfare, x_axis, style="guide"))

    gains = [y for each in series for y in each.y]
    y_axis = _fitted(replace(WELFARE, title="Gain per slot"), gains)
    return Chart(x_axis, y_axis, tuple(series), spans=_toll_spans(room))


def _toll_colour(toll: float) -> str:
    return "muted" if toll else _CLASS_COLOUR


def _payoff_curves(room: Room, q: Array) -> list[Series]:
    """A joiner's payoff against q, for each toll that was played.

    The last two tolls look different, so that a legend can name them. Earlier ones are faint.
    """
    tolls = list(dict.fromkeys(played.round.toll for played in _played_rounds(room)))
    newest_first = [toll for toll in reversed(tolls) if toll]
    styles: dict[float, Style] = dict(zip(newest_first, _TOLL_STYLES, strict=False))
    styles[0] = "equilibrium"
    curves = []
    for toll in tolls:
        name = toll_name(toll).capitalize()
        payoff = payoffs(room.model, q, toll)
        style = styles.get(toll, "companion")
        curves.append(Series(name, q, payoff, _toll_colour(toll), style, label=name))
    return curves


def _payoff_dots(room: Room) -> list[Series]:
    """A dot for each round, on its toll's curve. Rounds that turned out alike share one dot.

    A round in which nobody joined stands where a lone joiner would have, as in the round's report.
    """
    names_by_spot: dict[tuple[float, Joiner], list[str]] = {}
    for played in _played_rounds(room):
        if played.result.q:
            joiner = Joiner(played.result.q, played.result.payoff)
            name = str(played.number)
        else:
            joiner = played.round.lone_joiner(room.model)
            name = f"{played.number} (had one joined)"
        names_by_spot.setdefault((played.round.toll, joiner), []).append(name)

    dots = []
    for (toll, joiner), names in names_by_spot.items():
        label = ", ".join(names)
        colour = _toll_colour(toll)
        dots.append(point(f"Round {label}", joiner.q, joiner.payoff, colour, label=label))
    return dots


def _payoff_chart(room: Room) -> Chart:
    """A joiner's payoff against the share who join: a curve for each toll, with its rounds."""
    if room.stage != "over":
        return Chart(reason="This comes when the game has ended.")

    q = np.linspace(0, 1, 101)
    curves = _payoff_curves(room, q)
    dots = _payoff_dots(room)
    balking = Series("Balking", q, np.zeros_like(q), "neutral", "guide", label="Balking")

    # The axis takes in every round, but follows a curve only down to −R.
    curve_values = [max(y, -room.model.R) for curve in curves for y in curve.y]
    dot_values = [dot.y[0] for dot in dots]
    y_axis = Axis("payoff", "A joiner's payoff, with the rounds")
    return Chart(
        replace(_SHARE_AXIS, limits=(-0.02, 1.02)),
        _fitted(y_axis, curve_values + dot_values),
        (*dots, *curves, balking),
        remark=PAYOFF_REMARK,
    )


def room_chart(room: Room, name: str) -> Chart:
    """The room's chart with that name, which is a key of `TITLES`."""
    if name == "class-payoff":
        return _payoff_chart(room)
    if name == "class-share":
        return _share_chart(room)
    return _welfare_chart(room)
