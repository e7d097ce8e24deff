"""The page of one information level: a read-out and the paper's three figures."""

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.explain.words import SHORT_LEVEL_NAMES
from geowv.figures.paper import PAPER
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import cards
from layouts.parts.controls import tab, tab_row
from layouts.parts.page import opening, page
from layouts.parts.readout import outcome, queue_picture, readout
from layouts.parts.working import working_button, working_card

_TITLES = {
    "observable": "Should you join, if you can see the queue?",
    "partial": "Should you join, if you see only the server?",
    "unobservable": "Should you join, if you can see nothing?",
}
_SCENE = (
    "Service earns R, and each slot (a tick of the clock) inside costs C. "
    "An idle server goes on vacation: it still serves, at another speed."
)
_ABOUT = (
    "Customers come to one server, which changes speed for a working vacation whenever it runs out of work. "
    "Each earns R for being served and pays C for every slot of time inside. Selfish customers join whenever that "
    "pays for them. A planner also counts what they do to others. Drag a slider, and see what that difference is worth."
)


def level_figures(level: str) -> list[str]:
    """The welfare figure comes first, and is the large one."""
    entries = [entry for entry in PAPER if entry.level == level]
    return [entry.name for entry in sorted(entries, key=lambda entry: not entry.extra)]


def shows_working(level: str, s: Scenario) -> bool:
    return s.view == "working" and s.focus not in level_figures(level)


def layout(level: str, s: Scenario) -> Component:
    working = shows_working(level, s)
    lead = html.Div(
        [html.P(_SCENE, className="lead"), working_button(level, working)], className="beside"
    )
    levels = [
        tab(name, each, "focus=", f"to-{each}", each == level)
        for each, name in SHORT_LEVEL_NAMES.items()
    ]
    first_lesson = get_relative_path("/lessons?lesson=thresholds")
    start = dcc.Link("Start here", first_lesson, className="btn btn-primary start-here")
    loss = html.Span(html.Span(id=ids.part(level, "loss")), id=ids.LOSS)
    said = readout(
        outcome(level, "equilibrium", html.B(id=ids.part(level, "answer")), "(the equilibrium)"),
        outcome(level, "optimum", "Best for all together", "(a planner's optimum)"),
        queue_picture(level),
        html.H2([loss, html.Span(id=ids.part(level, "cause"))], className="headline"),
        html.P(id=ids.part(level, "note"), className="note"),
    )
    top = opening(_TITLES[level], tab_row("Levels of information", levels), [_ABOUT], start)
    parts = [
        top,
        lead,
        said,
        working_card(level, working),
        cards(level, level, level_figures(level), s.focus),
    ]
    whole = html.Div(parts, className="level with-working" if working else "level")
    return page(level, [whole], level, level_figures(level), s.focus, slow=working)
