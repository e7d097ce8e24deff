"""Opens the dialogs, and runs their buttons."""

from typing import Any

from dash import ALL, MATCH, Dash, Input, Output, State, ctx
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate
from flask import abort

from callbacks.parts.reach import reach
from callbacks.parts.room_protocol import HostRequest, checked
from callbacks.parts.scenario import read_request
from callbacks.parts.scripts import script
from callbacks.parts.storage import with_rooms
from callbacks.parts.turns import turn
from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.links import as_drawn
from geowv.play.room_charts import TITLES
from geowv.play.rooms import Refused
from layouts import ids
from layouts.parts import dialogs
from layouts.parts.glossary import glossary
from layouts.parts.share import share_dialog


def _room_figure(sent: HostRequest, name: str) -> list[Component]:
    try:
        return with_rooms(
            lambda rooms, _: dialogs.room_dialog(
                rooms.hosted(sent.code, sent.secret), sent.code, name
            )
        )
    except Refused as refusal:
        abort(403, str(refusal))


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
    def open_dialog(*values: Any) -> tuple[Any, bool]:
        if not ctx.triggered[0]["value"]:  # a page brought its buttons
            raise PreventUpdate
        request, href, root, view, to_room = values[-5:]
        s, opener = read_request(request)[0], ctx.triggered_id
        if opener == ids.GLOSSARY:
            return dialogs.dialog("Glossary", glossary()), True
        if opener in (ids.SHARE, ids.CHANGE_ROOT):
            in_room, choices = "/" in str(request.get("page")), reach(href, root).choices
            figures = [name for name in (view or {}).get("figures", ()) if name in CATALOGUE]
            return share_dialog(in_room, choices, opener == ids.CHANGE_ROOT, figures, s.focus), True
        if opener["details"] in TITLES:
            return _room_figure(checked(to_room, HostRequest), opener["details"]), True
        entry, at_caption = CATALOGUE.get(opener["details"]) or abort(400), opener["at_caption"]
        with turn(s, [entry.name]):
            drawn = entry.at_caption(s) if at_caption else as_drawn(s)
            return dialogs.figure_dialog(entry, drawn, not at_caption), True

    copy = ids.copy(MATCH)
    script(
        app,
        "TakeHome.copy",
        Output(ids.copied(MATCH), "children"),
        Input(copy, "n_clicks"),
        State(copy, "id"),
    )
    images = ids.image(ALL)
    script(
        app,
        "TakeHome.saveImage",
        Input(images, "n_clicks"),
        State(images, "value"),
        State(images, "name"),
    )
