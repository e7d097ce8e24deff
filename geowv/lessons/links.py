"""What a lesson changes about links and about Reset."""

from geowv.beyond.variant import VARIATIONS
from geowv.lessons.catalogue import lesson_catalogue
from geowv.scenario.link import link_parts, read_link
from geowv.scenario.reading import quoted
from geowv.scenario.state import DEFAULT, Scenario


def opened(link: str, start: Scenario = DEFAULT) -> tuple[Scenario, list[str]]:
    """A lesson's short link starts from the lesson's values. A full link, which names the formulas, has its own.

    So has a page with a `start` of its own.
    """
    s, problems = read_link(link, start)
    if s.lesson and s.lesson not in lesson_catalogue().lessons:
        return s.changed(lesson=""), [*problems, f"There is no lesson called {quoted(s.lesson)}."]
    if s.lesson and start is DEFAULT and "formulas" not in link_parts(link)[0]:
        return read_link(link, lesson_catalogue().lessons[s.lesson].scenario_at(s.step))
    return s, problems


def reset(s: Scenario) -> Scenario:
    """Everything as at the start, but for where the visitor is, which queue they chose, and what is hidden."""
    chosen = DEFAULT.changed(**{name: s[name] for name in (*VARIATIONS, "sees")})
    start = lesson_catalogue().lessons[s.lesson].scenario_at(s.step) if s.lesson else chosen
    return start.shown_like(s).changed(step=s.step, guess=s.guess)


def as_drawn(s: Scenario) -> Scenario:
    """A lesson that is not about the two sets of formulas has no dotted curves. Society's gain counts as advice."""
    if not (lesson := lesson_catalogue().lessons.get(s.lesson)):
        return s
    return s.changed(dotted=s.dotted if lesson.shows_formulas(s) else "hidden", society=s.advice)
