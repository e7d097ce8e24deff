"""What a figure is: a scenario in, a chart out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from geowv.charts.chart import Chart, Series, Style
from geowv.core.model import Model
from geowv.figures.unanswered import only_axes
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT, Scenario, read_setting


@dataclass(frozen=True, eq=False)
class Entry:
    """One figure of the catalogue. `settings` are those that it reads besides the model and the formulas."""

    name: str
    title: str
    reading: str
    draw: Callable[[Scenario], Chart]
    settings: tuple[str, ...] = ()
    slow: bool = False  # waits for the slider's release
    advises: bool = False  # on a page, its marked ranges and points wait until the advice is shown
    level: str = ""
    caption: Model | None = None
    extra: Callable[[Scenario], Series] | None = None  # what the pages add to the paper's curves
    unanswered: Callable[[Scenario, Chart], Chart] = (
        only_axes  # what is left while the answers are hidden
    )

    @property
    def is_beyond(self) -> bool:
        """Whether it draws a variant of the paper's queue."""
        return "vacations" in self.settings

    def at_caption(self, scenario: Scenario) -> Scenario:
        """The paper's values, under the scenario's formulas, and hiding what it hides."""
        kept = {name: scenario[name] for name in ("formulas", "answers", "dotted")}
        return DEFAULT.changed(model=self.caption or DEFAULT.model, **kept)

    def settings_in(self, scenario: Scenario) -> dict[str, str]:
        """Every value behind this figure."""
        names = [*PARAMETERS, "formulas", *self.settings]
        settings = {name: scenario.text(name) for name in names if name not in scenario.unused}
        return (
            settings | {"formulas": "corrected"}
            if "toll" in settings or self.is_beyond
            else settings
        )

    def on_page(self, scenario: Scenario) -> Chart:
        chart = self.chart(scenario, extended=True)
        if not self.advises or scenario.advice == "shown" or scenario.hides_answers:
            return chart
        return replace(
            chart,
            series=tuple(each for each in chart.series if each.style != "point"),
            spans=(),
            remark="",
        )

    def chart(self, scenario: Scenario, extended: bool = False) -> Chart:
        """The chart, without what the scenario hides."""
        chart = self._over_ghosts(scenario, extended)
        if scenario.dotted == "hidden":
            chart = replace(
                chart, series=tuple(each for each in chart.series if each.style != "other")
            )
        return self.unanswered(scenario, chart) if scenario.hides_answers else chart

    def _over_ghosts(self, scenario: Scenario, extended: bool) -> Chart:
        """The ghosts are the pinned scenario's curves."""
        chart = self.draw(scenario)
        if extended and self.extra:
            chart = replace(chart, series=(*chart.series, self.extra(scenario)))
        if not scenario.pin or chart.reason or chart.heat:
            return chart
        pinned = _pinned_chart(self, scenario.as_pinned())
        if (pinned.x.name, pinned.y.name) != (chart.x.name, chart.y.name) or pinned.heat:
            return chart
        ghosts = [
            _ghost(each)
            for each in pinned.series
            if each.style in ("equilibrium", "optimum", "revenue", "bars")
        ]
        return replace(chart, series=(*ghosts, *chart.series))


def _ghost(of: Series) -> Series:
    style: Style = "pinned optimum" if of.style == "optimum" else "pinned"
    return Series(f"Pinned: {of.name}", of.x, of.y, of.colour, style, of.steps, label="Pinned")


@lru_cache(maxsize=32)
def _pinned_chart(entry: Entry, scenario: Scenario) -> Chart:
    return entry.draw(scenario)


def scenario_for(
    entry: Entry, model: Model, formulas: str, settings: Mapping[str, object]
) -> Scenario:
    """From a caller's settings, under the names that links use. Raises ValueError for one that the figure lacks."""
    for name in settings:
        if name not in (*entry.settings, "dotted"):
            known = ", ".join((*entry.settings, "dotted"))
            raise ValueError(
                f"{name!r} is not a setting of figure {entry.name}, which takes only {known}"
            )
    values = {name: read_setting(name, str(value), model.R) for name, value in settings.items()}
    return DEFAULT.changed(model=model, formulas=formulas, **values)
