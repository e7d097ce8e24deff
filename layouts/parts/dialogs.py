"""What is one click away: the glossary, and a figure's numbers and downloads."""

from urllib.parse import quote

import dash_bootstrap_components as dbc
from dash import dcc, get_relative_path, html
from dash.development.base_component import Component
from plotly.io.json import to_json_plotly

from geowv.charts.chart import Chart
from geowv.charts.digits import number
from geowv.charts.look import plain
from geowv.charts.standalone import csv_text, standalone
from geowv.charts.summary import summary
from geowv.charts.table import table
from geowv.figures.entry import Entry
from geowv.figures.exports import file_stem, parameter_values, python_code
from geowv.play.room import Room
from geowv.play.room_charts import TITLES, room_chart
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.controls import BUTTON, button
from layouts.parts.elements import scrolling

_DOWNLOAD = "with-icon icon-download"


def dialog(title: str, body: list[Component]) -> list[Component]:
    return [dbc.ModalHeader(html.H2(title, id="dialog-title")), dbc.ModalBody(body)]


def copy_button(label: str, source: str) -> Component:
    """`source` is the id of the text."""
    parts = [
        button(label, "with-icon icon-link", id=ids.copy(source)),
        html.Span(id=ids.copied(source), role="status"),
    ]
    return html.Div(parts, className="presets")


def _numbers(chart: Chart) -> Component:
    header, rows = table(chart)
    # Markdown, because a thousand rows of components take seconds to show.
    lines = [map(plain, header), ["---"] * len(header)]
    lines += [[cell if isinstance(cell, str) else number(cell, 6) for cell in row] for row in rows]
    numbers = dcc.Markdown("\n".join(f"| {' | '.join(line)} |" for line in lines))
    return html.Details(
        [html.Summary("Show the numbers"), scrolling("The numbers", numbers, "results")], open=True
    )


def _downloads(chart: Chart, stem: str, json_url: str, csv_url: str) -> list[Component]:
    """The browser makes the images, from the figure at `json_url`."""
    buttons = [
        button(to.upper(), _DOWNLOAD, id=ids.image(to), value=json_url, name=stem)
        for to in ("png", "svg")
    ]
    buttons.append(
        html.A("CSV", href=csv_url, download=f"{stem}.csv", className=f"{BUTTON} {_DOWNLOAD}")
    )
    if any(each.style == "other" for each in chart.series):
        label = "In images, draw the other formulas, dotted"
        buttons.append(dbc.Checkbox(id=ids.DOTTED, label=label, value=True, class_name="m-0"))
    return [html.P(summary(chart)), html.Div(buttons, className="presets")]


def figure_dialog(entry: Entry, scenario: Scenario, extended: bool) -> list[Component]:
    chart, stem = entry.chart(scenario, extended), file_stem(entry, scenario)
    route = get_relative_path(f"/download/{'' if extended else 'paper/'}{entry.name}")
    code = [
        html.Pre(python_code(entry, scenario), id="python"),
        copy_button("Copy the code", "python"),
    ]
    files = _downloads(
        chart, stem, f"{route}.json?{scenario.link()}", f"{route}.csv?{scenario.link()}"
    )
    body = [*files, html.Details([html.Summary("Show the Python"), *code]), _numbers(chart)]
    return dialog(f"Figure {entry.name}. {entry.title}" if entry.caption else entry.title, body)


def room_dialog(room: Room, code: str, name: str) -> list[Component]:
    """Only the room's key opens its rounds, so the files travel inside the dialog, and have no address."""
    chart, values = room_chart(room, name), parameter_values(room.model)
    header, rows = table(chart)
    figure = to_json_plotly(standalone(chart, TITLES[name], [f"Room {code}: {values}"]))
    urls = (
        f"data:application/json,{quote(figure)}",
        f"data:text/csv,{quote(csv_text([[*header], *rows]))}",
    )
    return dialog(
        TITLES[name], [*_downloads(chart, f"geowv-room-{code}-{name}", *urls), _numbers(chart)]
    )
