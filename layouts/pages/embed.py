"""A figure for an iframe in another site: only the figure, and the sliders that its link names."""

from html import escape

from dash import html
from dash.development.base_component import Component

from geowv.explain.beyond import SEEN_PHRASES, describe_variant
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import Scenario
from layouts.parts.cards import card
from layouts.parts.elements import without_none
from layouts.parts.page import Panel, page
from layouts.parts.sliders import slider

# What the iframe may do. The two permissions for pop-ups let a room's link open in its own tab.
SANDBOX = (
    "allow-scripts allow-same-origin allow-downloads allow-popups allow-popups-to-escape-sandbox"
)


def layout(scenario: Scenario, figure: str) -> Component:
    """The page that shows only the figure named `figure`."""
    slider_names = scenario.sliders.split(",")
    # The panel has the sliders of the six parameters, so the page adds only the others.
    other_sliders = [
        slider(scenario, name) for name in slider_names if name and name not in PARAMETERS
    ]
    return page(
        "embed",
        without_none(
            [
                html.Div(card("embed", position=0, name=figure), className="cards"),
                _which_queue(scenario, figure) if CATALOGUE[figure].is_beyond else None,
                html.Div(other_sliders, className="controls", hidden=not other_sliders),
            ]
        ),
        view="embed",
        figures=[figure],
        kind="embedded",
        panel=Panel(sliders=slider_names),
    )


def _which_queue(scenario: Scenario, figure: str) -> Component:
    """A line that says which queue beyond the paper the figure shows."""
    text = f"This queue has {describe_variant(scenario.variant)}."
    if "sees" in CATALOGUE[figure].settings:
        text += f" Arrivals see {SEEN_PHRASES[scenario.sees]}."
    return html.P(text, className="aside which-queue")


def iframe_code(address: str, title: str) -> str:
    """The HTML that a lecturer pastes into a course site."""
    return (
        f'<iframe src="{escape(address)}" title="{escape(title)}" '
        f'width="100%" height="450" sandbox="{SANDBOX}"></iframe>'
    )
