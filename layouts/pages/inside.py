"""The page that looks inside the queue."""

from dash import html
from dash.development.base_component import Component

from geowv.scenario.parameters import STRATEGIES
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import cards
from layouts.parts.controls import switch, tabs
from layouts.parts.elements import text_card
from layouts.parts.page import opening, page
from layouts.parts.sliders import level_switch, run_controls, seed_box, slider
from layouts.parts.stage import stage
from layouts.parts.tables import results_table

FIGURES = {
    "diagram": ["diagram"],
    "distributions": ["stationary", "sojourn"],
    "decision": ["decision", "planner"],
    "animation": ["average"],
    "check": ["check"],
}
_VIEWS = {view: view.capitalize() for view in FIGURES} | {
    "diagram": "States",
    "check": "Check by simulation",
}
_STRATEGIES = {"equilibrium": "Equilibrium", "optimum": "Optimum", "own": "Your own"}
_CHECKED = ["Welfare", "Throughput", "Mean queue", "Mean sojourn"]
_CHECKED += ["Vacation sojourn, corrected", "Vacation sojourn, as published"]
_ABOUT = "Where the figures come from: pick what customers see and the strategy that they follow."


def _check_table() -> Component:
    columns = ["Measure", "Simulated", "By formula", "The formula lies"]
    table = results_table(
        "check-table", "Simulated values and the formulas", columns, _CHECKED, "check"
    )
    about = (
        "The simulator follows the slot rules and uses none of the formulas. Each ± is a 95% interval, so a "
        "right formula falls outside about 1 time in 20: change the seed to tell bad luck from an error."
    )
    parts = [html.H2("Simulation against the formulas"), table, html.P(about, className="aside")]
    return text_card(parts)


def layout(s: Scenario) -> Component:
    view = s.view if s.view in FIGURES else "diagram"
    run = {"animation": [seed_box(s)], "check": run_controls(s)}.get(view, [])
    strategy = switch("strategy", "Strategy", _STRATEGIES, s.strategy)
    controls = [level_switch(s), strategy, *run, *(slider(s, name) for name in STRATEGIES)]
    parts = [
        opening("Inside the queue", tabs("queue", "view", _VIEWS, view), [_ABOUT]),
        html.Div(controls, className="controls"),
        html.P(html.Span(id=ids.part(view, "strategy")), id="strategy-in-use", className="in-use"),
        *([html.P(id=ids.HARM, className="in-use harm")] if view == "decision" else []),
        *([stage()] if view == "animation" else []),
        cards(
            "queue", view, FIGURES[view], s.focus, *([_check_table()] if view == "check" else [])
        ),
    ]
    return page("queue", parts, view, FIGURES[view], s.focus)
