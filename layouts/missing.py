"""What an unknown address shows."""

from dash import html
from dash.development.base_component import Component

from geowv.scenario.reading import quoted
from layouts.cards import opening
from layouts.controls import link
from layouts.shell import PAGES


def missing_page(name: str) -> list[Component]:
    pages = html.Ul([html.Li(link(title, page)) for page, title in PAGES.items()])
    return [
        opening("Page not found", f"There is no page called {quoted(name)}. Your sliders are kept. These pages exist:"),
        pages,
    ]
