"""Fills in the addresses that are handed to others: under Share, in the lobby and in a room."""

from typing import Any
from urllib.parse import unquote

from dash import Dash, Input, Output, State

from callbacks.parts.reach import reach
from callbacks.parts.scenario import read_request
from callbacks.parts.scripts import script
from geowv.charts.look import Json, plain
from geowv.figures.catalogue import CATALOGUE
from geowv.play.rooms import read_code
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import NUMBERS, SLIDERS, Scenario
from layouts import ids
from layouts.pages.embed import iframe_code
from layouts.parts.controls import qr_code


def _embedded(
    page: str, s: Scenario, figure: str, ticked: list[str]
) -> tuple[str, list[dict[str, str]]]:
    """The iframe's code, and the sliders that move its figure."""
    if figure not in CATALOGUE:
        return "", []
    offered = [
        name
        for name in SLIDERS
        if name in (*PARAMETERS, *CATALOGUE[figure].settings) and name not in s.unused
    ]
    link = s.changed(
        embed="1", focus=figure, sliders=",".join(name for name in offered if name in ticked)
    ).link()
    options = [{"label": plain(NUMBERS[name].symbol), "value": name} for name in offered]
    return iframe_code(f"{page}?{link}", CATALOGUE[figure].title), options


def register(app: Dash) -> None:
    script(app, "Kept.root", Output(ids.ROOT, "data"), Input(ids.LOCATION, "pathname"))
    chosen, href = Input(ids.ROOT, "data"), State(ids.LOCATION, "href")

    @app.callback(
        Output(ids.ADDRESS, "children"),
        Output(ids.part("share", "qr"), "src"),
        Output(ids.part("share", "warning"), "children"),
        Output(ids.IFRAME, "children"),
        Output(ids.EMBEDDED_SLIDERS, "options"),
        chosen,
        Input(ids.EMBEDDED_FIGURE, "value"),
        Input(ids.EMBEDDED_SLIDERS, "value"),
        href,
        State(ids.REQUEST, "data"),
    )
    def share(
        root: str, figure: str, ticked: list[str], href: str, request: Json
    ) -> tuple[Any, ...]:
        s, found, path = read_request(request)[0], reach(href, root), str(request.get("page"))[:100]
        page = found.root + path
        in_room = path.startswith("class/")
        address = (
            f"{found.root}class/{read_code(unquote(path.split('/')[1]))}"
            if in_room
            else f"{page}?{s.link()}"
        )
        return address, qr_code(address), found.warning, *_embedded(page, s, figure, ticked)

    @app.callback(
        *(Output(ids.part("lobby", name), "children") for name in ("root", "warning")), chosen, href
    )
    def lobby(root: str, href: str) -> tuple[str, str]:
        found = reach(href, root)
        return found.root, found.warning

    @app.callback(
        Output(ids.ROOM_LINK, "children"),
        Output(ids.ROOM_LINK, "href"),
        Output(ids.part("host", "qr"), "src"),
        Output(ids.part("host", "warning"), "children"),
        chosen,
        href,
        State(ids.part("host", "code"), "children"),
    )
    def invite(root: str, href: str, code: str) -> tuple[str, ...]:
        found = reach(href, root)
        address = f"{found.root}class/{code[:100]}"
        return address, address, qr_code(address), found.warning
