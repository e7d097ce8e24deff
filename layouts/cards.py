"""The parts that pages are made of: a figure's card, a table of results, a page's opening."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from geowv.figures.entry import Entry
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.reading import show
from layouts import ids
from layouts.controls import attributes, button, icon_button, link, query, rich


def caption_settings(entry: Entry) -> str:
    return query({name: show(getattr(entry.caption, name)) for name in PARAMETERS})


def card(name: str, below: list[Component] | None = None) -> Component:
    """A live figure. With `below`, it is one that stands at its caption, and that text replaces the usual."""
    entry = CATALOGUE[name]
    title, summary = ids.of_figure(name, "title"), ids.of_figure(name, "summary")
    fill = f"Fill the screen with: {entry.title}"
    if below is None:
        enlarge = icon_button("expand", fill, id=ids.of_figure(name, "enlarge"), data_set=f"focus={name}")
        below = [html.P([html.B("How to read this. "), *rich(entry.reading)], className="reading")]
        if entry.caption:
            below.append(
                button(
                    "Use the paper's values",
                    "caption",
                    id=ids.of_figure(name, "caption"),
                    data_set=caption_settings(entry),
                )
            )
    else:
        settings = f"{caption_settings(entry)}&focus={name}"
        enlarge = link(
            None, entry.level, settings, className="btn btn-sm btn-plain icon icon-expand", title=fill, aria_label=fill
        )
    tools = [
        icon_button(
            "download",
            f"Numbers, downloads and Python for: {entry.title}",
            id=ids.of_figure(name, "details"),
            data_dialog=name,
        ),
        enlarge,
        button("Leave full screen", "with-icon icon-close leave", id=ids.of_figure(name, "leave"), data_set="focus="),
    ]
    heading = html.H2([html.Span(f"Figure {name} ", className="tag") if entry.caption else "", entry.title], id=title)
    return html.Section(
        [
            html.Div([heading, html.Div(tools, className="tools")], className="card-top"),
            html.Div(
                id=ids.graph(name), className=f"plot plot-{name}", role="img", **attributes(aria_labelledby=summary)
            ),
            html.P(id=summary, hidden=True),
            html.Div(below, className="card-foot"),
        ],
        id=ids.of_figure(name, "card"),
        className="figure-card",
    )


def cards(names: Sequence[str], *more: Component) -> Component:
    return html.Div([*map(card, names), *more], className="cards")


def opening(title: str, *lead: Any) -> Component:
    return html.Div([html.H1(title), html.P(list(lead))], className="opening")


def results_table(name: str, caption: str, columns: Sequence[str], rows: Sequence[str]) -> Component:
    """A table whose cells a callback fills. The first column names the rows."""
    body = [
        html.Tr([html.Th(row, scope="row"), *(html.Td(id=ids.cell(name, i, j)) for j in range(len(columns) - 1))])
        for i, row in enumerate(rows)
    ]
    head = html.Thead(html.Tr([html.Th(column, scope="col") for column in columns]))
    table = html.Table([head, html.Tbody(body)], id=name, className="results")
    return html.Div(table, className="scrolls", tabIndex=0, role="group", **attributes(aria_label=caption))
