"""The one server callback: from what is set to everything that is shown.

One reply carries the whole page, so its figures and numbers can never belong to different slider positions.
"""

import threading
import zlib

from dash import ClientsideFunction, Dash, Input, Output, html
from dash.development.base_component import Component

from callbacks.readouts import Parts
from callbacks.request import Request
from callbacks.views import View, page_name, view_of
from geowv.charts.look import Json, Look, plain
from geowv.charts.plotly_figure import to_plotly
from geowv.charts.summary import summary
from geowv.core.checks import FORMULAS
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.inside import outcome_of
from geowv.figures.runs import script
from geowv.lessons.reader import LESSONS
from geowv.scenario.link import link_parts, read_link
from geowv.scenario.parameters import PARAMETERS, STRATEGIES, TOLLS
from geowv.scenario.reading import quoted
from geowv.scenario.state import DEFAULT, NUMBERS, Scenario, edited
from layouts import dialogs, ids
from layouts.controls import query
from layouts.lessons import lesson_settings
from layouts.shell import PAGES

# Threads are for slow downloads. Computing in many at once only costs memory, and is slower under the GIL.
COMPUTING = threading.BoundedSemaphore(2)
_ARRIVING = threading.Lock()  # first visits queue apart, so that a class arriving does not hold up a drag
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


def _cards(view: View, s: Scenario) -> Parts:
    parts: Parts = {}
    for name in view.figures:
        parts[ids.of_figure(name, "card")] = {"className": "figure-card" + " in-focus" * (name == s.focus)}
        if CATALOGUE[name].caption and not view.at_captions:
            there = s.model == CATALOGUE[name].caption
            label = "✓ At the paper's values" if there else "Use the paper's values"
            parts[ids.of_figure(name, "caption")] = {"children": label, "aria-pressed": str(there).lower()}
    return parts


def _controls(page: str, s: Scenario) -> Parts:
    lesson = LESSONS.get(s.lesson) if page == "lessons" else None
    pinned = [f"{plain(each.symbol)}\xa0=\xa0{s.pin[name]:.6g}" for name, each in PARAMETERS.items()] if s.pin else []
    return (
        {ids.PINNED: f"Pinned: {', '.join(pinned)}, {s.pin.formulas} formulas." if s.pin else ""}
        | {ids.nav(name): {"aria-current": "page" if name == page else "false"} for name in PAGES}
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


def redraw(message: Request) -> Json:
    """The reply for assets/gate.js."""
    page = page_name(message.page)
    s, problems = _scenario(page, message)
    view = view_of(page, s)
    if view.at_captions or s.focus not in view.figures:
        s = s.changed(focus="")
    frame = f"frame-{zlib.crc32(repr((page, *view.key)).encode()):x}"
    outcome = outcome_of(s) if "average" in view.figures else None
    look = Look(340, 300, message.dark)
    charts = {name: CATALOGUE[name].chart(_shown(view, name, s)) for name in view.figures if s.focus in ("", name)}
    parts = view.readouts() | _cards(view, s) | _controls(page, s)
    parts |= {ids.of_figure(name, "summary"): summary(chart) for name, chart in charts.items()}
    return {
        "link": s.link(),
        "problems": problems,
        "frame": frame,
        "title": f"{PAGES.get(page, 'Page not found')} · geowv",
        "kind": "focused" if s.focus else "captions" if view.at_captions else "live" if view.figures else "text",
        "slow": any(CATALOGUE[name].slow for name in view.figures),
        "values": {name: s[name] for name in NUMBERS},
        "figures": {ids.graph(name): to_plotly(chart, look) for name, chart in charts.items()},
        "texts": {name: part for name, part in parts.items() if isinstance(part, str)},
        "props": {name: part for name, part in parts.items() if not isinstance(part, str)},
        "components": None if frame == message.frame else html.Div(view.components(), id=frame),
        "dialog": _dialog(message, page, view, s) if message.dialog else None,
        "script": script(s, outcome) if outcome else "",
    }


def register(app: Dash) -> None:
    @app.callback(Output(ids.REPLY, "data"), Input(ids.REQUEST, "data"), prevent_initial_call=True)
    def answer(message: Json) -> Json:
        with COMPUTING if message["frame"] else _ARRIVING:
            return redraw(Request(**message))

    sliders = [
        Input(ids.slider(name), "value", allow_optional=name not in PARAMETERS)
        for name in PARAMETERS | TOLLS | STRATEGIES
    ]
    for function, inputs in {
        "started": [Input(ids.PAGE, "id")],
        "slid": sliders,
        "dialogToggled": [Input(ids.DIALOG, "is_open")],
    }.items():
        app.clientside_callback(
            ClientsideFunction("geowv", function), *inputs, prevent_initial_call=function != "started"
        )
