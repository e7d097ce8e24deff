"""The header and the panel of sliders."""

from functools import partial

from dash import ALL, Dash, Input, Output, State

from callbacks.parts.scenario import on_click
from callbacks.parts.scripts import script
from geowv.lessons.links import reset
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import edited
from layouts import ids
from layouts.parts.shell import menu, shell


def register(app: Dash) -> None:
    """Comes after the pages, because the menu lists them."""
    app.layout = shell()
    on_click(app, ids.RESET, reset)
    on_click(app, ids.PIN, lambda s: edited(s, {"pin": "off" if s.pin else "on"})[0])
    on_click(
        app, ids.SHOW_ANSWERS, lambda s: s.changed(answers="shown" if s.hides_answers else "hidden")
    )
    view = Input(ids.VIEW, "data")
    on_page = partial(
        script, app, prevent_initial_call=True
    )  # there is no view until a page arrives
    on_page("Look.mounted", Output(ids.LOOK, "data"), view)
    on_page("Shell.current", [Output(ids.nav(path), "aria-current") for path in menu()], view)
    rows = [Output(ids.row(name), "hidden") for name in PARAMETERS]
    on_page(
        "Shell.rows",
        Output(ids.MORE_SLIDERS, "hidden"),
        *rows,
        view,
        Input(ids.MORE_SLIDERS, "n_clicks"),
    )
    fold = Input(ids.FOLD, "n_clicks"), State(ids.FOLD, "aria-expanded")
    on_page("Shell.unfolded", Output(ids.FOLD, "aria-expanded"), view, *fold)
    sweeps = Input(ids.sweep(ALL), "n_clicks"), State(ids.sweep(ALL), "id")
    script(app, "Sweep.toggle", *sweeps, prevent_initial_call=True)
