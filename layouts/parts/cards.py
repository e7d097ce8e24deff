"""A figure's card, and a table of results."""

from collections.abc import Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from geowv.charts.plotly_figure import CONFIG
from geowv.figures.catalogue import CATALOGUE
from layouts import ids
from layouts.parts.controls import LEAVE, help_button, icon_button, icon_link, link
from layouts.parts.elements import attributes, rich

_CONFIG: Any = CONFIG | {"displayModeBar": False}
_BLANK = {
    "layout": {
        "xaxis": {"visible": False},
        "yaxis": {"visible": False},
        "paper_bgcolor": "rgba(0,0,0,0)",
    }
}


def plot(view: str, slot: int, name: str) -> list[Component]:
    """The view's callback fills the graph and its summary by `slot`."""
    summary, graph_id = ids.part(view, "summary", slot), ids.part(view, "graph", slot)
    graph = dcc.Graph(graph_id, figure=_BLANK, config=_CONFIG)
    props = {"children": graph, "holder": ids.figure(name), "graph": graph_id}
    later: Any = {"namespace": "geowv", "type": "Plot", "props": props}  # assets/scripts/plots.js
    about = attributes(role="img", aria_labelledby=summary, data_figure=name, data_graph=graph_id)
    holder = html.Div(
        [later, html.Div(className="sketch")], id=ids.figure(name), className="plot", **about
    )
    return [holder, html.P(id=summary, hidden=True)]


def card(
    view: str,
    slot: int,
    name: str,
    tools: list[Component],
    below: Sequence[Component] = (),
    classes: str = "",
) -> Component:
    entry = CATALOGUE[name]
    tag: list[Any] = [html.Span(f"Fig. {name}", className="tag"), " "] if entry.caption else []
    reading = help_button(f"help-of-{name}", f"How to read: {entry.title}", rich(entry.reading))
    buttons = html.Div([*reading, *tools], className="tools")
    top = html.Div([html.H2([*tag, entry.title]), buttons], className="card-top")
    return html.Section([top, *plot(view, slot, name), *below], className=f"figure-card {classes}")


def details_button(name: str, at_caption: bool = False) -> Component:
    label = f"Numbers, downloads and Python for: {CATALOGUE[name].title}"
    return icon_button("download", label, id=ids.details(name, at_caption))


def _live_card(page: str, view: str, slot: int, name: str, focus: str) -> Component:
    tools = [details_button(name)]
    if CATALOGUE[name].level == view:
        tools.insert(
            0,
            icon_button("paper", f"Use the paper's values for Figure {name}", id=ids.caption(name)),
        )
    if name == focus:
        tools.append(link(html.Span("Leave full screen"), page, "focus=", className=LEAVE))
    else:
        tools.append(
            icon_link(
                "expand", f"Fill the screen with: {CATALOGUE[name].title}", page, f"focus={name}"
            )
        )
    return card(view, slot, name, tools, classes="in-focus" if name == focus else "")


def cards(page: str, view: str, names: Sequence[str], focus: str, *more: Component) -> Component:
    """Figures that follow the sliders."""
    live = [_live_card(page, view, slot, name, focus) for slot, name in enumerate(names)]
    return html.Div([*live, *more], className="cards")
