"""The page that compares the levels and prices the queue."""

from dash import html
from dash.development.base_component import Component

from geowv.charts.look import plain
from geowv.explain.words import LEVEL_NAMES
from geowv.scenario.parameters import PARAMETERS, TOLLS
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import cards
from layouts.parts.controls import button, select, switch, tabs
from layouts.parts.page import opening, page
from layouts.parts.readout import outcome, readout
from layouts.parts.sliders import level_switch, slider
from layouts.parts.tables import results_table

FIGURES = {"levels": ["levels", "loss"], "map": ["map"], "tolls": ["toll-strategy", "toll-welfare"]}
_VIEWS = {"levels": "Three levels", "map": "Map", "tolls": "Tolls"}
_AXES = {
    name: f"{plain(parameter.symbol)}: {parameter.meaning}"
    for name, parameter in PARAMETERS.items()
}
_TITLES = ("What is information worth?", "What can a toll mend?")
_ABOUT = "The same queue at all three levels of information, and what a toll can mend."


def _tolls(s: Scenario) -> list[Component]:
    pricing = switch(
        "pricing",
        "Toll",
        {"flat": "Flat", "phase": "By phase"},
        s.pricing,
        s.level == "unobservable",
    )
    presets = [
        button("Show the advice", id=ids.SHOW_ADVICE),
        button("Set the optimal toll", id=ids.OPTIMAL_TOLL),
        button("Set the toll of most revenue", id=ids.RICHEST_TOLL),
        button("No toll", id=ids.NO_TOLL),
    ]
    question = (
        "Can a toll make selfish customers do what the planner would? Look for it with the slider, and then check. "
        "Below 0, it is a subsidy."
    )
    answer = [html.P(id=ids.TOLL_ADVICE), html.P(id=ids.TOLL_NOTE)]
    advice = [
        html.P(question, id=ids.part("tolls", "question"), hidden=s.advice == "shown"),
        html.Div(answer, id=ids.part("tolls", "answer"), hidden=s.advice == "hidden"),
        html.Div(presets, className="presets"),
    ]
    return [
        html.Div(
            [level_switch(s), pricing, *(slider(s, name) for name in TOLLS)], className="controls"
        ),
        readout(
            outcome("tolls", "equilibrium", "Under your toll"), html.Div(advice, className="advice")
        ),
        cards("compare", "tolls", FIGURES["tolls"], s.focus),
    ]


def _levels(s: Scenario, view: str) -> list[Component]:
    axes = [
        select("x", "Across", _AXES, s.x),
        *([select("y", "Up", _AXES, s.y)] if view == "map" else []),
    ]
    verdict = html.P(html.Span(id=ids.part(view, "verdict")), id=ids.VERDICT, className="verdict")
    columns = ["Level", "Equilibrium", "Its welfare", "Optimum", "Its welfare ", "Lost"]
    return [
        html.Div([*axes, verdict], className="controls inline"),
        cards("compare", view, FIGURES[view], s.focus),
        readout(
            results_table(
                "levels-table", "Where the sliders stand", columns, list(LEVEL_NAMES.values()), view
            )
        ),
    ]


def layout(s: Scenario) -> Component:
    view = s.view if s.view in FIGURES else "levels"
    top = opening(_TITLES[view == "tolls"], tabs("compare", "view", _VIEWS, view), [_ABOUT])
    return page(
        "compare",
        [top, *(_tolls(s) if view == "tolls" else _levels(s, view))],
        view,
        FIGURES[view],
        s.focus,
    )
