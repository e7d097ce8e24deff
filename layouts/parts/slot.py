"""The order of events within one slot, the queue's step of time, as a strip of pictures."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from layouts.parts.elements import attributes, with_subscripts

# The CSS classes of the people in a picture.
_CUSTOMER = "q"
_YOU = "you"
_JUST_LEFT = "gone"

_WHY_MINUS_ONE = (
    "So the service under way can end in the slot of your arrival, which your sojourn does not "
    "count. That is the −\xa01 in the mean sojourn behind n customers at a busy server, "
    "(n\xa0+\xa01)/μ_b\xa0−\xa01."
)


def one_slot() -> list[Component]:
    """The four moments of a slot, and a remark on what their order means for the mean sojourn."""
    moments = [
        _moment(
            phase="vacation",
            people=[_CUSTOMER, _CUSTOMER, _YOU],
            title="1. You may arrive",
            text="With chance p. You look, and join or balk.",
        ),
        _moment(
            phase="vacation",
            people=[_JUST_LEFT, _CUSTOMER, _YOU],
            title="2. A service may end",
            text=(
                "With chance μ_ν, or μ_b when busy. "
                "Only someone who was there before you can leave."
            ),
        ),
        _moment(
            phase="busy",
            people=[_CUSTOMER, _YOU],
            title="3. A vacation may end",
            text="With chance θ. The server is then busy.",
        ),
        _moment(
            phase="vacation",
            people=[],
            title="4. If nobody is left",
            text="The server is on vacation again.",
        ),
    ]
    return [html.Ol(moments, className="slot"), html.P(with_subscripts(_WHY_MINUS_ONE))]


def _moment(phase: str, people: Sequence[str], title: str, text: str) -> Component:
    """A picture of the server and the people at one moment, above its title and its text."""
    return html.Li(
        [
            html.Div(
                [
                    html.Div(className="server"),
                    *[html.Div(className=f"person {who}") for who in people],
                    html.Span("you" if _YOU in people else ""),
                ],
                className=f"moment {phase}",
                **attributes(aria_hidden="true"),
            ),
            html.B(title),
            html.P(with_subscripts(text)),
        ]
    )
