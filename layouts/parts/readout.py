"""The read-out above the figures: the strategies in words, and the queue as a picture.

These components start empty, and the view's callback fills them.
"""

from typing import Any

from dash import html
from dash.development.base_component import Component

from geowv.core.levels import LEVELS
from layouts import ids
from layouts.parts.elements import attributes, without_none


def readout(*columns: Component) -> Component:
    """The section that says what happens at the sliders' present values."""
    return html.Section(
        list(columns),
        id=ids.READOUT,
        className="readout",
        **attributes(aria_label="Where the sliders stand"),
    )


def outcome(view: str, name: str, title: Any) -> Component:
    """A column for the "equilibrium" or the "optimum": two lines for its rule, then its numbers."""
    return html.Div(
        [
            html.H2(title),
            html.P(id=ids.part(view, name, 0), className="rule"),
            html.P(id=ids.part(view, name, 1), className="rule"),
            html.P(id=ids.part(view, name, "numbers"), className="numbers"),
        ],
        className=f"outcome {name}",
    )


def queue_picture(level: str) -> Component:
    """A picture of the queue, with one lane for each phase that an arrival can tell apart.

    The callback moves the lanes' parts through CSS variables.
    """
    sees_phase = len(LEVELS[level].STRATEGY) == 2  # a strategy has one number for each lane
    if sees_phase:
        lanes = [
            _lane(level, index=0, phase="vacation", title="Vacation"),
            _lane(level, index=1, phase="busy", title="Busy"),
        ]
    else:
        lanes = [_lane(level, index=0, phase="unseen", title="Server")]
    return html.Div(lanes, className="picture")


def _lane(level: str, index: int, phase: str, title: str) -> Component:
    """The server, its line, and the marks where selfish customers and the planner stop joining."""
    sees_queue = level == "observable"
    return html.Div(
        without_none(
            [
                html.Div([html.Div(className="server"), html.Span(title)], className="post"),
                None if sees_queue else _queue_behind_curtain(),
                html.Div(
                    [
                        _stop_mark(level, index, "selfish"),
                        html.Div(className="people" if sees_queue else "portion"),
                        _stop_mark(level, index, "planner"),
                    ],
                    className="line",
                ),
            ]
        ),
        id=ids.part(level, "lane", index),
        className=f"lane {phase}",
    )


def _queue_behind_curtain() -> Component:
    return html.Div(html.Div(className="people"), className="curtain")


def _stop_mark(level: str, lane_index: int, who: str) -> Component:
    return html.Span(id=ids.part(level, who, "stop", lane_index), className=f"stop {who}")
