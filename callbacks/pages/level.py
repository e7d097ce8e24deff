"""The three levels' pages."""

from functools import partial

from dash import Dash, no_update

from callbacks.parts import readout
from callbacks.parts.address import add_page
from callbacks.parts.cards import figures
from callbacks.parts.outputs import Shown, outputs_of, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.scenario import on_click
from callbacks.parts.screen import Screen
from geowv.core.solution import Solution
from geowv.explain.level import answer
from geowv.explain.loss import HIDDEN_LOSS, Loss, cause, headline, note
from geowv.explain.words import LEVEL_NAMES
from geowv.explain.working import working
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.paper import PAPER, loss_in_view
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.level import layout, level_figures, shows_working
from layouts.parts.working import steps


def _worked(level: str, s: Scenario, loss: Loss) -> object:
    if not shows_working(level, s):
        return no_update
    return steps(None if s.hides_answers else working(s.model, level, s.formulas, loss.selfish))


def show(level: str, s: Scenario, screen: Screen) -> Shown:
    names, loss = level_figures(level), loss_in_view(s, level)
    at_caption = {
        ids.caption(name): str(s.model == CATALOGUE[name].caption).lower() for name in names
    }
    words = {
        "loss": headline(loss.share),
        "cause": f" of welfare lost{cause(loss)}",
        "note": note(loss),
    }
    words["answer"] = answer(level, loss.selfish)
    solution: Solution | None = Solution(loss.selfish, loss.planner)
    if s.hides_answers:
        words, solution = HIDDEN_LOSS, None
    shown = figures(level, names, s, screen) | parts(level, steps=_worked(level, s, loss), **words)
    for who in ("equilibrium", "optimum"):
        shown |= readout.outcome(level, who, level, getattr(solution, who, None))
    return shown | readout.queue_picture(level, solution) | outputs_of("aria-pressed", at_caption)


def register(app: Dash) -> None:
    add_page("", LEVEL_NAMES["observable"], partial(layout, "observable"), in_menu=False)
    for level, name in LEVEL_NAMES.items():
        add_page(level, name, partial(layout, level), group="Three levels")
        on_redraw(app, level, partial(show, level), reads=())
    for entry in PAPER:
        on_click(app, ids.caption(entry.name), partial(Scenario.changed, model=entry.caption))
