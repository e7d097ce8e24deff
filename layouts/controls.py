"""Sliders, boxes, buttons and links.

assets/controls.js wires them by attribute: a field's `name` is the setting that it edits, and `data-set`
holds the settings that a click applies, written like a link's query.
"""

from collections.abc import Mapping
from typing import Any

import dash_bootstrap_components as dbc
from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.charts.look import SUBSCRIPT
from geowv.scenario.parameters import Parameter
from layouts import ids


def rich(text: str) -> list[Any]:
    """Text with its subscripts set."""
    return [html.Sub(part) if i % 2 else part for i, part in enumerate(SUBSCRIPT.split(text)) if part]


def attributes(**named: Any) -> dict[str, Any]:
    """aria_label=… becomes aria-label=…, which Python cannot spell."""
    return {name.replace("_", "-"): value for name, value in named.items() if value is not None}


def query(settings: Mapping[str, str]) -> str:
    return "&".join(f"{name}={text}" for name, text in settings.items())


def button(label: Any, classes: str = "", **named: Any) -> Component:
    return html.Button(label, type="button", className=f"btn btn-sm btn-plain {classes}", **attributes(**named))


def icon_button(icon: str, name: str, **named: Any) -> Component:
    return button(None, f"icon icon-{icon}", title=name, aria_label=name, **named)


def link(label: Any, page: str, settings: str = "", **named: Any) -> Component:
    """A link to a page that carries the scenario along, changed by `settings`."""
    return html.A(label, href=get_relative_path(f"/{page}"), **attributes(data_set=settings, **named))


def segments(name: str, label: str, options: Mapping[str, str], chosen: str) -> Component:
    buttons = [
        button(text, id=ids.choice(name, value), data_set=f"{name}={value}", aria_pressed=str(value == chosen).lower())
        for value, text in options.items()
    ]
    group = html.Div(buttons, className="btn-group", role="group", **attributes(aria_label=label))
    return html.Div([html.Span(label, className="field-name"), group], className=f"field field-{name}")


def select(name: str, label: str, options: Mapping[str, str], chosen: str) -> Component:
    listed = [{"label": text, "value": value} for value, text in options.items()]
    menu = dbc.Select(listed, chosen, id=ids.box(name), name=name, size="sm")
    return html.Div([html.Label(label, htmlFor=ids.box(name), className="field-name"), menu], className="field")


def number_box(name: str) -> Component:
    # Text, not a number field: the browser would drop 0,4 or 2/5 before our parser saw it.
    box: Component = dbc.Input(
        id=ids.box(name), name=name, type="text", size="sm", autocomplete="off", class_name="number-box"
    )
    return box


def slider(parameter: Parameter, value: float, playable: bool = False) -> Component:
    name = parameter.name
    label: list[Component | str] = [
        html.Span(rich(parameter.symbol), className="symbol"),
        " ",
        html.Span(parameter.meaning, className="meaning"),
    ]
    track = dcc.Slider(
        parameter.low, parameter.high, parameter.step, value=value, id=ids.slider(name),
        marks=None, allow_direct_input=False,
    )  # fmt: skip
    parts = [html.Label(label, htmlFor=ids.box(name)), number_box(name), html.Div(track, className="track")]
    if playable:
        parts.append(icon_button("play", f"Sweep {parameter.label}", data_sweep=name, aria_pressed="false"))
    return html.Div(
        parts,
        className="slider-row",
        **attributes(data_name=name, data_label=parameter.label, data_step=parameter.step),
    )


def tabs(page: str, views: Mapping[str, str], chosen: str) -> Component:
    links = [
        link(text, page, f"view={view}", id=ids.choice("view", view), aria_current="page" if view == chosen else None)
        for view, text in views.items()
    ]
    return html.Nav(links, className="views", **attributes(aria_label="Views"))
