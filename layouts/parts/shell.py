"""What every page has: the header, the sliders, the messages and the dialog."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import dcc, html, page_container, page_registry
from dash.development.base_component import Component

from geowv.beyond.variant import VARIATIONS
from geowv.charts.look import LIGHT_FOR_DARK
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT
from layouts import ids
from layouts.parts.controls import button, link, switch, tab
from layouts.parts.elements import attributes
from layouts.parts.sliders import ANSWERS_BUTTON, slider

_LEFT_BEHIND = "&".join(
    f"{name}=" for name in ("lesson", "step", "guess", "focus", "choices", *VARIATIONS, "sees")
)


def _listed() -> list[Any]:
    return [page for page in page_registry.values() if page.get("group")]


def menu() -> dict[str, str]:
    """The pages' paths and names."""
    return {page["path"].strip("/"): page["name"] for page in _listed()}


def _group(name: str) -> Component:
    """assets/scripts/menu.js opens it. A phone shows all groups at once."""
    pages = {page["path"].strip("/"): page for page in _listed() if page["group"] == name}
    links = [
        tab(page["name"], path, f"{_LEFT_BEHIND}&{page['tab']}", ids.nav(path))
        for path, page in pages.items()
    ]
    if len(links) == 1:
        return html.Div(links, className="group nav")
    opener = html.Button(
        name, type="button", className="with-icon icon-fold", **attributes(aria_expanded="false")
    )
    return html.Div([opener, dbc.Nav(links, class_name="pages")], className="group")


def _header() -> Component:
    groups = [_group(name) for name in dict.fromkeys(page["group"] for page in _listed())]
    parts = [
        html.A(
            "Skip to the figures", href=f"#{ids.PAGE}", className="visually-hidden-focusable skip"
        ),
        html.Span(["geo", html.B("wv")], className="brand", **attributes(aria_hidden="true")),
        button("Menu", "with-icon icon-fold", id=ids.MENU, aria_expanded="false"),
        html.Nav(groups, **attributes(aria_label="Pages")),
        button(html.Span("Glossary"), "with-icon icon-book", id=ids.GLOSSARY),
        button(html.Span("Share"), "with-icon icon-link", id=ids.SHARE),
    ]
    return html.Header(parts)


def _panel() -> Component:
    formulas = {"corrected": "Corrected", "published": "As published"}
    paper = link("the paper's", "paper", "focus=&lesson=")
    errata: list[Any] = [
        "Two of ",
        paper,
        " mean waits are wrong. A dotted curve uses the other formulas.",
    ]
    actions = [
        button(
            "Pin",
            "with-icon icon-pin",
            id=ids.PIN,
            title="Keep the present curves as a ghost, to compare with",
        ),
        button(html.Span("Reset"), "with-icon icon-reset", id=ids.RESET),
    ]
    sliders = [slider(DEFAULT, name) for name in PARAMETERS]
    parts = [
        button(html.Span("Sliders"), "with-icon icon-fold", id=ids.FOLD, aria_expanded="true"),
        html.P("Chances and costs are per slot.", className="panel-hint"),
        html.Div(
            [*sliders, button("More sliders", id=ids.MORE_SLIDERS, hidden=True)],
            className="sliders",
        ),
        switch("formulas", "Customers decide by the formulas", formulas, DEFAULT.formulas),
        html.P(errata, className="panel-hint errata"),
        button(
            ANSWERS_BUTTON["shown"],
            id=ids.SHOW_ANSWERS,
            value="shown",
            title="The key A shows hidden answers",
        ),
        html.Div(actions, className="panel-actions"),
        html.P(id=ids.PINNED, className="panel-hint"),
    ]
    return html.Aside(parts, className="panel", **attributes(aria_label="The queue's parameters"))


def shell() -> Component:
    messages = dbc.Alert(
        id=ids.PROBLEMS, is_open=False, fade=False, dismissable=True, color="warning"
    )
    main = html.Main(
        [html.Div(messages, className="messages"), page_container], id=ids.PAGE, tabIndex=-1
    )
    dialog = dbc.Modal(id=ids.DIALOG, size="lg", fade=False, labelledby="dialog-title")
    stores = [
        dcc.Store(name) for name in (ids.REQUEST, ids.CHECKED, ids.SCENARIO, ids.LOOK, ids.ROOT)
    ]
    stores.append(dcc.Store(ids.PRINT_COLOURS, data=LIGHT_FOR_DARK))
    parts = [dcc.Location(ids.LOCATION, refresh=False), _header(), _panel(), main, dialog, *stores]
    return html.Div(parts, className="app")
