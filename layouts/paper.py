"""The page of the paper: its nine figures at their captions' values, and its three errors."""

import tomllib
from pathlib import Path

from dash import dcc, html
from dash.development.base_component import Component

from geowv.explain.words import LEVEL_NAMES
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.parameters import PARAMETERS
from layouts.cards import caption_settings, card, opening
from layouts.controls import attributes, link, rich
from layouts.level import level_figures

_TEXT = tomllib.loads(Path(__file__).with_name("paper.toml").read_text(encoding="utf-8"))


def _figure(name: str) -> Component:
    entry, text = CATALOGUE[name], _TEXT["figures"][name]
    stated = {key: f"{each.symbol}\xa0=\xa0{getattr(entry.caption, key):g}" for key, each in PARAMETERS.items()}
    values = [f"({value})" if key in text["ours"] else value for key, value in stated.items()]
    return card(
        name,
        [
            html.P(rich(", ".join(values)), className="numbers"),
            html.P([html.B("The paper's claim. "), *rich(text["claim"])]),
            html.P([html.B("How it fares. "), *rich(text["fares"])]),
            link(f"Explore Figure {name} with the sliders", entry.level, caption_settings(entry)),
        ],
    )


def _error(error: dict[str, str]) -> Component:
    sides = [
        html.Div(
            [html.H4(title), dcc.Markdown(f"$$\n{error[side]}\n$$", mathjax=True)],
            className=f"formula {side} scrolls",
            tabIndex=0,
            role="group",
            **attributes(aria_label=f"{title}: {error['title']}"),
        )
        for side, title in (("printed", "As printed"), ("corrected", "Corrected"))
    ]
    parts = [
        html.H3(error["title"]),
        dcc.Markdown(error["text"], mathjax=True),
        html.Div(sides, className="side-by-side"),
    ]
    return html.Section(parts, className="text-card")


def paper_page() -> list[Component]:
    parts = [
        opening("The paper's nine figures, and how its claims fare", _TEXT["source"]),
        html.P(_TEXT["choices"], className="aside"),
    ]
    for level, title in LEVEL_NAMES.items():
        parts += [
            html.H2(f"The {title.lower()} queue", className="part"),
            html.Div([_figure(name) for name in level_figures(level)], className="cards"),
        ]
    parts += [html.H2("Three errors", className="part"), dcc.Markdown(_TEXT["errors_opening"], mathjax=True)]
    return parts + [_error(error) for error in _TEXT["errors"]]
