"""The paper's page."""

from dash import Dash, Output

from callbacks.parts.address import add_page
from callbacks.parts.redraw import Screen, Shown, figure, on_redraw
from geowv.figures.paper import PAPER
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.paper import layout


def show(s: Scenario, screen: Screen) -> Shown:
    shown: Shown = {}
    for slot, entry in enumerate(PAPER):
        shown |= figure("paper", slot, entry.name, entry.at_caption(s), screen, extended=False)
        shown[Output(ids.part("paper", "fares", slot), "hidden")] = s.hides_answers
    return shown


def register(app: Dash) -> None:
    add_page("paper", "Its figures and errors", lambda _: layout(), group="The paper")
    on_redraw(app, "paper", show)
