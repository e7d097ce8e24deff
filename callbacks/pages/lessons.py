"""The lessons' page."""

from dash import Dash, Output

from callbacks.parts.address import add_page
from callbacks.parts.redraw import Screen, Shown, figures, on_redraw, texts
from callbacks.parts.scenario import on_click
from geowv.explain.tolls import under_toll
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.pricing import under_own_toll
from geowv.lessons.links import reset
from geowv.lessons.shelf import shelf
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.lessons import layout


def show(s: Scenario, screen: Screen) -> Shown:
    lesson = shelf().lessons.get(s.lesson)
    name = lesson.figure_at(s.step) if lesson else ""
    priced = lesson and "toll" in CATALOGUE[name].settings
    moved = {Output(ids.MOVED, "hidden"): not (lesson and lesson.has_moved(s))}
    return (
        figures("lesson", [name], s, screen)
        | moved
        | texts(
            {
                ids.part("lesson", "strategy"): under_toll(s.level, under_own_toll(s)) if priced else "",
                ids.FEEDBACK: lesson.feedback(s.guess) if lesson and s.step == "explain" else "",
            }
        )
    )


def register(app: Dash) -> None:
    shelf()  # so that the console names a faulty file at the start
    add_page("lessons", "Lessons", layout)
    on_redraw(app, "lesson", show)
    on_click(app, ids.LESSON_VALUES, lambda s: reset(s).changed(pin=s.pin))
