"""What stands above the figures: the strategies in words, and the queue as a picture."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from geowv.core.levels import LEVELS
from layouts import ids
from layouts.parts.elements import attributes

_WHO = ("selfish", "planner")


def readout(*columns: Component) -> Component:
    label = attributes(aria_label="Where the sliders stand")
    return html.Section(list(columns), id=ids.READOUT, className="readout", **label)


def outcome(view: str, name: str, title: Any, gloss: str = "") -> Component:
    lines = [html.P(id=ids.part(view, name, line), className="rule") for line in range(2)]
    numbers = html.P(id=ids.part(view, name, "numbers"), className="numbers")
    return html.Div(
        [html.H2([title, html.Span(f" {gloss}")]), *lines, numbers], className=f"outcome {name}"
    )


def _lane(level: str, lane: int, phase: str, title: str) -> Component:
    server = html.Div([html.Div(className="server"), html.Span(title)], className="post")
    curtain = (
        []
        if level == "observable"
        else [html.Div(html.Div(className="people"), className="curtain")]
    )
    own, best = (
        html.Span(id=ids.part(level, who, "stop", lane), className=f"stop {who}") for who in _WHO
    )
    line = html.Div(
        [own, html.Div(className="people" if level == "observable" else "portion"), best],
        className="line",
    )
    return html.Div(
        [server, *curtain, line], id=ids.part(level, "lane", lane), className=f"lane {phase}"
    )


def queue_picture(level: str) -> Component:
    """One lane for each phase that an arrival can tell apart. The callback moves them through CSS variables."""
    by_phase = len(LEVELS[level].STRATEGY) == 2
    phases = {"vacation": "Vacation", "busy": "Busy"} if by_phase else {"unseen": "Server"}
    lanes = [_lane(level, lane, phase, title) for lane, (phase, title) in enumerate(phases.items())]
    # The rules beside it say the same, so a screen reader skips the lanes.
    drawing = html.Div(lanes, className="lanes", **attributes(aria_hidden="true"))
    return html.Div(
        [drawing, html.P(id=ids.part(level, "caption"), className="aside")], className="picture"
    )
