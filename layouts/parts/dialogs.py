"""What is one click away: the glossary, and a figure's numbers and downloads."""

import dash_bootstrap_components as dbc
from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.charts.digits import number
from geowv.charts.look import plain
from geowv.charts.summary import summary
from geowv.charts.table import table
from geowv.figures.entry import Entry
from geowv.figures.exports import file_stem, python_code
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.controls import BUTTON, attributes, button
from layouts.parts.glossary import glossary

_DOWNLOAD = "with-icon icon-download"


def dialog(title: str, body: list[Component]) -> list[Component]:
    return [dbc.ModalHeader(html.H2(title, id="dialog-title")), dbc.ModalBody(body)]


def copy_button(label: str, source: str) -> Component:
    """`source` is the id of the text."""
    parts = [button(label, "with-icon icon-link", id=ids.copy(source)), html.Span(id=ids.copied(source), role="status")]
    return html.Div(parts, className="presets")


def glossary_dialog() -> list[Component]:
    return dialog("Glossary", glossary())


def figure_dialog(entry: Entry, scenario: Scenario, extended: bool) -> list[Component]:
    chart, stem = entry.chart(scenario, extended), file_stem(entry, scenario)
    route = get_relative_path(f"/download/{'' if extended else 'paper/'}{entry.name}")
    images = [
        button(kind.upper(), _DOWNLOAD, id=ids.image(kind), value=f"{route}.json?{scenario.link()}", name=stem)
        for kind in ("png", "svg")
    ]
    csv = html.A(
        "CSV", href=f"{route}.csv?{scenario.link()}", download=f"{stem}.csv", className=f"{BUTTON} {_DOWNLOAD}"
    )
    has_dotted = any(each.style == "other" for each in chart.series)
    dotted = dbc.Checkbox(
        id=ids.DOTTED, label="In images, draw the other formulas, dotted", value=True, class_name="m-0"
    )
    header, rows = table(chart)
    # Markdown, because a thousand rows of components take seconds to show.
    lines = [map(plain, header), ["---"] * len(header)]
    lines += [[cell if isinstance(cell, str) else number(cell, 6) for cell in row] for row in rows]
    numbers = dcc.Markdown("\n".join(f"| {' | '.join(line)} |" for line in lines))
    body = [
        html.P(summary(chart)),
        html.Div([*images, csv, *([dotted] if has_dotted else [])], className="presets"),
        html.Details(
            [
                html.Summary("Show the Python"),
                html.Pre(python_code(entry, scenario), id="python"),
                copy_button("Copy the code", "python"),
            ]
        ),
        html.Details(
            [
                html.Summary("Show the numbers"),
                html.Div(
                    numbers,
                    className="scrolls results",
                    tabIndex=0,
                    role="group",
                    **attributes(aria_label="The numbers"),
                ),
            ],
            open=True,
        ),
    ]
    return dialog(f"Figure {entry.name}. {entry.title}" if entry.caption else entry.title, body)
