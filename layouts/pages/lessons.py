"""The list of lessons, and one step of a lesson: for a student alone, or as slides for a hall without phones."""

from typing import Any

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.lessons.catalogue import lesson_catalogue
from geowv.lessons.lesson import Lesson
from geowv.lessons.parts import tasks
from geowv.lessons.prose import as_markdown
from geowv.play.moves import question_of
from geowv.scenario.state import CHOICES, NUMBERS, STEPS, Scenario
from layouts import ids
from layouts.parts import slides
from layouts.parts.controls import BUTTON, LEAVE, link, switch, tab, tab_row
from layouts.parts.elements import text_card
from layouts.parts.lesson import in_turn, line, live, moved, prose, slot_card, step_page, verdict
from layouts.parts.page import opening, page
from layouts.parts.slides import STEP_NAMES

_ONWARD = "btn btn-primary onward"


def _start(label: Any, lesson: Lesson, classes: str, more: str = "") -> Component:
    """A short link, so that nothing is left over from another page."""
    return dcc.Link(
        label, get_relative_path(f"/lessons?lesson={lesson.name}{more}"), className=classes
    )


def _with_class(lesson: Lesson, **named: Any) -> Component:
    return dcc.Link(
        "Run it with a class", get_relative_path(f"/class?lesson={lesson.name}"), **named
    )


def _tile(number: int, lesson: Lesson) -> Component:
    words = [
        html.Span(f"Lesson {number}", className="tag"),
        html.H2(line(lesson.title)),
        html.Div(line(lesson.about)),
    ]
    return html.Div([_start(words, lesson, "tile"), _with_class(lesson)], className="text-card")


def _list() -> Component:
    tiles = [
        _tile(number, lesson)
        for number, lesson in enumerate(lesson_catalogue().lessons.values(), 1)
    ]
    lead = "Each takes about five minutes: read the scene, predict, try it with the sliders, and see why."
    faults = [
        html.H2("Faults in lesson files"),
        html.Ul([html.Li(fault) for fault in lesson_catalogue().faults]),
    ]
    left_out = (
        [html.Section(faults, id="lesson-faults", className="text-card faults")]
        if lesson_catalogue().faults
        else []
    )
    parts = [opening("Lessons"), html.P(lead), html.Div(tiles, className="tiles"), *left_out]
    return page("lessons", parts, kind="text")


def _to_step(lesson: Lesson, step: str, view: str = "") -> str:
    """Only "Try it" keeps what the student has set. The other texts quote the lesson's own values."""
    kept = ("step", "guess", "view")
    dropped = (
        [] if step == "explore" else [name for name in (*NUMBERS, *CHOICES) if name not in kept]
    )
    hiding = ["answers=hidden"] if lesson.hide_answers and step == "explore" else []
    emptied = [f"{name}=" for name in ("focus", *dropped)]
    return "&".join([f"lesson={lesson.name}&step={step}&view={view}", *emptied, *hiding])


def _onward(lesson: Lesson, step: str, classes: str, view: str = "") -> Component:
    later_steps, lessons = STEPS[STEPS.index(step) + 1 :], list(lesson_catalogue().lessons.values())
    if later_steps:
        label = f"Next: {STEP_NAMES[later_steps[0]].lower()}"
        return link(
            label, "lessons", _to_step(lesson, later_steps[0], view), "onward", className=classes
        )
    if later := lessons[lessons.index(lesson) + 1 :]:
        return _start("Next lesson", later[0], classes, view and f"&view={view}")
    return link("All lessons", "lessons", "lesson=&view=", f"onward{view}", className=classes)


def _remote(lesson: Lesson, step: str) -> Component:
    """Where PageDown and PageUp lead. They come from a presenter's remote, so that is to slides."""
    steps = [(each, name) for each in lesson_catalogue().lessons.values() for name in STEPS]
    links = [_onward(lesson, step, "remote-on", "slides")]
    if place := steps.index((lesson, step)):
        before, name = steps[place - 1]
        if before == lesson:
            links.append(
                link(
                    "Back",
                    "lessons",
                    _to_step(lesson, name, "slides"),
                    "back",
                    className="remote-back",
                )
            )
        else:
            links.append(_start("Back", before, "remote-back", f"&step={name}&view=slides"))
    return html.Div(links, className="remote")


def _slides(lesson: Lesson, number: int, s: Scenario) -> list[Component]:
    question = question_of(lesson)
    answer = html.Div(
        [verdict(question, s.guess) if s.guess else None, slides.options(question, marked=True)]
    )
    shown = (
        slides.texts(lesson, s.step, answer)
        if s.step != "predict"
        else [slides.asking(question, "Hands up!")]
    )
    leave = link(html.Span("Leave the slides"), "lessons", "view=", className=LEAVE)
    top = html.Div(
        [slides.heading(number, lesson.title, STEP_NAMES[s.step]), leave], className="opening"
    )
    return [top, slides.slide(shown, lesson, s, 0, _remote(lesson, s.step))]


def _story(lesson: Lesson, s: Scenario) -> Component:
    onward = _onward(lesson, s.step, _ONWARD)
    if s.step == "explore":
        parts = in_turn([prose(task) for task in tasks(lesson.explore)], "task", 0, onward)
    else:
        parts = [prose(as_markdown(getattr(lesson, s.step)))]
    if s.step == "predict":
        options = {letter: line(option) for letter, option in lesson.options_by_letter.items()}
        parts.append(switch("guess", "Your prediction", options, s.guess))
    parts += [onward] if s.step in ("scene", "predict") else []
    return text_card(
        [moved(lesson, s), *parts], "story", tabIndex=-1, aria_label=STEP_NAMES[s.step]
    )


def _alone(lesson: Lesson, number: int, s: Scenario) -> list[Component]:
    steps = [
        tab(f"{place}. {title}", "lessons", _to_step(lesson, step), f"step-{step}", step == s.step)
        for place, (step, title) in enumerate(STEP_NAMES.items(), 1)
    ]
    parts = [
        _story(lesson, s),
        live(lesson, s, tools=True),
        *([slot_card()] if lesson.shows_slot(s.step) else []),
    ]
    if s.step == "explain":
        parts = [verdict(question_of(lesson), s.guess), *parts, _onward(lesson, s.step, _ONWARD)]
    with_class = _with_class(lesson, id=ids.WITH_CLASS, className=BUTTON)
    top = opening(
        line(f"Lesson {number}. {lesson.title}"), tab_row("Steps", steps), None, with_class
    )
    return [top, html.Div(parts, className="lesson"), _remote(lesson, s.step)]


def layout(s: Scenario) -> Component:
    lessons = lesson_catalogue().lessons
    if not s.lesson:
        return _list()
    lesson, number = lessons[s.lesson], list(lessons).index(s.lesson) + 1
    if s.view == "slides":
        return step_page("lessons", lesson, s, _slides(lesson, number, s), "slides")
    return step_page("lessons", lesson, s, _alone(lesson, number, s))
