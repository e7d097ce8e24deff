"""The three levels' pages."""

from functools import partial

from dash import Dash, Output, no_update

from callbacks.parts import readout
from callbacks.parts.address import add_page
from callbacks.parts.redraw import Screen, Shown, figures, on_redraw, texts
from geowv.core.solution import Solution
from geowv.explain.level import answer
from geowv.explain.loss import HIDDEN_LOSS, Loss, cause, headline, note
from geowv.explain.words import LEVEL_NAMES
from geowv.explain.working import working
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.paper import loss_in_view
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.level import layout, level_figures, shows_working
from layouts.parts.working import hidden_steps, steps


def _worked(level: str, s: Scenario, loss: Loss) -> object:
    if not shows_working(level, s):
        return no_update
    return hidden_steps() if s.hides_answers else steps(working(s.model, level, s.formulas, loss.selfish))


def show(level: str, s: Scenario, screen: Screen) -> Shown:
    names, loss = level_figures(level), loss_in_view(s, level)
    at_caption = {name: str(s.model == CATALOGUE[name].caption).lower() for name in names}
    words = {"loss": headline(loss.share), "cause": f" of welfare lost{cause(loss)}", "note": note(loss)}
    words["answer"] = answer(level, loss.selfish)
    solution: Solution | None = Solution(loss.selfish, loss.planner)
    if s.hides_answers:
        words, solution = HIDDEN_LOSS, None
    return (
        figures(level, names, s, screen)
        | texts({ids.part(level, name): text for name, text in words.items()})
        | readout.queue_picture(level, solution)
        | readout.outcome(level, "equilibrium", level, solution.equilibrium if solution else None)
        | readout.outcome(level, "optimum", level, solution.optimum if solution else None)
        | {Output(ids.part(level, "steps"), "children"): _worked(level, s, loss)}
        | {Output(ids.caption(name), "aria-pressed"): there for name, there in at_caption.items()}
    )


def register(app: Dash) -> None:
    add_page("", LEVEL_NAMES["observable"], partial(layout, "observable"), in_menu=False)
    for level, name in LEVEL_NAMES.items():
        add_page(level, name, partial(layout, level), group="Three levels")
        on_redraw(app, level, partial(show, level), reads=())
