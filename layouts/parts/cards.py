"""The card of a figure: its title, its menu and its plot.

A figure has a name in the catalogue, and a position among the figures of its view. The view's
callback fills the plots by their positions.
"""

from collections.abc import Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from geowv.charts.plotly_figure import CONFIG
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.entry import Entry
from layouts import ids
from layouts.parts.controls import LEAVE_CLASSES, dropdown, dropdown_item, icon_link, link
from layouts.parts.elements import attributes, with_subscripts, without_none

_GRAPH_CONFIG: Any = CONFIG | {"displayModeBar": False}
_BLANK_FIGURE = {
    "layout": {
        "xaxis": {"visible": False},
        "yaxis": {"visible": False},
        "paper_bgcolor": "rgba(0,0,0,0)",
    }
}


def cards(page: str, view: str, names: Sequence[str], focus: str, *more: Component) -> Component:
    """The cards of the figures `names`, which follow the sliders, and then any `more` cards.

    `page` is the page's path. `focus` names the figure that fills the screen, if one does.
    """
    figure_cards = [
        _card_with_tools(page, view, position, name, in_focus=name == focus)
        for position, name in enumerate(names)
    ]
    return html.Div([*figure_cards, *more], className="cards")


def _card_with_tools(page: str, view: str, position: int, name: str, in_focus: bool) -> Component:
    is_on_its_level_page = CATALOGUE[name].level == view  # true only of the paper's figures
    items = [_paper_values_button(name) if is_on_its_level_page else None, details_button(name)]
    return card(
        view,
        position,
        name,
        menu_items=without_none(items),
        full_screen=_leave_full_screen_link(page) if in_focus else full_screen_link(name, page),
        classes="in-focus" if in_focus else "",
    )


def _paper_values_button(name: str) -> Component:
    return dropdown_item(f"Use the paper's values for Figure {name}", "paper", id=ids.caption(name))


def details_button(name: str, at_caption: bool = False) -> Component:
    """The item of a figure's menu that opens its numbers, downloads and Python code.

    With `at_caption`, they are for the values in the paper's caption, and not for the sliders'.
    """
    return dropdown_item("Numbers and downloads", "download", id=ids.details(name, at_caption))


def full_screen_link(name: str, page: str, settings: str = "") -> Component:
    """The link that fills the screen with a figure of `page`, and changes any other `settings`."""
    focus = f"focus={name}"
    return icon_link(
        "expand",
        f"Fill the screen with: {CATALOGUE[name].title}",
        page,
        f"{settings}&{focus}" if settings else focus,
    )


def _leave_full_screen_link(page: str) -> Component:
    return link(html.Span("Leave full screen"), page, "focus=", className=LEAVE_CLASSES)


def card(
    view: str,
    position: int,
    name: str,
    menu_items: Sequence[Component] = (),
    full_screen: Component | None = None,
    below: Sequence[Component] = (),
    classes: str = "",
) -> Component:
    """One figure's card. Its menu has the `menu_items`, and then says how to read the figure.

    `full_screen` is the link into or out of full screen, and `below` follows the plot.
    """
    entry = CATALOGUE[name]
    label = "More" if menu_items else "Help"
    menu = dropdown(
        label,
        [*menu_items, _how_to_read(entry)],
        id=ids.figure_menu(name),
        aria_label=f"{label} on: {entry.title}",
    )
    return html.Section(
        [
            html.Div(
                [_title(entry), html.Div(without_none([menu, full_screen]), className="tools")],
                className="card-top",
            ),
            *plot(view, position, name),
            *below,
        ],
        className=f"figure-card {classes}",
    )


def _how_to_read(entry: Entry) -> Component:
    return html.P(
        [html.B("How to read it. "), *with_subscripts(entry.reading)],
        id=f"{ids.figure_menu(entry.name)}-text",
    )


def _title(entry: Entry) -> Component:
    """A figure's title. One of the paper's figures also shows its number there."""
    if entry.caption:
        return html.H2([html.Span(f"Fig. {entry.name}", className="tag"), " ", entry.title])
    return html.H2([entry.title])


def plot(view: str, position: int, name: str) -> list[Component]:
    """An empty plot, and the summary that a screen reader reads in its place.

    The plot has a Plotly graph, and over that a sketch: plain SVG, which is quicker to draw.
    """
    graph_id = ids.part(view, "graph", position)
    summary_id = ids.part(view, "summary", position)
    return [
        html.Div(
            [_deferred_graph(graph_id, holder_id=ids.figure(name)), html.Div(className="sketch")],
            id=ids.figure(name),
            className="plot",
            role="img",
            **attributes(aria_labelledby=summary_id, data_figure=name, data_graph=graph_id),
        ),
        html.P(id=summary_id, hidden=True),
    ]


def _deferred_graph(graph_id: str, holder_id: str) -> Any:
    """A graph inside our `Plot` component, which loads Plotly only after the first sketches.

    assets/scripts/figures/plot.mjs defines the component. It has no Python class, so this is its
    JSON.
    """
    return {
        "namespace": "geowv",
        "type": "Plot",
        "props": {
            "children": dcc.Graph(graph_id, figure=_BLANK_FIGURE, config=_GRAPH_CONFIG),
            "holder": holder_id,
            "graph": graph_id,
        },
    }
