"""The page of one information level: a read-out and the paper's three figures."""

from dash import html
from dash.development.base_component import Component

from geowv.figures.paper import PAPER
from layouts import ids
from layouts.cards import cards, opening
from layouts.controls import attributes, link

_QUEUE = (
    "Customers come to one server, which changes speed for a working vacation whenever it runs out of work. "
    "Each earns R for being served and pays C for every slot of time inside. "
)
_OPENINGS = {
    "observable": ("Should you join, if you can see the queue?", "An arrival sees the queue and the server's phase."),
    "partial": (
        "Should you join, if you see only the server?",
        "An arrival sees the server's phase, but not the queue.",
    ),
    "unobservable": ("Should you join, if you can see nothing?", "An arrival sees neither the queue nor the server."),
}


def level_figures(level: str) -> list[str]:
    return [entry.name for entry in PAPER if entry.level == level]


def outcome_column(name: str, title: str, gloss: str) -> Component:
    lines = [html.P(id=ids.cell(ids.READOUT, name, line), className="rule") for line in range(2)]
    numbers = html.P(id=ids.cell(ids.READOUT, name, "numbers"), className="numbers")
    return html.Div([html.H2([title, html.Span(f" {gloss}")]), *lines, numbers], className=f"outcome {name}")


def readout(*columns: Component) -> Component:
    return html.Section(
        list(columns), id=ids.READOUT, className="readout", **attributes(aria_label="Where the sliders stand")
    )


def level_page(level: str) -> list[Component]:
    title, sees = _OPENINGS[level]
    advice = [
        html.B(" Try it:"),
        " drag a slider, and watch what selfishness costs. Or ",
        link("take a lesson", "lessons", "lesson="),
        ".",
    ]
    loss = html.Div(
        [html.H2([html.Span(id=ids.LOSS, className="loss"), " of welfare lost to selfishness"]), html.P(id=ids.NOTES)]
    )
    return [
        opening(title, _QUEUE, sees, *advice),
        readout(
            outcome_column("equilibrium", "Equilibrium", "what selfish customers do"),
            outcome_column("optimum", "Optimum", "what a planner would ask"),
            loss,
        ),
        cards(level_figures(level)),
    ]
