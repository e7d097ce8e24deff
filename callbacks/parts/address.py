"""Registers pages with Dash Pages, and keeps the scenario in the address and in every link."""

from collections.abc import Callable
from typing import Any

from dash import ALL, Dash, Input, Output, State, page_registry, register_page
from dash.development.base_component import Component

from callbacks.parts.redraw import without_figures
from callbacks.parts.scenario import Start, read
from callbacks.parts.scripts import script
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages import embed, missing

# Dash Pages hands these to every layout function, by name. They replace a query's own `link`.
ROUTING: dict[str, Input | State] = {
    "link": State(ids.LOCATION, "search"),
    "path": State(ids.LOCATION, "pathname"),
}


def _page_or_embedded(page: Component, scenario: Scenario) -> Component:
    """The page, or with embed=1 only one figure: the one in focus, or else the page's first."""
    if scenario.embed != "1":
        return page
    if scenario.focus in CATALOGUE:
        return embed.layout(scenario, scenario.focus)
    figures = page[ids.VIEW].data["figures"]
    return embed.layout(scenario, figures[0]) if figures else page


def add_page(
    path: str,
    name: str,
    layout: Callable[[Scenario], Component],
    in_menu: bool = True,
    start: Start | None = None,
    tab: str = "",
    group: str = "Explore",
) -> None:
    """Adds a page at /`path`, whose `layout` is built from the scenario in the address.

    The menu lists the page by `name` under `group`, in the order of adding. The menu's link to it
    changes the settings in `tab`, which is a query such as "service=erratic". `start` gives the
    values that a link to this page leaves out, if those are not the usual defaults.
    """

    def layout_from_address(link: str | None, **_query: Any) -> Component:
        scenario, _problems = read(link or "", start=start)
        return _page_or_embedded(layout(scenario), scenario)

    module = f"page.{path or 'home'}"
    # The registry is global, so a page keeps its place when a second app adds it again.
    order = page_registry.get(module, {}).get("order", len(page_registry))
    register_page(
        module,
        f"/{path}",
        name=name,
        title=f"{name} · geowv",
        order=order,
        layout=layout_from_address,
        # Dash stores these three for us, in the page's entry of the registry.
        group=group if in_menu else "",
        start=start,
        tab=tab,
    )


def register(app: Dash) -> None:
    def not_found(path: str, **_query: Any) -> Component:
        return missing.layout(app.strip_relative_path(path) or "")

    register_page("not_found_404", title="Page not found · geowv", layout=not_found)
    without_figures(app, "text")  # the view of every page that names none

    script(
        app,
        "Navigation.followAddress",
        Input(ids.LOCATION, "pathname"),
        Input(ids.LOCATION, "search"),
    )
    every_link = ids.link(ALL, ALL, ALL)
    script(
        app,
        "Navigation.linkTargets",
        Output(every_link, "href"),
        Input(ids.SCENARIO, "data"),
        Input(every_link, "id"),
    )
