"""The paper's page: its nine figures, each at the values of its caption."""

from dash import Dash

from callbacks.parts.address import add_page
from callbacks.parts.cards import charts
from callbacks.parts.outputs import Shown, outputs_of
from callbacks.parts.redraw import on_redraw
from callbacks.parts.screen import Screen
from geowv.charts.chart import Chart
from geowv.figures.paper import PAPER
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.paper import layout


def show(scenario: Scenario, screen: Screen) -> Shown:
    """Draws the figures. How each of the paper's claims fares is an answer, so it can be hidden."""
    entries = {entry.name: entry for entry in PAPER}

    def at_caption(name: str) -> Chart:
        entry = entries[name]
        return entry.chart(entry.at_caption(scenario))

    verdicts = [ids.part("paper", "fares", position) for position in range(len(entries))]
    hidden = outputs_of("hidden", dict.fromkeys(verdicts, scenario.hides_answers))
    return charts("paper", list(entries), at_caption, screen) | hidden


def register(app: Dash) -> None:
    add_page("paper", "Its figures and errors", lambda _scenario: layout(), group="The paper")
    on_redraw(app, "paper", show)
