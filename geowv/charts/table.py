"""A chart's numbers as a table."""

import math

from geowv.charts.chart import Chart

Cell = float | str | None


def table(chart: Chart) -> tuple[list[str], list[list[Cell]]]:
    """The plotted numbers: column names and rows."""
    if chart.reason:
        return ["note"], [[chart.reason]]
    if chart.nodes:
        header = ["state", "share of slots", "kind", "next state", "probability"]
        return header, [[a.name, a.share, a.kind, b.name, chance] for a, b, chance in chart.arrows]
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
        each.name: {
            x: y for x, y in zip(each.x.tolist(), each.y.tolist(), strict=True) if not math.isnan(y)
        }
        for each in chart.series
        if each.name and not (chart.x.ticks and each.style == "guide")
    }
    if margins := {float(each.x[0]): each.margin for each in chart.series if each.margin}:
        columns["95% margin"] = margins
    rows = [
        [
            chart.x.ticks[int(x)] if chart.x.ticks else x,
            *(column.get(x) for column in columns.values()),
        ]
        for x in sorted(set().union(*columns.values()))
    ]
    return [chart.x.name, *columns], rows
