"""Opens the dialogs, and runs their buttons."""

from typing import Any

from dash import ALL, MATCH, Dash, Input, Output, State, ctx
from dash.exceptions import PreventUpdate
from flask import abort

from callbacks.parts.reach import reach
from callbacks.parts.redraw import COMPUTING
from callbacks.parts.scenario import read_request, script
from geowv.figures.catalogue import CATALOGUE
from layouts import ids
from layouts.parts import dialogs
from layouts.parts.share import share_dialog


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
        prevent_initial_call=True,
    )
    def open_dialog(*values: Any) -> tuple[Any, bool]:
        if not ctx.triggered[0]["value"]:  # a page brought its buttons
            raise PreventUpdate
        request, href, root, view = values[-4:]
        s, opener = read_request(request)[0], ctx.triggered_id
        if opener == ids.GLOSSARY:
            return dialogs.glossary_dialog(), True
        if opener in (ids.SHARE, ids.CHANGE_ROOT):
            in_room, choices = "/" in str(request.get("page")), reach(href, root).choices
            figures = [name for name in (view or {}).get("figures", ()) if name in CATALOGUE]
            return share_dialog(in_room, choices, opener == ids.CHANGE_ROOT, figures, s.focus), True
        entry, at_caption = CATALOGUE.get(opener["details"]) or abort(400), opener["at_caption"]
        with COMPUTING:
            return dialogs.figure_dialog(entry, entry.at_caption(s) if at_caption else s, not at_caption), True

    script(app, "Shell.dialogToggled", Input(ids.DIALOG, "is_open"), prevent_initial_call=True)
    copy = ids.copy(MATCH)
    script(app, "TakeHome.copy", Output(ids.copied(MATCH), "children"), Input(copy, "n_clicks"), State(copy, "id"))
    images = ids.image(ALL)
    script(app, "TakeHome.saveImage", Input(images, "n_clicks"), State(images, "value"), State(images, "name"))
