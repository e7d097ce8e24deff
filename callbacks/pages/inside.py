"""The page that looks inside the queue."""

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
from geowv.figures.decision import harm_in_view
from geowv.figures.inside import outcome_of
from geowv.figures.runs import checks, run_to_play
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.inside import FIGURES, layout

_AVERAGE = ids.part("animation", "graph", 0)


def show(view: str, s: Scenario, screen: Screen) -> Shown:
    outcome = outcome_of(s)
    shown = figures(view, FIGURES[view], s, screen) | parts(
        view, strategy=strategy_in_use(s, outcome)
    )
    if (
        view == "animation" and outcome and "average" in screen.looks
    ):  # the run travels with its figure
        shown[Output(_AVERAGE, "figure")]["layout"]["meta"]["run"] = run_to_play(s, outcome)
    if view == "decision":
        shown |= texts({ids.HARM: harm_in_view(s)})
    if view == "check":
        rows = checks(s)
        shown |= cells(view, rows, s.hides_strategy)
        shown |= outputs_of(
            "hidden", {ids.part(view, "row", i): not row[0] for i, row in enumerate(rows)}
        )
    return shown


def register(app: Dash) -> None:
    add_page("queue", "Inside the queue", layout)
    for view in FIGURES:
        on_redraw(app, view, partial(show, view), reads=read_by(FIGURES[view]))
    script(app, "Playback.drawn", Input(_AVERAGE, "figure"))
    for function, buttons in {
        "play": [ids.PLAY],
        "step": [ids.STEP],
        "restart": [ids.RESTART, ids.RESET],
    }.items():
        clicks = [Input(button, "n_clicks", allow_optional=True) for button in buttons]
        script(app, f"Playback.{function}", *clicks, prevent_initial_call=True)
