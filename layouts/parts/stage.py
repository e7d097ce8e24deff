"""The animated queue. It starts empty, and assets/scripts/queue/playback.mjs plays it."""

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from geowv.charts.digits import counted
from layouts import ids
from layouts.parts.controls import button
from layouts.parts.elements import attributes

_SPEEDS = (1, 2, 10, 50, 1000)  # in slots a second


def stage() -> Component:
    """The animation's controls, its counts, its picture, and a line that says what happens."""
    return html.Section(
        [
            _playback_controls(),
            _counts(),
            _scene(),
            html.P(id=ids.NARRATION, role="status"),
        ],
        id=ids.STAGE,
        className="stage",
        **attributes(aria_label="The queue, slot by slot"),
    )


def _playback_controls() -> Component:
    speeds = [
        {"label": f"{counted(speed, 'slot')} a second", "value": str(speed)} for speed in _SPEEDS
    ]
    return html.Div(
        [
            button("Play", classes="with-icon icon-play", id=ids.PLAY),
            button(html.Span("Step"), classes="with-icon icon-step", id=ids.STEP),
            button(html.Span("Restart"), classes="with-icon icon-reset", id=ids.RESTART),
            html.Label("Speed", htmlFor=ids.SPEED, className="visually-hidden"),
            dbc.Select(options=speeds, value="1", id=ids.SPEED, size="sm"),
        ],
        className="presets",
    )


def _counts() -> Component:
    """The line that accounts for every customer: "9 arrived = 2 balked + 4 served + 3 inside"."""
    return html.P(
        [
            html.B(id=ids.count("arrived")),
            html.Span(" arrived = "),
            html.B(id=ids.count("balked")),
            html.Span(" balked + "),
            html.B(id=ids.count("served")),
            html.Span(" served + "),
            html.B(id=ids.count("inside")),
            html.Span(" inside"),
        ],
        className="counts",
    )


def _scene() -> Component:
    """The picture's empty parts, into which assets/scripts/queue/scene.mjs draws."""
    return html.Div(
        [
            html.Div(id=ids.PHASE),
            html.Div(id="server", className="server"),
            html.Div(id=ids.LIMIT),
            html.Div(className="floor"),
            html.Div(id=ids.LINE),
            html.Div(id=ids.OVERFLOW),
        ],
        id=ids.SCENE,
        **attributes(aria_hidden="true"),
    )
