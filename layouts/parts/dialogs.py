"""The parts of any dialog, and the dialog with a figure's numbers and downloads."""

from dataclasses import replace
from typing import TypedDict
from urllib.parse import quote

import dash_bootstrap_components as dbc
from dash import dcc, get_relative_path, html
from dash.development.base_component import Component
from plotly.io.json import to_json_plotly

from geowv.charts.chart import Chart
from geowv.charts.digits import number
from geowv.charts.notes import LOOKS, for_notes, what_it_shows
from geowv.charts.plotly_json import Json
from geowv.charts.standalone import csv_text, standalone
from geowv.charts.subscripts import without_subscripts
from geowv.charts.summary import summary
from geowv.charts.table import Cell, table
from geowv.figures.entry import Entry
from geowv.figures.exports import caption, file_stem, parameter_values, python_code, values_in_words
from geowv.play.room import Room
from geowv.play.room_charts import TITLES, room_chart
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.controls import BUTTON_CLASSES, button
from layouts.parts.elements import attributes, script_component, scroll_box, without_none

_DOWNLOAD_CLASSES = "with-icon icon-download"
_TABLE_DIGITS = 6
# The kinds of image. All but the first are for lecture notes, and are named after their size.
_TITLED = "titled"
_IMAGE_KINDS = {_TITLED: "With title", "column": "For a column", "slide": "For a slide"}


class _ImageSource(TypedDict):
    """What assets/scripts/figures/images.mjs needs to save one kind of image."""

    url: str  # of the Plotly figure
    stem: str  # the file's name without its extension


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
    folder = get_relative_path("/download" if extended else "/download/paper")
    query = scenario.link()
    if entry.advises and scenario.advice == "hidden":
        query += "&advice=hidden"  # a link leaves this out, but a download has to be told
    image_urls = {size: f"{folder}/{size}/{entry.name}.json?{query}" for size in LOOKS}
    image_urls[_TITLED] = f"{folder}/{entry.name}.json?{query}"
    return dialog(
        title,
        [
            html.P(summary(chart)),
            *_downloads(
                chart,
                stem=file_stem(entry, scenario),
                image_urls=image_urls,
                csv_url=f"{folder}/{entry.name}.csv?{query}",
            ),
            _caption(
                caption(entry, scenario, chart),
                undotted=caption(entry, scenario, _without_dotted_curves(chart)),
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
    subtitle = f"Room {code}: {parameter_values(room.model)}"
    image_urls = {size: _data_uri(for_notes(chart, size)) for size in LOOKS}
    image_urls[_TITLED] = _data_uri(standalone(chart, TITLES[name], [subtitle]))
    sentences = [
        *what_it_shows(chart, TITLES[name]),
        f"The class's game, with {values_in_words(room.model)}.",
    ]
    text = without_subscripts(" ".join(sentences))
    header, rows = table(chart)
    csv = csv_text([[*header], *rows])
    return dialog(
        TITLES[name],
        [
            html.P(summary(chart)),
            *_downloads(
                chart,
                stem=f"geowv-room-{code}-{name}",
                image_urls=image_urls,
                csv_url=f"data:text/csv,{quote(csv)}",
            ),
            _caption(text, undotted=text),
            _numbers(chart),
        ],
    )


def _data_uri(figure: Json) -> str:
    return f"data:application/json,{quote(to_json_plotly(figure))}"


def _without_dotted_curves(chart: Chart) -> Chart:
    return replace(chart, series=tuple(each for each in chart.series if each.style != "other"))


def _downloads(
    chart: Chart, stem: str, image_urls: dict[str, str], csv_url: str
) -> list[Component]:
    """The buttons that save a chart, in a file whose name starts with `stem`.

    The browser makes an image, from the Plotly figure that `image_urls` has for the chosen kind.
    """
    has_dotted_curves = any(series.style == "other" for series in chart.series)
    sources = {
        kind: _ImageSource(url=url, stem=stem if kind == _TITLED else f"{stem}_{kind}")
        for kind, url in image_urls.items()
    }
    choices = [_image_kind_switch(), _dotted_checkbox() if has_dotted_curves else None]
    buttons = [
        button("PNG", classes=_DOWNLOAD_CLASSES, id=ids.image("png")),
        button("SVG", classes=_DOWNLOAD_CLASSES, id=ids.image("svg")),
        html.A(
            "CSV",
            href=csv_url,
            download=f"{stem}.csv",
            className=f"{BUTTON_CLASSES} {_DOWNLOAD_CLASSES}",
        ),
    ]
    return [
        html.Div(without_none(choices), className="controls"),
        html.Div(buttons, className="presets"),
        dcc.Store(ids.IMAGE_SOURCES, data=sources),
    ]


def _image_kind_switch() -> Component:
    """The choice of the image's kind. The next figure's dialog starts with the same."""
    switch = dbc.RadioItems(
        options=[{"label": label, "value": kind} for kind, label in _IMAGE_KINDS.items()],
        value=_TITLED,
        id=ids.IMAGE_KIND,
        name=ids.IMAGE_KIND,
        class_name="switch",
        input_class_name="btn-check",
        label_class_name=BUTTON_CLASSES,
        persistence=True,
        persistence_type="memory",
    )
    return html.Div(
        [html.Span("Image", className="field-name"), switch],
        className="field",
        role="radiogroup",
        **attributes(aria_label="Image"),
    )


def _caption(text: str, undotted: str) -> Component:
    """The caption to copy. It becomes `undotted` while images leave out the dotted curves."""
    return html.Details(
        [
            html.Summary("Show the caption"),
            html.P(text, id=ids.IMAGE_CAPTION, className="to-copy"),
            copy_button("Copy the caption", text_id=ids.IMAGE_CAPTION),
            dcc.Store(ids.IMAGE_CAPTIONS, data={"dotted": text, "undotted": undotted}),
        ]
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
