"""Tables of results."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts import ids
from layouts.parts.elements import scrolling


def table(
    columns: Sequence[str], rows: Sequence[Component], classes: str = "", **named: Any
) -> Component:
    head = html.Thead(html.Tr([html.Th(column, scope="col") for column in columns]))
    return html.Table([head, html.Tbody(list(rows))], className=f"results {classes}", **named)


def table_row(name: Any, cells: Sequence[Any]) -> Component:
    return html.Tr([html.Th(name, scope="row"), *map(html.Td, cells)])


def results_table(
    name: str, caption: str, columns: Sequence[str], rows: Sequence[str], view: str
) -> Component:
    """A table whose cells the view's callback fills. The first column names the rows."""
    body = []
    for i, row in enumerate(rows):
        cells = [html.Td(id=ids.part(view, "cell", i, j)) for j in range(len(columns) - 1)]
        body.append(html.Tr([html.Th(row, scope="row"), *cells], id=ids.part(view, "row", i)))
    return scrolling(caption, table(columns, body, id=name))
