"""From the controls to the scenario. The server checks every value here.

The browser sends a *request*: the last link that the server has checked, and the edits since. An
edit is either settings as text, such as {"p": "0,4"}, or the id of a button of `on_click`.
"""

from collections.abc import Callable
from typing import TypedDict

from dash import ALL, Dash, Input, Output, page_registry
from flask import abort

from callbacks.parts.scripts import script
from geowv.charts.plotly_json import Json
from geowv.core.levels import LEVELS
from geowv.explain.words import pinned_values
from geowv.lessons.catalogue import why_left_out
from geowv.lessons.links import open_link, own_settings
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT, SLIDERS, Scenario, edited
from layouts import ids
from layouts.parts.sliders import BOXES, control_props

_MOST_EDITS = 50
_LONGEST_LINK = 8000
_EDITABLE = (*BOXES, "part")  # a lesson's pager sets the part
_BUTTON_ACTIONS: dict[str, Callable[[Scenario], Scenario]] = {}
# By the path of each page that shows one level of information, whatever its link says.
_LEVEL_OF_PAGE = {"/": "observable"} | {f"/{level}": level for level in LEVELS}

Start = Callable[[str], Scenario]  # from a link to the values that it leaves out


class Answer(TypedDict):
    """What the browser is told about its request."""

    serial: object  # the request's own, so that an answer to an earlier one can be ignored
    link: str  # the scenario after the edits
    controls: dict[str, Json]  # the properties that each control must have, by id
    problems: str  # a line for each value that was refused
    pinned: str  # the pinned values in words, or nothing
    own: dict[str, str] | None  # in a lesson, the settings that differ from the lesson's


def on_click(app: Dash, button: str, action: Callable[[Scenario], Scenario]) -> None:
    """Lets a button change the scenario.

    The click queues behind earlier edits, so `action` sees what was typed just before.
    """
    _BUTTON_ACTIONS[button] = action
    script(app, "Edits.buttonClicked", Input(button, "n_clicks"), prevent_initial_call=True)


def _is_edit(edit: object) -> bool:
    if isinstance(edit, dict):
        return all(name in _EDITABLE and isinstance(text, str) for name, text in edit.items())
    return isinstance(edit, str) and edit in _BUTTON_ACTIONS


def _at_level(scenario: Scenario, level: str | None) -> Scenario:
    """The scenario at the level of its page, if that has one. An embedded figure has no page."""
    if level is None or scenario.embed == "1":
        return scenario
    return scenario.changed(level=level)


def read(
    link: object, edits: object = (), start: Start | None = None, level: str | None = None
) -> tuple[Scenario, list[str]]:
    """The scenario of a link after some edits, and a message for each value that was refused.

    The arguments may come straight from the browser. If their shape is wrong, it is a bad request.
    A page that shows only one `level` passes it, so that a pin and the page's links have it too.
    """
    if not (isinstance(link, str) and isinstance(edits, list | tuple)):
        abort(400)
    if len(edits) > _MOST_EDITS or not all(map(_is_edit, edits)):
        abort(400)
    link = link[:_LONGEST_LINK]
    scenario, problems = open_link(link, start(link) if start else DEFAULT)
    scenario = _at_level(scenario, level)
    for edit in edits:
        if isinstance(edit, str):
            scenario = _BUTTON_ACTIONS[edit](scenario)
        else:
            scenario, more_problems = edited(scenario, edit)
            problems += more_problems
        scenario = _at_level(scenario, level)  # Reset, for one, changes the level
    return scenario, problems


def _start_of(path: str) -> Start | None:
    """The `start` that the page at this path has given to `add_page`."""
    for page in page_registry.values():
        if page["path"] == path:
            start: Start | None = page.get("start")
            return start
    return None


def read_request(request: object) -> tuple[Scenario, list[str]]:
    """Like `read`, for the contents of the `request` store."""
    if not isinstance(request, dict):
        abort(400)
    path = f"/{request.get('page')}"
    return read(
        request.get("link"), request.get("edits"), _start_of(path), _LEVEL_OF_PAGE.get(path)
    )


def answer(request: Json, scenario: Scenario, problems: list[str]) -> Answer:
    """The answer to a request that was read as this scenario, with these problems."""
    link = scenario.link()
    if request.get("page") == "lessons" and why_left_out(scenario.lesson):
        # The address stays as it is, for a reload once the file is mended.
        link = request["link"][:_LONGEST_LINK].removeprefix("?")
        if not request["edits"]:
            problems = []  # The visitor has just arrived, and the page itself shows the fault.
    return Answer(
        serial=request.get("serial"),
        link=link,
        controls=control_props(scenario),
        problems="\n".join(problems),
        pinned=pinned_values(scenario),
        own=own_settings(scenario),
    )


def _register_edits(app: Dash) -> None:
    """Every slider, box and switch reports its changes to the script that collects edits."""
    setting_of_slider = {ids.slider(name): name for name in SLIDERS}
    setting_of_box = {ids.box(name): name for name in BOXES}
    in_panel = []  # on every page
    on_some_pages = []
    for control, setting in (setting_of_slider | setting_of_box).items():
        if setting in PARAMETERS or setting == "formulas":
            in_panel.append(Input(control, "value"))
        else:
            on_some_pages.append(Input(control, "value", allow_optional=True))
    script(app, "Edits.controlChanged", in_panel, prevent_initial_call=True)
    # With the view among the inputs, the script can tell a page that arrives from an edit.
    script(
        app, "Edits.controlChanged", Input(ids.VIEW, "data", allow_optional=True), *on_some_pages
    )


def register(app: Dash) -> None:
    _register_edits(app)
    script(
        app,
        "Edits.unpackAnswer",
        Output(ids.SCENARIO, "data"),
        Output(ids.CHECKED, "data"),
        Output(ids.PIN, "children"),
        Output(ids.PINNED, "children"),
        Input(ids.answer(ALL), "data"),
        prevent_initial_call=True,
    )
    # This waits for the links, so that an edit is always either in them or still on the list.
    script(
        app,
        "Edits.applyAnswer",
        Input(ids.CHECKED, "data"),
        Input(ids.link(ALL, ALL, ALL), "href"),
    )
