"""What a room shows of a lesson: on the projector, and on a student's phone."""

from dash import get_relative_path, html
from dash.development.base_component import Component

from geowv.lessons.lesson import RUNNING_QUEUE, Lesson
from geowv.lessons.parts import tasks
from geowv.lessons.prose import as_markdown
from geowv.play import lecture_words
from geowv.play.lecture import Lecture, Poll
from geowv.scenario.state import DEFAULT, STEPS, Scenario
from layouts import ids
from layouts.parts import slides
from layouts.parts.elements import text_card
from layouts.parts.lesson import in_turn, line, live, moved, prose, slot_card, step_page, verdict
from layouts.parts.page import page

_STEP_NAMES = slides.STEP_NAMES | {"welcome": "Join in", "tally": "How the class voted"}
_WELCOME = "Scan the code with your phone, and enter the room. You will vote on a question, and then try it yourself."


def scenario(lecture: Lecture, lesson: Lesson | None, view: str = "") -> Scenario:
    """The values that the step starts from."""
    step = lecture.slide.step
    return lesson.scenario_at(step).changed(view=view) if lesson and step in STEPS else DEFAULT


def _heading(lecture: Lecture, lesson: Lesson | None, step: str = "") -> Component:
    title = (
        lesson.title
        if lesson
        else lecture.poll.question.title
        if lecture.poll
        else lecture.slide.lesson
    )
    return slides.heading(lecture.slide.number, title, step or _STEP_NAMES[lecture.slide.step])


def _projected_parts(lecture: Lecture, lesson: Lesson | None) -> list[Component]:
    step, poll = lecture.slide.step, lecture.poll
    if step == "welcome":
        return [
            html.Div(
                [html.P(line(lesson.about if lesson else "")), html.P(_WELCOME, className="do")]
            )
        ]
    if poll and step == "predict":
        return [slides.asking(poll.question, lecture_words.instruction(poll))]
    if poll and step == "tally":
        asked = prose(as_markdown(poll.question.text))
        return [html.Div([asked, slides.options(poll.question, poll)], className="asked-and-voted")]
    gone = html.P(lecture_words.GONE, className="aside", hidden=bool(lesson))
    answer = (
        html.Div([slides.options(poll.question, poll, marked=True), gone])
        if poll and step == "explain"
        else gone
    )
    return slides.texts(lesson, step, answer) if lesson else [answer]


def projector(lecture: Lecture, lesson: Lesson | None) -> Component:
    here, s = lecture.slide, scenario(lecture, lesson, "slides")
    distracts = (
        lesson and here.step == "predict" and lesson.scene_figure == RUNNING_QUEUE
    )  # and acts the answer out
    shown, with_figure = (
        _projected_parts(lecture, lesson),
        lesson if here.step in STEPS and not distracts else None,
    )
    parts = [
        _heading(lecture, lesson),
        slides.slide(shown, with_figure, s, min(here.part, len(shown) - 1)),
    ]
    if with_figure:
        return step_page("class", with_figure, s, parts, "slides")
    return page("class", parts, "host", kind="text", step=here.step, manner="slides")


def _ballot(poll: Poll) -> list[Component]:
    buttons = [
        html.Li(
            html.Button(
                html.Span(line(text)), id=ids.vote(letter), type="button", className="btn once"
            )
        )
        for letter, text in poll.question.options.items()
    ]
    told = html.P(lecture_words.instruction(poll), className="do")
    return [prose(as_markdown(poll.question.text)), told, html.Ol(buttons, className="ballot")]


def _explanation(lesson: Lesson, s: Scenario) -> list[Component]:
    story = text_card([moved(lesson, s), prose(as_markdown(lesson.explain))], "story")
    address = get_relative_path(f"/lessons?lesson={lesson.name}")
    home = html.A(
        "Take this lesson home",
        id=ids.TAKE_HOME,
        href=address,
        target="_blank",
        className="btn btn-plain",
    )
    following = html.P(
        "Next: look at the screen. This page follows your lecturer.", className="aside following"
    )
    return [
        live(lesson, s),
        story,
        *([slot_card()] if lesson.shows_slot("explain") else []),
        home,
        following,
    ]


def phone(lecture: Lecture, lesson: Lesson | None, seat: str) -> Component:
    """Before the explanation, it has neither the answer nor anyone else's vote."""
    here, poll, s = lecture.slide, lecture.poll, scenario(lecture, lesson)
    top = _heading(lecture, lesson, "Vote closed" if here.step == "tally" else "")
    said = [verdict(poll.question, poll.last_vote(seat))] if poll and here.step == "explain" else []
    if lesson and here.step == "explore":
        todo = [prose(task) for task in tasks(lesson.explore)]
        turns = in_turn(todo, "task", min(here.part, len(todo) - 1))
        parts = [text_card([moved(lesson, s), *turns], "story"), live(lesson, s)]
        return step_page("seat", lesson, s, [top, html.Div(parts, className="lesson")], "phone")
    if lesson and here.step == "explain":
        whole = html.Div([*said, *_explanation(lesson, s)], className="lesson")
        return step_page("seat", lesson, s, [top, whole], "phone")
    waiting = html.Div(
        prose("Look at the screen."), className="do"
    )  # this fetches what the question will need
    now = _ballot(poll) if poll and lecture.open_ballot else [waiting]
    card = text_card([*said, *now], "story", tabIndex=-1)
    return page("seat", [top, card], "seat", kind="text", step=here.step, manner="phone")
