"""Buttons, links, switches and menus.

A function that takes `**named` passes those arguments on to its component.
"""

from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import parse_qsl, urlencode

import dash_bootstrap_components as dbc
import segno
from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.scenario.parameters import PARAMETERS
from layouts import ids
from layouts.parts.elements import attributes

BUTTON_CLASSES = "btn btn-sm btn-plain"
LEAVE_CLASSES = f"{BUTTON_CLASSES} with-icon icon-close leave"

# The `settings` of a link to a page that has values of its own. They drop the visitor's values.
DROP_VALUES = "&".join(f"{name}=" for name in (*PARAMETERS, "formulas", "choices"))


# Buttons


def button(label: Any, classes: str = "", **named: Any) -> Component:
    """A small, plain button. With the class `once`, a double tap counts once."""
    return html.Button(
        label,
        type="button",
        className=f"{BUTTON_CLASSES} {classes}",
        **attributes(**named),
    )


def main_button(label: str, classes: str = "", **named: Any) -> Component:
    """A prominent button for a page's main action. A double tap counts once."""
    return html.Button(
        label,
        type="button",
        className=f"btn btn-primary once {classes}",
        **attributes(**named),
    )


def icon_button(icon: str, label: str, classes: str = "", **named: Any) -> Component:
    """A button that shows only an icon. The label is its tooltip, and is read by screen readers."""
    return button(
        None,
        classes=f"icon icon-{icon} {classes}".rstrip(),
        title=label,
        aria_label=label,
        **named,
    )


def help_button(button_id: str, label: str, text: list[Any]) -> list[Component]:
    """A help icon, and the popover in which it shows the text."""
    text_id = f"{button_id}-text"
    return [
        icon_button("help", label, id=button_id, aria_describedby=text_id),
        dbc.Popover(
            text,
            id=text_id,
            target=button_id,
            body=True,
            trigger="legacy",
            placement="bottom",
        ),
    ]


def dropdown(label: str, items: list[Component], **named: Any) -> Component:
    """A quiet button with a word on it, and the `items` that drop down from it.

    assets/scripts/page/menu.mjs opens it. The items are on the page even while it is closed.
    """
    return html.Div(
        [
            button(label, classes="opener with-icon icon-fold", aria_expanded="false", **named),
            html.Div(items, className="drop-items", tabIndex=0),  # the keyboard can scroll it
        ],
        className="drop",
    )


def dropdown_item(label: Any, icon: str = "", **named: Any) -> Component:
    """A button in a `dropdown`."""
    return button(label, classes=f"with-icon icon-{icon}" if icon else "", **named)


# Links


def link(label: Any, page: str, settings: str = "", key: str = "", **named: Any) -> Component:
    """A link to one of our pages, which takes the visitor's scenario along.

    `settings` is a query string of changes to the scenario. An empty value, as in "focus=", drops
    that setting. `key` gives different ids to links that have the same page and settings.
    """
    return dcc.Link(label, _first_href(page, settings), id=ids.link(page, settings, key), **named)


def _first_href(page: str, settings: str) -> str:
    """Where a link leads until assets/scripts/scenario/navigation.mjs has added the scenario."""
    query = urlencode(parse_qsl(settings))  # this leaves out the empty settings
    return str(get_relative_path(f"/{page}?{query}"))


def icon_link(icon: str, label: str, page: str, settings: str) -> Component:
    """A `link` that looks like an `icon_button`."""
    return link(
        html.Span(label, className="visually-hidden"),
        page,
        settings,
        key=icon,
        className=f"{BUTTON_CLASSES} icon icon-{icon}",
        title=label,
    )


def tab(label: Any, page: str, settings: str, key: str, current: bool = False) -> Component:
    """A `link` that looks like a tab. `key` is also the id of its label."""
    nav_link: Component = dbc.NavLink(
        html.Span(label, id=key, **attributes(aria_current="page" if current else "false")),
        href=_first_href(page, settings),
        id=ids.link(page, settings, key),
    )
    return nav_link


def tab_row(label: str, links: list[Component]) -> Component:
    """A row of tabs. Only screen readers get the label."""
    return html.Nav(dbc.Nav(links), className="views", **attributes(aria_label=label))


def view_tabs(page: str, titles: Mapping[str, Any], chosen: str) -> Component:
    """A row with a tab for each of a page's views. `titles` has their titles, by view."""
    return tab_row(
        "Views",
        [
            tab(title, page, f"view={view}&focus=", key=f"view-{view}", current=view == chosen)
            for view, title in titles.items()
        ],
    )


def qr_code(address: str) -> str:
    """The address as a QR code, in a data URI for an image's `src`."""
    code = segno.make(address, error="l", micro=False)
    return code.svg_data_uri(light="#fff", omitsize=True)


# Controls for one setting of the scenario. `name` is the setting's name, and `options` has a label
# for each of its values.


def field(name: str, label: str, control: Component) -> Component:
    """A control with its label."""
    return html.Div(
        [html.Label(label, htmlFor=ids.box(name), className="field-name"), control],
        id=ids.row(name),
        className="field",
        hidden=False,
    )


def switch(
    name: str,
    label: str,
    options: Mapping[str, Any],
    chosen: str,
    hidden: bool = False,
    after: Sequence[Component] = (),
) -> Component:
    """A labelled row of buttons, of which one is chosen. `after` may be its `help_button`."""
    return html.Div(
        [
            html.Span(label, className="field-name"),
            dbc.RadioItems(
                options=[
                    {"label": text, "value": value, "label_id": f"{name}-{value}"}
                    for value, text in options.items()
                ],
                value=chosen,
                id=ids.box(name),
                name=name,
                class_name="switch",
                input_class_name="btn-check",
                label_class_name=BUTTON_CLASSES,
            ),
            *after,
        ],
        id=ids.row(name),
        className="field",
        hidden=hidden,
        role="radiogroup",
        **attributes(aria_label=label),
    )


def select(name: str, label: str, options: Mapping[str, str], chosen: str) -> Component:
    """A labelled drop-down menu."""
    menu = dbc.Select(
        options=[{"label": text, "value": value} for value, text in options.items()],
        value=chosen,
        id=ids.box(name),
        size="sm",
    )
    return field(name, label, menu)
