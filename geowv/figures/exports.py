"""Exports a figure: as CSV, as an image that stands alone, as a caption, and as Python code."""

from collections.abc import Collection
from dataclasses import replace

from geowv.beyond.variant import VARIATIONS
from geowv.charts.chart import Chart
from geowv.charts.notes import what_it_shows
from geowv.charts.plotly_json import Json
from geowv.charts.standalone import csv_text, standalone
from geowv.charts.subscripts import marked_up, without_subscripts
from geowv.charts.table import Cell, table
from geowv.core.model import Model
from geowv.explain.words import LEVEL_NAMES
from geowv.figures.curves import other_formulas
from geowv.figures.entry import Entry
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import NUMBERS, Scenario

_SETTINGS_IN_FILE_NAMES = ("level", *VARIATIONS, "sees")
# These only choose what is drawn, which a caption says in its own words.
_SETTINGS_THAT_SHOW = ("x", "y", "society")


def to_csv(
    entry: Entry, scenario: Scenario, extended: bool = False, drawn: Chart | None = None
) -> str:
    """The figure's numbers as CSV.

    The chart's table comes first, and then a column for each setting that is not on an axis. With
    `extended`, the last column is the series that the pages add to the figure. A caller that
    already has the chart passes it as `drawn`.
    """
    if entry.tabulate:
        drawn = replace(entry, draw=entry.tabulate).chart(scenario)
    header, rows = table(drawn or entry.chart(scenario))

    settings = {
        name: text for name, text in entry.settings_in(scenario).items() if name not in header
    }
    if scenario.pin:
        for name, text in entry.settings_in(scenario.as_pinned()).items():
            settings[f"pin.{name}"] = text

    lines: list[list[Cell]] = [[*header, *settings]]
    for row in rows:
        lines.append([*row, *settings.values()])

    if extended and entry.extra and not scenario.hides_answers:
        extra = entry.extra(scenario)
        column = [extra.name, *extra.y.tolist()]
        for line, cell in zip(lines, column, strict=True):
            line.append(cell)
    return csv_text(lines)


def file_stem(entry: Entry, scenario: Scenario) -> str:
    """A download's name without its extension, as in geowv-figure-7-partial_p0.5_…_corrected."""
    settings = entry.settings_in(scenario)
    if entry.caption:
        words = ["figure", entry.name, entry.level]
    else:
        words = [entry.name, *(settings.get(name, "") for name in _SETTINGS_IN_FILE_NAMES)]
    figure = "-".join(word for word in words if word)
    values = "_".join(f"{name.replace('_', '')}{scenario[name]:.4g}" for name in PARAMETERS)
    return f"geowv-{figure}_{values}_{settings['formulas']}"


def _python_literal(name: str, text: str) -> str:
    """A setting's value as Python code: a number as it is, and a word in quotes."""
    if name in NUMBERS or text.isdigit():
        return text
    return f'"{text}"'


def python_code(entry: Entry, scenario: Scenario) -> str:
    """A script that draws the same figure with the library."""
    settings = entry.settings_in(scenario)
    settings |= {name: "hidden" for name in entry.hideable if scenario[name] == "hidden"}

    parameters = ", ".join(f"{name}={settings[name]}" for name in PARAMETERS)
    options = ", ".join(
        f"{name}={_python_literal(name, text)}"
        for name, text in settings.items()
        if name not in PARAMETERS
    )
    figure = entry.name if entry.caption else f'"{entry.name}"'  # the paper's go by number
    return (
        "from geowv import Model\n"
        "from geowv.figures import figure\n"
        "\n"
        f"model = Model({parameters})\n"
        f"fig = figure({figure}, model, {options})\n"
        "fig.show()\n"
    )


def parameter_values(model: Model) -> str:
    """The six parameters and their values on one line, with subscripts in HTML."""
    return ", ".join(
        f"{marked_up(PARAMETERS[name].symbol)} = {value:.6g}" for name, value in vars(model).items()
    )


def _settings_line(entry: Entry, scenario: Scenario) -> str:
    """A line of an image's subtitle: the parameters, the formulas, and the other settings."""
    settings = entry.settings_in(scenario)
    formulas = settings.pop("formulas")
    others = [f"{name} = {text}" for name, text in settings.items() if name not in PARAMETERS]
    return ", ".join([parameter_values(scenario.model), f"{formulas} formulas", *others])


def standalone_figure(
    entry: Entry, scenario: Scenario, extended: bool = False, drawn: Chart | None = None
) -> Json:
    """The figure for Plotly, with its title, parameters and formulas, so that it can stand alone.

    `extended` and `drawn` are as in `to_csv`.
    """
    chart = drawn or entry.chart(scenario, extended)

    title = entry.title
    if entry.caption:
        title = f"Figure {entry.name}, {entry.level} level. {entry.title}"

    settings = _settings_line(entry, scenario)
    if any(series.style == "other" for series in chart.series):
        # The dotted curve may run too close to the solid one to have a label of its own.
        settings += f". Dotted: {other_formulas(scenario.formulas)} formulas"
    subtitle = [settings]
    if scenario.pin:
        subtitle.append(f"Pinned: {_settings_line(entry, scenario.as_pinned())}")
    return standalone(chart, title, subtitle)


def values_in_words(model: Model, left_out: Collection[str] = ()) -> str:
    """The parameters and their values as plain text, as in "p = 0.5, μb = 0.8"."""
    values = [
        f"{PARAMETERS[name].symbol} = {value:.6g}"
        for name, value in vars(model).items()
        if name not in left_out
    ]
    return without_subscripts(", ".join(values))


def _settings_in_words(entry: Entry, scenario: Scenario, swept: Collection[str]) -> str:
    """A caption's level, values and formulas. The `swept` settings have no one value to name."""
    settings = entry.settings_in(scenario)
    level = settings.pop("level", entry.level)
    formulas = settings.pop("formulas")
    unnamed = {*PARAMETERS, *swept, *_SETTINGS_THAT_SHOW}
    others = [f"{name} = {text}" for name, text in settings.items() if name not in unnamed]
    values = ", ".join([values_in_words(scenario.model, left_out=swept), *others])
    queue = f"{LEVEL_NAMES[level]} queue" if level else "The queue"
    return f"{queue} with {values}, by the {formulas} formulas."


def caption(entry: Entry, scenario: Scenario, chart: Chart) -> str:
    """The plain text that goes under an image for lecture notes: what it shows, and at what values.

    `chart` is the entry's chart of the scenario.
    """
    # Of two tolls, each is swept on its own curve and holds for the other's, so both are named.
    swept = chart.handles[0] if len(chart.handles) == 1 else {}
    sentences = what_it_shows(chart, entry.title)
    styles = {series.style for series in chart.series}
    if "other" in styles:
        sentences.append(f"Dotted: the {other_formulas(scenario.formulas)} formulas.")
    sentences.append(_settings_in_words(entry, scenario, swept))
    if "pinned" in styles:
        pinned = _settings_in_words(entry, scenario.as_pinned(), swept)
        sentences.append(f"Pinned, in wide and pale lines: {pinned[0].lower()}{pinned[1:]}")
    return without_subscripts(" ".join(sentences))
