"""The list of lessons, and one step of a lesson."""

from typing import Any

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.lesson import RUNNING_QUEUE, Lesson
from geowv.lessons.prose import TEX, as_markdown, as_one_line
from geowv.lessons.shelf import shelf
from geowv.scenario.parameters import TOLLS
from geowv.scenario.state import CHOICES, NUMBERS, STEPS, Scenario
from layouts import ids
from layouts.parts.cards import cards
from layouts.parts.controls import attributes, button, link, switch, tab, tab_row
from layouts.parts.page import Panel, opening, page
from layouts.parts.sliders import run_controls, slider
from layouts.parts.slot import one_slot
from layouts.parts.stage import stage

_STEP_NAMES = dict(zip(STEPS, ("The scene", "Predict", "Try it", "What happened"), strict=True))
_ONWARD = "btn btn-primary onward"


def _line(text: str) -> Any:
    """A title or an option. The large script for mathematics is loaded only for a text that has some."""
    return dcc.Markdown(as_one_line(text), mathjax=True, className="one-line") if TEX.search(text) else text


def _start(label: Any, lesson: Lesson, classes: str) -> Component:
    """A short link, so that nothing is left over from another page."""
    return dcc.Link(label, get_relative_path(f"/lessons?lesson={lesson.name}"), className=classes)


def _list() -> Component:
    tiles = [
        _start(
            [
                html.Span(f"Lesson {number}", className="tag"),
                html.H2(_line(lesson.title)),
                html.Div(_line(lesson.about)),
            ],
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
    hiding = ["answers=hidden"] if lesson.hide_answers and step == "explore" else []
    return "&".join([f"lesson={lesson.name}&step={step}&focus=", *(f"{name}=" for name in dropped), *hiding])


def _onward(lesson: Lesson, step: str) -> Component:
    later_steps, lessons = STEPS[STEPS.index(step) + 1 :], list(shelf().lessons.values())
    if later_steps:
        label = f"Next: {_STEP_NAMES[later_steps[0]].lower()}"
        return link(label, "lessons", _to_step(lesson, later_steps[0]), className=_ONWARD)
    if later := lessons[lessons.index(lesson) + 1 :]:
        return _start("Next lesson", later[0], _ONWARD)
    return link("All lessons", "lessons", "lesson=", "onward", className=_ONWARD)


def _story(lesson: Lesson, s: Scenario, view: str) -> Component:
    feedback = html.Div(_line(lesson.feedback(s.guess)), id=ids.FEEDBACK, className="feedback")
    back = button("Back to the lesson's values", id=ids.LESSON_VALUES)
    warning = [html.Span("The figure shows your values now, and the text the lesson's."), back]
    moved = html.Div(warning, id=ids.part(view, "moved"), className="moved", hidden=not lesson.has_moved(s))
    options = {letter: _line(option) for letter, option in lesson.options_by_letter.items()}
    guess = switch("guess", "Your prediction", options, s.guess) if s.step == "predict" else None
    typed = getattr(lesson, s.step)
    text = html.Div(dcc.Markdown(as_markdown(typed), mathjax=bool(TEX.search(typed)), dedent=False), key=typed)
    parts = [moved, feedback if s.step == "explain" else None, text, guess]
    parts += [] if s.step == "explore" else [_onward(lesson, s.step)]
    return html.Section(parts, className="text-card story", tabIndex=-1, **attributes(aria_label=_STEP_NAMES[s.step]))


def _live(figure: str, s: Scenario) -> list[Component]:
    if figure == RUNNING_QUEUE:
        return [stage()]
    reads = CATALOGUE[figure].settings
    controls = run_controls(s) if "slots" in reads else [slider(s, name) for name in TOLLS if name in reads]
    in_use = html.P(id=ids.part("lesson", "strategy"), className="in-use", hidden="toll" not in reads)
    row = html.Div(controls, className="controls", hidden=not controls)
    return [row, in_use, cards("lessons", "lesson", [figure], s.focus)]


def _step(lesson: Lesson, s: Scenario) -> Component:
    figure = lesson.figure_at(s.step)
    view = "story" if figure == RUNNING_QUEUE else "lesson"
    steps = [
        tab(f"{number}. {title}", "lessons", _to_step(lesson, step), f"step-{step}", step == s.step)
        for number, (step, title) in enumerate(_STEP_NAMES.items(), 1)
    ]
    slot = html.Section([html.H2("One slot"), *one_slot()], className="text-card one-slot")
    slot_steps = ("explain",) if lesson.scene_figure == RUNNING_QUEUE else ("scene", "explain")
    below: list[Component] = [slot] if lesson.slot_picture and s.step in slot_steps else []
    below += [_onward(lesson, s.step)] if s.step == "explore" else []  # on a phone, the figure comes before it
    classes = "lesson trying" if s.step == "explore" else "lesson"
    title = f"Lesson {list(shelf().lessons).index(lesson.name) + 1}. {lesson.title}"
    parts = [
        opening(_line(title), tab_row("Steps", steps)),
        html.Div([_story(lesson, s, view), html.Div(_live(figure, s), className="live"), *below], className=classes),
    ]
    sliders = () if figure == RUNNING_QUEUE else lesson.sliders
    panel = Panel(sliders, formulas=lesson.shows_formulas(s), folded=s.step != "explore")
    if figure == RUNNING_QUEUE:
        return page("lessons", [*parts, dcc.Store(ids.LESSON_RUN)], view, panel=panel, slow=True)
    return page("lessons", parts, view, [figure], s.focus, panel=panel)


def layout(s: Scenario) -> Component:
    return _step(shelf().lessons[s.lesson], s) if s.lesson else _list()
