"""How a lesson affects a scenario: when a link is opened, at Reset, and when figures are drawn."""

from geowv.beyond.variant import VARIATIONS
from geowv.lessons.catalogue import lesson_catalogue, why_left_out
from geowv.scenario.link import link_parts, read_link
from geowv.scenario.reading import quoted
from geowv.scenario.state import DEFAULT, PIN_PREFIX, SETTINGS, Scenario

# At its end, this makes a link short even though it names the formulas.
_FROM_THE_LESSON = "&rest=lesson"


def open_link(link: str, start: Scenario = DEFAULT) -> tuple[Scenario, list[str]]:
    """The scenario that a link opens, and a message for each part of it that could not be used.

    A short link to a lesson, such as "lesson=tolls", starts from that lesson's values. A full link
    has all its own values, and we know it by its naming the formulas. A page that has a `start` of
    its own does not take the lesson's values either.

    A lesson whose file has a fault keeps its name in the scenario, so that its page can say why.
    """
    is_marked_short = link.endswith(_FROM_THE_LESSON)
    link = link.removesuffix(_FROM_THE_LESSON)
    scenario, messages = read_link(link, start)
    if not scenario.lesson:
        return scenario, messages

    lesson = lesson_catalogue().lessons.get(scenario.lesson)
    if lesson is None:
        fault = why_left_out(scenario.lesson)
        if fault and start is DEFAULT:
            return scenario, [*messages, fault]
        message = fault or f"There is no lesson called {quoted(scenario.lesson)}."
        return scenario.changed(lesson=""), [*messages, message]

    settings, _ = link_parts(link)
    is_short_link = is_marked_short or "formulas" not in settings
    if is_short_link and start is DEFAULT:
        return read_link(link, lesson.scenario_at(scenario.step))
    return scenario, messages


def own_settings(scenario: Scenario) -> dict[str, str] | None:
    """The settings in which a scenario differs from its lesson's step, or None outside a lesson."""
    lesson = lesson_catalogue().lessons.get(scenario.lesson)
    if lesson is None:
        return None
    start = lesson.scenario_at(scenario.step)
    own = {name: scenario.text(name) for name in SETTINGS if scenario[name] != start[name]}
    if scenario.pin != start.pin:
        linked = scenario.settings()
        own |= {name: text for name, text in linked.items() if name.startswith(PIN_PREFIX)}
    return own


def reset(scenario: Scenario) -> Scenario:
    """The scenario after Reset: the default values, or in a lesson those of the present step.

    Reset keeps where the visitor is, which kind of queue they chose, and what is hidden.
    """
    if lesson := lesson_catalogue().lessons.get(scenario.lesson):
        start = lesson.scenario_at(scenario.step)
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
