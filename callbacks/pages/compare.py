"""The page that compares the levels and prices the queue."""

from collections.abc import Callable
from functools import partial

from dash import Dash, Input, Output, State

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
from geowv.figures.compare import solutions
from geowv.figures.pricing import under_own_toll
from geowv.scenario.state import Scenario, edited
from layouts import ids
from layouts.pages.compare import FIGURES, layout


def show_levels(view: str, s: Scenario, screen: Screen) -> Shown:
    solved = solutions(s, swept=view == "levels")
    verdict = (
        "Which level serves selfish customers best?" if s.hides_answers else compare.verdict(solved)
    )
    table = cells(
        view,
        [compare.table_row(level, solution) for level, solution in solved.items()],
        s.hides_answers,
    )
    return figures(view, FIGURES[view], s, screen) | parts(view, verdict=verdict) | table


def show_tolls(s: Scenario, screen: Screen) -> Shown:
    known, outcome, advised = (
        prices(s.model, s.level),
        under_own_toll(s),
        s.advice == "shown" and not s.hides_answers,
    )
    advice, note = (
        ("", "") if s.hides_answers else (tolls.advice(known), tolls.reason(known, s.formulas))
    )
    buttons = dict.fromkeys((ids.SHOW_ADVICE, ids.OPTIMAL_TOLL, ids.RICHEST_TOLL), s.hides_answers)
    hidden = buttons | {
        ids.part("tolls", "question"): advised,
        ids.part("tolls", "answer"): not advised,
    }
    shown = figures("tolls", FIGURES["tolls"], s, screen) | outputs_of("hidden", hidden)
    shown |= readout.outcome(
        "tolls", "equilibrium", s.level, outcome, f", and revenue {number(outcome.revenue)}"
    )
    words = {
        ids.TOLL_ADVICE: advice,
        ids.TOLL_NOTE: note,
        ids.SHOW_ADVICE: f"{'Hide' if advised else 'Show'} the advice",
    }
    return shown | texts(words) | {Output(ids.OPTIMAL_TOLL, "disabled"): not known.reachable}


def _set_toll(settings: Callable[[Prices], dict[str, str]], s: Scenario) -> Scenario:
    return edited(s, settings(prices(s.model, s.level)))[0].changed(advice="shown")


def register(app: Dash) -> None:
    add_page("compare", "Compare, and set tolls", layout)
    for view in ("levels", "map"):
        on_redraw(app, view, partial(show_levels, view), reads=read_by(FIGURES[view]))
    on_redraw(app, "tolls", show_tolls, reads=read_by(FIGURES["tolls"]))
    on_click(app, ids.OPTIMAL_TOLL, partial(_set_toll, tolls.optimal_settings))
    on_click(app, ids.RICHEST_TOLL, partial(_set_toll, tolls.richest_settings))
    on_click(
        app,
        ids.SHOW_ADVICE,
        lambda s: s.changed(advice="shown" if s.advice == "hidden" else "hidden"),
    )
    on_click(app, ids.NO_TOLL, lambda s: s.changed(toll=0.0, toll_busy=0.0))
    axes = [State(ids.box(axis), "value") for axis in "xy"]
    script(
        app,
        "Scenario.picked",
        Input(ids.part("map", "graph", 0), "clickData"),
        *axes,
        prevent_initial_call=True,
    )
