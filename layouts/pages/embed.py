"""A figure for someone else's page: the figure, the sliders that its link names, and nothing else."""

from html import escape

from dash import html
from dash.development.base_component import Component

from geowv.explain.beyond import SEEING, described
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import Scenario
from layouts.parts.cards import card
from layouts.parts.page import Panel, page
from layouts.parts.sliders import slider

# With the last two, a room's link can open in a tab of its own.
SANDBOX = (
    "allow-scripts allow-same-origin allow-downloads allow-popups allow-popups-to-escape-sandbox"
)


def layout(s: Scenario, figure: str) -> Component:
    named = s.sliders.split(",")
    own = [
        slider(s, name) for name in named if name and name not in PARAMETERS
    ]  # the panel has the others
    parts: list[Component] = [html.Div(card("embed", 0, figure, []), className="cards")]
    if CATALOGUE[figure].is_beyond:
        seeing = f" Arrivals see {SEEING[s.sees]}." if "sees" in CATALOGUE[figure].settings else ""
        parts.append(
            html.P(f"This queue has {described(s.variant)}.{seeing}", className="aside which-queue")
        )
    parts.append(html.Div(own, className="controls", hidden=not own))
    return page("embed", parts, "embed", [figure], kind="embedded", panel=Panel(named))


def iframe_code(address: str, title: str) -> str:
    frame = f'width="100%" height="450" sandbox="{SANDBOX}"'
    return f'<iframe src="{escape(address)}" title="{escape(title)}" {frame}></iframe>'
