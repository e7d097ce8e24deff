"""The page that compares the levels and prices the queue."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from geowv.charts.look import plain
from geowv.explain.words import LEVEL_NAMES, SHORT_LEVEL_NAMES
from geowv.scenario.parameters import PARAMETERS, TOLLS
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.cards import cards, opening, results_table
from layouts.controls import button, segments, select, slider, tabs
from layouts.level import outcome_column, readout

FIGURES = {"levels": ["levels", "loss"], "map": ["map"], "tolls": ["toll-strategy", "toll-welfare"]}
LEVELS_TABLE = "levels-table"
_VIEWS = {"levels": "Three levels", "map": "Map", "tolls": "Tolls"}
_AXES = {name: f"{plain(parameter.symbol)}: {parameter.meaning}" for name, parameter in PARAMETERS.items()}


def level_choice(s: Scenario) -> Component:
    return segments("level", "Information", SHORT_LEVEL_NAMES, s.level)


def toll_sliders(s: Scenario) -> list[Component]:
    tolls = [replace(toll, low=-s.model.R, high=s.model.R) for toll in TOLLS.values()]
    shown = (
        [replace(tolls[0], meaning="paid on vacation"), replace(tolls[1], symbol="toll")]
        if s.tolls_by_phase
        else tolls[:1]
    )
    return [slider(toll, s[toll.name]) for toll in shown]


def _tolls(s: Scenario) -> list[Component]:
    pricing = (
        []
        if s.level == "unobservable"
        else [segments("pricing", "Toll", {"flat": "Flat", "phase": "By phase"}, s.pricing)]
    )
    presets = [
        button("Set the optimal toll", id=ids.OPTIMAL_TOLL),
        button("Set the toll of most revenue", id=ids.RICHEST_TOLL),
        button("No toll", id="set-no-toll", data_set="toll=0&toll_busy=0"),
    ]
    advice = html.Div(
        [html.P(id=ids.TOLL_ADVICE), html.P(id=ids.TOLL_NOTE), html.Div(presets, className="presets")], className="wide"
    )
    return [
        html.Div([level_choice(s), *pricing, *toll_sliders(s)], className="controls"),
        readout(outcome_column("equilibrium", "Under your toll", ""), advice),
        cards(FIGURES["tolls"]),
    ]


def compare_page(s: Scenario, view: str) -> list[Component]:
    top = [
        opening(
            "What is information worth?", "The same queue at all three levels of information, and what a toll can mend."
        ),
        tabs("compare", _VIEWS, view),
    ]
    if view == "tolls":
        return [*top, *_tolls(s)]
    axes = [select("x", "Across", _AXES, s.x), *([select("y", "Up", _AXES, s.y)] if view == "map" else [])]
    columns = ["Level", "Equilibrium", "Its welfare", "Optimum", "Its welfare ", "Lost"]
    table = results_table(LEVELS_TABLE, "Where the sliders stand", columns, list(LEVEL_NAMES.values()))
    return [
        *top,
        html.Div([*axes, html.P(id=ids.VERDICT, className="verdict")], className="controls"),
        cards(FIGURES[view]),
        readout(table),
    ]
