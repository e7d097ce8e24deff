"""The components of a lesson's steps, both for a student alone and for a class."""

from collections.abc import Sequence

from dash import dcc, html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.lesson import RUNNING_QUEUE, Lesson
from geowv.lessons.text.document import Document
from geowv.play.events import Question
from geowv.scenario.parameters import TOLLS
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.parts.cards import card, cards
from layouts.parts.controls import button
from layouts.parts.elements import attributes, text_card
from layouts.parts.page import Panel, page
from layouts.parts.prose import one_line
from layouts.parts.sliders import phase_switch, simulation_controls, slider
from layouts.parts.slot import one_slot
from layouts.parts.stage import stage

# Texts


def verdict(question: Question, guess: str, document: Document) -> Component:
    """The message that says whether the guess was right, and gives the answer."""
    opening: list[Component | str] = []
    if guess == question.answer:
        opening = [html.B("You were right."), " You predicted it. "]
    elif guess in question.options:
        guessed = one_line(question.options[guess], document)
        opening = [html.B("Not this time."), " You predicted “", guessed, "”. "]
    return html.Div(
        [*opening, "The answer: ", one_line(question.options[question.answer], document)],
        id=ids.FEEDBACK,
        className="feedback right" if guess == question.answer else "feedback",
    )


def slot_card() -> Component:
    """A card that pictures the order of events within one slot."""
    return text_card([html.H2("One slot"), *one_slot()], classes="one-slot")


def one_at_a_time(
    parts: Sequence[Component],
    noun: str,
    start: int = 0,
    after_buttons: Sequence[Component] = (),
) -> list[Component]:
    """A box that shows one of the `parts` at a time, and the buttons that go back and on.

    `noun` is what the buttons call a part, and `start` is the index of the part to show first,
    which is the last if there are too few. The button that goes on is the keyboard's first stop.
    """
    start = min(start, len(parts) - 1)
    pages = [
        html.Div(part, id=ids.text_part(index), hidden=index != start)
        for index, part in enumerate(parts)
    ]
    return [
        html.Div(html.Div(pages), className="fitted", **attributes(aria_live="polite")),
        html.Div(
            [
                button(f"Next {noun}", classes=f"remote-on next-{noun}", id=ids.PART_ON),
                button(
                    "‹", classes="remote-back", id=ids.PART_BACK, aria_label=f"The {noun} before"
                ),
                html.Span(id=ids.PART_COUNT, className="aside"),
                *after_buttons,
                dcc.Store(ids.PART, data=start),
            ],
            className="pager",
        ),
    ]


# The figure


def step_figure(lesson: Lesson, scenario: Scenario, with_tools: bool = False) -> Component:
    """The step's figure or animation, and the controls that only this figure needs.

    `with_tools` adds the buttons for downloads and for full screen to the figure's card.
    """
    figure = lesson.figure_at(scenario.step)
    if figure == RUNNING_QUEUE:
        return html.Div([stage(), dcc.Store(ids.LESSON_RUN)], className="live")

    settings = CATALOGUE[figure].settings
    controls = _figure_controls(settings, scenario)
    if with_tools:
        figure_cards = cards("lessons", "lesson", [figure], scenario.focus)
    else:
        figure_cards = html.Div(card("lesson", position=0, name=figure), className="cards")
    return html.Div(
        [
            html.Div(controls, className="controls", hidden=not controls),
            html.P(
                id=ids.part("lesson", "strategy"),
                className="in-use",
                hidden="toll" not in settings,
            ),
            figure_cards,
        ],
        className="live",
    )


def _figure_controls(settings: Sequence[str], scenario: Scenario) -> list[Component]:
    """The controls of a figure that reads these settings: a simulation's, a phase's or tolls'."""
    if "slots" in settings:
        return simulation_controls(scenario)
    if "phase" in settings:
        return [phase_switch(scenario)]
    return [slider(scenario, name) for name in TOLLS if name in settings]


def moved_warning(lesson: Lesson, scenario: Scenario) -> Component:
    """A warning that shows while the visitor's values differ from those that the text quotes."""
    return html.Div(
        [
            html.Span("The figure shows your values now, and the text the lesson's."),
            button("Back to the lesson's values", id=ids.LESSON_VALUES),
        ],
        id=ids.part(_step_view(lesson, scenario.step), "moved"),
        className="moved",
        hidden=not lesson.has_moved(scenario),
    )


# The page


def _step_view(lesson: Lesson, step: str) -> str:
    """The view whose callback fills a step. A step with the animation has a view of its own."""
    return "story" if lesson.figure_at(step) == RUNNING_QUEUE else "lesson"


def step_page(
    path: str, lesson: Lesson, scenario: Scenario, children: list[Component], manner: str = ""
) -> Component:
    """The `page` of a lesson's step. The children must hold a `step_figure` and a `moved_warning`.

    `manner` is "slides" or "phone" in a lecture. Then only "Try it" has the panel of sliders.
    """
    figure = lesson.figure_at(scenario.step)
    is_animation = figure == RUNNING_QUEUE
    is_try_it = scenario.step == "explore"
    sliders = () if is_animation else lesson.sliders
    return page(
        path,
        children,
        view=_step_view(lesson, scenario.step),
        figures=[] if is_animation else [figure],
        focus=scenario.focus,
        kind="text" if manner and not is_try_it else "live",
        panel=Panel(
            sliders=sliders,
            formulas=lesson.shows_formulas(scenario),
            folded=not (is_try_it and sliders),
        ),
        slow=is_animation,
        step=scenario.step,
        manner=manner,
    )
