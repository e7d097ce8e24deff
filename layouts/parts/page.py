"""The wrapper around every page's content, and the row with a page's title."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypedDict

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
    formulas: bool = True  # whether it has the switch between corrected and published formulas
    folded: bool = False  # whether it starts folded away on a small screen


class PageInfo(TypedDict):
    """What a page tells the scripts about itself, through the store `ids.VIEW`.

    The header and the panel of sliders are outside the page, and the scripts adapt them to it.
    """

    path: str
    kind: str  # as in `page`, or "focused" while one figure fills the screen
    figures: list[str]
    slow: bool  # whether the view waits for a slider's release
    step: str  # a lesson's step, or ""
    manner: str  # how a lesson is shown: "slides", "phone" or ""
    # The fields of the page's `Panel`:
    sliders: list[str]
    formulas: bool
    folded: bool


def page(
    path: str,
    children: list[Component],
    view: str = "text",
    figures: Sequence[str] = (),
    focus: str = "",
    kind: str = "live",
    panel: Panel = Panel(),  # noqa: B008 - a Panel is immutable
    slow: bool = False,
    step: str = "",
    manner: str = "",
) -> Component:
    """Wraps a page's content, and adds the stores that its callback and the scripts need.

    Args:
        path: The page's path, without slashes.
        children: The content.
        view: The name of the view, which says which callback fills the page. A page that is only
            text keeps the default.
        figures: The names of the page's figures.
        focus: The name of the figure that fills the screen, if one does.
        kind: How much of the panel of sliders the page has. "live" has all of it, "plain" only the
            sliders, "still" no sliders, and "text" no panel. "embedded" is a figure in another
            site.
        panel: What the panel shows.
        slow: Whether the view waits for a slider's release. With a slow figure, it always does.
        step: The step of a lesson that the page shows.
        manner: How a lesson is shown: as "slides", on a "phone" in a room, or "" for neither.
    """
    info = PageInfo(
        path=path,
        kind="focused" if focus in figures else kind,
        figures=list(figures),
        slow=slow or any(CATALOGUE[name].slow for name in figures),
        step=step,
        manner=manner,
        sliders=list(panel.sliders),
        formulas=panel.formulas,
        folded=panel.folded,
    )
    # In the store `ids.answer(view)`, the view's callback says what became of each request.
    return html.Div(
        [*children, dcc.Store(ids.VIEW, data=dict(info)), dcc.Store(ids.answer(view))],
        id=ids.part(view, "view"),
        className=f"view page-{path}",
        **attributes(data_view=view),
    )


def opening(
    title: Any, beside: Any = None, more: list[Any] | None = None, *links: Component
) -> Component:
    """The row at the top of a page, with its title.

    Args:
        title: The page's heading.
        beside: What stands beside the title, such as tabs or a line of text.
        more: A text about the page, which a help button after the title shows.
        links: Links or other components that follow the help button.
    """
    about = help_button("about-page", "About this page", more) if more else []
    return html.Div(
        [html.Div([html.H1(title), *about, *links], className="title"), beside],
        className="opening",
    )
