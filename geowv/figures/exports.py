"""A chart as a table, as CSV, as a summary in words, and as the Python that draws it."""

import csv
import io
import math

import numpy as np

from geowv.charts.chart import Chart, Entry, Series
from geowv.charts.look import plain
from geowv.charts.plotly_maps import behaviour, node_name
from geowv.explain.words import number, percent
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import NUMBERS, Scenario

Cell = float | str | None
_ASCII = str.maketrans({"θ": "theta", "μ": "mu", "–": " to ", "−": "-"})  # so that no spreadsheet guesses an encoding


def table(chart: Chart) -> tuple[list[str], list[list[Cell]]]:
    """The plotted numbers: column names and rows."""
    if chart.reason:
        return ["note"], [[chart.reason]]
    if chart.nodes:
        header = ["state", "share of slots", "kind", "next state", "probability"]
        return header, [[node_name(a), a.share, behaviour(a), node_name(b), chance] for a, b, chance in chart.arrows]
    rows: list[list[Cell]]
    if heat := chart.heat:
        rows = [
            [x, y, heat.categories[z][0] if heat.categories else None if math.isnan(z) else z, None]
            for y, values in zip(heat.y.tolist(), heat.z.tolist(), strict=True)
            for x, z in zip(heat.x.tolist(), values, strict=True)
        ]
        rows += [[float(each.x[0]), float(each.y[0]), None, each.name] for each in chart.series]
        return [chart.x.name, chart.y.name, heat.name, "marked"], rows
    columns = {
        each.name: {x: y for x, y in zip(each.x.tolist(), each.y.tolist(), strict=True) if not math.isnan(y)}
        for each in chart.series
        if not (chart.x.ticks and each.style == "guide")
    }
    if margins := {float(each.x[0]): each.margin for each in chart.series if each.margin}:
        columns["95% margin"] = margins
    rows = [
        [chart.x.ticks[int(x)] if chart.x.ticks else x, *(column.get(x) for column in columns.values())]
        for x in sorted(set().union(*columns.values()))
    ]
    return [chart.x.name, *columns], rows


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


def _described(series: Series, chart: Chart) -> str:
    if series.style == "point":
        at = "" if chart.x.ticks else f" at {number(series.x[0])}"
        if chart.heat:
            return f"{series.name}: ({number(series.x[0])}, {number(series.y[0])})."
        return f"{series.name}: {number(series.y[0])}{at}."
    known = ~np.isnan(series.y)
    x, y = series.x[known], series.y[known]
    peak = int(y.argmax())
    if y[peak] == y.min():
        course = f"stays at {number(y[0], 3)}"
    else:
        course = f"goes from {number(y[0], 3)} to {number(y[-1], 3)}"
        course += f", with a peak of {number(y[peak], 3)} at {number(x[peak])}" if y[peak] > max(y[0], y[-1]) else ""
    return f"{series.name}: {course}" + (f"; it is {number(series.here[1])} at the marker." if series.here else ".")


def summary(chart: Chart) -> str:
    """What the chart shows now, for someone who cannot see it."""
    if chart.reason:
        return chart.reason
    if chart.nodes:
        common = max(chart.nodes, key=lambda node: node.share)
        balking = ", ".join(node_name(node) for node in chart.nodes if node.joining == 0)
        said = f"The commonest state is {node_name(common)}, in {percent(min(common.share, 1))} of slots."
        return said + (f" Arrivals balk at: {balking}." if balking else "")
    axes = f"{chart.y.title}, against: {chart.x.title}." if chart.x.title else f"{chart.y.title}."
    main = [
        _described(each, chart)
        for each in chart.series
        if each.style in ("equilibrium", "optimum", "revenue", "bars", "point")
    ]
    spans = [
        f"{name}: {number(low)} to {number(high)}." if low < high else f"{name}: {number(low)}."
        for low, high, _, name, _ in chart.spans
    ]
    return plain(" ".join(filter(None, [axes, chart.remark, *main, *spans])))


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
