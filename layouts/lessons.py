"""The list of lessons, and one step of a lesson."""

from dash import dcc, html
from dash.development.base_component import Component

from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.reader import LESSONS, Lesson
from geowv.scenario.parameters import TOLLS
from geowv.scenario.state import DEFAULT, STEPS, Scenario
from layouts import ids
from layouts.cards import cards, opening
from layouts.compare import toll_sliders
from layouts.controls import attributes, button, link, query
from layouts.inside import run_controls

_STEP_NAMES = dict(zip(STEPS, ("The scene", "Predict", "Try it", "What happened"), strict=True))


def lesson_settings(lesson: Lesson) -> str:
    """Everything that the lesson's figures read, so that nothing is left over from another page."""
    names = {name for figure in (lesson.scene_figure, lesson.figure) for name in CATALOGUE[figure].settings}
    return query({name: DEFAULT.text(name) for name in sorted(names | set(TOLLS))} | lesson.scenario.settings())


def _start(label: object, lesson: Lesson, classes: str) -> Component:
    return link(label, "lessons", f"{lesson_settings(lesson)}&step=scene&guess=&pin=off", className=classes)


def lesson_figure(lesson: Lesson, step: str) -> str:
    """The main figure would give the answer away, so it comes after the prediction."""
    return lesson.scene_figure if step in STEPS[:2] else lesson.figure


def lessons_page() -> list[Component]:
    tiles = [
        _start(
            [html.Span(f"Lesson {number}", className="tag"), html.H2(lesson.title), html.P(lesson.about)],
            lesson,
            "text-card tile",
        )
        for number, lesson in enumerate(LESSONS.values(), 1)
    ]
    lead = (
        "Each takes about five minutes: read the scene, predict, try it with the sliders, and see why. Start with "
        "the first."
    )
    return [opening("Lessons", lead), html.Div(tiles, className="tiles")]


def _step_body(lesson: Lesson, s: Scenario) -> list[Component]:
    text = dcc.Markdown(getattr(lesson, s.step))
    options = lesson.options_by_letter
    if s.step == "predict":
        buttons = [
            button(option, id=ids.choice("guess", letter), data_set=f"guess={letter}")
            for letter, option in options.items()
        ]
        return [text, html.Div(buttons, className="options", role="group", **attributes(aria_label="Your prediction"))]
    if s.step == "explain":
        right = s.guess == lesson.answer
        verdict = (
            "You predicted it. " if right else f"You predicted “{options[s.guess]}”. " if s.guess in options else ""
        )
        feedback = html.P(
            [verdict, "The answer: ", html.B(options[lesson.answer])], id=ids.FEEDBACK, className="feedback"
        )
        return [
            feedback,
            text,
            button("Back to the lesson's values", id="lesson-values", data_set=lesson_settings(lesson)),
        ]
    return [text]


def lesson_page(lesson: Lesson, s: Scenario) -> list[Component]:
    steps = [
        link(
            f"{number}. {title}",
            "lessons",
            f"step={step}",
            id=ids.choice("step", step),
            aria_current="step" if step == s.step else None,
        )
        for number, (step, title) in enumerate(_STEP_NAMES.items(), 1)
    ]
    later_steps, names = STEPS[STEPS.index(s.step) + 1 :], list(LESSONS)
    later_lessons, classes = names[names.index(lesson.name) + 1 :], "btn btn-sm btn-primary onward"
    if later_steps:
        onward = link(
            f"Next: {_STEP_NAMES[later_steps[0]].lower()}",
            "lessons",
            f"step={later_steps[0]}",
            id="onward",
            className=classes,
        )
    elif later_lessons:
        onward = _start("Next lesson", LESSONS[later_lessons[0]], classes)
    else:
        onward = link("All lessons", "lessons", "lesson=", className=classes)
    figure = lesson_figure(lesson, s.step)
    reads = CATALOGUE[figure].settings
    controls = run_controls(s) if "slots" in reads else []
    if "toll" in reads:
        controls += [*toll_sliders(s), html.P(id=ids.STRATEGY, className="in-use")]
    story = html.Section(_step_body(lesson, s), className="text-card story")
    live = html.Div(
        [*([html.Div(controls, className="controls")] if controls else []), cards([figure])], className="live"
    )
    return [
        opening(
            lesson.title,
            f"Lesson {names.index(lesson.name) + 1} of {len(names)}. ",
            link("All lessons", "lessons", "lesson="),
        ),
        html.Nav(steps, className="views", **attributes(aria_label="Steps")),
        html.Div([story, live, onward], className="lesson"),
    ]
