"""The list of lessons, and one step of a lesson.

A step is laid out either for a student alone, or as a slide for a hall without phones.
"""

from typing import Any

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from geowv.lessons.catalogue import lesson_catalogue, why_left_out
from geowv.lessons.lesson import Lesson
from geowv.lessons.parts import parts
from geowv.play.moves import question_of
from geowv.scenario.state import CHOICES, NUMBERS, PIN_PREFIX, PINNED, STEPS, Scenario
from layouts import ids
from layouts.parts import slides
from layouts.parts.controls import BUTTON_CLASSES, LEAVE_CLASSES, link, switch, tab, tab_row
from layouts.parts.elements import text_card, without_none
from layouts.parts.lesson import (
    moved_warning,
    one_at_a_time,
    slot_card,
    step_figure,
    step_page,
    verdict,
)
from layouts.parts.page import opening, page
from layouts.parts.prose import one_line, prose, prose_part
from layouts.parts.slides import STEP_NAMES

_NEXT_BUTTON_CLASSES = "btn btn-primary onward"

# The settings that a link must drop to return to the lesson's own values.
_VALUE_SETTINGS = [
    *(name for name in (*NUMBERS, *CHOICES) if name not in ("step", "guess", "view")),
    *(PIN_PREFIX + name for name in PINNED),
]


def layout(scenario: Scenario) -> Component:
    """The scenario's lesson at its step, or the list of lessons if the scenario names none."""
    if not scenario.lesson:
        return _lesson_list()
    if fault := why_left_out(scenario.lesson):
        return _fault_page(fault)
    lessons = lesson_catalogue().lessons
    lesson = lessons[scenario.lesson]
    number = list(lessons).index(scenario.lesson) + 1
    if scenario.view == "slides":
        return _step_as_slide(lesson, number, scenario)
    return _step_for_student(lesson, number, scenario)


# The list of lessons


def _lesson_list() -> Component:
    catalogue = lesson_catalogue()
    tiles = [_tile(number, lesson) for number, lesson in enumerate(catalogue.lessons.values(), 1)]
    return page(
        "lessons",
        without_none(
            [
                opening("Lessons"),
                html.P(
                    "Each takes about five minutes: "
                    "read the scene, predict, try it with the sliders, and see why."
                ),
                html.Div(tiles, className="tiles"),
                _file_errors(catalogue.faults) if catalogue.faults else None,
            ]
        ),
        kind="text",
    )


def _tile(number: int, lesson: Lesson) -> Component:
    """A lesson's card in the list. Its title opens the lesson."""
    label = [
        html.Span(f"Lesson {number}", className="tag"),
        html.H2(one_line(lesson.title, lesson.document)),
        html.Div(one_line(lesson.about, lesson.document)),
    ]
    return html.Div(
        [_lesson_link(label, lesson, classes="tile"), _class_link(lesson)],
        className="text-card",
    )


def _file_errors(messages: list[str]) -> Component:
    return html.Section(
        [html.H2("Faults in lesson files"), html.Ul([html.Li(message) for message in messages])],
        id="lesson-faults",
        className="text-card faults",
    )


def _fault_page(fault: str) -> Component:
    """What a lesson's address shows while its file cannot be used."""
    card = html.Section(
        [
            html.P(fault),
            html.P(
                "If the lesson is yours, mend the file, save it and reload this page. "
                "Otherwise, tell your lecturer."
            ),
            html.Div(link("All lessons", "lessons", "lesson=&view=", className=BUTTON_CLASSES)),
        ],
        id="lesson-faults",
        className="text-card faults",
    )
    return page("lessons", [opening("This lesson’s file has a fault"), card], kind="text")


# A step for a student alone


def _step_for_student(lesson: Lesson, number: int, scenario: Scenario) -> Component:
    step = scenario.step
    is_last_step = step == "explain"
    body = [
        verdict(question_of(lesson), scenario.guess, lesson.document) if is_last_step else None,
        text_card(
            [moved_warning(lesson, scenario), *_step_text(lesson, scenario)],
            classes="story",
            tabIndex=-1,
            aria_label=STEP_NAMES[step],
        ),
        step_figure(lesson, scenario, with_tools=True),
    ]
    below = [
        slot_card() if lesson.shows_slot(step) else None,
        _next_link(lesson, step, _NEXT_BUTTON_CLASSES) if is_last_step else None,
    ]
    return step_page(
        "lessons",
        lesson,
        scenario,
        [
            _step_opening(lesson, number, step),
            html.Div(without_none(body), className="lesson"),
            *without_none(below),
        ],
    )


def _step_opening(lesson: Lesson, number: int, current_step: str) -> Component:
    """The lesson's title, links to show it to a class, and a tab for each step.

    During "Try it", its own tab changes nothing, so that the task stays with its values.
    """
    title = html.Span([f"Lesson {number}. ", one_line(lesson.title, lesson.document)])
    step_tabs = [
        tab(
            f"{step_number}. {step_name}",
            page="lessons",
            settings="" if step == current_step == "explore" else _step_settings(lesson, step),
            key=f"step-{step}",
            current=step == current_step,
        )
        for step_number, (step, step_name) in enumerate(STEP_NAMES.items(), 1)
    ]
    no_help_text = None
    class_link = _class_link(lesson, id=ids.WITH_CLASS, className=BUTTON_CLASSES)
    slides_link = link(
        "Slides",
        "lessons",
        "view=slides&focus=",
        className=f"{BUTTON_CLASSES} open-slides",
        title="Show this lesson as slides, for a projector",
    )
    return opening(title, tab_row("Steps", step_tabs), no_help_text, class_link, slides_link)


def _step_text(lesson: Lesson, scenario: Scenario) -> list[Component]:
    """The step's text, and the controls that follow it within its card."""
    step = scenario.step
    if step == "explain":
        return [prose(lesson.explain, lesson.document)]  # its "Next" button ends the page
    next_button = _next_link(lesson, step, _NEXT_BUTTON_CLASSES)
    if step == "scene":
        return [prose(lesson.scene, lesson.document), next_button]
    if step == "predict":
        options = {
            letter: one_line(text, lesson.document)
            for letter, text in lesson.options_by_letter.items()
        }
        return [
            prose(lesson.predict, lesson.document),
            switch("guess", "Your prediction", options, scenario.guess),
            next_button,
        ]
    task_texts = [prose_part(task) for task in lesson.text_parts["explore"]]
    return one_at_a_time(task_texts, "task", _part_index(scenario), after_buttons=[next_button])


def _part_index(scenario: Scenario) -> int:
    """The index of the scenario's task, or of its part of a slide. A link counts them from 1."""
    return int(scenario.part) - 1


# A step as a slide


def _step_as_slide(lesson: Lesson, number: int, scenario: Scenario) -> Component:
    return step_page(
        "lessons",
        lesson,
        scenario,
        [
            html.Div(
                [
                    slides.heading(
                        number, one_line(lesson.title, lesson.document), STEP_NAMES[scenario.step]
                    ),
                    link(
                        html.Span("Leave the slides"),
                        "lessons",
                        "view=",
                        className=f"{LEAVE_CLASSES} leave-slides",
                    ),
                ],
                className="opening",
            ),
            slides.slide(
                _slide_parts(lesson, scenario),
                lesson,
                scenario,
                start=_part_index(scenario),
                after_buttons=[_remote_links(lesson, scenario.step)],
            ),
        ],
        manner="slides",
    )


def _slide_parts(lesson: Lesson, scenario: Scenario) -> list[Component]:
    """The step's text, in parts that each fit one screen."""
    question = question_of(lesson)
    if scenario.step == "predict":
        return [slides.question_part(question, lesson.document, instruction="Hands up!")]
    answer = html.Div(
        [
            verdict(question, scenario.guess, lesson.document) if scenario.guess else None,
            slides.options(question, lesson.document, mark_answer=True),
        ]
    )
    return slides.step_parts(lesson, scenario.step, answer)


# Links between steps and between lessons


def _remote_links(lesson: Lesson, step: str) -> Component:
    """A slide's links to the next slide and the one before, which a presenter's remote follows."""
    return html.Div(
        without_none(
            [
                _next_link(lesson, step, classes="remote-on", view="slides"),
                _previous_slide_link(lesson, step),
            ]
        ),
        className="remote",
    )


def _next_link(lesson: Lesson, step: str, classes: str, view: str = "") -> Component:
    """The link to the next step, or else to the next lesson, or else to the list of lessons."""
    if step != STEPS[-1]:
        next_step = STEPS[STEPS.index(step) + 1]
        return link(
            f"Next: {STEP_NAMES[next_step].lower()}",
            page="lessons",
            settings=_step_settings(lesson, next_step, view),
            key="onward",
            className=classes,
        )
    lessons = list(lesson_catalogue().lessons.values())
    next_index = lessons.index(lesson) + 1
    if next_index < len(lessons):
        settings = f"view={view}" if view else ""
        return _lesson_link("Next lesson", lessons[next_index], classes, settings)
    return link("All lessons", "lessons", "lesson=&view=", key=f"onward{view}", className=classes)


def _previous_slide_link(lesson: Lesson, step: str) -> Component | None:
    """The link to the end of the step before, or else of the lesson before, if there is one."""
    if step != STEPS[0]:
        previous_step = STEPS[STEPS.index(step) - 1]
        last_part = _last_part(lesson, previous_step)
        return link(
            "Back",
            page="lessons",
            settings=_step_settings(lesson, previous_step, view="slides", part=last_part),
            key="back",
            className="remote-back",
        )
    lessons = list(lesson_catalogue().lessons.values())
    index = lessons.index(lesson)
    if index == 0:
        return None
    previous_lesson = lessons[index - 1]
    settings = f"step={STEPS[-1]}&view=slides&part={_last_part(previous_lesson, STEPS[-1])}"
    return _lesson_link("Back", previous_lesson, classes="remote-back", settings=settings)


def _last_part(lesson: Lesson, step: str) -> str:
    """The number of a slide's last part. A question is never divided."""
    return "1" if step == "predict" else str(len(parts(lesson, step)))


def _step_settings(lesson: Lesson, step: str, view: str = "", part: str = "") -> str:
    """The `settings` of a link to another step of the same lesson.

    Only "Try it" keeps the values that the student has set. The texts of the other steps quote the
    lesson's own values.
    """
    settings = [f"lesson={lesson.name}", f"step={step}", f"view={view}", f"part={part}", "focus="]
    if step != "explore":
        settings += [f"{name}=" for name in _VALUE_SETTINGS]
    elif lesson.hide_answers:
        settings.append("answers=hidden")
    return "&".join(settings)


def _lesson_link(label: Any, lesson: Lesson, classes: str, settings: str = "") -> Component:
    """A link that opens a lesson afresh. It takes nothing along from the visitor's scenario."""
    address = f"/lessons?lesson={lesson.name}"
    if settings:
        address += f"&{settings}"
    return dcc.Link(label, get_relative_path(address), className=classes)


def _class_link(lesson: Lesson, **named: Any) -> Component:
    """A link to the lobby, where a lecturer opens a room with this lesson."""
    address = get_relative_path(f"/class?lesson={lesson.name}")
    return dcc.Link("Run it with a class", address, **named)
