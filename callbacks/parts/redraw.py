"""From the scenario to a view's figures and read-out.

One reply carries a whole view, so that its figures and numbers never belong to different slider positions.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple

from dash import Dash, Input, Output, no_update
from dash.exceptions import PreventUpdate
from flask import abort, g

from callbacks.parts.frame_names import ANY_SETTING, frame_name
from callbacks.parts.scenario import answer, read, read_request
from callbacks.parts.turns import turn
from geowv.charts.chart import Chart
from geowv.charts.look import Json, Look
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.summary import summary
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.state import DEFAULT, Scenario
from layouts import ids

# To learn a view's outputs, with little work at the server's start.
_CHEAP = DEFAULT.changed(slots="1000", answers="hidden")

Shown = dict[Output, Any]


class Screen(NamedTuple):
    """How each figure that is in view must look. `stamp` tells the browser which request a figure answers."""

    looks: dict[str, Look]
    stamp: str = ""


Show = Callable[[Scenario, Screen], Shown]
FRAMED: dict[str, Show] = {}  # by view


def read_screen(link: str, look: Any, fleeting: bool = False, s: Scenario = DEFAULT) -> Screen:
    def use(name: str) -> str:
        return (
            "focus"
            if name == s.focus and s.embed == "0"
            else "slide"
            if s.view == "slides" and s.lesson
            else "page"
        )

    try:
        dark, sizes = bool(look["dark"]), look["sizes"].items()
        looks = {
            name: Look.of_size(float(x), float(y), dark, fleeting, use(name))
            for name, (x, y) in sizes
        }
        return Screen(looks, f"{int(look['serial'])} {link}")
    except (TypeError, ValueError, KeyError, AttributeError):
        abort(400)


def drawing(
    view: str, slot: int, name: str, chart: Callable[[str], Chart], screen: Screen
) -> Shown:
    """One card's graph and summary. A figure that is out of view is not computed."""
    graph, words = (
        Output(ids.part(view, "graph", slot), "figure"),
        Output(ids.part(view, "summary", slot), "children"),
    )
    if name not in screen.looks:
        return {graph: no_update, words: no_update}
    drawn = to_plotly(computed := chart(name), screen.looks[name])
    drawn["layout"]["meta"]["stamp"] = screen.stamp
    return {graph: drawn, words: no_update if screen.looks[name].fleeting else summary(computed)}


def figures(view: str, names: Sequence[str], s: Scenario, screen: Screen) -> Shown:
    cards = (
        drawing(view, i, name, lambda name: CATALOGUE[name].on_page(s), screen)
        for i, name in enumerate(names)
    )
    return {output: value for card in cards for output, value in card.items()}


def outputs_of(prop: str, by_id: Mapping[str, object]) -> Shown:
    return {Output(name, prop): value for name, value in by_id.items()}


def texts(by_id: Mapping[str, object]) -> Shown:
    return outputs_of("children", by_id)


def parts(view: str, **by_name: object) -> Shown:
    """What stands in a view's own parts."""
    return texts({ids.part(view, name): each for name, each in by_name.items()})


def cells(view: str, rows: list[list[str]], hidden: bool) -> Shown:
    by_id = {
        ids.part(view, "cell", i, j): text
        for i, row in enumerate(rows)
        for j, text in enumerate(row)
    }
    return texts(dict.fromkeys(by_id, "?") if hidden else by_id)


def key_of(output: Output) -> str:
    return f"{output.component_id}.{output.component_property}"


def frame(view: str, s: Scenario, screen: Screen) -> Json:
    """What the view shows in mid-drag."""
    with turn(s, screen.looks):
        return {
            key_of(output): value
            for output, value in FRAMED[view](s, screen).items()
            if value is not no_update
        }


def on_redraw(
    app: Dash,
    view: str,
    show: Show,
    frames: bool = True,
    reads: Collection[str] = tuple(ANY_SETTING),
) -> None:
    """Makes `show` the view's callback. It must return the same outputs for every scenario.

    The callback also checks what was set, so that a move takes one round trip. In mid-drag, the script frames.js
    fetches `frames` of the same `show`, by name. More visitors share those if the view says which settings it `reads`
    besides the model. The `api_endpoint` makes a frame from a link and some edits, and keeps nothing.
    """
    named, answered = (
        Output(ids.part(view, "view"), "data-frames"),
        Output(ids.answer(view), "data"),
    )
    outputs = {key_of(output): output for output in (*show(_CHEAP, Screen({})), named, answered)}
    inputs = {"request": Input(ids.REQUEST, "data"), "look": Input(ids.LOOK, "data")}
    if frames:
        FRAMED[view] = show

    @app.callback(output=outputs, inputs=inputs, api_endpoint=f"/frames/{view}" if frames else None)
    def redraw(
        look: Json | None, request: Json | None = None, link: str | None = None, edits: object = ()
    ) -> Json:
        if look is None or (request is None and link is None):
            raise PreventUpdate
        s, problems = read(link, edits) if request is None else read_request(request)
        screen = read_screen(link or s.link(), look, request is None, s)
        g.understood = True
        if request is None:
            return frame(view, s, screen) | {
                f"{view}-view.data-drawn": screen.stamp
            }  # in the route's released reply
        with turn(s, screen.looks):
            shown = show(s, screen) | {answered: answer(request, s, problems)}
        shown[named] = frame_name(view, reads, s, screen.looks) if frames else ""
        return {key_of(output): value for output, value in shown.items()}


def without_figures(app: Dash, view: str) -> None:
    """For a view that the scenario does not change. Its link must be checked all the same."""
    on_redraw(app, view, lambda _s, _screen: {}, frames=False)
