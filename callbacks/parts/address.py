"""Pages, and the links between them. Dash Pages routes; assets/scripts/address.js keeps the scenario in the address."""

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

# Dash hands these to a layout, over the query's own names.
ROUTING: dict[str, Input | State] = {
    "link": State(ids.LOCATION, "search"),
    "path": State(ids.LOCATION, "pathname"),
}


def add_page(
    path: str,
    name: str,
    layout: Callable[[Scenario], Component],
    in_menu: bool = True,
    start: Start | None = None,
    tab: str = "",
    group: str = "Explore",
) -> None:
    """The menu lists it under `group`, in the order of adding. Its link there changes the settings in `tab`.

    `start` gives the values that a link to this page leaves out.
    """

    def from_address(**given: Any) -> Component:
        s = read(given["link"] or "", start=start)[0]
        whole = layout(s)
        if s.embed == "1" and (
            figures := [s.focus] if s.focus in CATALOGUE else whole[ids.VIEW].data["figures"]
        ):
            return embed.layout(s, figures[0])
        return whole

    module = f"page.{path or 'home'}"
    order = page_registry.get(module, {}).get("order", len(page_registry))
    title = f"{name} · geowv"
    ours = {"group": in_menu and group, "start": start, "tab": tab}
    register_page(
        module, f"/{path}", name=name, title=title, order=order, layout=from_address, **ours
    )


def register(app: Dash) -> None:
    def not_found(**given: Any) -> Component:
        return missing.layout(app.strip_relative_path(given["path"]) or "")

    without_figures(app, "text")
    register_page("not_found_404", title="Page not found · geowv", layout=not_found)
    script(app, "Address.arrived", Input(ids.LOCATION, "pathname"), Input(ids.LOCATION, "search"))
    links = ids.link(ALL, ALL, ALL)
    script(
        app, "Address.links", Output(links, "href"), Input(ids.SCENARIO, "data"), Input(links, "id")
    )
