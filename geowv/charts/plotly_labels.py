"""What is written inside a chart's axes, as Plotly traces."""

from geowv.charts.area import Area
from geowv.charts.chart import Chart, Series
from geowv.charts.labels.arrange import SAMPLE, writing
from geowv.charts.labels.beside_curve import Box, Label, Point
from geowv.charts.look import Json, Look, marked_up
from geowv.charts.plotly_curves import QUIET, line_style

_WIDE = 480  # pixels


def _line(name: str, ends: tuple[Point, Point], line: Json, area: Area) -> Json:
    x, y = zip(*(area.value_at(*end) for end in ends), strict=True)
    return {"name": name, "x": x, "y": y, "mode": "lines", "line": line} | QUIET


def texts(name: str, labels: list[Label], size: int, area: Area, look: Look) -> Json:
    places = [area.value_at(label.box.x, label.box.y) for label in labels]
    colours = [look.colour(label.colour) for label in labels]
    return {
        "name": name,
        "mode": "text",
        "x": [x for x, _ in places],
        "y": [y for _, y in places],
        "text": [marked_up(label.text) for label in labels],
        "textfont": {"size": size, "color": colours, "weight": 600, "shadow": look.halo()},
        "cliponaxis": False,
    } | QUIET


def _legend(entries: list[tuple[Series, Box]], size: int, area: Area, look: Look) -> list[Json]:
    samples, names = [], []
    for series, box in entries:
        left = box.x - box.width / 2
        ends = (left, box.y), (left + SAMPLE * size, box.y)
        samples.append(_line("Sample", ends, line_style(series.style, series.colour, look), area))
        names.append(
            Label(series.label, series.colour, Box(left + (SAMPLE + 0.3) * size, *box[1:]))
        )
    return [*samples, texts("Legend", names, size, area, look) | {"textposition": "middle right"}]


def label_traces(chart: Chart, area: Area, look: Look) -> list[Json]:
    size = look.font(14 if area.width > _WIDE else 13)["size"]
    labels, legend = writing(chart, area, size, 12 * look.scale)
    led = {label.leader: look.colour(label.colour) for label in labels if label.leader}
    leaders = [
        _line("Leader", ends, {"color": colour, "width": 0.8}, area) for ends, colour in led.items()
    ]
    return [
        *leaders,
        *(_legend(legend, size, area, look) if legend else []),
        texts("Labels", labels, size, area, look),
    ]
