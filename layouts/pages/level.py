"""The page of one level of information: a read-out, and the paper's three figures for that level.

The level's name is also the page's path and the name of its view.
"""

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.explain.words import SHORT_LEVEL_NAMES
from geowv.figures.examples import EXAMPLES
from geowv.figures.paper import PAPER
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import cards
from layouts.parts.controls import dropdown, dropdown_item, tab, tab_row
from layouts.parts.page import opening, page
from layouts.parts.readout import queue_picture, readout
from layouts.parts.working import working_button, working_card

_TITLES = {
    "observable": "Should you join, if you can see the queue?",
    "partial": "Should you join, if you see only the server?",
    "unobservable": "Should you join, if you can see nothing?",
}
_LEAD = (
    "Service earns R, and each slot (a clock tick) inside costs C. "
    "An idle server goes on vacation, serving at another speed."
)
_ABOUT = (
    "Customers come to one server, which changes speed for a working vacation whenever it runs "
    "out of work. Each earns R for being served and pays C for every slot of time inside. Selfish "
    "customers join whenever that pays for them. A planner also counts what they do to others. "
    "Drag a slider or choose an example, and see what that difference is worth."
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
    ways_on = [_examples(level), working_button(level, is_open=with_working)]
    content = html.Div(
        [
            _opening(level),
            html.Div(
                [html.P(_LEAD, className="lead"), html.Div(ways_on, className="ways-on")],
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


def _examples(level: str) -> Component:
    """The menu of named examples. The stylesheet hides their findings with the answers."""
    items = [
        dropdown_item(
            [html.B(example.name), " ", html.Span(example.finding, className="finding")],
            id=ids.example(level, position),
        )
        for position, example in enumerate(EXAMPLES[level])
    ]
    return dropdown("Examples", items, id=ids.EXAMPLES)


def _readout(level: str) -> Component:
    note = html.P(
        [html.Span(id=ids.part(level, "note")), " ", html.Span(id=ids.part(level, "caption"))],
        className="note",
    )
    return readout(_answer(level), queue_picture(level), _loss(level), note)


def _answer(level: str) -> Component:
    """The answer to the page's question, and the rule that selfish customers follow."""
    return html.Div(
        [
            html.H2([html.B(id=ids.part(level, "answer")), html.Span(" (the equilibrium)")]),
            html.P(id=ids.part(level, "rule"), className="rule"),
        ],
        className="equilibrium",
    )


def _loss(level: str) -> Component:
    """The share of welfare that is lost, and the two welfares that it compares."""
    headline = html.H2(
        [
            html.Span(html.Span(id=ids.part(level, "loss")), id=ids.LOSS),
            html.Span(id=ids.part(level, "cause")),
        ],
        className="headline",
    )
    welfares = html.Div(
        [
            html.P(["Selfish welfare ", html.B(id=ids.part(level, "selfish"))]),
            html.P(["Planner's welfare ", html.B(id=ids.part(level, "planner"))]),
        ],
        className="welfares",
    )
    return html.Div([headline, welfares], className="loss")
