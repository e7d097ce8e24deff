"""The view of one embedded figure, which any page shows when its link has embed=1."""

from dash import Dash

from callbacks.parts.cards import figures
from callbacks.parts.outputs import Shown, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.screen import Screen
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.state import Scenario
from layouts.pages.embed import number_texts


def show(scenario: Scenario, screen: Screen) -> Shown:
    """Draws the one figure that the browser has measured, since the link need not name it."""
    figure = next((name for name in screen.looks if name in CATALOGUE), "")
    return figures("embed", [figure], scenario, screen) | parts("embed", **number_texts(scenario))


def register(app: Dash) -> None:
    on_redraw(app, "embed", show)
