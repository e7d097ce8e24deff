"""Fills in the addresses that are handed to others: under Share, in the lobby and in a room."""

from typing import Any
from urllib.parse import unquote

from dash import Dash, Input, Output, State

from callbacks.parts.public_url import public_url
from callbacks.parts.room_protocol import LONGEST_CODE
from callbacks.parts.scenario import read_request
from callbacks.parts.scripts import script
from geowv.charts.plotly_json import Json
from geowv.charts.subscripts import without_subscripts
from geowv.figures.catalogue import CATALOGUE
from geowv.play.rooms import read_code
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import NUMBERS, SLIDERS, Scenario
from layouts import ids
from layouts.pages.embed import iframe_code
from layouts.parts.controls import qr_code

_LONGEST_PATH = 100


def _address(root: str, path: str, scenario: Scenario) -> str:
    """The address to share for the page at `path`. In a room, that is the students' page."""
    if path.startswith("class/"):
        code = read_code(unquote(path.split("/")[1]))
        return f"{root}class/{code}"
    return f"{root}{path}?{scenario.link()}"


def _sliders_that_move(figure: str, scenario: Scenario) -> list[str]:
    """The sliders that can be embedded with a figure."""
    if figure not in CATALOGUE:
        return []
    read = (*PARAMETERS, *CATALOGUE[figure].settings)
    return [name for name in SLIDERS if name in read and name not in scenario.unused]


def _iframe(page_url: str, scenario: Scenario, figure: str, sliders: list[str]) -> str:
    """The HTML that embeds one figure of a page, with these sliders."""
    if figure not in CATALOGUE:
        return ""
    embedded = scenario.changed(embed="1", focus=figure, sliders=",".join(sliders))
    return iframe_code(f"{page_url}?{embedded.link()}", CATALOGUE[figure].title)


def register(app: Dash) -> None:
    script(app, "Share.chosenPublicUrl", Output(ids.ROOT, "data"), Input(ids.LOCATION, "pathname"))

    @app.callback(
        Output(ids.ADDRESS, "children"),
        Output(ids.part("share", "qr"), "src"),
        Output(ids.part("share", "warning"), "children"),
        Output(ids.IFRAME, "children"),
        Output(ids.EMBEDDED_SLIDERS, "options"),
        Input(ids.ROOT, "data"),
        Input(ids.EMBEDDED_FIGURE, "value"),
        Input(ids.EMBEDDED_SLIDERS, "value"),
        State(ids.LOCATION, "href"),
        State(ids.REQUEST, "data"),
    )
    def fill_share_dialog(
        chosen_root: str, figure: str, ticked: list[str], href: str, request: Json
    ) -> tuple[Any, ...]:
        scenario, _problems = read_request(request)
        public = public_url(href, chosen_root)
        path = str(request.get("page"))[:_LONGEST_PATH]
        address = _address(public.root, path, scenario)
        offered = _sliders_that_move(figure, scenario)
        embedded = [name for name in offered if name in ticked]
        return (
            address,
            qr_code(address),
            public.warning,
            _iframe(public.root + path, scenario, figure, embedded),
            [
                {"label": without_subscripts(NUMBERS[name].symbol), "value": name}
                for name in offered
            ],
        )

    @app.callback(
        Output(ids.part("lobby", "root"), "children"),
        Output(ids.part("lobby", "warning"), "children"),
        Input(ids.ROOT, "data"),
        State(ids.LOCATION, "href"),
    )
    def fill_lobby(chosen_root: str, href: str) -> tuple[str, str]:
        public = public_url(href, chosen_root)
        return public.root, public.warning

    @app.callback(
        Output(ids.ROOM_LINK, "children"),
        Output(ids.ROOM_LINK, "href"),
        Output(ids.part("host", "qr"), "src"),
        Output(ids.part("host", "warning"), "children"),
        Input(ids.ROOT, "data"),
        State(ids.LOCATION, "href"),
        State(ids.part("host", "code"), "children"),
    )
    def fill_invitation(chosen_root: str, href: str, code: str) -> tuple[str, ...]:
        public = public_url(href, chosen_root)
        address = f"{public.root}class/{code[:LONGEST_CODE]}"
        return address, address, qr_code(address), public.warning
