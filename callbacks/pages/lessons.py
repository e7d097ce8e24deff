"""The lessons' page."""

from dash import ALL, Dash, Input, Output, State

from callbacks.parts.address import add_page
from callbacks.parts.cards import figures
from callbacks.parts.outputs import Shown, texts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.scenario import on_click
from callbacks.parts.screen import Screen
from callbacks.parts.scripts import script
from geowv.explain.tolls import under_toll
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.inside import outcome_of
from geowv.figures.pricing import under_own_toll
from geowv.figures.runs import run_to_play
from geowv.lessons.catalogue import lesson_catalogue
from geowv.lessons.links import as_drawn, reset
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.lessons import layout


def _moved(view: str, s: Scenario) -> Shown:
    lesson = lesson_catalogue().lessons.get(s.lesson)
    return {Output(ids.part(view, "moved"), "hidden"): not (lesson and lesson.has_moved(s))}


def show(s: Scenario, screen: Screen) -> Shown:
    lesson = lesson_catalogue().lessons.get(s.lesson)
    name = lesson.figure_at(s.step) if lesson else ""
    priced = name in CATALOGUE and "toll" in CATALOGUE[name].settings
    strategy = {
        ids.part("lesson", "strategy"): under_toll(s.level, under_own_toll(s)) if priced else ""
    }
    return figures("lesson", [name], as_drawn(s), screen) | _moved("lesson", s) | texts(strategy)


def show_running_queue(s: Scenario, _screen: Screen) -> Shown:
    """Before the prediction, so its thresholds are not marked."""
    outcome = outcome_of(s)
    run = outcome and run_to_play(s, outcome) | {"thresholds": None}
    return {Output(ids.LESSON_RUN, "data"): run} | _moved("story", s)


def register(app: Dash) -> None:
    lesson_catalogue()  # so that the console names a faulty file at the start
    add_page("lessons", "Lessons", layout, group="Lessons")
    on_redraw(app, "lesson", show)
    on_redraw(app, "story", show_running_queue, frames=False)
    script(app, "Playback.alone", Input(ids.LESSON_RUN, "data"), prevent_initial_call=True)
    parts, buttons = ids.text_part(ALL), (ids.PART_BACK, ids.PART_ON)
    turned = [
        Output(parts, "hidden"),
        Output(ids.PART_COUNT, "children"),
        *(Output(b, "disabled") for b in buttons),
    ]
    turning = [
        Input(ids.PART, "data"),
        *(Input(each, "n_clicks") for each in buttons),
        State(parts, "hidden"),
    ]
    script(app, "Slides.turned", *turned, *turning)
    on_click(app, ids.LESSON_VALUES, lambda s: reset(s).changed(pin=s.pin))
