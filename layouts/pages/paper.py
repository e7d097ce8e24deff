"""The page of the paper: its nine figures at their captions' values, and its three errors."""

import tomllib
from pathlib import Path
from urllib.parse import urlencode

from dash import dcc, html
from dash.development.base_component import Component

from geowv.explain.words import LEVEL_NAMES
from geowv.figures.entry import Entry
from geowv.figures.paper import PAPER
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT
from layouts import ids
from layouts.parts.cards import card, details_button
from layouts.parts.controls import icon_link, link
from layouts.parts.elements import rich, scrolling, text_card
from layouts.parts.page import opening, page

_TEXT = tomllib.loads(Path(__file__).with_name("paper.toml").read_text(encoding="utf-8"))


def _figure(slot: int, entry: Entry) -> Component:
    caption = {key: entry.at_caption(DEFAULT).text(key) for key in PARAMETERS}
    name, text, settings = entry.name, _TEXT["figures"][entry.name], urlencode(caption)
    stated = {key: f"{PARAMETERS[key].symbol}\xa0=\xa0{value}" for key, value in caption.items()}
    values = [f"({value})" if key in text["ours"] else value for key, value in stated.items()]
    leads = {"claim": "The paper's claim. ", "fares": "How it fares. "}
    answers = [html.P([html.B(lead), *rich(text[key])]) for key, lead in leads.items()]
    foot = [
        html.P(rich(", ".join(values)), className="numbers"),
        html.Div(answers, id=ids.part("paper", "fares", slot), hidden=True),
        link(f"Explore Figure {name} with the sliders", entry.level, f"{settings}&focus=", name),
    ]
    fill = icon_link(
        "expand", f"Fill the screen with: {entry.title}", entry.level, f"{settings}&focus={name}"
    )
    return card(
        "paper",
        slot,
        name,
        [details_button(name, True), fill],
        [html.Div(foot, className="card-foot")],
    )


def _error(error: dict[str, str]) -> Component:
    sides = []
    for side, title in ("printed", "As published"), ("corrected", "Corrected"):
        formula = [html.H4(title), dcc.Markdown(f"$$\n{error[side]}\n$$", mathjax=True)]
        sides.append(scrolling(f"{title}: {error['title']}", formula, f"formula {side}"))
    text = dcc.Markdown(error["text"], mathjax=True)
    return text_card([html.H3(error["title"]), text, html.Div(sides, className="side-by-side")])


def layout() -> Component:
    parts = [
        opening("The paper, and how its claims fare"),
        html.P(_TEXT["source"], className="source"),
    ]
    for level, title in LEVEL_NAMES.items():
        figures = [_figure(slot, entry) for slot, entry in enumerate(PAPER) if entry.level == level]
        parts += [
            html.H2(f"The {title.lower()} queue", className="part"),
            html.Div(figures, className="cards"),
        ]
    parts += [
        html.P(_TEXT["choices"], className="aside"),
        html.H2("Three errors", className="part"),
        dcc.Markdown(_TEXT["errors_opening"], mathjax=True),
        *map(_error, _TEXT["errors"]),
    ]
    return page("paper", parts, "paper", kind="still")
