"""A lesson on the projector, with a room or without: one step a screen, in type for the back row."""

from collections import Counter
from typing import Any

from dash import html
from dash.development.base_component import Component

from geowv.lessons.lesson import Lesson
from geowv.lessons.parts import Picture, parts
from geowv.lessons.prose import as_markdown
from geowv.play import lecture_words
from geowv.play.events import Question
from geowv.play.lecture import Poll
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.elements import text_card
from layouts.parts.lesson import in_turn, line, live, moved, prose, slot_card

STEP_NAMES = {
    "scene": "The scene",
    "predict": "Predict",
    "explore": "Try it",
    "explain": "What happened",
}


def heading(number: int, title: str, step: str) -> Component:
    return html.Div(
        [html.P(f"Lesson {number} · {step}", className="tag"), html.H1(line(title))],
        className="heading",
    )


def _bar(tally: Counter[str], letter: str, which: str) -> Component:
    share = tally[letter] / tally.total()
    count = html.Span([html.B(f"{share:.0%}"), f" ({tally[letter]:,})"])
    bar = html.Div(html.Div(style={"width": f"{share:.1%}"}), className="share")
    return html.Div([html.Span(which), bar, count], className="votes")


def options(question: Question, poll: Poll | None = None, marked: bool = False) -> Component:
    """They are numbered by their place, since a letter could give the answer away. A `poll` adds its votes."""
    tallies = {
        f"Vote {n}": each.tally
        for n, each in enumerate(poll.ballots if poll else [], 1)
        if each.tally
    }
    rows = []
    for letter, text in question.options.items():
        is_right = marked and letter == question.answer
        words = [line(text), *([html.B(" ✓\xa0Right", className="tick")] if is_right else [])]
        bars = [
            _bar(tally, letter, name if len(tallies) > 1 else "") for name, tally in tallies.items()
        ]
        rows.append(
            html.Li(
                [html.Div(words), html.Div(bars, className="ballots")], className="right" * is_right
            )
        )
    listed = html.Ol(rows, className="options")
    if not poll:
        return listed
    return html.Div([listed, html.P(lecture_words.turnout(poll), className="aside")], id=ids.TALLY)


def asking(question: Question, instruction: str) -> Component:
    return html.Div(
        [prose(as_markdown(question.text)), options(question), html.P(instruction, className="do")]
    )


def texts(lesson: Lesson, step: str, answer: Component) -> list[Component]:
    pictures = {Picture.ANSWER: answer, Picture.SLOT: slot_card()}
    return [
        pictures[each] if isinstance(each, Picture) else prose(each) for each in parts(lesson, step)
    ]


def slide(
    shown: list[Component], lesson: Lesson | None, s: Scenario, first: int = 0, *more: Component
) -> Component:
    """`shown` comes in turn, beside the figure of the `lesson`, if one is given."""
    words: list[Any] = [lesson and moved(lesson, s), *in_turn(shown, "part", first, *more)]
    figure = [live(lesson, s)] if lesson else []
    return html.Div([text_card(words, "story", tabIndex=-1), *figure], className="slide")
