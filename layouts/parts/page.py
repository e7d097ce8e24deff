"""What every page is wrapped in, and how it opens."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from dash import dcc, html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.parameters import PARAMETERS
from layouts import ids
from layouts.parts.controls import help_button
from layouts.parts.elements import attributes


class Panel(NamedTuple):
    """What the panel of sliders shows on a page."""

    sliders: Sequence[str] = tuple(PARAMETERS)  # the others are behind "More sliders"
    formulas: bool = True  # their switch
    folded: bool = False  # on a small screen


def page(
    path: str,
    children: list[Component],
    view: str = "text",
    figures: Sequence[str] = (),
    focus: str = "",
    kind: str = "live",
    panel: Panel = Panel(),  # noqa: B008 - it cannot be changed
    slow: bool = False,
    step: str = "",
    manner: str = "",
) -> Component:
    """`view` names the callback that fills the page.

    `kind` is live, plain (only sliders), still (no sliders), text (no panel) or embedded.
    A `slow` view waits for a slider's release. A lesson names its `step`, and its `manner` if that is slides or phone.
    """
    about: dict[str, Any] = {
        "path": path,
        "kind": "focused" if focus in figures else kind,
        "figures": list(figures),
    }
    about |= {
        "slow": slow or any(CATALOGUE[name].slow for name in figures),
        "step": step,
        "manner": manner,
    }
    about |= {"sliders": list(panel.sliders), "formulas": panel.formulas, "folded": panel.folded}
    parts = [*children, dcc.Store(id=ids.VIEW, data=about), dcc.Store(ids.answer(view))]
    return html.Div(
        parts,
        id=ids.part(view, "view"),
        className=f"view page-{path}",
        **attributes(data_view=view),
    )


def opening(
    title: Any, beside: Any = None, more: list[Any] | None = None, *offers: Component
) -> Component:
    """A title, a line or tabs `beside` it, `more` behind a button, and `offers` after that."""
    about = help_button("about-page", "About this page", more) if more else []
    return html.Div(
        [html.Div([html.H1(title), *about, *offers], className="title"), beside],
        className="opening",
    )
