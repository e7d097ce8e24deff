"""Opens the dialogs, and runs their buttons."""

from typing import Any
from urllib.parse import urlsplit

from dash import ALL, Dash, Input, Output, State, ctx
from dash.exceptions import PreventUpdate
from flask import abort

from callbacks.redraw import COMPUTING
from callbacks.scenario import read_request, script
from geowv.charts.look import Json
from geowv.figures.catalogue import CATALOGUE
from layouts import dialogs, ids


def register(app: Dash) -> None:
    @app.callback(
        Output(ids.DIALOG, "children"),
        Output(ids.DIALOG, "is_open"),
        Input(ids.GLOSSARY, "n_clicks"),
        Input(ids.SHARE, "n_clicks"),
        Input(ids.details(ALL, ALL), "n_clicks"),
        State(ids.REQUEST, "data"),
        State(ids.LOCATION, "href"),
        prevent_initial_call=True,
    )
    def open_dialog(_glossary: int, _share: int, _details: list[int], request: Json, href: str) -> tuple[Any, bool]:
        if not ctx.triggered[0]["value"]:  # a page brought its buttons
            raise PreventUpdate
        s, opener = read_request(request)[0], ctx.triggered_id
        if opener == ids.GLOSSARY:
            return dialogs.glossary_dialog(), True
        if opener == ids.SHARE:
            address = urlsplit(href[:500])
            page = f"{address.scheme}://{address.netloc}{address.path}"
            in_room = "/" in str(request.get("page"))  # there, what one shares is the way in
            return dialogs.share_dialog(page.removesuffix("/host") if in_room else f"{page}?{s.link()}"), True
        entry, at_caption = CATALOGUE.get(opener["details"]) or abort(400), opener["at_caption"]
        with COMPUTING:
            return dialogs.figure_dialog(entry, entry.at_caption(s) if at_caption else s, not at_caption), True

    script(app, "Shell.dialogToggled", Input(ids.DIALOG, "is_open"), prevent_initial_call=True)
    script(app, "TakeHome.copy", Output(ids.COPIED, "children"), Input(ids.COPY, "n_clicks"), State(ids.COPY, "value"))
    images = ids.image(ALL)
    script(app, "TakeHome.saveImage", Input(images, "n_clicks"), State(images, "value"), State(images, "name"))
