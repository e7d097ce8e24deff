"""The working: the paper's argument at the sliders' values, typeset step by step."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from geowv.explain.sheet import Step
from layouts import ids
from layouts.parts.controls import BUTTON_CLASSES, link
from layouts.parts.elements import text_card
from layouts.parts.formula import formula

_ROUNDING = (
    "Numbers are rounded, so a calculator can differ from a result by up to one part in 10,000."
)
_HIDDEN = "The working is hidden with the answers. Try it by hand first."


def working_button(level: str, is_open: bool) -> Component:
    """The link that switches a level's page between its figures and its working."""
    return link(
        html.Span("Show the figures" if is_open else "Show the working", id=ids.SHOW_WORKING),
        page=level,
        settings="view=" if is_open else "view=working&focus=",
        key="working",
        className=f"{BUTTON_CLASSES} to-working",
    )


def working_card(level: str, is_open: bool) -> Component:
    """The card in which the level's callback puts the steps of the working."""
    return text_card(
        [html.Div(id=ids.part(level, "steps")), html.P(_ROUNDING, className="aside")],
        id=ids.WORKING,
        hidden=not is_open,
        tabIndex=0,
        aria_label="The working",
    )


def working_steps(working: list[Step] | None) -> list[Component]:
    """The numbered steps of the working. Pass None while the answers are hidden."""
    if not working:
        return [html.P(_HIDDEN, className="step")]
    return [_step(number, step) for number, step in enumerate(working, 1)]


def _step(number: int, step: Step) -> Component:
    return html.Div(
        [
            html.Div(
                [
                    html.H2(f"{number}. {step.title}"),
                    html.P(step.source, className="tag"),
                    html.P(step.meaning),
                ]
            ),
            html.Div([_formula_line(line) for line in step.lines], className="lines"),
        ],
        className="step",
    )


def _formula_line(pieces: Sequence[str]) -> Component:
    """One line of the working. It wraps between its pieces if it can, and else inside one."""
    return html.P([formula(rf"\displaystyle {piece}") for piece in pieces])
