"""The closed rounds, for the projector."""

import math
from dataclasses import replace

import numpy as np

from geowv.charts.area import FINE
from geowv.charts.chart import Axis, Chart, Series, Span, Style, point, round_up
from geowv.explain.prices import prices
from geowv.figures.axes import WELFARE
from geowv.play.payoffs import payoffs
from geowv.play.room import Result, Room, Round
from geowv.play.room_words import selfish_share, toll_name

TITLES = {
    "class-payoff": "Did joining pay?",
    "class-share": "How many joined?",
    "class-welfare": "What did the class gain?",
}
MORAL = "Where the payoff's curve is above 0, joining pays, and that draws more in. Below 0, it drives them out."
_SHARE = Axis("q", "Share who joined, q", (-0.03, 1.05))
_COLOUR = "unobservable"


def _tolls(room: Room) -> tuple[Span, ...]:
    """The last three runs of rounds with one toll."""
    spans: list[Span] = []
    for number, each in enumerate(room.closed, 1):
        label = toll_name(each.toll).capitalize()
        goes_on = spans and (spans[-1].high, spans[-1].label) == (number - 0.5, label)
        if each.toll:
            spans.append(
                Span(
                    spans.pop().low if goes_on else number - 0.5,
                    number + 0.5,
                    "muted",
                    "Toll",
                    label,
                )
            )
    return tuple(spans[-3:])


def _played(room: Room) -> list[tuple[int, Round, Result]]:
    return [
        (number, each, each.result) for number, each in enumerate(room.closed, 1) if each.result
    ]


def _rounds_axis(room: Room) -> Axis:
    return Axis(
        "round", "Round", (0.5, max(6 * math.ceil(len(room.closed) / 6), 6) + 0.5), whole=True
    )


def _by_round(
    name: str, values: dict[int, float], colour: str, style: Style = "equilibrium"
) -> list[Series]:
    """A line with a dot for each round. The dots have no name, so that tables and summaries leave them out."""
    beside_line, beside_dot = (
        (name, "") if len(values) > 1 else ("", name)
    )  # one round makes no line
    line = Series(
        name,
        np.array([*values], float),
        np.array([*values.values()]),
        colour,
        style,
        label=beside_line,
    )
    return (
        [line, *(point("", x, y, colour, label=beside_dot) for x, y in values.items())]
        if values
        else []
    )


def _level(name: str, value: float, axis: Axis, style: Style) -> Series:
    return Series(
        name, np.array(axis.limits, float), np.full(2, value), "neutral", style, label=name
    )


def _around(axis: Axis, values: list[float]) -> Axis:
    """A deep loss is the lesson, so none is cut off."""
    low, high = -round_up(-min([0, *values]), FINE), round_up(max([0, *values]), FINE) or 1
    return replace(axis, limits=(low - 0.05 * (high - low), high + 0.1 * (high - low)))


def _share(room: Room) -> Chart:
    rounds, known = _rounds_axis(room), prices(room.model, "unobservable")
    series = _by_round(
        "The class", {number: result.q for number, _, result in _played(room)}, _COLOUR
    )
    if room.shows_answer:
        series.append(_level("Equilibrium, no toll", selfish_share(room), rounds, "revenue"))
        series.append(_level("Optimum", known.optimum.strategy[0], rounds, "guide"))
    return Chart(rounds, _SHARE, tuple(series), spans=_tolls(room))


def _welfare(room: Room) -> Chart:
    rounds, played = _rounds_axis(room), _played(room)
    revenue = {number: each.revenue(room.model) for number, each, _ in played}
    kept = {number: result.welfare - revenue[number] for number, _, result in played}
    series = _by_round("The class", kept, _COLOUR)
    if any(revenue.values()):
        series += _by_round("The operator", revenue, "muted", "revenue")
    if room.shows_answer:
        series.append(
            _level(
                "Optimum, for both",
                prices(room.model, "unobservable").optimum.welfare,
                rounds,
                "guide",
            )
        )
    gain = _around(replace(WELFARE, title="Gain per slot"), [y for each in series for y in each.y])
    return Chart(rounds, gain, tuple(series), spans=_tolls(room))


def _payoff(room: Room) -> Chart:
    """A curve for each toll, and on it the rounds that had that toll."""
    q, alike = np.linspace(0, 1, 101), dict[tuple[float, float, float], list[str]]()
    for number, each, result in _played(room):
        alike.setdefault((each.toll, result.q, result.payoff), []).append(str(number))
    tolls = list(dict.fromkeys(toll for toll, _, _ in alike))
    colours = {toll: "muted" if toll else _COLOUR for toll in tolls}
    curves = []
    for toll in tolls:
        name = toll_name(toll).capitalize()
        label = name if toll in (0, *tolls[-2:]) else ""
        curves.append(Series(name, q, payoffs(room.model, q, toll), colours[toll], label=label))
    dots = [
        point(f"Round {', '.join(numbers)}", share, payoff, colours[toll], label=", ".join(numbers))
        for (toll, share, payoff), numbers in alike.items()
    ]
    balking = Series("Balking", q, 0 * q, "neutral", "guide", label="Balking")
    across = replace(_SHARE, limits=(-0.02, 1.02))
    shown = [
        *(max(y, -room.model.R) for each in curves for y in each.y),
        *(each.y[0] for each in dots),
    ]
    up = _around(Axis("payoff", "A joiner's payoff, with the rounds"), shown)
    return Chart(across, up, (*dots, *curves, balking), remark=MORAL)


def room_chart(room: Room, name: str) -> Chart:
    if name == "class-payoff":
        return (
            _payoff(room)
            if room.stage == "over"
            else Chart(reason="This comes when the game has ended.")
        )
    return _share(room) if name == "class-share" else _welfare(room)
