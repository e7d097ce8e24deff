"""A formula, typeset in the browser by MathJax."""

from dash import html
from dash.development.base_component import Component

from layouts.parts.elements import script_component


def formula(tex: str, display: bool = False) -> Component:
    """One self-contained formula, in the line or, with `display`, centred on a line of its own.

    It wraps or shrinks to fit its column. If MathJax refuses it, it shows as typed.
    """
    # assets/scripts/formulas/formula.mjs defines the component.
    typeset = script_component("Formula", tex=tex, display=display)
    return html.Span(typeset, className="math display" if display else "math", dir="ltr")
