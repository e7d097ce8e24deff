"""The one server callback: from what is set to everything that is shown.

One reply carries the whole page, so its figures and numbers can never belong to different slider positions.
"""

import threading
import zlib
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, html, no_update
from dash.development.base_component import Component

from callbacks.readouts import Props
from callbacks.request import OUTPUTS, Request
from callbacks.views import View, page_name, view_of
from geowv._checks import FORMULAS
from geowv._lessons import LESSONS
from geowv._parameters import PARAMETERS, STRATEGIES, TOLLS
from geowv._reading import quoted
from geowv._scenario import DEFAULT, NUMBERS, Scenario, edited, link_parts, read_link
from geowv.figures._catalogue import CATALOGUE
from geowv.figures._exports import summary
from geowv.figures._inside import outcome_of
from geowv.figures._look import Json, Look
from geowv.figures._plotly import to_plotly
from geowv.figures._runs import script
from layouts import dialogs, ids
from layouts.controls import query
from layouts.lessons import lesson_settings
from layouts.shell import PAGES

# Threads are for slow downloads. Computing in many at once only costs memory, and is slower under the GIL.
COMPUTING = threading.BoundedSemaphore(2)
_DEFAULTS = query({name: DEFAULT.text(name) for name in (*NUMBERS, "formulas", "pricing")})


def _scenario(page: str, message: Request) -> tuple[Scenario, list[str]]:
    scenario, problems = read_link(message.link)
    # A lesson's short link starts from the lesson's values. A full link, which names the formulas, has its own.
    if page == "lessons" and scenario.lesson in LESSONS and "formulas" not in link_parts(message.link)[0]:
        scenario, problems = read_link(message.link, LESSONS[scenario.lesson].scenario)
    scenario, more = edited(scenario, message.edits)
    if scenario.lesson and scenario.lesson not in LESSONS:
        more.append(f"There is no lesson called {quoted(scenario.lesson)}.")
        scenario = scenario.changed(lesson="")
    return scenario, problems + more


def _shown(view: View, name: str, s: Scenario) -> Scenario:
    return DEFAULT.changed(model=CATALOGUE[name].caption, formulas=s.formulas) if view.at_captions else s


def _figures(view: View, s: Scenario, look: Look) -> Props:
    props: Props = {}
    for name in view.figures:
        entry = CATALOGUE[name]
        props[ids.of_figure(name, "card")] = {"className": "figure-card" + " in-focus" * (name == s.focus)}
        if s.focus in ("", name):
            chart = entry.chart(_shown(view, name, s))
            props[ids.graph(name)] = {"figure": to_plotly(chart, look)}
            props[ids.of_figure(name, "summary")] = {"children": summary(chart)}
        if entry.caption and not view.at_captions:
            there = s.model == entry.caption
            label = "✓ At the paper's values" if there else "Use the paper's values"
            props[ids.of_figure(name, "caption")] = {"children": label, "aria-pressed": str(there).lower()}
    return props


def _controls(page: str, s: Scenario) -> Props:
    lesson = LESSONS.get(s.lesson) if page == "lessons" else None
    return (
        {ids.nav(name): {"aria-current": "page" if name == page else "false"} for name in PAGES}
        | {ids.choice("formulas", name): {"aria-pressed": str(name == s.formulas).lower()} for name in FORMULAS}
        | {ids.slider(name): {"min": -s.model.R, "max": s.model.R} for name in TOLLS}
        | {ids.PIN: {"children": "Unpin" if s.pin else "Pin", "data-set": "pin=off" if s.pin else "pin=on"}}
        | {ids.RESET: {"data-set": f"{lesson_settings(lesson) if lesson else _DEFAULTS}&pin=off"}}
    )


def _dialog(message: Request, page: str, view: View, s: Scenario) -> list[Component]:
    if message.dialog in view.figures:
        return dialogs.figure_dialog(CATALOGUE[message.dialog], _shown(view, message.dialog, s))
    if message.dialog == "share":
        return dialogs.share_dialog(f"{message.root}{page if page in PAGES else ''}?{s.link()}")
    return dialogs.glossary_dialog()


def redraw(message: Request) -> tuple[Json, Any, Any]:
    """The reply for assets/paint.js; the page's components if they change; and a dialog if one was asked for."""
    page = page_name(message.page)
    s, problems = _scenario(page, message)
    view = view_of(page, s)
    if view.at_captions or s.focus not in view.figures:
        s = s.changed(focus="")
    frame = f"frame-{zlib.crc32(repr((page, *view.key)).encode()):x}"
    outcome = outcome_of(s) if "average" in view.figures else None
    look = Look(message.dark, bool(s.focus), message.narrow, small=len(view.figures) > 2 and not s.focus)
    reply = {
        "serial": message.serial,
        "link": s.link(),
        "problems": problems,
        "frame": frame,
        "title": f"{PAGES.get(page, 'Page not found')} · geowv",
        "kind": "focused" if s.focus else "captions" if view.at_captions else "live" if view.figures else "text",
        "slow": any(CATALOGUE[name].slow for name in view.figures),
        "values": {name: s[name] for name in NUMBERS},
        "props": _figures(view, s, look) | view.readouts() | _controls(page, s),
        "script": script(s, outcome) if outcome else "",
    }
    components = no_update if frame == message.frame else html.Div(view.components(), id=frame)
    return reply, components, _dialog(message, page, view, s) if message.dialog else no_update


def register(app: Dash) -> None:
    @app.callback([Output(*output) for output in OUTPUTS], Input(ids.REQUEST, "data"), prevent_initial_call=True)
    def answer(message: Json) -> tuple[Json, Any, Any]:
        with COMPUTING:
            return redraw(Request(**message))

    sliders = [Input(ids.slider(name), "value", allow_optional=name not in PARAMETERS) for name in PARAMETERS | TOLLS | STRATEGIES]
    for function, inputs in {
        "received": [Input(ids.REPLY, "data")],
        "slid": sliders,
        "mapClicked": [Input(ids.graph("map"), "clickData", allow_optional=True)],
        "dialogToggled": [Input(ids.DIALOG, "is_open")],
    }.items():
        app.clientside_callback(ClientsideFunction("geowv", function), *inputs, prevent_initial_call=function != "received")
