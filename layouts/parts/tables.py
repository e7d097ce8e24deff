"""Tables of results."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts import ids
from layouts.parts.elements import scroll_box


def table(
    columns: Sequence[str], rows: Sequence[Component], classes: str = "", **named: Any
) -> Component:
    """A table with the headings `columns` above the `rows`."""
    return html.Table(
        [
            html.Thead(html.Tr([html.Th(column, scope="col") for column in columns])),
            html.Tbody(list(rows)),
        ],
        className=f"results {classes}",
        **named,
    )


def table_row(heading: Any, cells: Sequence[Any]) -> Component:
    return html.Tr([html.Th(heading, scope="row"), *[html.Td(cell) for cell in cells]])


def results_table(
    table_id: str, label: str, columns: Sequence[str], row_headings: Sequence[str], view: str
) -> Component:
    """A table whose cells the view's callback fills. Its first column has the rows' headings."""
    rows = [
        _empty_row(view, row, heading, cell_count=len(columns) - 1)
        for row, heading in enumerate(row_headings)
    ]
    return scroll_box(label, table(columns, rows, id=table_id))


def _empty_row(view: str, row: int, heading: str, cell_count: int) -> Component:
    return html.Tr(
        [
            html.Th(heading, scope="row"),
            *[html.Td(id=ids.part(view, "cell", row, column)) for column in range(cell_count)],
        ],
        id=ids.part(view, "row", row),
    )
