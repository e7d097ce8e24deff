"""Fills the figures' cards of layouts/parts/cards.py."""

from collections.abc import Callable, Sequence

from dash import Output, no_update

from callbacks.parts.outputs import Shown
from callbacks.parts.screen import Screen
from geowv.charts.chart import Chart
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.summary import summary
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.state import Scenario
from layouts import ids


def charts(
    view: str, names: Sequence[str], chart_of: Callable[[str], Chart], screen: Screen
) -> Shown:
    """Fills a view's cards, in order, with each name's graph and its summary for screen readers.

    A figure that is out of view is not computed.
    """
    shown: Shown = {}
    for position, name in enumerate(names):
        graph = Output(ids.part(view, "graph", position), "figure")
        description = Output(ids.part(view, "summary", position), "children")
        shown[graph] = no_update
        shown[description] = no_update
        look = screen.looks.get(name)
        if look is None:
            continue
        chart = chart_of(name)
        shown[graph] = to_plotly(chart, look)
        shown[graph]["layout"]["meta"]["stamp"] = screen.stamp
        if not look.mid_drag:
            shown[description] = summary(chart)
    return shown


def figures(view: str, names: Sequence[str], s: Scenario, screen: Screen) -> Shown:
    """Fills a view's cards with the catalogue's figures of these names, at the scenario `s`."""
    return charts(view, names, lambda name: CATALOGUE[name].on_page(s), screen)
