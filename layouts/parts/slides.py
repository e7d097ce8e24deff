"""A lesson as slides, with a room or without: one step a screen, in type for the back row."""

from collections import Counter
from collections.abc import Mapping, Sequence

from dash import html
from dash.development.base_component import Component

from geowv.lessons.lesson import Lesson
from geowv.lessons.parts import Picture, parts
from geowv.lessons.text.document import Document
from geowv.play import lecture_words
from geowv.play.events import Question
from geowv.play.lecture import Poll
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.elements import text_card, without_none
from layouts.parts.lesson import moved_warning, one_at_a_time, slot_card, step_figure
from layouts.parts.prose import one_line, prose, prose_part

STEP_NAMES = {
    "scene": "The scene",
    "predict": "Predict",
    "explore": "Try it",
    "explain": "What happened",
}


def heading(lesson_number: int, title: Component | str, step_name: str) -> Component:
    """The lesson's title, under a line with its number and the step."""
    return html.Div(
        [
            html.P(f"Lesson {lesson_number} · {step_name}", className="tag"),
            html.H1(title),
        ],
        className="heading",
    )


def slide(
    text_parts: list[Component],
    lesson: Lesson | None,
    scenario: Scenario,
    start: int = 0,
    after_buttons: Sequence[Component] = (),
) -> Component:
    """A slide's body: one part of its text at a time, beside the lesson's figure.

    Without a `lesson` there is no figure. `start` and `after_buttons` go to `one_at_a_time`.
    """
    noun = "task" if scenario.step == "explore" else "part"
    story = text_card(
        [
            moved_warning(lesson, scenario) if lesson else None,
            *one_at_a_time(text_parts, noun, start, after_buttons),
        ],
        classes="story",
        tabIndex=-1,
    )
    figure = step_figure(lesson, scenario) if lesson else None
    return html.Div(without_none([story, figure]), className="slide")


def step_parts(lesson: Lesson, step: str, answer: Component) -> list[Component]:
    """A step's text, in parts that each fit one screen. `answer` is the part that reveals it."""
    pictures = {Picture.ANSWER: answer, Picture.SLOT: slot_card()}
    return [
        pictures[part] if isinstance(part, Picture) else prose_part(part)
        for part in parts(lesson, step)
    ]


def question_part(question: Question, document: Document, instruction: str) -> Component:
    """The question, its options, and the instruction that tells the class how to answer."""
    return html.Div(
        [
            prose(question.text, document),
            options(question, document),
            html.P(instruction, className="do"),
        ]
    )


def options(
    question: Question, document: Document, poll: Poll | None = None, mark_answer: bool = False
) -> Component:
    """The list of a question's options, with the class's votes if there is a `poll`.

    The options are numbered by their place, since a letter could give the answer away.
    """
    tallies = _tallies(poll) if poll else {}
    option_list = html.Ol(
        [
            _option(
                letter,
                one_line(text, document),
                tallies,
                is_marked=mark_answer and letter == question.answer,
            )
            for letter, text in question.options.items()
        ],
        className="options",
    )
    if not poll:
        return option_list
    return html.Div(
        [option_list, html.P(lecture_words.turnout(poll), className="aside")],
        id=ids.TALLY,
    )


def _tallies(poll: Poll) -> dict[str, Counter[str]]:
    """The votes for each option's letter, by the ballot's name. Empty ballots are left out."""
    return {
        f"Vote {number}": ballot.tally
        for number, ballot in enumerate(poll.ballots, 1)
        if ballot.tally
    }


def _option(
    letter: str, text: Component | str, tallies: Mapping[str, Counter[str]], is_marked: bool
) -> Component:
    """One option, with a bar for each ballot. `is_marked` shows it as the right one."""
    tick = html.B(" ✓\xa0Right", className="tick") if is_marked else None
    bars_need_labels = len(tallies) > 1
    bars = [
        _votes_bar(tally, letter, label=ballot_name if bars_need_labels else "")
        for ballot_name, tally in tallies.items()
    ]
    return html.Li(
        [html.Div(without_none([text, tick])), html.Div(bars, className="ballots")],
        className="right" if is_marked else "",
    )


def _votes_bar(tally: Counter[str], letter: str, label: str) -> Component:
    """The share of one ballot's votes that went to the option `letter`."""
    votes = tally[letter]
    share = votes / tally.total()
    return html.Div(
        [
            html.Span(label),
            html.Div(html.Div(style={"width": f"{share:.1%}"}), className="share"),
            html.Span([html.B(f"{share:.0%}"), f" ({votes:,})"]),
        ],
        className="votes",
    )
