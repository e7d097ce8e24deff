"""What a room shows of a lesson: on the projector, and on a student's phone.

A lecture has a lesson's four steps, and two more: "welcome" before them, and "tally" after the
vote. `lesson` is None if the lesson's file can no longer be read. The room still has the question
then, if it was already asked.
"""

from dash import get_relative_path, html
from dash.development.base_component import Component

from geowv.lessons.lesson import RUNNING_QUEUE, Lesson
from geowv.lessons.text.tree import DISPLAY, FORMULA, walk
from geowv.play import lecture_words
from geowv.play.lecture import Lecture, Poll
from geowv.play.moves import question_document
from geowv.scenario.state import DEFAULT, STEPS, Scenario
from layouts import ids
from layouts.parts import slides
from layouts.parts.elements import text_card, without_none
from layouts.parts.formula import formula
from layouts.parts.lesson import (
    moved_warning,
    one_at_a_time,
    slot_card,
    step_figure,
    step_page,
    verdict,
)
from layouts.parts.page import page
from layouts.parts.prose import one_line, prose, prose_part

_PROJECTOR_STEP_NAMES = slides.STEP_NAMES | {"welcome": "Join in", "tally": "How the class voted"}
_PHONE_STEP_NAMES = _PROJECTOR_STEP_NAMES | {"tally": "Vote closed"}
_WELCOME = (
    "Scan the code with your phone, and enter the room. "
    "You will vote on a question, and then try it yourself."
)


def starting_scenario(lecture: Lecture, lesson: Lesson | None, view: str = "") -> Scenario:
    """The scenario that the lecture's present step starts from."""
    step = lecture.slide.step
    if lesson and step in STEPS:
        return lesson.scenario_at(step).changed(view=view)
    return DEFAULT


def _title(lecture: Lecture, lesson: Lesson | None) -> Component | str:
    """The lesson's title, or the nearest thing to it that the room still has."""
    if lesson:
        return one_line(lesson.title, lesson.document)
    if lecture.poll:
        question = lecture.poll.question
        return one_line(question.title, question_document(question, lesson))
    return lecture.slide.lesson


# The projector


def projector(lecture: Lecture, lesson: Lesson | None) -> Component:
    """The page with the lecture's present slide."""
    slide = lecture.slide
    step_scenario = starting_scenario(lecture, lesson, view="slides")
    text_parts = _projected_parts(lecture, lesson)
    heading = slides.heading(
        slide.number, _title(lecture, lesson), _PROJECTOR_STEP_NAMES[slide.step]
    )
    if lesson and _projects_figure(lesson, slide.step):
        body = slides.slide(text_parts, lesson, step_scenario, slide.part)
        return step_page("class", lesson, step_scenario, [heading, body], manner="slides")
    body = slides.slide(text_parts, lesson=None, scenario=step_scenario, start=slide.part)
    return page(
        "class", [heading, body], view="host", kind="text", step=slide.step, manner="slides"
    )


def _projects_figure(lesson: Lesson, step: str) -> bool:
    """Whether the step's slide has a figure beside its text."""
    if step == "predict" and lesson.scene_figure == RUNNING_QUEUE:
        return False  # the animation would distract from the vote, and act the answer out
    return step in STEPS


def _projected_parts(lecture: Lecture, lesson: Lesson | None) -> list[Component]:
    """The step's text, in parts that each fit one screen."""
    step = lecture.slide.step
    poll = lecture.poll
    if step == "welcome":
        return [_welcome(lesson)]
    if poll and step == "predict":
        document = question_document(poll.question, lesson)
        return [slides.question_part(poll.question, document, lecture_words.instruction(poll))]
    if poll and step == "tally":
        return [_tally(poll, lesson)]
    answer = _answer(lecture, lesson)
    if lesson:
        return slides.step_parts(lesson, step, answer)
    return [answer]


def _welcome(lesson: Lesson | None) -> Component:
    about = one_line(lesson.about, lesson.document) if lesson else ""
    return html.Div([html.P(about), html.P(_WELCOME, className="do")])


def _tally(poll: Poll, lesson: Lesson | None) -> Component:
    document = question_document(poll.question, lesson)
    return html.Div(
        [prose(poll.question.text, document), slides.options(poll.question, document, poll)],
        className="asked-and-voted",
    )


def _answer(lecture: Lecture, lesson: Lesson | None) -> Component:
    """The right option and the votes, at the step "explain". It also says if the lesson is gone."""
    poll = lecture.poll
    lesson_is_gone = html.P(
        lecture_words.LESSON_FILE_GONE, className="aside", hidden=lesson is not None
    )
    if poll and lecture.slide.step == "explain":
        document = question_document(poll.question, lesson)
        options = slides.options(poll.question, document, poll, mark_answer=True)
        return html.Div([options, lesson_is_gone])
    return lesson_is_gone


# A student's phone


def phone(lecture: Lecture, lesson: Lesson | None, seat: str) -> Component:
    """The page that the student in `seat` sees during the lecture's present slide.

    Before the explanation, the page has neither the answer nor anyone else's vote.
    """
    slide = lecture.slide
    heading = slides.heading(slide.number, _title(lecture, lesson), _PHONE_STEP_NAMES[slide.step])
    if lesson and slide.step in ("explore", "explain"):
        step_scenario = starting_scenario(lecture, lesson)
        if slide.step == "explore":
            body = _try_it(lesson, step_scenario, task_index=slide.part)
        else:
            body = _explanation(lesson, step_scenario, _own_verdict(lecture, lesson, seat))
        return step_page("seat", lesson, step_scenario, [heading, body], manner="phone")
    body = _vote_or_wait(lecture, lesson, seat)
    children = without_none([heading, body, _early_mathjax(lesson)])
    return page("seat", children, view="seat", kind="text", step=slide.step, manner="phone")


def _own_verdict(lecture: Lecture, lesson: Lesson | None, seat: str) -> Component | None:
    """Whether this student's last vote was right. There is none before the step "explain"."""
    poll = lecture.poll
    if poll and lecture.slide.step == "explain":
        return verdict(
            poll.question, poll.last_vote(seat), question_document(poll.question, lesson)
        )
    return None


def _try_it(lesson: Lesson, step_scenario: Scenario, task_index: int) -> Component:
    """The step "Try it": one task at a time, and the figure to try it on."""
    task_texts = [prose_part(task) for task in lesson.text_parts["explore"]]
    tasks = one_at_a_time(task_texts, "task", start=task_index)
    return html.Div(
        [
            text_card(
                [moved_warning(lesson, step_scenario), *tasks],
                classes="story",
                tabIndex=-1,
            ),
            step_figure(lesson, step_scenario),
        ],
        className="lesson",
    )


def _explanation(
    lesson: Lesson, step_scenario: Scenario, own_verdict: Component | None
) -> Component:
    """The step "What happened": the verdict on the student's vote, the figure, and the reason."""
    return html.Div(
        without_none(
            [
                own_verdict,
                step_figure(lesson, step_scenario),
                text_card(
                    [moved_warning(lesson, step_scenario), prose(lesson.explain, lesson.document)],
                    classes="story",
                ),
                slot_card() if lesson.shows_slot("explain") else None,
                html.A(
                    "Take this lesson home",
                    id=ids.TAKE_HOME,
                    href=get_relative_path(f"/lessons?lesson={lesson.name}"),
                    target="_blank",
                    className="btn btn-plain",
                ),
                html.P(
                    "Next: look at the screen. This page follows your lecturer.",
                    className="aside following",
                ),
            ]
        ),
        className="lesson",
    )


def _vote_or_wait(lecture: Lecture, lesson: Lesson | None, seat: str) -> Component:
    """The card of a step without a figure: the open vote, or a request to look at the screen."""
    if lecture.poll and lecture.open_ballot:
        content = _ballot(lecture.poll, lesson)
    else:
        content = [html.P("Look at the screen.", className="do")]
    return text_card(
        without_none([_own_verdict(lecture, lesson, seat), *content]),
        classes="story",
        tabIndex=-1,
    )


def _early_mathjax(lesson: Lesson | None) -> Component | None:
    """A hidden formula if the question has one, so that MathJax has come when the vote opens."""
    if not lesson:
        return None
    texts = [lesson.document.blocks(lesson.predict), *map(lesson.document.line, lesson.options)]
    if any(node.kind in (FORMULA, DISPLAY) for text in texts for node in walk(text.nodes)):
        return html.Div(formula("x"), hidden=True)
    return None


def _ballot(poll: Poll, lesson: Lesson | None) -> list[Component]:
    """The question, with a button for each option."""
    document = question_document(poll.question, lesson)
    options = {letter: one_line(text, document) for letter, text in poll.question.options.items()}
    return [
        prose(poll.question.text, document),
        html.P(lecture_words.instruction(poll), className="do"),
        html.Ol(
            [html.Li(_vote_button(letter, text)) for letter, text in options.items()],
            className="ballot",
        ),
    ]


def _vote_button(letter: str, text: Component | str) -> Component:
    return html.Button(html.Span(text), id=ids.vote(letter), type="button", className="btn once")
