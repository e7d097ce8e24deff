"""The page of queues beyond the paper."""

from dash import html
from dash.development.base_component import Component

from geowv.beyond.variant import VARIATIONS
from geowv.explain.beyond import SEEN, Row
from geowv.figures.beyond import BEYOND
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import cards
from layouts.parts.controls import switch
from layouts.parts.elements import attributes
from layouts.parts.page import Panel, opening, page
from layouts.parts.readout import readout
from layouts.parts.tables import table, table_row

FIGURES = [entry.name for entry in BEYOND]
_ABOUT = (
    "The paper leaves three things to do: a single vacation, other service times, and other gaps between arrivals. It "
    "also leaves out arrivals who see the queue but not the server. Choose a queue here, and see what that changes. "
    "There may be more equilibria than we find. The paper's three cases are its queue with arrivals who see both the "
    "queue and the server, only the server, or nothing. "
    "Welfare is the rewards less the costs of waiting, and the planner picks the rule that makes the most of it."
)


def rules_table(heading: str, rows: list[Row]) -> Component:
    return table(
        ("Who", heading, "Welfare"), [table_row(who, cells) for who, *cells in rows], "rules"
    )


def _choice(s: Scenario, name: str) -> Component:
    options = {each: each.capitalize() for each in VARIATIONS[name]}
    meaning = html.P(id=ids.part("beyond", name), className="aside")
    return html.Div(
        [switch(name, name.capitalize(), options, s[name]), meaning], className="variation"
    )


def layout(s: Scenario) -> Component:
    working = html.Span("Solving…", className="solving", **attributes(aria_hidden="true"))
    verdict = html.P(
        html.Span(id=ids.part("beyond", "verdict")), id=ids.VERDICT, className="verdict"
    )
    every = [
        html.Summary("Every rule, beside the paper's queue"),
        html.Div(id=ids.part("beyond", "table")),
    ]
    sees = html.Div(switch("sees", "Arrivals see", SEEN, s.sees), className="controls")
    parts = [
        opening("What if the queue were different?", sees, [_ABOUT], working),
        html.Div([_choice(s, name) for name in VARIATIONS], className="controls variations"),
        verdict,
        readout(html.Div(id=ids.part("beyond", "rules")), html.P(id=ids.part("beyond", "why"))),
        cards("beyond", "beyond", FIGURES, s.focus),
        html.Details(every, className="every-rule"),
    ]
    return page("beyond", parts, "beyond", FIGURES, s.focus, panel=Panel(formulas=False))
