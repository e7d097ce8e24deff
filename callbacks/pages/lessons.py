"""The lessons' page.

A step with a figure is the view "lesson". A step with the running queue is the view "story". A
room's projector and phones show the same two views.
"""

from dash import ALL, Dash, Input, Output, State

from callbacks.parts.address import add_page
from callbacks.parts.cards import figures
from callbacks.parts.outputs import Shown, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.scenario import on_click
from callbacks.parts.screen import Screen
from callbacks.parts.scripts import script
from geowv.explain.tolls import formulas_note, under_toll
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.chosen_strategy import outcome_of
from geowv.figures.pricing import under_own_toll
from geowv.figures.runs import run_to_play
from geowv.lessons.catalogue import lesson_catalogue
from geowv.lessons.links import as_drawn, reset
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.lessons import layout


def _moved_warning(view: str, scenario: Scenario) -> Shown:
    """Shows a warning while the figure has other values than the lesson's text is about."""
    lesson = lesson_catalogue().lessons.get(scenario.lesson)
    has_moved = lesson is not None and lesson.has_moved(scenario)
    return {Output(ids.part(view, "moved"), "hidden"): not has_moved}


def show(scenario: Scenario, screen: Screen) -> Shown:
    """The step's figure, and with a figure about tolls, what customers do under the toll."""
    lesson = lesson_catalogue().lessons.get(scenario.lesson)
    figure = lesson.figure_at(scenario.step) if lesson else ""
    strategy = ""
    if figure in CATALOGUE and "toll" in CATALOGUE[figure].settings:
        strategy = under_toll(scenario.level, under_own_toll(scenario))
        strategy = f"{strategy} {formulas_note(scenario.formulas)}".strip()
    return (
        figures("lesson", [figure], as_drawn(scenario), screen)
        | _moved_warning("lesson", scenario)
        | parts("lesson", strategy=strategy)
    )


def show_running_queue(scenario: Scenario, _screen: Screen) -> Shown:
    """The run that the animation plays. Before the prediction, it marks no threshold."""
    outcome = outcome_of(scenario)
    run = None
    if outcome:
        run = run_to_play(scenario, outcome) | {"thresholds": None}
    return {Output(ids.LESSON_RUN, "data"): run} | _moved_warning("story", scenario)


def _back_to_the_lessons_values(scenario: Scenario) -> Scenario:
    """Resets everything but the pin."""
    return reset(scenario).changed(pin=scenario.pin)


def register(app: Dash) -> None:
    lesson_catalogue()  # so that the console names a faulty file at the start
    add_page("lessons", "Lessons", layout, group="Lessons")
    on_redraw(app, "lesson", show)
    on_redraw(app, "story", show_running_queue, frames=False)
    on_click(app, ids.LESSON_VALUES, _back_to_the_lessons_values)
    script(app, "Playback.loadLessonRun", Input(ids.LESSON_RUN, "data"), prevent_initial_call=True)
    # Shows a long text, or the tasks, one part at a time.
    script(
        app,
        "Slides.turnPart",
        Output(ids.text_part(ALL), "hidden"),
        Output(ids.PART_COUNT, "children"),
        Output(ids.PART_BACK, "disabled"),
        Output(ids.PART_ON, "disabled"),
        Input(ids.PART, "data"),
        Input(ids.PART_BACK, "n_clicks"),
        Input(ids.PART_ON, "n_clicks"),
        State(ids.text_part(ALL), "hidden"),
    )
