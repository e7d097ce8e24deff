"""The parts of any dialog, and the dialog with a figure's numbers and downloads."""

from urllib.parse import quote

import dash_bootstrap_components as dbc
from dash import get_relative_path, html
from dash.development.base_component import Component
from plotly.io.json import to_json_plotly

from geowv.charts.chart import Chart
from geowv.charts.digits import number
from geowv.charts.standalone import csv_text, standalone
from geowv.charts.subscripts import without_subscripts
from geowv.charts.summary import summary
from geowv.charts.table import Cell, table
from geowv.figures.entry import Entry
from geowv.figures.exports import file_stem, parameter_values, python_code
from geowv.play.room import Room
from geowv.play.room_charts import TITLES, room_chart
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.controls import BUTTON_CLASSES, button
from layouts.parts.elements import script_component, scroll_box, without_none

_DOWNLOAD_CLASSES = "with-icon icon-download"
_TABLE_DIGITS = 6


def dialog(title: str, body: list[Component]) -> list[Component]:
    """The children of the app's one modal dialog."""
    return [dbc.ModalHeader(html.H2(title, id="dialog-title")), dbc.ModalBody(body)]


def copy_button(label: str, text_id: str) -> Component:
    """A button that copies the text of the element `text_id`, and says whether that worked."""
    return html.Div(
        [
            button(label, classes="with-icon icon-link", id=ids.copy(text_id)),
            html.Span(id=ids.copied(text_id), role="status"),
        ],
        className="presets",
    )


def figure_dialog(entry: Entry, scenario: Scenario, extended: bool) -> list[Component]:
    """The downloads, the Python code and the numbers of a figure of the catalogue.

    An `extended` figure also has what our pages add to the paper's curves.
    """
    chart = entry.chart(scenario, extended)
    title = f"Figure {entry.name}. {entry.title}" if entry.caption else entry.title
    folder = "/download" if extended else "/download/paper"
    path = get_relative_path(f"{folder}/{entry.name}")
    query = scenario.link()
    return dialog(
        title,
        [
            html.P(summary(chart)),
            _download_buttons(
                chart,
                stem=file_stem(entry, scenario),
                json_url=f"{path}.json?{query}",
                csv_url=f"{path}.csv?{query}",
            ),
            _python(python_code(entry, scenario)),
            _numbers(chart),
        ],
    )


def room_dialog(room: Room, code: str, name: str) -> list[Component]:
    """The downloads and the numbers of a room's figure `name`.

    Only the room's key gives access to its rounds. So the files have no address on the server, and
    travel inside the dialog as data URIs.
    """
    chart = room_chart(room, name)
    caption = f"Room {code}: {parameter_values(room.model)}"
    figure_json = to_json_plotly(standalone(chart, TITLES[name], [caption]))
    header, rows = table(chart)
    csv = csv_text([[*header], *rows])
    return dialog(
        TITLES[name],
        [
            html.P(summary(chart)),
            _download_buttons(
                chart,
                stem=f"geowv-room-{code}-{name}",
                json_url=f"data:application/json,{quote(figure_json)}",
                csv_url=f"data:text/csv,{quote(csv)}",
            ),
            _numbers(chart),
        ],
    )


def _download_buttons(chart: Chart, stem: str, json_url: str, csv_url: str) -> Component:
    """The buttons that save a chart, in a file whose name is `stem` and an extension."""
    has_dotted_curves = any(series.style == "other" for series in chart.series)
    return html.Div(
        without_none(
            [
                _image_button("png", stem, json_url),
                _image_button("svg", stem, json_url),
                html.A(
                    "CSV",
                    href=csv_url,
                    download=f"{stem}.csv",
                    className=f"{BUTTON_CLASSES} {_DOWNLOAD_CLASSES}",
                ),
                _dotted_checkbox() if has_dotted_curves else None,
            ]
        ),
        className="presets",
    )


def _image_button(extension: str, stem: str, json_url: str) -> Component:
    """A button that saves an image. The browser makes it, from the Plotly figure at `json_url`."""
    return button(
        extension.upper(),
        classes=_DOWNLOAD_CLASSES,
        id=ids.image(extension),
        value=json_url,
        name=stem,
    )


def _dotted_checkbox() -> Component:
    checkbox: Component = dbc.Checkbox(
        id=ids.DOTTED,
        label="In images, draw the other formulas, dotted",
        value=True,
        class_name="m-0",
    )
    return checkbox


def _python(code: str) -> Component:
    return html.Details(
        [
            html.Summary("Show the Python"),
            html.Pre(code, id="python"),
            copy_button("Copy the code", text_id="python"),
        ]
    )


def _numbers(chart: Chart) -> Component:
    """The chart as a table, which assets/scripts/figures/numbers.mjs builds."""
    header, rows = table(chart)
    numbers = script_component(
        "Numbers",
        headings=[without_subscripts(heading) for heading in header],
        rows=[[_cell_text(cell) for cell in row] for row in rows],
    )
    return html.Details(
        [
            html.Summary("Show the numbers"),
            scroll_box("The numbers", numbers, classes="results"),
        ],
        open=True,
    )


def _cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else number(cell, _TABLE_DIGITS)
