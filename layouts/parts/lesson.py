"""What a lesson's steps are made of, for a student alone and for a class."""

import re
from collections.abc import Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.lesson import RUNNING_QUEUE, Lesson, feedback
from geowv.lessons.prose import as_one_line
from geowv.lessons.tex import has_tex
from geowv.play.events import Question
from geowv.scenario.parameters import TOLLS
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import card, cards
from layouts.parts.controls import button
from layouts.parts.elements import attributes, text_card
from layouts.parts.page import Panel, page
from layouts.parts.sliders import run_controls, slider
from layouts.parts.slot import one_slot
from layouts.parts.stage import stage


def line(text: str) -> Any:
    """A title or an option. The large script for mathematics is loaded only for a text that has some."""
    return (
        dcc.Markdown(as_one_line(text), mathjax=True, className="one-line")
        if has_tex(text)
        else text
    )


def prose(markdown: str) -> Component:
    text = dcc.Markdown(markdown, mathjax=bool(re.search(r"(?<!\\)\$", markdown)), dedent=False)
    return html.Div(text, className="prose", key=markdown)


def verdict(question: Question, guess: str) -> Component:
    word, rest = feedback(question.options, question.answer, guess)
    classes = "feedback right" if guess == question.answer else "feedback"
    return html.Div([html.B(word), " ", line(rest)], id=ids.FEEDBACK, className=classes)


def slot_card() -> Component:
    return text_card([html.H2("One slot"), *one_slot()], "one-slot")


def in_turn(
    parts: Sequence[Component], noun: str = "part", first: int = 0, *more: Component
) -> list[Component]:
    """One of `parts` at a time, and the buttons that turn them. `more` follows those."""
    turned = [
        html.Div(each, id=ids.text_part(i), hidden=i != first) for i, each in enumerate(parts)
    ]
    pager = [
        button("‹", "remote-back", id=ids.PART_BACK, aria_label=f"The {noun} before"),
        html.Span(id=ids.PART_COUNT, className="aside"),
        button(f"Next {noun}", "remote-on", id=ids.PART_ON),
    ]
    shown = html.Div(
        html.Div(turned), className="fitted", tabIndex=0, **attributes(aria_live="polite")
    )
    return [shown, html.Div([*pager, *more, dcc.Store(ids.PART, data=first)], className="pager")]


def live(lesson: Lesson, s: Scenario, tools: bool = False) -> Component:
    """The step's figure, and the controls that only this figure needs."""
    figure = lesson.figure_at(s.step)
    if figure == RUNNING_QUEUE:
        return html.Div([stage(), dcc.Store(ids.LESSON_RUN)], className="live")
    reads = CATALOGUE[figure].settings
    controls = (
        run_controls(s)
        if "slots" in reads
        else [slider(s, name) for name in TOLLS if name in reads]
    )
    plain = html.Div(card("lesson", 0, figure, []), className="cards")
    parts = [
        html.Div(controls, className="controls", hidden=not controls),
        html.P(id=ids.part("lesson", "strategy"), className="in-use", hidden="toll" not in reads),
        cards("lessons", "lesson", [figure], s.focus) if tools else plain,
    ]
    return html.Div(parts, className="live")


def moved(lesson: Lesson, s: Scenario) -> Component:
    view = "story" if lesson.figure_at(s.step) == RUNNING_QUEUE else "lesson"
    back = button("Back to the lesson's values", id=ids.LESSON_VALUES)
    warning = [html.Span("The figure shows your values now, and the text the lesson's."), back]
    return html.Div(
        warning, id=ids.part(view, "moved"), className="moved", hidden=not lesson.has_moved(s)
    )


def step_page(
    path: str, lesson: Lesson, s: Scenario, parts: list[Component], manner: str = ""
) -> Component:
    """`parts` hold `live` and `moved`. In a `manner` of its own, only "Try it" has the panel of sliders."""
    figure = lesson.figure_at(s.step)
    sliders = () if figure == RUNNING_QUEUE else lesson.sliders
    panel = Panel(sliders, formulas=lesson.shows_formulas(s), folded=s.step != "explore")
    kind = "text" if manner and s.step != "explore" else "live"
    if figure == RUNNING_QUEUE:
        return page(
            path, parts, "story", kind=kind, panel=panel, slow=True, step=s.step, manner=manner
        )
    return page(path, parts, "lesson", [figure], s.focus, kind, panel, step=s.step, manner=manner)
