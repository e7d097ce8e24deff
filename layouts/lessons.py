"""The list of lessons, and one step of a lesson."""

from typing import Any

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.reader import LESSONS, Lesson
from geowv.scenario.parameters import TOLLS
from geowv.scenario.state import STEPS, Scenario
from layouts import ids
from layouts.cards import cards
from layouts.controls import button, link, switch, tabs
from layouts.page import opening, page
from layouts.sliders import run_controls, slider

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
        for number, lesson in enumerate(LESSONS.values(), 1)
    ]
    lead = "Each takes about five minutes: read the scene, predict, try it with the sliders, and see why."
    return page("lessons", [opening("Lessons"), html.P(lead), html.Div(tiles, className="tiles")], kind="text")


def _onward(lesson: Lesson, step: str) -> Component:
    later_steps, lessons = STEPS[STEPS.index(step) + 1 :], list(LESSONS.values())
    if later_steps:
        label = f"Next: {_STEP_NAMES[later_steps[0]].lower()}"
        return link(label, "lessons", f"step={later_steps[0]}", className=_ONWARD)
    if later := lessons[lessons.index(lesson) + 1 :]:
        return _start("Next lesson", later[0], _ONWARD)
    return link("All lessons", "lessons", "lesson=", "onward", className=_ONWARD)


def _story(lesson: Lesson, s: Scenario) -> Component:
    feedback = html.P(id=ids.FEEDBACK, className="feedback", hidden=s.step != "explain")
    after = {
        "predict": switch("guess", "Your prediction", lesson.options_by_letter, s.guess),
        "explain": button("Back to the lesson's values", id=ids.LESSON_VALUES),
    }
    parts = [feedback, dcc.Markdown(getattr(lesson, s.step)), after.get(s.step), _onward(lesson, s.step)]
    return html.Section(parts, className="text-card story")


def _step(lesson: Lesson, s: Scenario) -> Component:
    figure = lesson.figure_at(s.step)
    reads = CATALOGUE[figure].settings
    controls = run_controls(s) if "slots" in reads else [slider(s, name) for name in TOLLS if name in reads]
    in_use = html.P(id=ids.part("lesson", "strategy"), className="in-use", hidden="toll" not in reads)
    live = [html.Div(controls, className="controls", hidden=not controls), in_use]
    live.append(cards("lessons", "lesson", [figure], s.focus))
    steps = {step: f"{number}. {title}" for number, (step, title) in enumerate(_STEP_NAMES.items(), 1)}
    title = f"Lesson {list(LESSONS).index(lesson.name) + 1}. {lesson.title}"
    parts = [
        opening(title, tabs("lessons", "step", steps, s.step)),
        html.Div([_story(lesson, s), html.Div(live, className="live")], className="lesson"),
    ]
    return page("lessons", parts, "lesson", [figure], s.focus, sliders=lesson.sliders)


def layout(s: Scenario) -> Component:
    return _step(LESSONS[s.lesson], s) if s.lesson else _list()
