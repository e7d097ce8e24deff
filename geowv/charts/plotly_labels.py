"""Turns what is written inside a chart's axes into Plotly traces. `labels/` decides the places."""

from geowv.charts.area import Area
from geowv.charts.labels.geometry import Label, Segment
from geowv.charts.look import Look
from geowv.charts.plotly_json import NO_HOVER, Json, line_trace
from geowv.charts.subscripts import marked_up

# A plot area that is wider than this many pixels gets slightly larger labels.
_WIDE_AREA = 480


def label_font_size(area: Area, look: Look) -> int:
    """The size of the labels' letters, in pixels."""
    return round((14 if area.width > _WIDE_AREA else 13) * look.scale)


def label_traces(labels: list[Label], area: Area, look: Look) -> list[Json]:
    """The traces of the labels' leaders, and last of the labels themselves."""
    leader_colours = {label.leader: look.colour(label.colour) for label in labels if label.leader}
    traces = [
        _segment_trace("Leader", leader, {"color": colour, "width": 0.8}, area)
        for leader, colour in leader_colours.items()
    ]
    traces.append(text_trace("Labels", labels, label_font_size(area, look), area, look))
    return traces


def text_trace(name: str, labels: list[Label], font_size: int, area: Area, look: Look) -> Json:
    """One trace that writes each label's text at the centre of its box."""
    centres = [area.value_at(label.box.x, label.box.y) for label in labels]
    return {
        "name": name,
        "mode": "text",
        "x": [x for x, _ in centres],
        "y": [y for _, y in centres],
        "text": [marked_up(label.text) for label in labels],
        "textfont": {
            "size": font_size,
            "color": [look.colour(label.colour) for label in labels],
            "weight": 600,
            "shadow": look.halo(),
        },
        "cliponaxis": False,
        **NO_HOVER,
    }


def _segment_trace(name: str, segment: Segment, line: Json, area: Area) -> Json:
    """The trace of a segment whose ends are given in pixels."""
    start_x, start_y = area.value_at(*segment.start)
    end_x, end_y = area.value_at(*segment.end)
    return line_trace(name, (start_x, end_x), (start_y, end_y), line)
