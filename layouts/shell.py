"""What every page has: the header, the sliders, the messages and the dialog."""

from pathlib import Path

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from geowv.explain.words import LEVEL_NAMES
from geowv.scenario.parameters import PARAMETERS
from layouts import ids
from layouts.controls import attributes, button, icon_button, link, segments, slider

INDEX = Path(__file__).with_name("index.html").read_text(encoding="utf-8")
PAGES = LEVEL_NAMES | {"compare": "Compare", "queue": "Inside the queue", "lessons": "Lessons", "paper": "The paper"}


def _header() -> Component:
    links = [link(title, page, "lesson=&step=scene&guess=", id=ids.nav(page)) for page, title in PAGES.items()]
    return html.Header(
        [
            html.A("Skip to the figures", href=f"#{ids.PAGE}", className="visually-hidden-focusable skip"),
            html.Span(["geo", html.B("wv")], className="brand"),
            html.Nav(links, **attributes(aria_label="Pages")),
            button("Glossary", "with-icon icon-book", id="open-glossary", data_dialog="glossary"),
            button("Share", "with-icon icon-link", id="open-share", data_dialog="share"),
        ]
    )


def _panel() -> Component:
    rows = [slider(parameter, parameter.default, playable=True) for parameter in PARAMETERS.values()]
    formulas = segments(
        "formulas",
        "Customers decide by the formulas",
        {"corrected": "Corrected", "published": "As published"},
        "corrected",
    )
    errata = html.P(
        ["Two of ", link("the paper's", "paper"), " mean waits are wrong. Faint dotted curves show the other choice."],
        className="panel-hint",
    )
    actions = [
        button("Pin", "with-icon icon-pin", id=ids.PIN, title="Keep the present curves as a ghost, to compare with"),
        button("Reset", "with-icon icon-reset", id=ids.RESET),
    ]
    return html.Aside(
        [
            html.P("Chances and costs are per slot.", className="panel-hint"),
            html.Div(rows, className="sliders"),
            html.Div([formulas, errata, html.Div(actions, className="panel-actions")], className="panel-foot"),
            html.P(id=ids.PINNED, className="panel-hint"),
        ],
        className="panel",
        **attributes(aria_label="The queue's parameters"),
    )


def shell() -> Component:
    messages = [
        html.Div(id="connection", role="alert", className="message"),
        html.Div(
            [html.Div(id="problems", role="alert"), icon_button("close", "Dismiss", id="dismiss")], className="message"
        ),
    ]
    dialog = dbc.Modal(id=ids.DIALOG, size="lg", fade=False, labelledby="dialog-title")
    return html.Div(
        [
            _header(),
            _panel(),
            html.Main([html.Div(messages, className="messages"), html.Div(id=ids.PAGE, tabIndex=-1)]),
            dialog,
            dcc.Store(id=ids.REQUEST),
            dcc.Store(id=ids.REPLY),
        ],
        className="app",
    )
