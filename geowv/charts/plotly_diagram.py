"""Turns a state diagram of two rows into Plotly traces.

A position or a direction is a complex number x + iy, in pixels from the lower left corner. So
adding 1j moves one pixel up, and multiplying by 1j turns a direction to its left.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from geowv.charts.chart import Arrow, Chart, Node
from geowv.charts.digits import percent
from geowv.charts.font import text_width
from geowv.charts.look import Look
from geowv.charts.plotly_json import NO_HOVER, Json

# Plotly breaks a line at a position that is not a number.
_LINE_BREAK = complex("nan+nanj")
# How far along an arrow from the first row to the second its label stands, by the number of columns
# that the arrow advances. The shares differ so that the labels of crossing arrows stay apart.
_LABEL_SHARES = {-1: 0.3, 0: 0.48, 1: 0.7}
# The height in pixels that the labels between the rows need, for each unit of the look's scale.
_HEIGHT_PER_SCALE = 320
_BOLD = 700


class _Route(NamedTuple):
    """Where an arrow starts, where its tip is, and where its chance is written."""

    start: complex
    tip: complex
    label: complex


class _Grid:
    """The positions of a diagram's nodes and arrows, and the sizes of its nodes and text.

    The rows run along the chart's longer side: to the right, or downwards on a phone. `origin` is
    the first node of the first row. `column_step` and `row_step` lead from one node to the next.
    """

    def __init__(self, chart: Chart, look: Look) -> None:
        self.is_portrait = look.height > look.width
        column_count = max(chart.nodes[-1].column, 2) + 1
        header_height = 56 * look.scale  # for the key and the rows' names
        row_length = look.height - header_height if self.is_portrait else look.width - 16
        self.spacing = min(row_length / column_count, 170 * look.scale)
        self.node_size = min(0.52 * self.spacing, 62 * look.scale)
        self.font_size = min(max(self.spacing / 6.5, 16 * look.scale - 5), 14 * look.scale)
        if self.is_portrait:
            self.column_step = -1j * self.spacing
            self.row_step = complex(0.56 * look.width)
            self.origin = complex(0.22 * look.width, row_length - self.spacing / 2)
        else:
            free_height = look.height - 1.5 * header_height - self.node_size
            row_distance = min(free_height, 2.6 * self.spacing)
            self.column_step = complex(self.spacing)
            self.row_step = -1j * row_distance
            self.origin = complex(
                (look.width - (column_count - 1) * self.spacing) / 2,
                (look.height - header_height / 3 + row_distance) / 2,
            )

    def position(self, node: Node) -> complex:
        return self.origin + node.column * self.column_step + node.row * self.row_step

    def route(self, arrow: Arrow) -> _Route:
        """Lay an arrow from the rim of one node to the rim of another, clear of the way back."""
        source = self.position(arrow.source)
        target = self.position(arrow.target)
        direction = (target - source) / abs(target - source)
        midpoint = (source + target) / 2
        if arrow.source.row == arrow.target.row:
            # The arrows up and down a row run side by side, because each keeps to its left.
            shift = 5j * direction
            label_distance = 2.2 if self.is_portrait else 1.3  # in font sizes
            label = midpoint + 1j * direction * self.font_size * label_distance
        elif arrow.source.row == 1:
            # The only arrow back to the first row runs on the outer side of its column.
            shift = -0.22 * self.node_size * self.column_step / self.spacing
            label = midpoint + shift - self.font_size * self.column_step / self.spacing
        else:
            shift = 0j
            share = _LABEL_SHARES[arrow.target.column - arrow.source.column]
            label = source + share * (target - source)
        to_rim = (self.node_size / 2 + 3) * direction
        return _Route(start=source + shift + to_rim, tip=target + shift - to_rim, label=label)


def diagram_traces(chart: Chart, look: Look) -> list[Json]:
    """The traces of a state diagram: its arrows, its nodes, its key and the names of its rows."""
    largest_scale = max(look.height / _HEIGHT_PER_SCALE, 1)
    look = replace(look, scale=min(look.scale, largest_scale))
    grid = _Grid(chart, look)
    arrows = [arrow for arrow in chart.arrows if arrow.source != arrow.target]
    return [
        *_arrow_traces(arrows, grid, look),
        *_node_traces(chart.nodes, grid, look),
        *_key_traces(chart.nodes, look),
        _row_names_trace(chart, grid, look),
    ]


def _coordinates(positions: Sequence[complex]) -> Json:
    """The `x` and `y` of a trace, to a tenth of a pixel."""
    return {
        "x": [round(position.real, 1) for position in positions],
        "y": [round(position.imag, 1) for position in positions],
    }


def _text_trace(name: str, positions: Sequence[complex], texts: Sequence[str], font: Json) -> Json:
    """One trace that writes each text at its position."""
    return {
        **_coordinates(positions),
        "name": name,
        "mode": "text",
        "text": texts,
        "textfont": font,
        "cliponaxis": False,
        **NO_HOVER,
    }


def _arrow_traces(arrows: list[Arrow], grid: _Grid, look: Look) -> list[Json]:
    """One trace for all the arrows of each colour, and one that writes their chances."""
    routes = [grid.route(arrow) for arrow in arrows]
    paths_by_colour: dict[str, list[complex]] = {}
    for arrow, route in zip(arrows, routes, strict=True):
        path = paths_by_colour.setdefault(arrow.source.colour, [])
        path.extend(_arrow_path(route, look))
    lines = [
        {
            **_coordinates(path),
            "name": "Arrows",
            "mode": "lines",
            "line": {"color": look.colour(colour, opacity=0.7), "width": 1.3 * look.scale},
            **NO_HOVER,
        }
        for colour, path in paths_by_colour.items()
    ]
    chances = _text_trace(
        "Chances",
        positions=[route.label for route in routes],
        texts=[_chance_text(arrow.chance) for arrow in arrows],
        font={
            "size": round(grid.font_size),
            "color": look.colour("neutral"),
            "shadow": look.halo(),
        },
    )
    return [*lines, chances]


def _arrow_path(route: _Route, look: Look) -> list[complex]:
    """The positions that draw one arrow: its shaft, and then its head."""
    backwards = 7 * look.scale * (route.start - route.tip) / abs(route.start - route.tip)
    shaft = [route.start, route.tip]
    head = [route.tip + backwards * (1 + 0.5j), route.tip, route.tip + backwards * (1 - 0.5j)]
    return [*shaft, _LINE_BREAK, *head, _LINE_BREAK]


def _chance_text(chance: float) -> str:
    return f"{chance:.2f}" if chance >= 0.005 else "≈0"


def _share_text(share: float) -> str:
    """A percentage that is short enough to fit inside a node."""
    if share < 0.001:
        return "≈0%"
    if share < 0.1:
        return f"{share:.1%}"
    return f"{share:.0%}"


def _node_traces(nodes: tuple[Node, ...], grid: _Grid, look: Look) -> list[Json]:
    """The nodes' shapes, tinted by their shares of slots, with a label and the share in each."""
    positions = [grid.position(node) for node in nodes]
    largest_share = max(node.share for node in nodes)
    fills = [look.colour(node.colour, 0.5 * node.share / largest_share + 0.02) for node in nodes]
    outlines = [look.colour(node.colour) for node in nodes]
    shapes = {
        **_coordinates(positions),
        "name": "States",
        "mode": "markers",
        "marker": {
            "size": grid.node_size,
            "symbol": [node.symbol for node in nodes],
            "color": fills,
            "line": {"color": outlines, "width": 1.5 * look.scale},
        },
        "hovertext": [
            f"{node.name}: {percent(min(node.share, 1))} of slots. {node.kind}." for node in nodes
        ],
        "hoverinfo": "text",
    }

    font_size = round(grid.font_size)
    text_colour = look.colour("neutral")
    half_line_up = 0.52j * grid.font_size
    labels = _text_trace(
        "Lengths",
        positions=[position + half_line_up for position in positions],
        texts=[node.label for node in nodes],
        font={"size": font_size, "color": text_colour, "weight": _BOLD},
    )
    shares = _text_trace(
        "Shares",
        positions=[position - half_line_up for position in positions],
        texts=[_share_text(node.share) for node in nodes],
        font={"size": font_size - 1, "color": text_colour},
    )
    return [shapes, labels, shares]


def _key_traces(nodes: tuple[Node, ...], look: Look) -> list[Json]:
    """The key, which is one line at the top that says what each shape means."""
    symbols_by_kind = {node.kind: node.symbol for node in nodes}
    font = look.font(13, "muted")
    font_size = font["size"]
    shape_positions = []
    text_positions = []
    position = complex(14, look.height - font_size)
    for kind in symbols_by_kind:
        width = text_width(kind, font_size)
        shape_positions.append(position)
        text_positions.append(position + 8 + width / 2)
        position += width + 2 * font_size
    shapes = {
        **_coordinates(shape_positions),
        "name": "Key",
        "mode": "markers",
        "marker": {
            "symbol": list(symbols_by_kind.values()),
            "size": font_size,
            "color": look.colour("paper"),
            "line": {"color": look.colour("muted"), "width": 1.5},
        },
        **NO_HOVER,
    }
    return [shapes, _text_trace("Kinds", text_positions, list(symbols_by_kind), font)]


def _row_names_trace(chart: Chart, grid: _Grid, look: Look) -> Json:
    """The name of each row that has nodes, in the colour of those nodes."""
    offset = grid.node_size / 2 + look.font(13)["size"]
    above_origin = grid.origin + 1j * offset
    if grid.is_portrait:
        to_second_name = grid.row_step
    else:  # under the second row's first node, which is in the second column
        to_second_name = grid.row_step + grid.column_step - 2j * offset

    positions = []
    names = []
    colours = []
    for row, name in zip((0, 1), chart.y.ticks, strict=True):
        nodes = [node for node in chart.nodes if node.row == row]
        if nodes:
            positions.append(above_origin + row * to_second_name)
            names.append(name)
            colours.append(look.colour(nodes[0].colour))
    font = {**look.font(15), "color": colours, "weight": _BOLD}
    return _text_trace("Rows", positions, names, font)
