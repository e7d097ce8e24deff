"""The page of queues beyond the paper."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from geowv.beyond.variant import VARIATIONS
from geowv.explain.beyond import SEEING, SEEN
from geowv.figures.beyond import BEYOND
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import cards, results_table
from layouts.parts.controls import attributes, switch
from layouts.parts.page import Panel, opening, page
from layouts.parts.readout import readout

FIGURES = [entry.name for entry in BEYOND]
COLUMNS = ["Arrivals see", "Selfish", "Selfish, in the paper's queue", "Planner", "Planner, in the paper's queue"]
_ABOUT = (
    "The paper leaves three things to do: a single vacation, other service times, and other gaps between arrivals. It "
    "also leaves out arrivals who see the queue but not the server. Choose a queue here, and see what that changes. "
    "We search for an equilibrium from two sides, so there may be more than we find."
)
_KEY = (
    "A cell has a strategy and its welfare, and a pair is (on vacation, otherwise). A number is the longest queue to "
    "join: −1 is none, and 5.2 adds a 20% chance of joining behind 6. A percentage is a chance of joining."
)


def _choice(s: Scenario, name: str) -> Component:
    options = {each: each.capitalize() for each in VARIATIONS[name]}
    meaning = html.P(id=ids.part("beyond", name), className="aside")
    return html.Div([switch(name, name.capitalize(), options, s[name]), meaning], className="variation")


def layout(s: Scenario) -> Component:
    working = html.Span("Solving…", className="solving", **attributes(aria_hidden="true"))
    said: list[Any] = [html.Span(id=ids.part("beyond", "verdict")), " ", html.Span(id=ids.part("beyond", "elsewhere"))]
    verdict = html.P(html.Span(said), id=ids.VERDICT, className="verdict")
    rows = [each.capitalize() for each in SEEING.values()]
    table = results_table("beyond-table", "Strategies and their welfare", COLUMNS, rows, "beyond")
    sees = html.Div(switch("sees", "Arrivals see", SEEN, s.sees), className="controls")
    parts = [
        opening("What if the queue were different?", sees, [_ABOUT], working),
        html.Div([_choice(s, name) for name in VARIATIONS], className="controls variations"),
        verdict,
        cards("beyond", "beyond", FIGURES, s.focus),
        readout(table, html.P(_KEY, className="aside")),
    ]
    return page("beyond", parts, "beyond", FIGURES, s.focus, panel=Panel(formulas=False))
