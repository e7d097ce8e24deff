"""The closed rounds, for the projector."""

import math
from dataclasses import replace

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, Span, point, round_up
from geowv.charts.digits import exactly
from geowv.explain.prices import prices
from geowv.figures.axes import WELFARE
from geowv.play.room import Room

TITLES = {"class-share": "How many joined?", "class-welfare": "What did the class gain?"}
_SHARE = Axis("q", "Share who joined, q", (-0.03, 1.05))
_COLOUR = "unobservable"


def _tolls(room: Room) -> tuple[Span, ...]:
    """The last three runs of rounds with one toll."""
    spans: list[Span] = []
    for number, each in enumerate(room.closed, 1):
        label = f"Toll {exactly(each.toll)}"
        goes_on = spans and (spans[-1].high, spans[-1].label) == (number - 0.5, label)
        if each.toll:
            spans.append(Span(spans.pop().low if goes_on else number - 0.5, number + 0.5, "muted", "Toll", label))
    return tuple(spans[-3:])


def room_chart(room: Room, name: str) -> Chart:
    played = {number: each.result for number, each in enumerate(room.closed, 1) if each.result}
    share, last = name == "class-share", max(6 * math.ceil(len(room.closed) / 6), 6)
    x, y = np.array(list(played), float), np.array([each.q if share else each.welfare for each in played.values()])
    who = "With simulated students" if any(each.simulated for each in room.closed) else "The class"
    series = [Series("The class", x, y, _COLOUR, label=who if len(x) > 1 else "")] if played else []
    series += [point(f"Round {number:.0f}", number, value, _COLOUR) for number, value in zip(x, y, strict=True)]
    if room.settings["revealed"]:
        known, ends = prices(room.model, "unobservable"), np.array([0.5, last + 0.5])
        for label, outcome in (("Equilibrium, no toll", known.untolled), ("Optimum", known.optimum)):
            level = np.full(2, outcome.strategy[0] if share else outcome.welfare)
            series.append(
                Series(label, ends, level, "neutral", "guide" if label == "Optimum" else "revenue", label=label)
            )
    rounds = Axis("round", "Round", (0.5, last + 0.5), whole=True)
    values = np.concatenate([np.zeros(1), *(each.y for each in series)])
    low, high = -round_up(-values.min()), round_up(values.max()) or 1  # a deep loss is the lesson, so none is cut off
    welfare = replace(WELFARE, limits=(low - 0.05 * (high - low), high + 0.06 * (high - low)))
    return Chart(rounds, _SHARE if share else welfare, tuple(series), spans=_tolls(room))
