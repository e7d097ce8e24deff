"""What surrounds every page: the header, the panel of sliders, the messages and the dialog."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import dcc, html, page_container, page_registry
from dash.development.base_component import Component

from geowv.beyond.variant import VARIATIONS
from geowv.charts.colours import LIGHT_FOR_DARK
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT
from layouts import ids
from layouts.parts.controls import button, help_button, switch, tab
from layouts.parts.elements import attributes
from layouts.parts.sliders import ANSWERS_BUTTON_LABELS, slider

# These settings belong to the page that the visitor leaves, so the menu's links drop them.
_PAGE_SETTINGS = ("lesson", "step", "part", "guess", "focus", "choices", *VARIATIONS, "sees")
_DROP_PAGE_SETTINGS = "&".join(f"{name}=" for name in _PAGE_SETTINGS)

_ABOUT_FORMULAS = (
    "Customers decide by a formula for their mean wait. The paper that this site follows has two "
    "such formulas wrong. “As published” lets customers use those, and so reproduces its figures. "
    "A dotted curve shows the formulas that you have not chosen. In the menu, “The paper” explains "
    "the errors."
)


def shell() -> Component:
    """The app's layout. Dash Pages puts the current page in its `page_container`."""
    return html.Div(
        [
            dcc.Location(ids.LOCATION, refresh=False),
            _header(),
            _panel(),
            html.Main([_messages(), page_container], id=ids.PAGE, tabIndex=-1),
            dbc.Modal(id=ids.DIALOG, size="lg", fade=False, labelledby="dialog-title"),
            dcc.Store(ids.REQUEST),
            dcc.Store(ids.CHECKED),
            dcc.Store(ids.SCENARIO),
            dcc.Store(ids.LOOK),
            dcc.Store(ids.ROOT),
            dcc.Store(ids.PRINT_COLOURS, data=LIGHT_FOR_DARK),
        ],
        className="app",
    )


def _messages() -> Component:
    return html.Div(
        dbc.Alert(id=ids.PROBLEMS, is_open=False, fade=False, dismissable=True, color="warning"),
        className="messages",
    )


# The header and its menu


def menu() -> dict[str, str]:
    """The names of the pages in the menu, by path."""
    return {_path_of(page): page["name"] for page in _menu_pages()}


def _menu_pages() -> list[Any]:
    """The entries of Dash's page registry that `add_page` has put in a group of the menu."""
    return [page for page in page_registry.values() if page.get("group")]


def _path_of(page: Any) -> str:
    return str(page["path"]).strip("/")


def _header() -> Component:
    group_names = dict.fromkeys(page["group"] for page in _menu_pages())  # each once, in order
    return html.Header(
        [
            html.A(
                "Skip to the figures",
                href=f"#{ids.PAGE}",
                className="visually-hidden-focusable skip",
            ),
            html.Span(["geo", html.B("wv")], className="brand", **attributes(aria_hidden="true")),
            button("Menu", classes="with-icon icon-fold", id=ids.MENU, aria_expanded="false"),
            html.Nav([_menu_group(name) for name in group_names], **attributes(aria_label="Pages")),
            button(html.Span("Glossary"), classes="with-icon icon-book", id=ids.GLOSSARY),
            button(html.Span("Share"), classes="with-icon icon-link", id=ids.SHARE),
        ]
    )


def _menu_group(name: str) -> Component:
    """A button with a list of pages under it, or only a link if the group has one page.

    assets/scripts/page/menu.mjs opens the list. A phone shows the lists of all groups at once.
    """
    links = [_menu_link(page) for page in _menu_pages() if page["group"] == name]
    if len(links) == 1:
        return html.Div(links, className="group nav")
    return html.Div(
        [
            html.Button(
                name,
                type="button",
                className="with-icon icon-fold",
                **attributes(aria_expanded="false"),
            ),
            dbc.Nav(links, class_name="pages"),
        ],
        className="group",
    )


def _menu_link(page: Any) -> Component:
    path = _path_of(page)
    settings = f"{_DROP_PAGE_SETTINGS}&{page['tab']}"  # "tab" has the page's own changes
    return tab(page["name"], path, settings, key=ids.nav(path))


# The panel of sliders


def _panel() -> Component:
    """The panel with all its controls. A page's `kind` and `Panel` say which of them show."""
    return html.Aside(
        [
            button(
                html.Span("Sliders"),
                classes="with-icon icon-fold",
                id=ids.FOLD,
                aria_expanded="true",
            ),
            html.P("Chances and costs are per slot.", className="panel-hint"),
            html.Div(
                [
                    *[slider(DEFAULT, name) for name in PARAMETERS],
                    button("More sliders", id=ids.MORE_SLIDERS, hidden=True),
                ],
                className="sliders",
            ),
            switch(
                "formulas",
                "Customers decide by the formulas",
                options={"corrected": "Corrected", "published": "As published"},
                chosen=DEFAULT.formulas,
                after=help_button("about-formulas", "About the formulas", [_ABOUT_FORMULAS]),
            ),
            button(
                ANSWERS_BUTTON_LABELS["shown"],
                id=ids.SHOW_ANSWERS,
                value="shown",
                title="The key A shows hidden answers",
            ),
            _pin_and_reset(),
            html.P(id=ids.PINNED, className="panel-hint"),
        ],
        className="panel",
        **attributes(aria_label="The queue's parameters"),
    )


def _pin_and_reset() -> Component:
    return html.Div(
        [
            button(
                "Pin",
                classes="with-icon icon-pin",
                id=ids.PIN,
                title="Keep the present curves as a ghost, to compare with",
            ),
            button(html.Span("Reset"), classes="with-icon icon-reset", id=ids.RESET),
        ],
        className="panel-actions",
    )
