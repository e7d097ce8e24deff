"""Buttons, links, switches and menus."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

import dash_bootstrap_components as dbc
import segno
from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.scenario.parameters import PARAMETERS
from layouts import ids
from layouts.parts.elements import attributes

BUTTON = "btn btn-sm btn-plain"
LEAVE = f"{BUTTON} with-icon icon-close leave"  # a link that Escape follows
FRESH = "&".join(
    f"{name}=" for name in (*PARAMETERS, "formulas", "choices")
)  # for a page with values of its own


def button(label: Any, classes: str = "", **named: Any) -> Component:
    return html.Button(label, type="button", className=f"{BUTTON} {classes}", **attributes(**named))


def main_button(label: str, classes: str = "", **named: Any) -> Component:
    """A double tap counts once."""
    return html.Button(
        label, type="button", className=f"btn btn-primary once {classes}", **attributes(**named)
    )


def qr_code(address: str) -> str:
    return segno.make(address, error="l", micro=False).svg_data_uri(light="#fff", omitsize=True)


def icon_button(icon: str, name: str, **named: Any) -> Component:
    return button(None, f"icon icon-{icon}", title=name, aria_label=name, **named)


def help_button(key: str, name: str, text: list[Any]) -> list[Component]:
    popover = dbc.Popover(
        text, id=f"{key}-text", target=key, body=True, trigger="legacy", placement="bottom"
    )
    return [icon_button("help", name, id=key, aria_describedby=f"{key}-text"), popover]


def _address(page: str, settings: str) -> str:
    """Until assets/scripts/address.js adds the scenario. An empty setting is left out."""
    return str(get_relative_path(f"/{page}?{urlencode(parse_qsl(settings))}"))


def link(label: Any, page: str, settings: str = "", key: str = "", **named: Any) -> Component:
    """A link that carries the scenario along, changed by `settings`. `key` tells equal links apart."""
    return dcc.Link(label, _address(page, settings), id=ids.link(page, settings, key), **named)


def icon_link(icon: str, name: str, page: str, settings: str) -> Component:
    label = html.Span(name, className="visually-hidden")
    return link(label, page, settings, icon, className=f"{BUTTON} icon icon-{icon}", title=name)


def tab(label: str, page: str, settings: str, key: str, current: bool = False) -> Component:
    text = html.Span(label, id=key, **attributes(aria_current="page" if current else "false"))
    nav_link: Component = dbc.NavLink(
        text, href=_address(page, settings), id=ids.link(page, settings, key)
    )
    return nav_link


def tab_row(label: str, links: list[Component]) -> Component:
    return html.Nav(dbc.Nav(links), className="views", **attributes(aria_label=label))


def tabs(page: str, setting: str, titles: Mapping[str, str], chosen: str) -> Component:
    links = [
        tab(text, page, f"{setting}={to}&focus=", f"{setting}-{to}", to == chosen)
        for to, text in titles.items()
    ]
    return tab_row(f"{setting.capitalize()}s", links)


def field(name: str, label: str, control: Component, hidden: bool = False) -> Component:
    title = html.Label(label, htmlFor=ids.box(name), className="field-name")
    return html.Div([title, control], id=ids.row(name), className="field", hidden=hidden)


def switch(
    name: str, label: str, options: Mapping[str, Any], chosen: str, hidden: bool = False
) -> Component:
    listed = [
        {"label": text, "value": value, "label_id": f"{name}-{value}"}
        for value, text in options.items()
    ]
    classes = {"class_name": "switch", "input_class_name": "btn-check", "label_class_name": BUTTON}
    buttons = dbc.RadioItems(listed, chosen, id=ids.box(name), name=name, **classes)
    title = html.Span(label, className="field-name")
    group = attributes(role="radiogroup", aria_label=label)
    return html.Div([title, buttons], id=ids.row(name), className="field", hidden=hidden, **group)


def select(name: str, label: str, options: Mapping[str, str], chosen: str) -> Component:
    listed = [{"label": text, "value": value} for value, text in options.items()]
    return field(name, label, dbc.Select(listed, chosen, id=ids.box(name), size="sm"))
