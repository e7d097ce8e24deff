"""The list of lessons, and one step of a lesson."""

from typing import Any

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.lesson import Lesson
from geowv.lessons.shelf import shelf
from geowv.scenario.parameters import TOLLS
from geowv.scenario.state import CHOICES, NUMBERS, STEPS, Scenario
from layouts import ids
from layouts.parts.cards import cards
from layouts.parts.controls import attributes, button, link, switch, tab, tab_row
from layouts.parts.page import opening, page
from layouts.parts.sliders import run_controls, slider
from layouts.parts.slot import one_slot

_STEP_NAMES = dict(zip(STEPS, ("The scene", "Predict", "Try it", "What happened"), strict=True))
_ONWARD = "btn btn-primary onward"


def _start(label: Any, lesson: Lesson, classes: str) -> Component:
    """A short link, so that nothing is left over from another page."""
    return dcc.Link(label, get_relative_path(f"/lessons?lesson={lesson.name}"), className=classes)


def _list() -> Component:
    tiles = [
        _start(
            [html.Span(f"Lesson {number}", className="tag"), html.H2(lesson.title), html.P(lesson.about)],
            lesson,
            "text-card tile",
        )
        for number, lesson in enumerate(shelf().lessons.values(), 1)
    ]
    lead = "Each takes about five minutes: read the scene, predict, try it with the sliders, and see why."
    faults = [html.H2("Files that could not be used"), html.Ul([html.Li(fault) for fault in shelf().faults])]
    left_out = [html.Section(faults, id="lesson-faults", className="text-card faults")] if shelf().faults else []
    parts = [opening("Lessons"), html.P(lead), html.Div(tiles, className="tiles"), *left_out]
    return page("lessons", parts, kind="text")


def _to_step(lesson: Lesson, step: str) -> str:
    """Only "Try it" keeps what the student has set. The other texts quote the lesson's own values."""
    dropped = [] if step == "explore" else [name for name in (*NUMBERS, *CHOICES) if name not in ("step", "guess")]
    return "&".join([f"lesson={lesson.name}&step={step}&focus=", *(f"{name}=" for name in dropped)])


def _onward(lesson: Lesson, step: str) -> Component:
    later_steps, lessons = STEPS[STEPS.index(step) + 1 :], list(shelf().lessons.values())
    if later_steps:
        label = f"Next: {_STEP_NAMES[later_steps[0]].lower()}"
        return link(label, "lessons", _to_step(lesson, later_steps[0]), className=_ONWARD)
    if later := lessons[lessons.index(lesson) + 1 :]:
        return _start("Next lesson", later[0], _ONWARD)
    return link("All lessons", "lessons", "lesson=", "onward", className=_ONWARD)


def _story(lesson: Lesson, s: Scenario) -> Component:
    feedback = html.P(id=ids.FEEDBACK, className="feedback", hidden=s.step != "explain")
    back = button("Back to the lesson's values", id=ids.LESSON_VALUES)
    warning = [html.Span("The figure shows your values now, and the text the lesson's."), back]
    moved = html.Div(warning, id=ids.MOVED, className="moved", hidden=not lesson.has_moved(s))
    guess = switch("guess", "Your prediction", lesson.options_by_letter, s.guess) if s.step == "predict" else None
    parts = [moved, feedback, dcc.Markdown(getattr(lesson, s.step)), guess, _onward(lesson, s.step)]
    return html.Section(parts, className="text-card story", tabIndex=-1, **attributes(aria_label=_STEP_NAMES[s.step]))


def _step(lesson: Lesson, s: Scenario) -> Component:
    figure = lesson.figure_at(s.step)
    reads = CATALOGUE[figure].settings
    controls = run_controls(s) if "slots" in reads else [slider(s, name) for name in TOLLS if name in reads]
    in_use = html.P(id=ids.part("lesson", "strategy"), className="in-use", hidden="toll" not in reads)
    live = [html.Div(controls, className="controls", hidden=not controls), in_use]
    live.append(cards("lessons", "lesson", [figure], s.focus))
    steps = [
        tab(f"{number}. {title}", "lessons", _to_step(lesson, step), f"step-{step}", step == s.step)
        for number, (step, title) in enumerate(_STEP_NAMES.items(), 1)
    ]
    slot = html.Section([html.H2("One slot"), *one_slot()], className="text-card one-slot")
    below = [slot] if lesson.slot_picture and s.step in ("scene", "explain") else []
    title = f"Lesson {list(shelf().lessons).index(lesson.name) + 1}. {lesson.title}"
    parts = [
        opening(title, tab_row("Steps", steps)),
        html.Div([_story(lesson, s), html.Div(live, className="live"), *below], className="lesson"),
    ]
    return page("lessons", parts, "lesson", [figure], s.focus, sliders=lesson.sliders)


def layout(s: Scenario) -> Component:
    return _step(shelf().lessons[s.lesson], s) if s.lesson else _list()
