"""The page that compares the three levels of information, and puts a toll on the queue."""

from dash import html
from dash.development.base_component import Component

from geowv.charts.subscripts import without_subscripts
from geowv.explain.words import LEVEL_NAMES
from geowv.scenario.parameters import PARAMETERS, TOLLS
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import cards
from layouts.parts.controls import button, select, switch, view_tabs
from layouts.parts.elements import without_none
from layouts.parts.page import opening, page
from layouts.parts.readout import outcome, readout
from layouts.parts.sliders import level_switch, slider
from layouts.parts.tables import results_table

# The figures of each of the page's views.
FIGURES = {
    "levels": ["levels", "loss"],
    "map": ["map"],
    "tolls": ["toll-strategy", "toll-welfare"],
}
_TAB_TITLES = {"levels": "Three levels", "map": "Map", "tolls": "Tolls"}
_AXIS_OPTIONS = {
    name: f"{without_subscripts(parameter.symbol)}: {parameter.meaning}"
    for name, parameter in PARAMETERS.items()
}
_ABOUT = "The same queue at all three levels of information, and what a toll can mend."
_TOLL_QUESTION = (
    "Can a toll make selfish customers do what the planner would? "
    "Look for it with the slider, and then check. Below 0, it is a subsidy."
)


def layout(scenario: Scenario) -> Component:
    """The page with the view that the scenario names, or else with the first view."""
    view = scenario.view if scenario.view in FIGURES else "levels"
    if view == "tolls":
        title = "What can a toll mend?"
        body = _tolls_body(scenario)
    else:
        title = "What is information worth?"
        body = _comparison_body(scenario, view)
    return page(
        "compare",
        [opening(title, beside=view_tabs("compare", _TAB_TITLES, view), more=[_ABOUT]), *body],
        view=view,
        figures=FIGURES[view],
        focus=scenario.focus,
    )


def _comparison_body(scenario: Scenario, view: str) -> list[Component]:
    """The body of the views "levels" and "map". Only the map has a second axis to choose."""
    controls = [
        select("x", "Across", _AXIS_OPTIONS, scenario.x),
        select("y", "Up", _AXIS_OPTIONS, scenario.y) if view == "map" else None,
        html.P(html.Span(id=ids.part(view, "verdict")), id=ids.VERDICT, className="verdict"),
    ]
    return [
        html.Div(without_none(controls), className="controls inline"),
        cards("compare", view, FIGURES[view], scenario.focus),
        readout(
            results_table(
                "levels-table",
                label="Where the sliders stand",
                columns=["Level", "Equilibrium", "Its welfare", "Optimum", "Its welfare ", "Lost"],
                row_headings=list(LEVEL_NAMES.values()),
                view=view,
            )
        ),
    ]


def _tolls_body(scenario: Scenario) -> list[Component]:
    return [
        html.Div(
            [
                level_switch(scenario),
                switch(
                    "pricing",
                    "Toll",
                    options={"flat": "Flat", "phase": "By phase"},
                    chosen=scenario.pricing,
                    hidden=scenario.level == "unobservable",
                ),
                *[slider(scenario, name) for name in TOLLS],
            ],
            className="controls",
        ),
        html.P(id=ids.part("tolls", "formulas"), role="status"),
        readout(outcome("tolls", "equilibrium", "Under your toll"), _toll_advice(scenario)),
        cards("compare", "tolls", FIGURES["tolls"], scenario.focus),
    ]


def _toll_advice(scenario: Scenario) -> Component:
    """A question, which the advice replaces on request, and the buttons that set a toll."""
    return html.Div(
        [
            html.P(
                _TOLL_QUESTION,
                id=ids.part("tolls", "question"),
                hidden=scenario.advice == "shown",
            ),
            html.Div(
                [html.P(id=ids.TOLL_ADVICE), html.P(id=ids.TOLL_NOTE)],
                id=ids.part("tolls", "answer"),
                hidden=scenario.advice == "hidden",
            ),
            html.Div(
                [
                    button("Show the advice", id=ids.SHOW_ADVICE),
                    button("Set the optimal toll", id=ids.OPTIMAL_TOLL),
                    button("Set the toll of most revenue", id=ids.RICHEST_TOLL),
                    button("No toll", id=ids.NO_TOLL),
                ],
                className="presets",
            ),
        ],
        className="advice",
    )
