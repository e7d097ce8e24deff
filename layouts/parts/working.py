"""The paper's argument, typeset step by step."""

from dash import dcc, html
from dash.development.base_component import Component

from geowv.explain.sheet import Step
from layouts import ids
from layouts.parts.controls import BUTTON, link
from layouts.parts.elements import scrolling, text_card

_ROUNDING = (
    "Numbers are rounded, so a calculator can differ from a result by up to one part in 10,000."
)


def working_button(level: str, is_open: bool) -> Component:
    label = html.Span("Show the figures" if is_open else "Show the working", id=ids.SHOW_WORKING)
    settings = "view=" if is_open else "view=working&focus="
    return link(label, level, settings, "working", className=f"{BUTTON} to-working")


def working_card(level: str, is_open: bool) -> Component:
    parts = [html.Div(id=ids.part(level, "steps")), html.P(_ROUNDING, className="aside")]
    return text_card(
        parts, id=ids.WORKING, hidden=not is_open, tabIndex=0, aria_label="The working"
    )


def _step(number: int, step: Step) -> Component:
    text = "\n\n".join(
        " ".join(rf"$\displaystyle {piece}$" for piece in line) for line in step.lines
    )
    words = [
        html.H2(f"{number}. {step.title}"),
        html.P(step.source, className="tag"),
        html.P(step.meaning),
    ]
    formulas = html.Div(
        dcc.Markdown(text, mathjax=True), key=text
    )  # it keeps its old formulas unless built anew
    return html.Div(
        [html.Div(words), scrolling(f"Formulas: {step.title}", formulas)], className="step"
    )


def steps(working: list[Step] | None) -> list[Component]:
    hidden = html.P(
        "The working is hidden with the answers. Try it by hand first.", className="step"
    )
    return [_step(number, step) for number, step in enumerate(working, 1)] if working else [hidden]
