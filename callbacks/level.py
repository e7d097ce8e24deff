"""The three levels' pages."""

from functools import partial

from dash import Dash, Output

from callbacks import readout
from callbacks.address import add_page
from callbacks.redraw import Screen, Shown, figures, on_redraw, texts
from geowv.explain.level import headline, note
from geowv.explain.words import LEVEL_NAMES
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.paper import solution_in_view
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.level import layout, level_figures


def show(level: str, s: Scenario, screen: Screen) -> Shown:
    names, solution = level_figures(level), solution_in_view(s, level)
    at_caption = {name: str(s.model == CATALOGUE[name].caption).lower() for name in names}
    return (
        figures(level, names, s, screen)
        | texts(
            {ids.part(level, "loss"): headline(solution.share_lost), ids.part(level, "note"): note(s.model, solution)}
        )
        | readout.queue_picture(level, solution)
        | readout.outcome(level, "equilibrium", level, solution.equilibrium)
        | readout.outcome(level, "optimum", level, solution.optimum)
        | {Output(ids.caption(name), "aria-pressed"): there for name, there in at_caption.items()}
    )


def register(app: Dash) -> None:
    add_page("", LEVEL_NAMES["observable"], partial(layout, "observable"), in_menu=False)
    for level, name in LEVEL_NAMES.items():
        add_page(level, name, partial(layout, level))
        on_redraw(app, level, partial(show, level))
