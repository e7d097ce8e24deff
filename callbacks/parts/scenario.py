"""From the controls to the scenario, which is a link. The server checks every value here."""

from collections.abc import Callable

from dash import ALL, Dash, Input, Output, page_registry
from flask import abort

from callbacks.parts.scripts import script
from geowv.charts.look import Json
from geowv.explain.words import pinned_values
from geowv.lessons.links import opened
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT, SLIDERS, Scenario, edited
from layouts import ids
from layouts.parts.sliders import BOXES, control_props

_MOST_EDITS = 50
_LONGEST_LINK = 8000
_ACTIONS: dict[str, Callable[[Scenario], Scenario]] = {}

Start = Callable[[str], Scenario]  # from a link to the values that it leaves out


def on_click(app: Dash, button: str, action: Callable[[Scenario], Scenario]) -> None:
    """Lets a button change the scenario. The click queues behind earlier edits, so it sees what was just typed."""
    _ACTIONS[button] = action
    script(app, "Scenario.clicked", Input(button, "n_clicks"), prevent_initial_call=True)


def _is_edit(edit: object) -> bool:
    if isinstance(edit, dict):
        return edit.keys() <= set(BOXES) and all(isinstance(text, str) for text in edit.values())
    return isinstance(edit, str) and edit in _ACTIONS


def read(
    link: object, edits: object = (), start: Start | None = None
) -> tuple[Scenario, list[str]]:
    """The scenario after some edits, each settings as text or a button's id, and a message for what was refused."""
    if not (
        isinstance(edits, list | tuple) and len(edits) <= _MOST_EDITS and all(map(_is_edit, edits))
    ):
        abort(400)
    link = link[:_LONGEST_LINK] if isinstance(link, str) else abort(400)
    s, problems = opened(link, start(link) if start else DEFAULT)
    for edit in edits:
        s, more = (_ACTIONS[edit](s), []) if isinstance(edit, str) else edited(s, edit)
        problems += more
    return s, problems


def read_request(request: object) -> tuple[Scenario, list[str]]:
    if not isinstance(request, dict):
        abort(400)
    starts = (
        page.get("start")
        for page in page_registry.values()
        if page["path"] == f"/{request.get('page')}"
    )
    return read(request.get("link"), request.get("edits"), next(starts, None))


def answer(request: Json, s: Scenario, problems: list[str]) -> Json:
    """What assets/scripts/scenario.js is told about its request."""
    told = {"serial": request.get("serial"), "link": s.link(), "controls": control_props(s)}
    return told | {"problems": "\n".join(problems), "pinned": pinned_values(s)}


def register(app: Dash) -> None:
    controls = {ids.slider(name): name for name in SLIDERS} | {
        ids.box(name): name for name in BOXES
    }
    in_shell = [control for control, name in controls.items() if name in (*PARAMETERS, "formulas")]
    on_pages = [
        Input(control, "value", allow_optional=True)
        for control in controls
        if control not in in_shell
    ]
    script(
        app,
        "Scenario.edited",
        [Input(control, "value") for control in in_shell],
        prevent_initial_call=True,
    )
    script(app, "Scenario.edited", Input(ids.VIEW, "data", allow_optional=True), *on_pages)

    unpacked = [Output(ids.SCENARIO, "data"), Output(ids.CHECKED, "data")]
    unpacked += [Output(ids.PIN, "children"), Output(ids.PINNED, "children")]
    script(
        app,
        "Scenario.answered",
        *unpacked,
        Input(ids.answer(ALL), "data"),
        prevent_initial_call=True,
    )
    # It waits for the links, so that an edit is always either in them or still on the list.
    script(
        app, "Scenario.checked", Input(ids.CHECKED, "data"), Input(ids.link(ALL, ALL, ALL), "href")
    )
