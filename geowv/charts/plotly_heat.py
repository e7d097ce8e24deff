"""A heat map as a Plotly trace. Its colours come in bands, like a contour map's."""

from itertools import pairwise

import numpy as np

from geowv.charts.chart import Chart, Heat
from geowv.charts.look import Json, Look

_SHARES = (0, 0.001, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 1)  # of the highest value: most contrast near the peak


def _bands(edges: tuple[float, ...], colours: list[str]) -> list[tuple[float, str]]:
    return [(edge, colour) for band, colour in zip(pairwise(edges), colours, strict=True) for edge in band]


def heat_trace(heat: Heat, chart: Chart, look: Look) -> Json:
    cells = {"type": "heatmap", "name": heat.name, "x": heat.x.tolist(), "y": heat.y.tolist(), "showscale": False}
    where = f"<br>at {chart.x.name} = %{{x}}, {chart.y.name} = %{{y}}<extra></extra>"
    if kinds := heat.categories:
        colours = [look.colour(colour, 1 if "tie" in colour else 0.45) for _, (_, colour, _) in sorted(kinds.items())]
        return cells | {
            "z": heat.z.tolist(),
            "zmin": 0.5,
            "zmax": len(kinds) + 0.5,
            "colorscale": _bands(tuple(edge / len(kinds) for edge in range(len(kinds) + 1)), colours),
            "text": [[kinds[kind][0] for kind in row] for row in heat.z.tolist()],
            "hovertemplate": "%{text}" + where,
        }
    highest = float(np.nanmax(heat.z))
    tints = [look.colour(heat.colour, tint) for tint in np.linspace(0.08, 0.7, len(_SHARES) - 2)]
    return cells | {
        "z": np.round(100 * heat.z / (highest if highest > 0 else np.inf), 2).tolist(),
        "zmin": 0,
        "zmax": 100,
        "colorscale": _bands(_SHARES, [look.colour("full tie"), *tints]),
        "hoverongaps": False,
        "hovertemplate": f"%{{z:.1f}}% of the highest {heat.name}{where}",
    }
