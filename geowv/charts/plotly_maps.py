"""Heat maps and the state diagram as Plotly's JSON."""

from dataclasses import replace

import numpy as np

from geowv.charts.chart import Arrow, Chart, Heat
from geowv.charts.digits import percent
from geowv.charts.look import Json, Look

PHASE_NAMES = ("vacation", "busy")
_SHAPES = {"Arrivals join": "circle", "Some balk": "octagon", "Arrivals balk": "square", "Several states": "hexagon2"}

_WELFARE_TINTS = ((0.01, 0.06), (0.6, 0.25), (0.9, 0.6), (1, 0.95))  # most contrast near the peak


def _key(name: str, marker: Json) -> Json:
    """A legend entry with nothing drawn."""
    return {
        "name": name,
        "x": [None],
        "y": [None],
        "mode": "markers",
        "marker": marker | {"size": 12},
        "hoverinfo": "skip",
    }


def heat_traces(heat: Heat, chart: Chart, look: Look) -> list[Json]:
    cells = {"type": "heatmap", "name": heat.name, "x": heat.x.tolist(), "y": heat.y.tolist(), "z": heat.z.tolist()}
    where = f"<br>at {chart.x.name} = %{{x}}, {chart.y.name} = %{{y}}<extra></extra>"
    if not heat.categories:
        scale = [[0, look.colour("full tie")], *([at, look.colour("observable", tint)] for at, tint in _WELFARE_TINTS)]
        bar = {
            "title": {"text": "Welfare, % of the highest (grey: none)", "side": "right", "font": look.font(11)},
            "thickness": 10,
            "outlinewidth": 0,
        }
        highest = float(np.nanmax(heat.z))  # shares of it keep the colour bar still during a drag
        cells |= {"z": (100 * heat.z / (highest if highest > 0 else np.inf)).tolist(), "zmin": 0, "zmax": 100}
        hover = "%{z:.1f}% of the highest welfare" + where
        return [cells | {"colorscale": scale, "colorbar": bar, "hoverongaps": False, "hovertemplate": hover}]
    kinds, count = heat.categories, len(heat.categories)
    fills = {kind: look.colour(colour, 1 if "tie" in colour else 0.5) for kind, (_, colour, _) in kinds.items()}
    scale = [[(kind - 1 + edge) / count, fills[kind]] for kind in sorted(kinds) for edge in (0, 1)]
    names = [[kinds[kind][0] for kind in row] for row in heat.z.tolist()]
    cells |= {"zmin": 0.5, "zmax": count + 0.5, "colorscale": scale, "showscale": False, "text": names}
    some = slice(1, None, 4 if look.narrow else 2)
    x, y = np.meshgrid(heat.x[some], heat.y[some])
    letters = {
        "x": x.ravel().tolist(),
        "y": y.ravel().tolist(),
        "text": [kinds[kind][2] for kind in heat.z[some, some].astype(int).ravel().tolist()],
    }
    return [
        cells | {"hovertemplate": "%{text}" + where},
        letters
        | {"name": "Letters", "mode": "text", "textfont": look.font(10), "showlegend": False, "hoverinfo": "skip"},
        *(
            _key(f"{letter}  {name}", {"color": fills[kind], "symbol": "square"})
            for kind, (name, _, letter) in kinds.items()
            if kind in heat.z
        ),
    ]


def _course(arrow: Arrow) -> tuple[complex, complex, complex]:
    """An arrow's start, its end and its label's place, as column + i·height."""
    start, end = (complex(node.column, 1 - node.phase) for node in arrow[:2])
    if arrow.source.phase == arrow.target.phase:  # up and down the queue run side by side
        lane = 0.035j * (end - start)
        return start + lane, end + lane, (start + end) / 2 + 2.8 * lane
    if arrow.source.phase:  # the last customer leaves, and a vacation starts
        return start - 0.14, end - 0.14, start + 0.35 * (end - start) - 0.36
    return start, end, start + {-1: 0.33, 0: 0.45, 1: 0.23}[round(end.real - start.real)] * (end - start)


def diagram_parts(chart: Chart, look: Look) -> tuple[list[Json], Json]:
    """The traces, and the axes. On a phone the queue runs down the screen."""
    look = replace(look, enlargement=1.35)  # any larger, and neighbouring labels collide

    def at(places: list[complex]) -> Json:
        along, across = [z.real for z in places], [z.imag for z in places]
        return {"x": across, "y": along} if look.narrow else {"x": along, "y": across}

    size, quiet = (34 if look.narrow else 52) * look.scale**0.7, {"showlegend": False, "hoverinfo": "skip"}
    moves = [arrow for arrow in chart.arrows if arrow.source != arrow.target]
    traces = []
    for phase, name in enumerate(PHASE_NAMES):
        own = [arrow for arrow in moves if arrow.source.phase == phase]
        courses, colour = [_course(arrow) for arrow in own], look.colour(name, 0.55)
        heads = {
            "symbol": "arrow",
            "angleref": "previous",
            "size": [0, 10 * look.scale, 0] * len(own),
            "standoff": size / 2 + 3,
        }
        lines = at([z for start, end, _ in courses for z in (start, end, complex(np.nan, np.nan))])
        marker = heads | {"color": look.colour(name), "opacity": 1, "line": {"width": 0}}
        traces.append(
            lines | quiet | {"mode": "lines+markers", "line": {"color": colour, "width": look.scale}, "marker": marker}
        )
    halo = " ".join(f"{x}px {y}px 1px {look.colour('paper')}," for x in (-2, 0, 2) for y in (-2, 0, 2)).rstrip(",")
    chances = {
        "name": "Chances",
        "text": [f"{arrow.chance:.3g}" for arrow in moves],
        "textfont": look.font(10 if look.narrow else 11.5) | {"shadow": halo},
    }
    traces.append(at([_course(arrow)[2] for arrow in moves]) | quiet | chances | {"mode": "text"})

    nodes, most = chart.nodes, max(node.share for node in chart.nodes)
    places = at([complex(node.column, 1 - node.phase) for node in nodes])
    outline = {
        "color": [look.colour(PHASE_NAMES[node.phase]) for node in nodes],
        "width": [4 if node.joining == 0 else 1.5 for node in nodes],
    }
    shape = {"size": size, "symbol": [_SHAPES[node.kind] for node in nodes], "opacity": 1}
    shades = [look.colour(PHASE_NAMES[node.phase], 0.6 * node.share / most + 0.001) for node in nodes]
    traces.append(places | quiet | {"mode": "markers", "marker": shape | {"color": look.colour("paper")}})
    shares = ["≈0%" if node.share < 0.001 else f"{node.share:.{node.share < 0.1:d}%}" for node in nodes]
    traces.append(
        places
        | {
            "name": "States",
            "mode": "markers+text",
            "marker": shape | {"color": shades, "line": outline},
            "text": [f"<b>{node.lengths}</b><br>{share}" for node, share in zip(nodes, shares, strict=True)],
            "textfont": look.font(9 if look.narrow else 11),
            "hovertext": [f"{node.name}: {percent(min(node.share, 1))} of slots. {node.kind}." for node in nodes],
            "hoverinfo": "text",
            "showlegend": False,
        }
    )
    hollow = {"color": look.colour("paper"), "line": {"color": look.colour("neutral"), "width": 1.5}}
    traces += [
        _key(name, hollow | {"symbol": symbol}) for name, symbol in _SHAPES.items() if name in {n.kind for n in nodes}
    ]

    fixed = {"showgrid": False, "zeroline": False, "fixedrange": True}
    length = [-0.5, max(nodes[-1].column, 2) + 0.5]
    phases = fixed | {
        "tickvals": [1, 0],
        "ticktext": ["Vacation", "Busy"],
        "tickfont": look.font(13),
        "automargin": True,
    }
    if look.narrow:
        return traces, {
            "xaxis": phases | {"range": [1.25, -0.25]},
            "yaxis": fixed | {"range": length[::-1], "visible": False},
            "margin": {"l": 4, "r": 4, "t": 8, "b": 28},
        }
    return traces, {"xaxis": fixed | {"range": length, "visible": False}, "yaxis": phases | {"range": [-0.22, 1.22]}}
