"""A figure for an iframe in another site: the figure, its values, and a few sliders."""

from html import escape

from dash import html
from dash.development.base_component import Component

from geowv.explain.beyond import SEEN_PHRASES, describe_variant
from geowv.explain.words import LEVEL_NAMES
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.entry import Entry
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import NUMBERS, Scenario
from layouts import ids
from layouts.parts.cards import card
from layouts.parts.elements import with_subscripts
from layouts.parts.page import Panel, page
from layouts.parts.sliders import slider

# What the iframe may do. The two permissions for pop-ups let a room's link open in its own tab.
SANDBOX = (
    "allow-scripts allow-same-origin allow-downloads allow-popups allow-popups-to-escape-sandbox"
)

_FORMULAS = {"corrected": "Corrected formulas.", "published": "Formulas as published."}
_STRATEGIES = {"equilibrium": "in equilibrium", "optimum": "at the optimum", "own": "own strategy"}


def layout(scenario: Scenario, figure: str) -> Component:
    """The page that shows only the figure named `figure`."""
    slider_names = scenario.sliders.split(",")
    # The panel has the sliders of the six parameters, so the page adds only the others.
    other_sliders = [
        slider(scenario, name) for name in slider_names if name and name not in PARAMETERS
    ]
    return page(
        "embed",
        [
            html.Div(card("embed", position=0, name=figure), className="cards"),
            _fixed_values(scenario, CATALOGUE[figure], slider_names),
            html.Div(other_sliders, className="controls", hidden=not other_sliders),
        ],
        view="embed",
        figures=[figure],
        kind="embedded",
        panel=Panel(sliders=slider_names),
    )


def _fixed_values(scenario: Scenario, entry: Entry, slider_names: list[str]) -> Component:
    """The line under the figure, which names all that it depends on and that no slider shows."""
    settings = entry.settings_in(scenario)
    # The callback fills every number, because a dragged marker changes one without a slider.
    numbers = [
        html.Span(
            [
                *with_subscripts(NUMBERS[name].symbol),
                " = ",
                html.Span(text, id=ids.part("embed", name)),
            ],
            hidden=name not in settings or name in slider_names,
        )
        for name, text in number_texts(scenario).items()
    ]
    sentences = [_which_queue(scenario, entry), _FORMULAS[settings["formulas"]]]
    if "slots" in settings:
        sentences.append(f"{int(scenario.slots):,} slots.")
    words = " ".join(filter(None, sentences))
    return html.P([html.Span(words), *numbers], className="aside fixed-values")


def number_texts(scenario: Scenario) -> dict[str, str]:
    """Each of the scenario's numbers as the line under the figure writes it, by name."""
    return {name: f"{scenario[name]:.9g}".replace("-", "−", 1) for name in NUMBERS}


def _which_queue(scenario: Scenario, entry: Entry) -> str:
    """Says which queue the figure shows, and what its customers see. It is "" if it shows all."""
    if entry.is_beyond:
        text = f"This queue has {describe_variant(scenario.variant)}."
        if "sees" in entry.settings:
            text += f" Arrivals see {SEEN_PHRASES[scenario.sees]}."
        return text
    level = scenario.level if "level" in entry.settings else entry.level
    if not level:
        return ""
    if "strategy" in entry.settings:
        return f"{LEVEL_NAMES[level]} queue, {_STRATEGIES[scenario.strategy]}."
    return f"{LEVEL_NAMES[level]} queue."


def iframe_code(address: str, title: str) -> str:
    """The HTML that a lecturer pastes into a course site."""
    return (
        f'<iframe src="{escape(address)}" title="{escape(title)}" '
        f'width="100%" height="450" sandbox="{SANDBOX}"></iframe>'
    )
