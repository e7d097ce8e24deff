"""Turns what is written inside a chart's axes into Plotly traces. `labels/` decides the places."""

from geowv.charts.area import Area
from geowv.charts.chart import Chart
from geowv.charts.labels.arrange import arrange_labels
from geowv.charts.labels.geometry import Label, Segment
from geowv.charts.labels.legend import SAMPLE_LENGTH, TEXT_INDENT, LegendEntry
from geowv.charts.look import Look
from geowv.charts.plotly_curves import DOT_SIZE, line_style
from geowv.charts.plotly_json import NO_HOVER, Json, line_trace
from geowv.charts.subscripts import marked_up

# A plot area that is wider than this many pixels gets slightly larger labels.
_WIDE_AREA = 480


def label_traces(chart: Chart, area: Area, look: Look) -> list[Json]:
    """The traces of a chart's leaders, of its legend if it has one, and last of its labels."""
    usual_size = 14 if area.width > _WIDE_AREA else 13
    font_size = look.font(usual_size)["size"]
    labels, legend = arrange_labels(chart, area, font_size, dot_size=DOT_SIZE * look.scale)

    leader_colours = {label.leader: look.colour(label.colour) for label in labels if label.leader}
    traces = [
        _segment_trace("Leader", leader, {"color": colour, "width": 0.8}, area)
        for leader, colour in leader_colours.items()
    ]
    if legend:
        traces += _legend_traces(legend, font_size, area, look)
    traces.append(text_trace("Labels", labels, font_size, area, look))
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


def _legend_traces(legend: list[LegendEntry], font_size: int, area: Area, look: Look) -> list[Json]:
    """A short sample of each listed curve's line, and one trace with the texts beside them."""
    samples = []
    labels = []
    for series, box in legend:
        left = box.x - box.width / 2
        sample = Segment((left, box.y), (left + SAMPLE_LENGTH * font_size, box.y))
        line = line_style(series.style, series.colour, look)
        samples.append(_segment_trace("Sample", sample, line, area))
        text_start = box._replace(x=left + TEXT_INDENT * font_size)
        labels.append(Label(series.label, series.colour, text_start))
    texts = text_trace("Legend", labels, font_size, area, look)
    # These texts start at their x, so that they line up on the left.
    return [*samples, {**texts, "textposition": "middle right"}]
