"""Opens the dialogs (the glossary, Share, and a figure's downloads), and runs their buttons."""

from typing import Any

from dash import ALL, MATCH, Dash, Input, Output, State, ctx
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate
from flask import abort

from callbacks.parts.concurrency import turn_to_compute
from callbacks.parts.public_url import public_url
from callbacks.parts.room_protocol import HostRequest, checked
from callbacks.parts.scenario import read_request
from callbacks.parts.scripts import script
from callbacks.parts.storage import with_rooms
from geowv.charts.plotly_json import Json
from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.links import as_drawn
from geowv.play.location import StorageLocation
from geowv.play.room_charts import TITLES
from geowv.play.rooms import Refused, Rooms
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts import dialogs
from layouts.parts.glossary import glossary
from layouts.parts.share import share_dialog


def _room_figure_dialog(request: HostRequest, name: str) -> list[Component]:
    """The downloads of one of the game's figures, which need the room's key."""

    def dialog(rooms: Rooms, _location: StorageLocation) -> list[Component]:
        return dialogs.room_dialog(
            rooms.room_for_host(request.code, request.secret), request.code, name
        )

    try:
        return with_rooms(dialog)
    except Refused as refusal:
        abort(403, str(refusal))


def _figure_dialog(name: str, at_caption: bool, scenario: Scenario) -> list[Component]:
    """The downloads of a figure as the page shows it, or else at its caption's values."""
    if name not in CATALOGUE:
        abort(400)
    entry = CATALOGUE[name]
    with turn_to_compute(scenario, [name]):
        drawn = entry.at_caption(scenario) if at_caption else as_drawn(scenario)
        return dialogs.figure_dialog(entry, drawn, extended=not at_caption)


def register(app: Dash) -> None:
    @app.callback(
        Output(ids.DIALOG, "children"),
        Output(ids.DIALOG, "is_open"),
        Input(ids.GLOSSARY, "n_clicks"),
        Input(ids.SHARE, "n_clicks"),
        Input(ids.CHANGE_ROOT, "n_clicks", allow_optional=True),
        Input(ids.details(ALL, ALL), "n_clicks"),
        State(ids.REQUEST, "data"),
        State(ids.LOCATION, "href"),
        State(ids.ROOT, "data"),
        State(ids.VIEW, "data", allow_optional=True),
        State(ids.part("host", "request"), "data", allow_optional=True),
        prevent_initial_call=True,
    )
    def open_dialog(
        _glossary_clicks: int,
        _share_clicks: int,
        _change_root_clicks: int,
        _details_clicks: list[int],
        request: Json,
        href: str,
        chosen_root: str,
        view: Json | None,
        host_request: object,
    ) -> tuple[Any, bool]:
        if not ctx.triggered[0]["value"]:  # no click: a page has arrived with its buttons
            raise PreventUpdate
        scenario, _problems = read_request(request)
        button = ctx.triggered_id
        if button == ids.GLOSSARY:
            content = dialogs.dialog("Glossary", glossary())
        elif button in (ids.SHARE, ids.CHANGE_ROOT):
            in_room = "/" in str(request.get("page"))
            roots = public_url(href, chosen_root).choices
            figures = [name for name in (view or {}).get("figures", ()) if name in CATALOGUE]
            changes_root = button == ids.CHANGE_ROOT
            content = share_dialog(in_room, roots, changes_root, figures, scenario.focus)
        elif button["details"] in TITLES:
            content = _room_figure_dialog(checked(host_request, HostRequest), button["details"])
        else:
            content = _figure_dialog(button["details"], button["at_caption"], scenario)
        return content, True

    script(
        app,
        "Share.copyElementText",
        Output(ids.copied(MATCH), "children"),
        Input(ids.copy(MATCH), "n_clicks"),
        State(ids.copy(MATCH), "id"),
    )
    script(
        app,
        "Images.saveImage",
        Input(ids.image(ALL), "n_clicks"),
        State(ids.IMAGE_KIND, "value", allow_optional=True),
        State(ids.IMAGE_SOURCES, "data", allow_optional=True),
    )
    script(
        app,
        "Images.chooseCaption",
        Output(ids.IMAGE_CAPTION, "children"),
        Input(ids.DOTTED, "value"),
        State(ids.IMAGE_CAPTIONS, "data"),
        prevent_initial_call=True,
    )
