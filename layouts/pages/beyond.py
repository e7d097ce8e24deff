"""The page of queues beyond the paper: other vacations, service times and arrivals."""

from dash import html
from dash.development.base_component import Component

from geowv.beyond.variant import VARIATIONS
from geowv.explain.beyond import SEEN_LABELS, Row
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
    "The paper leaves three things to do: a single vacation, other service times, and other gaps "
    "between arrivals. It also leaves out arrivals who see the queue but not the server. Choose a "
    "queue here, and see what that changes. There may be more equilibria than we find. The "
    "paper's three cases are its queue with arrivals who see both the queue and the server, only "
    "the server, or nothing. Welfare is the rewards less the costs of waiting, and the planner "
    "picks the rule that makes the most of it."
)


def layout(scenario: Scenario) -> Component:
    return page(
        "beyond",
        [
            _opening(scenario),
            html.Div(
                [_variation_switch(scenario, name) for name in VARIATIONS],
                className="controls variations",
            ),
            html.P(
                html.Span(id=ids.part("beyond", "verdict")), id=ids.VERDICT, className="verdict"
            ),
            readout(
                html.Div(id=ids.part("beyond", "rules")),
                html.P(id=ids.part("beyond", "why")),
            ),
            cards("beyond", "beyond", FIGURES, scenario.focus),
            html.Details(
                [
                    html.Summary("Every rule, beside the paper's queue"),
                    html.Div(id=ids.part("beyond", "table")),
                ],
                className="every-rule",
            ),
        ],
        view="beyond",
        figures=FIGURES,
        focus=scenario.focus,
        panel=Panel(formulas=False),
    )


def _opening(scenario: Scenario) -> Component:
    sees = html.Div(
        switch("sees", "Arrivals see", SEEN_LABELS, scenario.sees), className="controls"
    )
    solving = html.Span("Solving…", className="solving", **attributes(aria_hidden="true"))
    return opening("What if the queue were different?", sees, [_ABOUT], solving)


def _variation_switch(scenario: Scenario, name: str) -> Component:
    """The switch for one way in which the queue can differ, and a line that explains the choice."""
    options = {value: value.capitalize() for value in VARIATIONS[name]}
    return html.Div(
        [
            switch(name, name.capitalize(), options, scenario[name]),
            html.P(id=ids.part("beyond", name), className="aside"),
        ],
        className="variation",
    )


def rules_table(heading: str, rows: list[Row]) -> Component:
    """A table of who follows which rule, and at what welfare. `heading` is above the rules."""
    return table(
        columns=["Who", heading, "Welfare"],
        rows=[table_row(who, [rule, welfare]) for who, rule, welfare in rows],
        classes="rules",
    )
