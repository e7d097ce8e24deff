"""Makes the callback that redraws a view whenever the scenario or the screen changes.

A view is a page, or a tab of one. One reply carries all of a view, so that its figures and numbers
never belong to different slider positions.
"""

from collections.abc import Callable, Collection

from dash import Dash, Input, Output, no_update
from dash.exceptions import PreventUpdate
from flask import g

from callbacks.parts.cards import figures
from callbacks.parts.concurrency import turn_to_compute
from callbacks.parts.frame_names import ANY_SETTING, frame_name
from callbacks.parts.outputs import Shown, key_of
from callbacks.parts.scenario import answer, read, read_request
from callbacks.parts.screen import NO_FIGURES, Screen, read_measured, screen_for
from geowv.charts.plotly_json import Json
from geowv.scenario.state import DEFAULT, Scenario
from layouts import ids

# `figures` is offered here too, so that a simple page needs only this module.
__all__ = ["VIEWS_WITH_FRAMES", "figures", "frame", "on_redraw", "without_figures"]

Show = Callable[[Scenario, Screen], Shown]
VIEWS_WITH_FRAMES: dict[str, Show] = {}

# Each view is shown once at the server's start, to learn its outputs. This keeps that quick.
_CHEAP_SCENARIO = DEFAULT.changed(slots="1000", answers="hidden")


def frame(view: str, scenario: Scenario, screen: Screen) -> Json:
    """What a view shows in mid-drag: the outputs that it updates, by "id.property"."""
    with turn_to_compute(scenario, screen.looks):
        shown = VIEWS_WITH_FRAMES[view](scenario, screen)
    return {key_of(output): value for output, value in shown.items() if value is not no_update}


def _posted_frame(view: str, link: str, edits: object, look: Json) -> Json:
    """The reply of POST /frames/<view>: the frame at a link and some edits. It is not cached."""
    scenario, _problems = read(link, edits)
    screen = screen_for(read_measured(look), link or scenario.link(), scenario, mid_drag=True)
    g.understood = True
    # No page reads the last key, but other programs may.
    return frame(view, scenario, screen) | {f"{view}-view.data-drawn": screen.stamp}


def on_redraw(
    app: Dash,
    view: str,
    show: Show,
    frames: bool = True,
    reads: Collection[str] = tuple(ANY_SETTING),
) -> None:
    """Makes `show` the view's callback. It must return the same outputs for every scenario.

    The callback also checks what the visitor has set, so that a move takes one round trip.

    With `frames`, the view follows a slider in mid-drag: the browser then fetches what the same
    `show` returns, from callbacks/http/frames.py. More visitors share each cached frame if `reads`
    lists only those settings that the view reads besides the model.
    """
    frame_name_output = Output(ids.part(view, "view"), "data-frames")
    answer_output = Output(ids.answer(view), "data")
    outputs = [*show(_CHEAP_SCENARIO, NO_FIGURES), frame_name_output, answer_output]
    if frames:
        VIEWS_WITH_FRAMES[view] = show

    @app.callback(
        output={key_of(output): output for output in outputs},
        inputs={"request": Input(ids.REQUEST, "data"), "look": Input(ids.LOOK, "data")},
        api_endpoint=f"/frames/{view}" if frames else None,
    )
    def redraw(
        look: Json | None, request: Json | None = None, link: str | None = None, edits: object = ()
    ) -> Json:
        """Dash's renderer passes a `request`, and the API endpoint a `link` and `edits`."""
        if look is None:
            raise PreventUpdate
        if request is None:
            if link is None:
                raise PreventUpdate
            return _posted_frame(view, link, edits, look)

        scenario, problems = read_request(request)
        screen = screen_for(read_measured(look), scenario.link(), scenario)
        g.understood = True  # from here on, an error is the server's fault and not the request's
        with turn_to_compute(scenario, screen.looks):
            shown = show(scenario, screen) | {
                answer_output: answer(request, scenario, problems),
                frame_name_output: frame_name(view, reads, scenario, screen.looks)
                if frames
                else "",
            }
        return {key_of(output): value for output, value in shown.items()}


def without_figures(app: Dash, view: str) -> None:
    """Registers a view that the scenario does not change. Its link is checked all the same."""
    on_redraw(app, view, lambda _scenario, _screen: {}, frames=False)
