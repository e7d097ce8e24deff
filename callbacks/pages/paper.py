"""The paper's page."""

from dash import Dash, Output

from callbacks.parts.address import add_page
from callbacks.parts.redraw import Screen, Shown, drawing, on_redraw
from geowv.figures.paper import PAPER
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.paper import layout


def show(s: Scenario, screen: Screen) -> Shown:
    entries, shown = {entry.name: entry for entry in PAPER}, Shown()
    for slot, name in enumerate(entries):
        shown |= drawing(
            "paper",
            slot,
            name,
            lambda name: entries[name].chart(entries[name].at_caption(s)),
            screen,
        )
        shown[Output(ids.part("paper", "fares", slot), "hidden")] = s.hides_answers
    return shown


def register(app: Dash) -> None:
    add_page("paper", "Its figures and errors", lambda _: layout(), group="The paper")
    on_redraw(app, "paper", show)
