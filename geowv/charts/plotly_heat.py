"""A heat map as a Plotly trace. Its colours come in bands, like a contour map's."""

from itertools import pairwise

import numpy as np

from geowv.charts.area import KEY_ROOM, Area
from geowv.charts.chart import Chart, Heat
from geowv.charts.digits import number
from geowv.charts.labels.beside_curve import Box, Label
from geowv.charts.look import Json, Look, text_width
from geowv.charts.plotly_curves import shade
from geowv.charts.plotly_labels import texts

_SHARES = (
    0,
    0.001,
    0.3,
    0.5,
    0.7,
    0.8,
    0.9,
    0.95,
    0.99,
    1,
)  # of the highest value: most contrast near the peak


def _bands(edges: tuple[float, ...], colours: list[str]) -> list[tuple[float, str]]:
    return [
        (edge, colour)
        for band, colour in zip(pairwise(edges), colours, strict=True)
        for edge in band
    ]


def _tints(heat: Heat, look: Look) -> list[str]:
    tints = np.linspace(0.08, 0.7, len(_SHARES) - 2)
    return [look.colour("full tie"), *(look.colour(heat.colour, tint) for tint in tints)]


def key_traces(heat: Heat, area: Area, look: Look) -> list[Json]:
    """In the room above the cells: the colours, from nothing to the highest amount."""
    size, floor, highest = (
        look.font(12)["size"],
        area.height / (1 + KEY_ROOM),
        float(np.nanmax(heat.z)),
    )
    ends = [
        f"{heat.name.capitalize()}: 0 or less",
        f"up to {number(highest, 3)}" if highest > 0 else "",
    ]
    widths, tints = (
        [text_width(text, size) for text in ends],
        _tints(heat, look)[: None if highest > 0 else 1],
    )
    step, middle = (
        min((area.width - sum(widths)) / len(tints), 1.2 * size),
        (floor + area.height) / 2,
    )

    def patch(left: float, right: float, half_height: float, colour: str) -> Json:
        (x0, y0), (x1, y1) = (
            area.value_at(left, middle - half_height),
            area.value_at(right, middle + half_height),
        )
        return shade("Key", [x0, x0, x1, x1], [y0, y1, y1, y0], colour)

    lefts = [widths[0] + i * step for i in range(len(tints) + 1)]
    swatches = [
        patch(*edges, 0.4 * size, tint) for edges, tint in zip(pairwise(lefts), tints, strict=True)
    ]
    centres = widths[0] / 2, lefts[-1] + widths[1] / 2
    words = [
        Label(text, "neutral", Box(x, middle, 0, 0))
        for text, x in zip(ends, centres, strict=True)
        if text
    ]
    ground = patch(0, area.width, middle - floor, look.colour("paper"))
    return [ground, *swatches, texts("Key", words, size, area, look)]


def heat_trace(heat: Heat, chart: Chart, look: Look) -> Json:
    cells: Json = {
        "type": "heatmap",
        "name": heat.name,
        "x": heat.x.tolist(),
        "y": heat.y.tolist(),
        "showscale": False,
    }
    where = f"<br>at {chart.x.name} = %{{x}}, {chart.y.name} = %{{y}}<extra></extra>"
    if kinds := heat.categories:
        colours = [
            look.colour(colour, 1 if "tie" in colour else 0.45)
            for _, (_, colour, _) in sorted(kinds.items())
        ]
        bands = _bands(tuple(edge / len(kinds) for edge in range(len(kinds) + 1)), colours)
        cells |= {"z": heat.z.tolist(), "zmin": 0.5, "zmax": len(kinds) + 0.5, "colorscale": bands}
        return cells | {
            "text": [[kinds[z][0] for z in row] for row in cells["z"]],
            "hovertemplate": "%{text}" + where,
        }
    highest = float(np.nanmax(heat.z))
    percents = np.round(100 * heat.z / (highest if highest > 0 else np.inf), 2).tolist()
    cells |= {
        "z": percents,
        "zmin": 0,
        "zmax": 100,
        "colorscale": _bands(_SHARES, _tints(heat, look)),
    }
    return cells | {
        "hoverongaps": False,
        "hovertemplate": f"%{{z:.1f}}% of the highest {heat.name}{where}",
    }
