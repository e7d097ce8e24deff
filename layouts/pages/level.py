"""The page of one level of information: a read-out, and the paper's three figures for that level.

The level's name is also the page's path and the name of its view.
"""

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
_LEAD = (
    "Service earns R, and each slot (a tick of the clock) inside costs C. "
    "An idle server goes on vacation: it still serves, at another speed."
)
_ABOUT = (
    "Customers come to one server, which changes speed for a working vacation whenever it runs "
    "out of work. Each earns R for being served and pays C for every slot of time inside. Selfish "
    "customers join whenever that pays for them. A planner also counts what they do to others. "
    "Drag a slider, and see what that difference is worth."
)


def level_figures(level: str) -> list[str]:
    """The names of a level's figures. The welfare figure comes first, and is the large one."""
    entries = [entry for entry in PAPER if entry.level == level]
    # Only the welfare figure has an extra curve.
    welfare = [entry.name for entry in entries if entry.extra]
    others = [entry.name for entry in entries if not entry.extra]
    return [*welfare, *others]


def shows_working(level: str, scenario: Scenario) -> bool:
    """Whether the page shows its working. A figure that fills the screen takes precedence."""
    return scenario.view == "working" and scenario.focus not in level_figures(level)


def layout(level: str, scenario: Scenario) -> Component:
    figures = level_figures(level)
    with_working = shows_working(level, scenario)
    content = html.Div(
        [
            _opening(level),
            html.Div(
                [html.P(_LEAD, className="lead"), working_button(level, is_open=with_working)],
                className="beside",
            ),
            _readout(level),
            working_card(level, is_open=with_working),
            cards(page=level, view=level, names=figures, focus=scenario.focus),
        ],
        className="level with-working" if with_working else "level",
    )
    return page(
        level, [content], view=level, figures=figures, focus=scenario.focus, slow=with_working
    )


def _opening(current_level: str) -> Component:
    level_tabs = [
        tab(title, page=level, settings="focus=", key=f"to-{level}", current=level == current_level)
        for level, title in SHORT_LEVEL_NAMES.items()
    ]
    first_lesson = dcc.Link(
        "Start here",
        get_relative_path("/lessons?lesson=thresholds"),
        className="btn btn-primary start-here",
    )
    return opening(
        _TITLES[current_level], tab_row("Levels of information", level_tabs), [_ABOUT], first_lesson
    )


def _readout(level: str) -> Component:
    return readout(
        outcome(
            level,
            "equilibrium",
            title=html.B(id=ids.part(level, "answer")),
            subtitle="(the equilibrium)",
        ),
        outcome(level, "optimum", title="Best for all together", subtitle="(a planner's optimum)"),
        queue_picture(level),
        html.H2(
            [
                html.Span(html.Span(id=ids.part(level, "loss")), id=ids.LOSS),
                html.Span(id=ids.part(level, "cause")),
            ],
            className="headline",
        ),
        html.P(id=ids.part(level, "note"), className="note"),
    )
