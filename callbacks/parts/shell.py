"""The callbacks of what every page has: the header and the panel of sliders."""

from dash import ALL, Dash, Input, Output, State

from callbacks.parts.scenario import on_click
from callbacks.parts.scripts import script
from geowv.lessons.links import reset
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import Scenario, edited
from layouts import ids
from layouts.parts.shell import menu, shell


def _pin_or_unpin(scenario: Scenario) -> Scenario:
    changed, _problems = edited(scenario, {"pin": "off" if scenario.pin else "on"})
    return changed


def _show_or_hide_answers(scenario: Scenario) -> Scenario:
    return scenario.changed(answers="shown" if scenario.hides_answers else "hidden")


def _follow_the_page(app: Dash) -> None:
    """When a page arrives, scripts measure its figures, mark it in the menu and arrange the panel.

    There is no view until the first page arrives, so none of these runs at the start.
    """
    view = Input(ids.VIEW, "data")
    script(app, "Shell.preparePage", Output(ids.LOOK, "data"), view, prevent_initial_call=True)
    script(
        app,
        "Shell.markCurrentPage",
        [Output(ids.nav(path), "aria-current") for path in menu()],
        view,
        prevent_initial_call=True,
    )
    script(
        app,
        "Shell.hiddenSliders",
        Output(ids.MORE_SLIDERS, "hidden"),
        *(Output(ids.row(name), "hidden") for name in PARAMETERS),
        view,
        Input(ids.MORE_SLIDERS, "n_clicks"),
        prevent_initial_call=True,
    )
    script(
        app,
        "Shell.panelExpanded",
        Output(ids.FOLD, "aria-expanded"),
        view,
        Input(ids.FOLD, "n_clicks"),
        State(ids.FOLD, "aria-expanded"),
        prevent_initial_call=True,
    )


def register(app: Dash) -> None:
    """Sets the app's layout. It must come after the pages, because the menu lists them."""
    app.layout = shell()
    on_click(app, ids.RESET, reset)
    on_click(app, ids.PIN, _pin_or_unpin)
    on_click(app, ids.SHOW_ANSWERS, _show_or_hide_answers)
    _follow_the_page(app)
    script(
        app,
        "Sweep.toggle",
        Input(ids.sweep(ALL), "n_clicks"),
        State(ids.sweep(ALL), "id"),
        prevent_initial_call=True,
    )
