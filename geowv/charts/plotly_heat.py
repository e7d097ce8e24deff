"""Turns a heat map and its colour key into Plotly traces.

The colours come in bands, like those of a contour map.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from geowv.charts.area import KEY_ROOM, Area
from geowv.charts.chart import Chart, Heat
from geowv.charts.digits import number
from geowv.charts.font import text_width
from geowv.charts.labels.geometry import Box, Label
from geowv.charts.look import Look
from geowv.charts.plotly_json import Json, polygon_trace
from geowv.charts.plotly_labels import text_trace

# The edges of the bands, as shares of the highest amount. The first band is for amounts of 0 or
# less. The bands narrow towards the top, to give the most contrast near the peak.
_BAND_EDGES = (0, 0.001, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 1)


def heat_trace(heat: Heat, chart: Chart, look: Look) -> Json:
    """The trace of a heat map's cells."""
    hover_ending = f"<br>at {chart.x.name} = %{{x}}, {chart.y.name} = %{{y}}<extra></extra>"
    if heat.categories:
        cells = _category_cells(heat, hover_ending, look)
    else:
        cells = _amount_cells(heat, hover_ending, look)
    return {
        "type": "heatmap",
        "name": heat.name,
        "x": heat.x.tolist(),
        "y": heat.y.tolist(),
        "showscale": False,
        **cells,
    }


def _category_cells(heat: Heat, hover_ending: str, look: Look) -> Json:
    """The values, colours and hover texts of a map of categories, which has one band for each."""
    count = len(heat.categories)
    edges = [edge / count for edge in range(count + 1)]
    colours = []
    for category in sorted(heat.categories):
        colour = heat.categories[category].colour
        opacity = 1 if "tie" in colour else 0.45  # the greys of ties are pale already
        colours.append(look.colour(colour, opacity))
    rows = heat.z.tolist()
    names = heat.category_names
    return {
        "z": rows,
        "zmin": 0.5,
        "zmax": count + 0.5,
        "colorscale": _banded_scale(edges, colours),
        "text": [[names[category] for category in row] for row in rows],
        "hovertemplate": "%{text}" + hover_ending,
    }


def _amount_cells(heat: Heat, hover_ending: str, look: Look) -> Json:
    """The values, colours and hover text of a map of amounts, as percentages of the highest."""
    highest = float(np.nanmax(heat.z))
    # If no amount is positive, every cell comes out as 0%.
    divisor = highest if highest > 0 else np.inf
    return {
        "z": np.round(100 * heat.z / divisor, 2).tolist(),
        "zmin": 0,
        "zmax": 100,
        "colorscale": _banded_scale(_BAND_EDGES, _band_colours(heat, look)),
        "hoverongaps": False,
        "hovertemplate": f"%{{z:.1f}}% of the highest {heat.name}{hover_ending}",
    }


def _banded_scale(edges: Sequence[float], colours: list[str]) -> list[tuple[float, str]]:
    """A Plotly colour scale that has one flat colour between each two edges."""
    scale = []
    for (low, high), colour in zip(pairwise(edges), colours, strict=True):
        scale += [(low, colour), (high, colour)]
    return scale


def _band_colours(heat: Heat, look: Look) -> list[str]:
    """The colour of each band of amounts: grey for the first, and then ever stronger tints."""
    band_count = len(_BAND_EDGES) - 1
    opacities = np.linspace(0.08, 0.7, band_count - 1)
    tints = [look.colour(heat.colour, opacity) for opacity in opacities]
    return [look.colour("full tie"), *tints]


def key_traces(heat: Heat, area: Area, look: Look) -> list[Json]:
    """The colour key of a map of amounts, in the strip above its cells.

    From left to right, it has a text for the lowest band, a swatch of each band's colour, and a
    text with the highest amount.
    """
    highest = float(np.nanmax(heat.z))
    colours = _band_colours(heat, look)
    low_text = f"{heat.name.capitalize()}: 0 or less"
    if highest > 0:
        high_text = f"up to {number(highest, digits=3)}"
    else:  # all cells lie in the first band
        high_text = ""
        colours = colours[:1]

    font_size = look.font(12)["size"]
    low_width = text_width(low_text, font_size)
    high_width = text_width(high_text, font_size)
    swatch_width = min((area.width - (low_width + high_width)) / len(colours), 1.2 * font_size)
    swatch_edges = [low_width + index * swatch_width for index in range(len(colours) + 1)]
    strip_bottom = area.height / (1 + KEY_ROOM)
    middle = (strip_bottom + area.height) / 2

    def rectangle(left: float, right: float, half_height: float, colour: str) -> Json:
        x0, y0 = area.value_at(left, middle - half_height)
        x1, y1 = area.value_at(right, middle + half_height)
        return polygon_trace("Key", [x0, x0, x1, x1], [y0, y1, y1, y0], colour)

    def label(text: str, x: float) -> Label:
        return Label(text, "neutral", Box(x, middle, width=0, height=0))

    background = rectangle(0, area.width, middle - strip_bottom, look.colour("paper"))
    swatches = [
        rectangle(left, right, 0.4 * font_size, colour)
        for (left, right), colour in zip(pairwise(swatch_edges), colours, strict=True)
    ]
    labels = [label(low_text, low_width / 2)]
    if high_text:
        labels.append(label(high_text, swatch_edges[-1] + high_width / 2))
    return [background, *swatches, text_trace("Key", labels, font_size, area, look)]
