"""The page "Inside the queue", which shows where the figures' numbers come from."""

from dash import html
from dash.development.base_component import Component

from geowv.scenario.parameters import STRATEGIES
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import cards
from layouts.parts.controls import link, switch, view_tabs
from layouts.parts.elements import text_card, without_none
from layouts.parts.page import Panel, opening, page
from layouts.parts.sliders import level_switch, phase_switch, seed_box, simulation_controls, slider
from layouts.parts.stage import stage
from layouts.parts.tables import results_table

# The figures of each of the page's views.
FIGURES = {
    "diagram": ["diagram"],
    "distributions": ["stationary", "sojourn"],
    "decision": ["decision", "planner"],
    "animation": ["average"],
    "check": ["check"],
}
# A view's tab has the view's own name, unless it is listed here. A phone has no room for all words.
_OTHER_TAB_TITLES = {
    "diagram": "States",
    "check": ["Check", html.Span(" by simulation", className="long-title")],
}
_TAB_TITLES = {view: _OTHER_TAB_TITLES.get(view, view.capitalize()) for view in FIGURES}

_STRATEGY_OPTIONS = {"equilibrium": "Equilibrium", "optimum": "Optimum", "own": "Your own"}
_CHECKED_MEASURES = [
    "Welfare",
    "Throughput",
    "Mean queue",
    "Mean sojourn",
    "Vacation sojourn, corrected",
    "Vacation sojourn, as published",
]
_ABOUT = "Where the figures come from: pick what customers see and the strategy that they follow."
_ABOUT_THE_CHECK = (
    "The simulator follows the slot rules and uses none of the formulas. Each ± is a 95% "
    "interval, so a right formula falls outside about 1 time in 20: change the seed to tell bad "
    "luck from an error."
)


def layout(scenario: Scenario) -> Component:
    """The page with the view that the scenario names, or else with the first view."""
    view = scenario.view if scenario.view in FIGURES else "diagram"
    more_cards = [_check_card()] if view == "check" else []
    # The tab Decision shows one idea. Its second figure, with the strategy's controls and words,
    # appears only on the full screen.
    is_about_harm = view == "decision" and scenario.focus != "planner"
    return page(
        "queue",
        without_none(
            [
                opening(
                    "Inside the queue",
                    beside=view_tabs("queue", _TAB_TITLES, view),
                    more=[_ABOUT],
                ),
                _harm_controls(scenario) if is_about_harm else _controls(scenario, view),
                html.P(
                    html.Span(id=ids.part(view, "strategy")),
                    id="strategy-in-use",
                    className="in-use",
                    hidden=is_about_harm,
                ),
                _harm_sentences(hidden=not is_about_harm) if view == "decision" else None,
                stage() if view == "animation" else None,
                cards("queue", view, FIGURES[view], scenario.focus, *more_cards),
            ]
        ),
        view=view,
        figures=FIGURES[view],
        focus=scenario.focus,
        panel=Panel(folded=is_about_harm),  # a phone has room for the sentences and their figure
    )


def _harm_controls(scenario: Scenario) -> Component:
    planner_link = link("The planner's view", "queue", "focus=planner", className="to-planner")
    return html.Div(
        [level_switch(scenario), phase_switch(scenario), planner_link], className="controls"
    )


def _harm_sentences(hidden: bool) -> Component:
    return html.P(id=ids.HARM, className="in-use harm", hidden=hidden)


def _controls(scenario: Scenario, view: str) -> Component:
    return html.Div(
        [
            level_switch(scenario),
            switch("strategy", "Strategy", _STRATEGY_OPTIONS, scenario.strategy),
            *_controls_of_view(scenario, view),
            html.Div([slider(scenario, name) for name in STRATEGIES], className="own-strategy"),
        ],
        className="controls",
    )


def _controls_of_view(scenario: Scenario, view: str) -> list[Component]:
    """The controls that only the two views with a simulation have."""
    if view == "animation":
        return [seed_box(scenario)]
    if view == "check":
        return simulation_controls(scenario)
    return []


def _check_card() -> Component:
    return text_card(
        [
            html.H2("Simulation against the formulas"),
            results_table(
                "check-table",
                label="Simulated values and the formulas",
                columns=["Measure", "Simulated", "By formula", "The formula lies"],
                row_headings=_CHECKED_MEASURES,
                view="check",
            ),
            html.P(_ABOUT_THE_CHECK, className="aside"),
        ]
    )
