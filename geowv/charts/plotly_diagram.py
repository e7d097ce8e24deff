"""A diagram of two rows as Plotly traces. Places are pixels, as complex numbers: x + iy."""

from collections.abc import Sequence
from dataclasses import replace

from geowv.charts.chart import Arrow, Chart, Node
from geowv.charts.digits import percent
from geowv.charts.look import Json, Look, text_width
from geowv.charts.plotly_curves import QUIET

_BREAK = complex("nan+nanj")


def _at(places: Sequence[complex]) -> Json:
    return {"x": [round(z.real, 1) for z in places], "y": [round(z.imag, 1) for z in places]}


def _texts(name: str, places: Sequence[complex], texts: Sequence[str], font: Json) -> Json:
    return (
        _at(places)
        | {"name": name, "mode": "text", "text": texts, "textfont": font, "cliponaxis": False}
        | QUIET
    )


class _Grid:
    """The rows run along the longer side: to the right, or down a phone."""

    def __init__(self, chart: Chart, look: Look) -> None:
        self.upright = look.height > look.width
        columns, head = max(chart.nodes[-1].column, 2) + 1, 56 * look.scale
        length = look.height - head if self.upright else look.width - 16
        self.step = min(length / columns, 170 * look.scale)
        self.size = min(0.52 * self.step, 62 * look.scale)
        self.type = min(max(self.step / 6.5, 16 * look.scale - 5), 14 * look.scale)
        if self.upright:
            self.along, self.across = -1j * self.step, complex(0.56 * look.width)
            self.origin = complex(0.22 * look.width, length - self.step / 2)
        else:
            spread = min(look.height - 1.5 * head - self.size, 2.6 * self.step)
            self.along, self.across = complex(self.step), -1j * spread
            self.origin = complex(
                (look.width - (columns - 1) * self.step) / 2, (look.height - head / 3 + spread) / 2
            )

    def place(self, node: Node) -> complex:
        return self.origin + node.column * self.along + node.row * self.across

    def course(self, arrow: Arrow) -> tuple[complex, complex, complex]:
        """An arrow's start, its tip and its label's place."""
        start, end = self.place(arrow.source), self.place(arrow.target)
        heading, edge = (end - start) / abs(end - start), self.size / 2 + 3
        if arrow.source.row == arrow.target.row:  # up and down a row run side by side
            lane, label = (
                5j * heading,
                (start + end) / 2 + 1j * heading * self.type * (2.2 if self.upright else 1.3),
            )
        elif arrow.source.row:  # the one way back to the first row
            lane = -0.22 * self.size * self.along / self.step
            label = (start + end) / 2 + lane - self.type * self.along / self.step
        else:
            lane, share = 0j, {-1: 0.3, 0: 0.48, 1: 0.7}[arrow.target.column - arrow.source.column]
            label = start + share * (end - start)
        return start + lane + edge * heading, end + lane - edge * heading, label


def _arrows(arrows: list[Arrow], grid: _Grid, look: Look) -> list[Json]:
    courses, traces = [grid.course(arrow) for arrow in arrows], []
    for colour in dict.fromkeys(arrow.source.colour for arrow in arrows):
        strokes = []
        for arrow, (start, tip, _) in zip(arrows, courses, strict=True):
            if arrow.source.colour == colour:
                back = 7 * look.scale * (start - tip) / abs(start - tip)
                strokes += [
                    start,
                    tip,
                    _BREAK,
                    tip + back * (1 + 0.5j),
                    tip,
                    tip + back * (1 - 0.5j),
                    _BREAK,
                ]
        line = {"color": look.colour(colour, 0.7), "width": 1.3 * look.scale}
        traces.append(_at(strokes) | {"name": "Arrows", "mode": "lines", "line": line} | QUIET)
    chances = [f"{arrow.chance:.2f}" if arrow.chance >= 0.005 else "≈0" for arrow in arrows]
    font = {"size": round(grid.type), "color": look.colour("neutral"), "shadow": look.halo()}
    return [*traces, _texts("Chances", [label for _, _, label in courses], chances, font)]


def _share(share: float) -> str:
    if share < 0.001:
        return "≈0%"
    return f"{share:.1%}" if share < 0.1 else f"{share:.0%}"


def _states(nodes: tuple[Node, ...], grid: _Grid, look: Look) -> list[Json]:
    places, most = [grid.place(node) for node in nodes], max(node.share for node in nodes)
    marker = {
        "size": grid.size,
        "symbol": [node.symbol for node in nodes],
        "color": [look.colour(node.colour, 0.5 * node.share / most + 0.02) for node in nodes],
        "line": {"color": [look.colour(node.colour) for node in nodes], "width": 1.5 * look.scale},
    }
    hover = [f"{node.name}: {percent(min(node.share, 1))} of slots. {node.kind}." for node in nodes]
    shares = [_share(node.share) for node in nodes]
    font, rise = {"size": round(grid.type), "color": look.colour("neutral")}, 0.52j * grid.type
    return [
        _at(places)
        | {
            "name": "States",
            "mode": "markers",
            "marker": marker,
            "hovertext": hover,
            "hoverinfo": "text",
        },
        _texts(
            "Lengths",
            [z + rise for z in places],
            [node.label for node in nodes],
            font | {"weight": 700},
        ),
        _texts("Shares", [z - rise for z in places], shares, font | {"size": round(grid.type) - 1}),
    ]


def _key(chart: Chart, grid: _Grid, look: Look) -> list[Json]:
    """The rows' names, and one line that names the shapes."""
    kinds, font = {node.kind: node.symbol for node in chart.nodes}, look.font(13, "muted")
    shapes, names, left = [], [], complex(14, look.height - font["size"])
    for kind in kinds:
        shapes.append(left)
        names.append(left + 8 + text_width(kind, font["size"]) / 2)
        left += text_width(kind, font["size"]) + 2 * font["size"]
    outline = {"color": look.colour("muted"), "width": 1.5}
    marker = {
        "symbol": list(kinds.values()),
        "size": font["size"],
        "color": look.colour("paper"),
        "line": outline,
    }
    away = grid.size / 2 + font["size"]
    firsts = [next((node for node in chart.nodes if node.row == row), None) for row in (0, 1)]
    rows = [(node, title) for node, title in zip(firsts, chart.y.ticks, strict=True) if node]
    to_second_row = grid.across if grid.upright else grid.across + grid.along - 2j * away
    places = [grid.origin + 1j * away + node.row * to_second_row for node, _ in rows]
    bold = look.font(15) | {"color": [look.colour(node.colour) for node, _ in rows], "weight": 700}
    return [
        _at(shapes) | {"name": "Key", "mode": "markers", "marker": marker} | QUIET,
        _texts("Kinds", names, list(kinds), font),
        _texts("Rows", places, [title for _, title in rows], bold),
    ]


def diagram_traces(chart: Chart, look: Look) -> list[Json]:
    look = replace(
        look, scale=min(look.scale, max(look.height / 320, 1))
    )  # the labels need room between the rows
    grid, moves = (
        _Grid(chart, look),
        [arrow for arrow in chart.arrows if arrow.source != arrow.target],
    )
    return _arrows(moves, grid, look) + _states(chart.nodes, grid, look) + _key(chart, grid, look)
