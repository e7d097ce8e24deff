"""The page about the paper: its nine figures at their captions' values, and its three errors.

The page's texts are in paper.toml, beside this file.
"""

import tomllib
from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import urlencode

from dash import html
from dash.development.base_component import Component

from geowv.explain.words import LEVEL_NAMES
from geowv.figures.entry import Entry
from geowv.figures.paper import PAPER
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT
from layouts import ids
from layouts.parts.cards import card, details_button, full_screen_link
from layouts.parts.controls import link
from layouts.parts.elements import text_card, with_subscripts
from layouts.parts.formula import formula
from layouts.parts.page import opening, page
from layouts.parts.prose import prose

_TEXTS = tomllib.loads(Path(__file__).with_name("paper.toml").read_text(encoding="utf-8"))


def layout() -> Component:
    return page(
        "paper",
        [
            opening("The paper, and how its claims fare"),
            html.P(_TEXTS["source"], className="source"),
            *_level_section("observable"),
            *_level_section("partial"),
            *_level_section("unobservable"),
            html.P(_TEXTS["choices"], className="aside"),
            html.H2("Three errors", className="part"),
            prose(_TEXTS["errors_opening"]),
            *[_error_card(error) for error in _TEXTS["errors"]],
        ],
        view="paper",
        kind="still",
    )


def _level_section(level: str) -> list[Component]:
    """A heading, and the cards of the paper's figures for one level of information."""
    figure_cards = [
        _figure_card(position, entry)
        for position, entry in enumerate(PAPER)
        if entry.level == level
    ]
    return [
        html.H2(f"The {LEVEL_NAMES[level].lower()} queue", className="part"),
        html.Div(figure_cards, className="cards"),
    ]


def _figure_card(position: int, entry: Entry) -> Component:
    """A figure at its caption's values, above those values and the paper's claim about it."""
    texts = _TEXTS["figures"][entry.name]
    at_caption = entry.at_caption(DEFAULT)
    values = {name: at_caption.text(name) for name in PARAMETERS}
    settings = urlencode(values)
    foot = html.Div(
        [
            _values_line(values, chosen_by_us=texts["ours"]),
            html.Div(
                [
                    html.P([html.B("The paper's claim. "), *with_subscripts(texts["claim"])]),
                    html.P([html.B("How it fares. "), *with_subscripts(texts["fares"])]),
                ],
                id=ids.part("paper", "fares", position),
                hidden=True,  # the callback shows it, unless the answers are hidden
            ),
            link(
                f"Explore Figure {entry.name} with the sliders",
                page=entry.level,
                settings=f"{settings}&focus=",
                key=entry.name,
            ),
        ],
        className="card-foot",
    )
    return card(
        "paper",
        position,
        entry.name,
        menu_items=[details_button(entry.name, at_caption=True)],
        full_screen=full_screen_link(entry.name, entry.level, settings),
        below=[foot],
    )


def _values_line(values: Mapping[str, str], chosen_by_us: Sequence[str]) -> Component:
    """The parameters' values. Those that the paper does not give are in brackets."""
    equations = []
    for name, value in values.items():
        equation = f"{PARAMETERS[name].symbol}\xa0=\xa0{value}"
        equations.append(f"({equation})" if name in chosen_by_us else equation)
    return html.P(with_subscripts(", ".join(equations)), className="numbers")


def _error_card(error: Mapping[str, str]) -> Component:
    """One of the paper's errors, with the published and the corrected formula side by side."""
    return text_card(
        [
            html.H3(error["title"]),
            prose(error["text"]),
            html.Div(
                [
                    _formula(error, version="printed", heading="As published"),
                    _formula(error, version="corrected", heading="Corrected"),
                ],
                className="side-by-side",
            ),
        ]
    )


def _formula(error: Mapping[str, str], version: str, heading: str) -> Component:
    return html.Div(
        [html.H4(heading), formula(error[version], display=True)],
        className=f"formula {version}",
    )
