"""The order of events within one slot, as a strip of pictures."""

from dash import html
from dash.development.base_component import Component

from layouts.parts.elements import attributes, rich

_SERVICE = "With chance μ_ν, or μ_b when busy. Only someone who was there before you can leave."
# The phase, who is there (a queue's customer, you, or someone who has just left), and the words.
_MOMENTS = [
    ("vacation", "q q you", "1. You may arrive", "With chance p. You look, and join or balk."),
    ("vacation", "gone q you", "2. A service may end", _SERVICE),
    ("busy", "q you", "3. A vacation may end", "With chance θ. The server is then busy."),
    ("vacation", "", "4. If nobody is left", "The server is on vacation again."),
]
_MINUS_ONE = (
    "So the service under way can end in the slot of your arrival, which your sojourn does not count. That is "
    "the −\xa01 in the mean sojourn behind n customers at a busy server, (n\xa0+\xa01)/μ_b\xa0−\xa01."
)


def _moment(phase: str, people: str, title: str, words: str) -> Component:
    figures = [html.Div(className=f"person {who}") for who in people.split()]
    parts = [html.Div(className="server"), *figures, html.Span("you" if figures else "")]
    picture = html.Div(parts, className=f"moment {phase}", **attributes(aria_hidden="true"))
    return html.Li([picture, html.B(title), html.P(rich(words))])


def one_slot() -> list[Component]:
    return [
        html.Ol([_moment(*moment) for moment in _MOMENTS], className="slot"),
        html.P(rich(_MINUS_ONE)),
    ]
