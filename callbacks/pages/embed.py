"""An embedded figure."""

from dash import Dash

from callbacks.parts.cards import figures
from callbacks.parts.outputs import Shown
from callbacks.parts.redraw import on_redraw
from callbacks.parts.screen import Screen
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.state import Scenario


def show(s: Scenario, screen: Screen) -> Shown:
    """The link need not name the figure, but the browser has measured only one."""
    return figures(
        "embed", [next((name for name in screen.looks if name in CATALOGUE), "")], s, screen
    )


def register(app: Dash) -> None:
    on_redraw(app, "embed", show)
