"""A figure to take home: as CSV, as an image that stands alone, and as the Python that draws it."""

import csv
import io

from geowv.charts.look import Json, Look, marked_up
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.table import table
from geowv.figures.entry import Entry
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import NUMBERS, Scenario

_ASCII = str.maketrans({"θ": "theta", "μ": "mu", "–": " to ", "−": "-"})  # so that no spreadsheet guesses an encoding


def to_csv(entry: Entry, scenario: Scenario) -> str:
    """The table, and then a column for each parameter that is not on an axis."""
    header, rows = table(entry.chart(scenario))
    settings = {name: text for name, text in entry.settings_in(scenario).items() if name not in header}
    if scenario.pin:
        settings |= {f"pin.{name}": text for name, text in entry.settings_in(scenario.as_pinned()).items()}
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [[*header, *settings], *([*row, *settings.values()] for row in rows)]
    )
    return text.getvalue().translate(_ASCII)


def file_stem(entry: Entry, scenario: Scenario) -> str:
    settings = entry.settings_in(scenario)
    what = (
        f"figure-{entry.name}-{entry.level}"
        if entry.caption
        else "-".join(filter(None, [entry.name, settings.get("level")]))
    )
    values = "_".join(f"{name.replace('_', '')}{scenario[name]:.4g}" for name in PARAMETERS)
    return f"geowv-{what}_{values}_{settings['formulas']}"


def python_code(entry: Entry, scenario: Scenario) -> str:
    settings = entry.settings_in(scenario)
    model = ", ".join(f"{name}={settings.pop(name)}" for name in PARAMETERS)
    options = ", ".join(
        f"{name}={text}" if name in NUMBERS or text.isdigit() else f'{name}="{text}"' for name, text in settings.items()
    )
    which = entry.name if entry.caption else f'"{entry.name}"'
    return (
        "from geowv import Model\nfrom geowv.figures import figure\n\n"
        f"model = Model({model})\nfig = figure({which}, model, {options})\nfig.show()\n"
    )


def _values_line(entry: Entry, scenario: Scenario) -> str:
    settings = entry.settings_in(scenario)
    numbers = [f"{marked_up(parameter.symbol)} = {scenario[name]:.6g}" for name, parameter in PARAMETERS.items()]
    others = [f"{name} = {text}" for name, text in settings.items() if name not in (*PARAMETERS, "formulas")]
    return ", ".join([*numbers, f"{settings['formulas']} formulas", *others])


def exported(entry: Entry, scenario: Scenario) -> Json:
    """A figure that can stand alone: it carries its title, its parameters and which formulas it used."""
    figure = to_plotly(entry.chart(scenario), Look())
    title = f"Figure {entry.name}, {entry.level} level. {entry.title}" if entry.caption else entry.title
    lines = [_values_line(entry, scenario)]
    if scenario.pin:
        lines.append(f"Pinned: {_values_line(entry, scenario.as_pinned())}")
    subtitle = {"text": "<br>".join(lines), "font": Look().font(12, "muted")}
    figure["layout"]["title"] = {
        "text": title,
        "subtitle": subtitle,
        "x": 0.01,
        "y": 1,
        "yanchor": "top",
        "pad": {"t": 24},
    }
    figure["layout"]["margin"] = {"l": 70, "r": 70, "t": 150, "b": 60}
    return figure
