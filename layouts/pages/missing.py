"""The page that an unknown address shows."""

from dash import html
from dash.development.base_component import Component

from geowv.scenario.reading import quoted
from layouts.parts.controls import link
from layouts.parts.page import opening, page
from layouts.parts.shell import menu


def layout(name: str) -> Component:
    """Says that there is no page called `name`, and lists the pages that exist."""
    return page(
        "missing",
        [
            opening("Page not found"),
            html.P(
                f"There is no page called {quoted(name)}. Your sliders are kept. These pages exist:"
            ),
            html.Ul([html.Li(link(title, path)) for path, title in menu().items()]),
        ],
        kind="text",
    )
