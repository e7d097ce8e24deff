"""A chart for lecture notes: an image without a title or a marker, and its caption's words."""

from dataclasses import replace

from geowv.charts.chart import Chart
from geowv.charts.look import Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.plotly_json import Json

# At 96 pixels to the inch, a column is 8.5 cm wide, and its ticks have 9 pt. A slide's image leaves
# room for a title on a slide of 1280 by 720, and its ticks have 18 pt.
LOOKS = {
    "column": Look(width=321, height=250),
    "slide": Look(width=1200, height=560, scale=2),
}
# In a column, a map needs more height for its labels, and a state diagram stands upright.
_COLUMN_MAP_HEIGHT = 300
_COLUMN_DIAGRAM_HEIGHT = 580

# What a caption calls each style. The others are named on the image, or by the caller.
_STYLE_WORDS = {
    "equilibrium": "Solid",
    "optimum": "Dashed",
    "ceiling": "Dashed",
    "guide": "Dashed",
    "revenue": "Dash-dotted",
    "bars": "Bars",
}


def for_notes(chart: Chart, size: str) -> Json:
    """A Plotly figure of the chart alone, in one of the sizes of `LOOKS`."""
    look = LOOKS[size]
    if size == "column" and chart.nodes:
        look = replace(look, height=_COLUMN_DIAGRAM_HEIGHT)
    if size == "column" and chart.heat:
        look = replace(look, height=_COLUMN_MAP_HEIGHT)
    figure = to_plotly(_without_markers(chart), look)
    del figure["layout"]["meta"]
    return figure


def _without_markers(chart: Chart) -> Chart:
    """The chart without the lines and the dots that show where the sliders stand."""
    map_markers = [tuple(handle.values()) for handle in chart.handles if len(handle) == 2]
    series = [
        replace(each, here=None)
        for each in chart.series
        if each.style != "point" or (each.x[0], each.y[0]) not in map_markers
    ]
    return replace(chart, series=tuple(series), handles=())


def what_it_shows(chart: Chart, title: str) -> list[str]:
    """The sentences that open a caption: what is plotted, and what each kind of line means.

    The `title` serves where the axes do not say what is plotted.
    """
    if chart.reason:
        return [_sentence(title), chart.reason]
    if chart.nodes:
        return [_sentence(title), "An arrow gives the chance of its move in one slot."]
    x_title = _in_mid_sentence(chart.x.title)
    if chart.heat:
        return [_sentence(title), f"Across: {x_title}. Upwards: {_in_mid_sentence(chart.y.title)}."]
    subject = f"{chart.y.title}, against {x_title}" if x_title else chart.y.title
    return [_sentence(subject), *_key(chart)]


def _key(chart: Chart) -> list[str]:
    """A sentence for each kind of line or area, as in "Dashed: optimal welfare."."""
    names_by_word: dict[str, list[str]] = {}
    for series in chart.series:
        if series.name and series.style in _STYLE_WORDS:
            names_by_word.setdefault(_STYLE_WORDS[series.style], []).append(series.name)
        if series.gap:
            names_by_word.setdefault("Shaded", []).append(series.gap.name)
    return [f"{word}: {_name_of_all(names)}." for word, names in names_by_word.items()]


def _name_of_all(names: list[str]) -> str:
    """What the names share, or else a list of them.

    "Optimum, vacation" and "Optimum, busy" share "optimum". The image's labels tell them apart.
    """
    first, *others = [name.split(", ") for name in names]
    shared = [part for part in first if all(part in other for other in others)]
    if shared:
        return _in_mid_sentence(", ".join(shared))
    return "; ".join(map(_in_mid_sentence, names))


def _sentence(text: str) -> str:
    return text if text.endswith("?") else f"{text}."


def _in_mid_sentence(name: str) -> str:
    """The name without its capital, unless it starts with a symbol, as "R/C" does."""
    if name[1:2].islower():
        return name[0].lower() + name[1:]
    return name
