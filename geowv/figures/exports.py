"""A figure to take home: as CSV, as an image that stands alone, and as the Python that draws it."""

from geowv.beyond.variant import VARIATIONS
from geowv.charts.chart import Chart
from geowv.charts.look import Json, marked_up
from geowv.charts.standalone import csv_text, standalone
from geowv.charts.table import Cell, table
from geowv.core.model import Model
from geowv.figures.curves import other_formulas
from geowv.figures.entry import Entry
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import NUMBERS, Scenario

_NAMING = ("level", *VARIATIONS, "sees")  # the settings that go into a file's name


def to_csv(
    entry: Entry, scenario: Scenario, extended: bool = False, drawn: Chart | None = None
) -> str:
    """The table, a column for each parameter that is not on an axis, and last what the pages add to the figure."""
    header, rows = table(drawn or entry.chart(scenario))
    settings = {
        name: text for name, text in entry.settings_in(scenario).items() if name not in header
    }
    if scenario.pin:
        settings |= {
            f"pin.{name}": text for name, text in entry.settings_in(scenario.as_pinned()).items()
        }
    lines: list[list[Cell]] = [[*header, *settings], *([*row, *settings.values()] for row in rows)]
    if extended and entry.extra and not scenario.hides_answers:
        extra = entry.extra(scenario)
        lines = [
            [*line, cell] for line, cell in zip(lines, [extra.name, *extra.y.tolist()], strict=True)
        ]
    return csv_text(lines)


def file_stem(entry: Entry, scenario: Scenario) -> str:
    settings = entry.settings_in(scenario)
    named = (
        ("figure", entry.name, entry.level)
        if entry.caption
        else (entry.name, *map(settings.get, _NAMING))
    )
    values = "_".join(f"{name.replace('_', '')}{scenario[name]:.4g}" for name in PARAMETERS)
    return f"geowv-{'-'.join(filter(None, named))}_{values}_{settings['formulas']}"


def python_code(entry: Entry, scenario: Scenario) -> str:
    settings = entry.settings_in(scenario) | (
        {"dotted": "hidden"} if scenario.dotted == "hidden" else {}
    )
    model = ", ".join(f"{name}={settings.pop(name)}" for name in PARAMETERS)
    literals = {
        name: text if name in NUMBERS or text.isdigit() else f'"{text}"'
        for name, text in settings.items()
    }
    options = ", ".join(f"{name}={text}" for name, text in literals.items())
    which = entry.name if entry.caption else f'"{entry.name}"'
    imports = "from geowv import Model\nfrom geowv.figures import figure"
    return f"{imports}\n\nmodel = Model({model})\nfig = figure({which}, model, {options})\nfig.show()\n"


def parameter_values(model: Model) -> str:
    return ", ".join(
        f"{marked_up(PARAMETERS[name].symbol)} = {value:.6g}" for name, value in vars(model).items()
    )


def _values_line(entry: Entry, scenario: Scenario) -> str:
    settings = entry.settings_in(scenario)
    others = [
        f"{name} = {text}"
        for name, text in settings.items()
        if name not in (*PARAMETERS, "formulas")
    ]
    return ", ".join(
        [parameter_values(scenario.model), f"{settings['formulas']} formulas", *others]
    )


def exported(
    entry: Entry, scenario: Scenario, extended: bool = False, drawn: Chart | None = None
) -> Json:
    """A figure that can stand alone: it carries its title, its parameters and which formulas it used."""
    chart = drawn or entry.chart(scenario, extended)
    title = (
        f"Figure {entry.name}, {entry.level} level. {entry.title}" if entry.caption else entry.title
    )
    lines = [_values_line(entry, scenario)]
    if any(
        each.style == "other" for each in chart.series
    ):  # it may run too close to the solid curve for a label
        lines[0] += f". Dotted: {other_formulas(scenario.formulas)} formulas"
    if scenario.pin:
        lines.append(f"Pinned: {_values_line(entry, scenario.as_pinned())}")
    return standalone(chart, title, lines)
