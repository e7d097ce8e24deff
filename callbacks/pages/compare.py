"""The page that compares the levels of information, and sets tolls."""

from collections.abc import Callable
from functools import partial

from dash import Dash, Input, State

from callbacks.parts import readout
from callbacks.parts.address import add_page
from callbacks.parts.cards import figures
from callbacks.parts.frame_names import read_by
from callbacks.parts.outputs import Shown, cells, outputs_of, parts, texts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.scenario import on_click
from callbacks.parts.screen import Screen
from callbacks.parts.scripts import script
from geowv.charts.digits import number
from geowv.explain import compare, tolls
from geowv.explain.prices import Prices, prices
from geowv.figures.compare import solutions_by_level
from geowv.figures.pricing import under_own_toll
from geowv.scenario.state import Scenario, edited
from layouts import ids
from layouts.pages.compare import FIGURES, layout

_QUESTION = "Which level serves selfish customers best?"
_HIDDEN_RULE = "Who joins is hidden."


def show_levels(view: str, scenario: Scenario, screen: Screen) -> Shown:
    """The view "levels" or "map": its figures, which level is best, and the table of all three."""
    solved = solutions_by_level(scenario, swept=view == "levels")
    verdict = _QUESTION if scenario.hides_answers else compare.verdict(solved)
    rows = [compare.table_row(level, solution) for level, solution in solved.items()]
    return (
        figures(view, FIGURES[view], scenario, screen)
        | parts(view, verdict=verdict)
        | cells(view, rows, hidden=scenario.hides_answers)
    )


def _advice(scenario: Scenario) -> Shown:
    """The advised toll and its buttons. A question stands in its place until it is asked for."""
    known = prices(scenario.model, scenario.level)
    hides_answers = scenario.hides_answers
    is_shown = scenario.shows_advice
    words = {
        ids.TOLL_ADVICE: "" if hides_answers else tolls.advice(known),
        ids.TOLL_NOTE: "" if hides_answers else tolls.reason(known),
        ids.SHOW_ADVICE: "Hide the advice" if is_shown else "Show the advice",
    }
    hidden = {
        ids.SHOW_ADVICE: hides_answers,
        ids.OPTIMAL_TOLL: hides_answers,
        ids.RICHEST_TOLL: hides_answers,
        ids.part("tolls", "question"): is_shown,
        ids.part("tolls", "answer"): not is_shown,
    }
    disabled = {ids.OPTIMAL_TOLL: not known.reachable}
    return texts(words) | outputs_of("hidden", hidden) | outputs_of("disabled", disabled)


def _under_toll(scenario: Scenario) -> Shown:
    """What customers do under the visitor's toll, and the welfare and revenue that follow.

    While the answers are hidden, only those two numbers stay, to hunt for the best toll by.
    """
    outcome = under_own_toll(scenario)
    revenue = f", and revenue {number(outcome.revenue)}"
    shown = readout.outcome("tolls", "equilibrium", scenario.level, outcome, more=revenue)
    if scenario.hides_answers:
        first, second = (ids.part("tolls", "equilibrium", line) for line in range(2))
        shown |= texts({first: _HIDDEN_RULE, second: ""})
    return shown


def show_tolls(scenario: Scenario, screen: Screen) -> Shown:
    """The view "tolls": its figures, what customers do under the visitor's toll, and the advice."""
    return (
        figures("tolls", FIGURES["tolls"], scenario, screen)
        | _under_toll(scenario)
        | parts("tolls", formulas=tolls.formulas_note(scenario.formulas))
        | _advice(scenario)
    )


def _set_toll(settings_for: Callable[[Prices], dict[str, str]], scenario: Scenario) -> Scenario:
    """Sets one of the advised tolls, and shows the advice that explains it."""
    settings = settings_for(prices(scenario.model, scenario.level))
    tolled, _problems = edited(scenario, settings)
    return tolled.changed(advice="shown")


def _show_or_hide_advice(scenario: Scenario) -> Scenario:
    return scenario.changed(advice="shown" if scenario.advice == "hidden" else "hidden")


def register(app: Dash) -> None:
    add_page("compare", "Compare, and set tolls", layout)
    for view in ("levels", "map"):
        on_redraw(app, view, partial(show_levels, view), reads=read_by(FIGURES[view]))
    on_redraw(app, "tolls", show_tolls, reads=read_by(FIGURES["tolls"]))
    on_click(app, ids.OPTIMAL_TOLL, partial(_set_toll, tolls.optimal_settings))
    on_click(app, ids.RICHEST_TOLL, partial(_set_toll, tolls.most_revenue_settings))
    on_click(app, ids.SHOW_ADVICE, _show_or_hide_advice)
    on_click(app, ids.NO_TOLL, lambda scenario: scenario.changed(toll=0.0, toll_busy=0.0))
    # A click on the map sets the two parameters of its axes.
    script(
        app,
        "Edits.mapClicked",
        Input(ids.part("map", "graph", 0), "clickData"),
        State(ids.box("x"), "value"),
        State(ids.box("y"), "value"),
        prevent_initial_call=True,
    )
