"""The animated queue. assets/scripts/playback.js moves it."""

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from geowv.charts.digits import counted
from layouts import ids
from layouts.parts.controls import button
from layouts.parts.elements import attributes

_COUNTS = {
    "arrived": " arrived = ",
    "balked": " balked + ",
    "served": " served + ",
    "inside": " inside",
}


def stage() -> Component:
    speeds = [
        {"label": f"{counted(n, 'slot')} a second", "value": str(n)} for n in (1, 2, 10, 50, 1000)
    ]
    controls = [
        button("Play", "with-icon icon-play", id=ids.PLAY),
        button(html.Span("Step"), "with-icon icon-step", id=ids.STEP),
        button(html.Span("Restart"), "with-icon icon-reset", id=ids.RESTART),
        html.Label("Speed", htmlFor=ids.SPEED, className="visually-hidden"),
        dbc.Select(speeds, "1", id=ids.SPEED, size="sm"),
    ]
    scene = [html.Div(id="phase"), html.Div(id="server", className="server"), html.Div(id="limit")]
    scene += [html.Div(className="floor"), html.Div(id="line"), html.Div(id="overflow")]
    counts = [
        part
        for name, words in _COUNTS.items()
        for part in (html.B(id=f"count-{name}"), html.Span(words))
    ]
    parts = [
        html.Div(controls, className="presets"),
        html.P(counts, className="counts"),
        html.Div(scene, id="scene", **attributes(aria_hidden="true")),
        html.P(id="narration", role="status"),
    ]
    return html.Section(
        parts, id="stage", className="stage", **attributes(aria_label="The queue, slot by slot")
    )
