"""How a figure is declared, and what is done for every figure: pinning, and hiding its parts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from geowv.charts.chart import Chart, Series, Style
from geowv.core.model import Model
from geowv.explain.words import SHORT_LEVEL_NAMES
from geowv.figures.unanswered import only_axes
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT, Scenario, read_setting

# Series of these styles stay in view, faintly, when their scenario is pinned.
_PINNABLE_STYLES = ("equilibrium", "optimum", "revenue", "bars")
# Away from the pages, a figure has its advice unless it is told to hide it.
WITH_ADVICE = DEFAULT.changed(advice="shown")


@dataclass(frozen=True, eq=False)
class Entry:
    """One figure of the catalogue: its words, and the function that draws it.

    Attributes:
        name: Names the figure in links, downloads and commands.
        title: Heads the figure's card.
        reading: The help, which says how to read the figure.
        draw: Makes the chart of a scenario.
        tabulate: Makes the chart that the CSV is written from, if that has more than is drawn.
        settings: The settings that `draw` reads, besides the model and the formulas.
        slow: Whether the figure waits for the slider's release, and does not follow a drag.
        advises: Whether its marked ranges and points are advice. A page leaves those out until
            the visitor asks for advice.
        level: For a figure of the paper, its level of information.
        caption: For a figure of the paper, the values in its caption.
        extra: Makes one more series, which the pages add to the paper's curves.
        unanswered: Makes what is left of the chart while the answers are hidden.
    """

    name: str
    title: str
    reading: str
    draw: Callable[[Scenario], Chart]
    settings: tuple[str, ...] = ()
    slow: bool = False
    advises: bool = False
    level: str = ""
    caption: Model | None = None
    extra: Callable[[Scenario], Series] | None = None
    unanswered: Callable[[Scenario, Chart], Chart] = only_axes
    tabulate: Callable[[Scenario], Chart] | None = None

    @property
    def is_beyond(self) -> bool:
        """Whether the figure draws a variant of the paper's queue."""
        return "vacations" in self.settings

    @property
    def hideable(self) -> tuple[str, ...]:
        """The settings that hide a part of this figure when their value is "hidden"."""
        if self.advises:
            return ("dotted", "answers", "advice", "subsidies")
        return ("dotted",)

    def at_caption(self, scenario: Scenario) -> Scenario:
        """A scenario with the caption's values, and with the formulas and hiding of `scenario`."""
        return DEFAULT.changed(
            model=self.caption or DEFAULT.model,
            formulas=scenario.formulas,
            answers=scenario.answers,
            dotted=scenario.dotted,
        )

    def settings_in(self, scenario: Scenario) -> dict[str, str]:
        """Every value on which this figure depends, by its name and as a link writes it."""
        names = [*PARAMETERS, "formulas", *self.settings]
        unused = scenario.unused
        settings = {name: scenario.text(name) for name in names if name not in unused}
        if "toll" in settings or self.is_beyond:
            settings["formulas"] = "corrected"  # the paper has no formulas for tolls or variants
        return settings

    def on_page(self, scenario: Scenario) -> Chart:
        """The chart as a page shows it, which is with the extra series.

        Only the paper's figures always have the dotted curves of the other formulas. The rest have
        them with the published formulas, or in a lesson, for which `as_drawn` has decided.
        """
        if not (self.caption or scenario.formulas == "published" or scenario.lesson):
            scenario = scenario.changed(dotted="hidden")
        return self.chart(scenario, extended=True)

    def chart(self, scenario: Scenario, extended: bool = False) -> Chart:
        """The chart, with the pinned curves and without what the scenario hides.

        With `extended`, the chart also has the entry's extra series.
        """
        chart = self.draw(scenario)
        if extended and self.extra:
            chart = replace(chart, series=(*chart.series, self.extra(scenario)))
        if scenario.pin:
            chart = self._with_pinned_curves(chart, scenario)
        if scenario.dotted == "hidden":
            chart = replace(chart, series=_series_except(chart, style="other"))
        if self.advises and not scenario.shows_advice:
            chart = replace(chart, series=_series_except(chart, style="point"), spans=(), remark="")
        if scenario.hides_answers:
            chart = self.unanswered(scenario, chart)
        return chart

    def _with_pinned_curves(self, chart: Chart, scenario: Scenario) -> Chart:
        """Puts the pinned scenario's curves under the chart's own, if they fit on the same axes."""
        if chart.reason or chart.heat:
            return chart
        pin = scenario.as_pinned()
        pinned = _pinned_chart(self, pin)
        same_axes = pinned.x.name == chart.x.name and pinned.y.name == chart.y.name
        same_kind = bool(_bars_of(pinned)) == bool(_bars_of(chart))
        if pinned.heat or not same_axes or not same_kind:
            return chart
        label = "Pinned"
        if "level" in self.settings and pin.level != scenario.level:
            label += f", {SHORT_LEVEL_NAMES[pin.level].lower()}"
        curves = _as_outlines(pinned, over=chart) if _bars_of(pinned) else pinned.series
        faint = [_as_pinned(each, label) for each in curves if each.style in _PINNABLE_STYLES]
        return replace(chart, series=(*faint, *chart.series))


def _series_except(chart: Chart, style: Style) -> tuple[Series, ...]:
    return tuple(series for series in chart.series if series.style != style)


def _bars_of(chart: Chart) -> list[Series]:
    return [series for series in chart.series if series.style == "bars"]


def _bar_width(chart: Chart) -> float:
    """How many values each of a chart's bars covers."""
    x = _bars_of(chart)[0].x
    return float(x[1] - x[0]) if len(x) > 1 else 1.0


def _as_outlines(pinned: Chart, over: Chart) -> list[Series]:
    """The series of a bar chart as outlines, which can be compared with another chart's bars.

    The outlines are stacked as the bars were, and are scaled to the width of the other bars.
    """
    scale = _bar_width(over) / _bar_width(pinned)
    stack = np.zeros(1)
    outlines = []
    for series in pinned.series:
        tops = series.y
        if series.style == "bars":
            stack = stack + series.y
            tops = stack
        # In its own colour, an outline would vanish inside the bars.
        outline = replace(series, y=scale * tops, heights=series.y, colour="neutral", steps=True)
        outlines.append(outline)
    return outlines


def _as_pinned(series: Series, label: str) -> Series:
    """A faint copy of the series, without its marker."""
    return Series(
        name=f"Pinned: {series.name}",
        x=series.x,
        y=series.y,
        colour=series.colour,
        style="pinned optimum" if series.style == "optimum" else "pinned",
        steps=series.steps,
        label=label,
        heights=series.heights,
    )


@lru_cache(maxsize=32)  # the pinned scenario stays the same through a drag
def _pinned_chart(entry: Entry, scenario: Scenario) -> Chart:
    return entry.draw(scenario)


def scenario_for(
    entry: Entry, model: Model, formulas: str, settings: Mapping[str, object]
) -> Scenario:
    """Builds the scenario in which Python or the command line asks for a figure.

    `settings` have the names that links use. Raises ValueError for a setting that the figure does
    not take.
    """
    allowed = (*entry.settings, *entry.hideable)
    for name in settings:
        if name not in allowed:
            raise ValueError(
                f"{name!r} is not a setting of figure {entry.name}, "
                f"which takes only {', '.join(allowed)}"
            )
    values = {name: read_setting(name, str(value), model.R) for name, value in settings.items()}
    return WITH_ADVICE.changed(model=model, formulas=formulas, **values)
