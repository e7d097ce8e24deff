"""How a lesson affects a scenario: when a link is opened, at Reset, and when figures are drawn."""

from geowv.beyond.variant import VARIATIONS
from geowv.lessons.catalogue import lesson_catalogue
from geowv.scenario.link import link_parts, read_link
from geowv.scenario.reading import quoted
from geowv.scenario.state import DEFAULT, Scenario


def open_link(link: str, start: Scenario = DEFAULT) -> tuple[Scenario, list[str]]:
    """The scenario that a link opens, and a message for each part of it that could not be used.

    A short link to a lesson, such as "lesson=tolls", starts from that lesson's values. A full link
    has all its own values, and we know it by its naming the formulas. A page that has a `start` of
    its own does not take the lesson's values either.
    """
    scenario, messages = read_link(link, start)
    if not scenario.lesson:
        return scenario, messages

    lesson = lesson_catalogue().lessons.get(scenario.lesson)
    if lesson is None:
        message = f"There is no lesson called {quoted(scenario.lesson)}."
        return scenario.changed(lesson=""), [*messages, message]

    settings, _ = link_parts(link)
    is_short_link = "formulas" not in settings
    if is_short_link and start is DEFAULT:
        return read_link(link, lesson.scenario_at(scenario.step))
    return scenario, messages


def reset(scenario: Scenario) -> Scenario:
    """The scenario after Reset: the default values, or in a lesson those of the present step.

    Reset keeps where the visitor is, which kind of queue they chose, and what is hidden.
    """
    if scenario.lesson:
        start = lesson_catalogue().lessons[scenario.lesson].scenario_at(scenario.step)
    else:
        kind_of_queue = {name: scenario[name] for name in (*VARIATIONS, "sees")}
        start = DEFAULT.changed(**kind_of_queue)
    return start.shown_like(scenario).changed(step=scenario.step, guess=scenario.guess)


def as_drawn(scenario: Scenario) -> Scenario:
    """The scenario from which figures are drawn. Outside a lesson, it is unchanged.

    A lesson has dotted curves only if it is about the two sets of formulas. In a lesson, society's
    gain counts as advice, and is shown only with the advice.
    """
    lesson = lesson_catalogue().lessons.get(scenario.lesson)
    if lesson is None:
        return scenario
    dotted = scenario.dotted if lesson.shows_formulas(scenario) else "hidden"
    return scenario.changed(dotted=dotted, society=scenario.advice)
