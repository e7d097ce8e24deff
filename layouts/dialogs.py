"""What is one click away: the glossary, the link to share, and a figure's numbers and downloads."""

from urllib.parse import urlsplit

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
from layouts.controls import BUTTON, attributes, button, qr_code
from layouts.glossary import glossary

_DOWNLOAD = "with-icon icon-download"


def _dialog(title: str, body: list[Component]) -> list[Component]:
    return [dbc.ModalHeader(html.H2(title, id="dialog-title")), dbc.ModalBody(body)]


def _copy(label: str, source: str) -> list[Component]:
    return [button(label, "with-icon icon-link", id=ids.COPY, value=source), html.Span(id=ids.COPIED, role="status")]


def glossary_dialog() -> list[Component]:
    return _dialog("Glossary", glossary())


def only_local(address: str) -> list[Component]:
    advice = (
        "This address works on this computer only. For a class, serve with --host 0.0.0.0 and open the page by "
        "the computer's network address."
    )
    local = urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1")
    return [html.P(advice, className="aside")] if local else []


def share_dialog(address: str) -> list[Component]:
    body: list[Component] = [
        html.P(
            "This link holds the page and everything that is set." if "?" in address else "This link leads to the room."
        ),
        html.Pre(address, id="address", className="address"),
        html.Div(_copy("Copy link", "address"), className="presets"),
        html.Img(src=qr_code(address), alt="The link as a QR code", className="qr"),
    ]
    return _dialog("Share", [*body, *only_local(address)])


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
    header, rows = table(chart)
    # Markdown, because a thousand rows of components take seconds to show.
    lines = [map(plain, header), ["---"] * len(header)]
    lines += [[cell if isinstance(cell, str) else number(cell, 6) for cell in row] for row in rows]
    numbers = dcc.Markdown("\n".join(f"| {' | '.join(line)} |" for line in lines))
    body = [
        html.P(summary(chart)),
        html.Div([*images, csv], className="presets"),
        html.Details(
            [
                html.Summary("Show the Python"),
                html.Pre(python_code(entry, scenario), id="python"),
                html.Div(_copy("Copy the code", "python"), className="presets"),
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
    return _dialog(f"Figure {entry.name}. {entry.title}" if entry.caption else entry.title, body)
