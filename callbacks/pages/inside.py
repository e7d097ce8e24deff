"""The page that looks inside the queue. Each of its five tabs is a view."""

from functools import partial

from dash import Dash, Input, Output

from callbacks.parts.address import add_page
from callbacks.parts.cards import figures
from callbacks.parts.frame_names import read_by
from callbacks.parts.outputs import Shown, cells, outputs_of, parts, texts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.screen import Screen
from callbacks.parts.scripts import script
from geowv.explain.inside import strategy_in_use
from geowv.figures.chosen_strategy import outcome_of
from geowv.figures.decision import harm_in_view
from geowv.figures.runs import check_rows, run_to_play
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.inside import FIGURES, layout

_ANIMATIONS_GRAPH = ids.part("animation", "graph", 0)


def _check_table(scenario: Scenario) -> Shown:
    """The table of exact and simulated values. A row that has no value is hidden."""
    rows = check_rows(scenario)
    hidden = {ids.part("check", "row", number): not row[0] for number, row in enumerate(rows)}
    return cells("check", rows, hidden=scenario.hides_strategy) | outputs_of("hidden", hidden)


def show(view: str, scenario: Scenario, screen: Screen) -> Shown:
    """A tab's figures, the strategy that they are drawn for, and what only that tab has."""
    outcome = outcome_of(scenario)
    shown = figures(view, FIGURES[view], scenario, screen)
    shown |= parts(view, strategy=strategy_in_use(scenario, outcome))
    if view == "animation" and outcome and "average" in screen.looks:
        # The run travels inside its figure, so that the two always belong together.
        figure = shown[Output(_ANIMATIONS_GRAPH, "figure")]
        figure["layout"]["meta"]["run"] = run_to_play(scenario, outcome)
    if view == "decision":
        shown |= texts({ids.HARM: harm_in_view(scenario)})
    if view == "check":
        shown |= _check_table(scenario)
    return shown


def _clicks(button: str) -> Input:
    return Input(button, "n_clicks", allow_optional=True)


def register(app: Dash) -> None:
    add_page("queue", "Inside the queue", layout)
    for view, names in FIGURES.items():
        on_redraw(app, view, partial(show, view), reads=read_by(names))
    script(app, "Playback.loadChart", Input(_ANIMATIONS_GRAPH, "figure"))
    script(app, "Playback.play", _clicks(ids.PLAY), prevent_initial_call=True)
    script(app, "Playback.step", _clicks(ids.STEP), prevent_initial_call=True)
    script(
        app, "Playback.restart", _clicks(ids.RESTART), _clicks(ids.RESET), prevent_initial_call=True
    )
