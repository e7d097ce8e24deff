"""A card's button that moves the sliders to the paper's values."""

from functools import partial

from dash import Dash

from callbacks.parts.scenario import on_click
from geowv.figures.paper import PAPER
from geowv.scenario.state import Scenario, edited
from layouts import ids


def register(app: Dash) -> None:
    def at_caption(settings: dict[str, str], s: Scenario) -> Scenario:
        return edited(s, settings)[0]

    for entry in PAPER:
        on_click(app, ids.caption(entry.name), partial(at_caption, entry.caption_settings))
