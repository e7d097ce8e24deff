"""The page of queues beyond the paper."""

from dash import Dash

from callbacks.parts.address import add_page
from callbacks.parts.redraw import Screen, Shown, cells, figures, on_redraw, texts
from geowv.beyond.variant import VARIATIONS
from geowv.explain.beyond import MEANINGS, SEEN, elsewhere, table_row, too_large, verdict
from geowv.library.study import study
from geowv.scenario.link import link_parts
from geowv.scenario.state import DEFAULT, Scenario
from layouts import ids
from layouts.pages.beyond import COLUMNS, FIGURES, layout


def show(s: Scenario, screen: Screen) -> Shown:
    said, more, rows = "What do you expect this to change?", "", [["–"] * (len(COLUMNS) - 1)] * len(SEEN)
    if refusal := study(s.variant).beyond_limits:
        said = too_large(s.model, refusal)
    elif not s.hides_answers:
        comparison = study(s.variant).comparison()
        said, more = verdict(comparison, s.sees), elsewhere(comparison, s.sees)
        rows = [table_row(comparison, level) for level in SEEN]
    words = {ids.part("beyond", name): MEANINGS[name][s[name]] for name in VARIATIONS}
    words |= {ids.part("beyond", "verdict"): said, ids.part("beyond", "elsewhere"): more}
    return figures("beyond", FIGURES, s, screen) | texts(words) | cells("beyond", rows, s.hides_answers)


def _start(link: str) -> Scenario:
    """A full link names the formulas, and leaves out the choices that are the paper's."""
    chooses = link_parts(link)[0].keys() & {"formulas", *VARIATIONS}
    return DEFAULT if chooses else DEFAULT.changed(service="erratic")


def register(app: Dash) -> None:
    add_page("beyond", "Beyond", layout, start=_start, tab="service=erratic")
    on_redraw(app, "beyond", show, frames=False)
