"""Which components, figures and read-outs an address shows."""

from collections.abc import Callable
from dataclasses import dataclass, field

from dash.development.base_component import Component

from callbacks import readouts
from callbacks.readouts import Parts
from geowv.core.levels import LEVELS
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.paper import PAPER
from geowv.lessons.reader import LESSONS
from geowv.scenario.state import Scenario
from layouts import compare, ids, inside
from layouts.lessons import lesson_figure, lesson_page, lessons_page
from layouts.level import level_figures, level_page
from layouts.missing import missing_page
from layouts.paper import paper_page


@dataclass(frozen=True)
class View:
    """The components are built only when `key`, which holds all that they depend on, changes."""

    key: tuple[object, ...]
    components: Callable[[], list[Component]]
    figures: list[str] = field(default_factory=list)
    readouts: Callable[[], Parts] = dict
    at_captions: bool = False


def page_name(path: str) -> str:
    return path.strip("/").lower() or "observable"


def _compare(s: Scenario) -> View:
    view = s.view if s.view in compare.FIGURES else "levels"
    return View(
        (view, s.level, s.pricing),
        lambda: compare.compare_page(s, view),
        compare.FIGURES[view],
        lambda: readouts.toll_readout(s) if view == "tolls" else readouts.levels_table(s, swept=view == "levels"),
    )


def _queue(s: Scenario) -> View:
    view = s.view if s.view in inside.FIGURES else "diagram"
    return View(
        (view, s.level, s.strategy, s.slots),
        lambda: inside.queue_page(s, view),
        inside.FIGURES[view],
        lambda: readouts.strategy_in_use(s) | (readouts.check_table(s) if view == "check" else {}),
    )


def _lessons(s: Scenario) -> View:
    lesson = LESSONS.get(s.lesson)
    if not lesson:
        return View((), lessons_page)
    letters = lesson.options_by_letter if s.step == "predict" else {}
    guesses = {ids.choice("guess", letter): {"aria-pressed": str(letter == s.guess).lower()} for letter in letters}
    figure = lesson_figure(lesson, s.step)
    return View(
        (s.lesson, s.step, s.tolls_by_phase, s.slots, s.guess * (s.step == "explain")),
        lambda: lesson_page(lesson, s),
        [figure],
        lambda: guesses | (readouts.toll_in_use(s) if "toll" in CATALOGUE[figure].settings else {}),
    )


def view_of(page: str, s: Scenario) -> View:
    if page in LEVELS:
        return View((), lambda: level_page(page), level_figures(page), lambda: readouts.level_readout(s, page))
    if page == "paper":
        return View((), paper_page, [entry.name for entry in PAPER], at_captions=True)
    build = {"compare": _compare, "queue": _queue, "lessons": _lessons}.get(page)
    return build(s) if build else View((), lambda: missing_page(page))
