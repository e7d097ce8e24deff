"""A figure to take home: as CSV, as an image that stands alone, and as the Python that draws it."""

import csv
import io

from geowv.charts.look import Json, Look, marked_up
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.table import Cell, table
from geowv.figures.curves import other_formulas
from geowv.figures.entry import Entry
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import NUMBERS, Scenario

_IMAGE = Look(1030, 580, scale=1.25)
_FRAME = {"l": 46, "r": 24, "t": 100, "b": 20}  # around that, for an image of 1100 by 700 pixels
_ASCII = str.maketrans({"θ": "theta", "μ": "mu", "–": " to ", "−": "-"})  # so that no spreadsheet guesses an encoding


def to_csv(entry: Entry, scenario: Scenario, extended: bool = False) -> str:
    """The table, a column for each parameter that is not on an axis, and last what the pages add to the figure."""
    header, rows = table(entry.chart(scenario))
    settings = {name: text for name, text in entry.settings_in(scenario).items() if name not in header}
    if scenario.pin:
        settings |= {f"pin.{name}": text for name, text in entry.settings_in(scenario.as_pinned()).items()}
    lines: list[list[Cell]] = [[*header, *settings], *([*row, *settings.values()] for row in rows)]
    if extended and entry.extra and not scenario.hides_answers:
        extra = entry.extra(scenario)
        lines = [[*line, cell] for line, cell in zip(lines, [extra.name, *extra.y.tolist()], strict=True)]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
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
    settings = entry.settings_in(scenario) | ({"dotted": "hidden"} if scenario.dotted == "hidden" else {})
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


def exported(entry: Entry, scenario: Scenario, extended: bool = False) -> Json:
    """A figure that can stand alone: it carries its title, its parameters and which formulas it used."""
    chart = entry.chart(scenario, extended)
    figure = to_plotly(chart, _IMAGE)
    layout = figure["layout"]
    title = f"Figure {entry.name}, {entry.level} level. {entry.title}" if entry.caption else entry.title
    lines = [_values_line(entry, scenario)]
    if any(each.style == "other" for each in chart.series):  # it may run too close to the solid curve for a label
        lines[0] += f". Dotted: {other_formulas(scenario.formulas)} formulas"
    if scenario.pin:
        lines.append(f"Pinned: {_values_line(entry, scenario.as_pinned())}")
    subtitle = {"text": "<br>".join(lines), "font": _IMAGE.font(11, "muted")}
    heading = {"text": title, "subtitle": subtitle, "font": _IMAGE.font(17) | {"weight": 700}}
    layout["title"] = heading | {"x": 0.02, "y": 1, "yanchor": "top", "pad": {"t": 24}}
    layout["margin"] = {side: size + _FRAME[side] for side, size in layout["margin"].items()}
    layout["dragmode"] = "zoom"
    del layout["width"], layout["height"], layout["meta"]
    if layout["yaxis"].get("visible", True):  # away from the page it can be zoomed, so Plotly picks the ticks
        layout["yaxis"]["title"] = {key: layout["annotations"][0][key] for key in ("text", "font")}
        del layout["annotations"]
        for axis, own in zip((layout["xaxis"], layout["yaxis"]), (chart.x, chart.y), strict=True):
            axis |= {"fixedrange": False} | ({} if own.ticks or own.whole else {"tickmode": "auto"})
    return figure
