"""Turns a chart's numbers into a table."""

import math
from typing import NamedTuple

from geowv.charts.chart import Chart, Heat, Series

Cell = float | str | None  # None is a blank cell


class Table(NamedTuple):
    """The names of a table's columns, and its rows."""

    header: list[str]
    rows: list[list[Cell]]


def table(chart: Chart) -> Table:
    """The numbers that a chart plots, or the reason why it has none."""
    if chart.reason:
        return Table(header=["note"], rows=[[chart.reason]])
    if chart.nodes:
        return _diagram_table(chart)
    if chart.heat:
        return _heat_table(chart.heat, chart)
    return _series_table(chart)


def _diagram_table(chart: Chart) -> Table:
    """A row for each arrow of a state diagram."""
    return Table(
        header=["state", "share of slots", "kind", "next state", "probability"],
        rows=[
            [source.name, source.share, source.kind, target.name, chance]
            for source, target, chance in chart.arrows
        ],
    )


def _heat_table(heat: Heat, chart: Chart) -> Table:
    """A row for each cell of a heat map, and then one for each point that is marked on the map."""
    category_names = heat.category_names
    rows: list[list[Cell]] = []
    for y, values in zip(heat.y.tolist(), heat.z.tolist(), strict=True):
        for x, value in zip(heat.x.tolist(), values, strict=True):
            if category_names:
                value = category_names[value]
            elif math.isnan(value):
                value = None
            rows.append([x, y, value, None])
    for series in chart.series:
        rows.append([float(series.x[0]), float(series.y[0]), None, series.name])
    return Table(header=[chart.x.name, chart.y.name, heat.name, "marked"], rows=rows)


def _series_table(chart: Chart) -> Table:
    """A column for each named series, and a row for each x at which any of them has a value.

    If points have error bars, a last column has half the length of each bar.
    """
    columns = {}
    for series in chart.series:
        # A guide is a reference line. On an axis with names in place of numbers, each row is one
        # of those names. A guide's ends lie at none of them, so it is left out.
        is_guide_among_ticks = series.style == "guide" and bool(chart.x.ticks)
        if series.name and not is_guide_among_ticks:
            columns[series.name] = _values_by_x(series)
    margins = {float(series.x[0]): series.margin for series in chart.series if series.margin}
    if margins:
        columns["95% margin"] = margins

    all_x = {x for column in columns.values() for x in column}
    rows: list[list[Cell]] = []
    for x in sorted(all_x):
        first_cell = chart.x.ticks[int(x)] if chart.x.ticks else x
        values = [column.get(x) for column in columns.values()]
        rows.append([first_cell, *values])
    return Table(header=[chart.x.name, *columns], rows=rows)


def _values_by_x(series: Series) -> dict[float, float]:
    """The series' y at each x, without its gaps."""
    values = series.y if series.heights is None else series.heights
    points = zip(series.x.tolist(), values.tolist(), strict=True)
    return {x: y for x, y in points if not math.isnan(y)}
