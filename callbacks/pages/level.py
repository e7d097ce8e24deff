"""The pages of the three levels of information."""

from functools import partial

from dash import Dash, no_update

from callbacks.parts import readout
from callbacks.parts.address import add_page
from callbacks.parts.cards import figures
from callbacks.parts.outputs import Shown, outputs_of, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.scenario import on_click
from callbacks.parts.screen import Screen
from geowv.charts.digits import number
from geowv.core.model import Model
from geowv.core.solution import Solution
from geowv.explain.level import answer, rule
from geowv.explain.loss import HIDDEN_LOSS, Loss, cause, headline, note
from geowv.explain.words import LEVEL_NAMES
from geowv.explain.working import working
from geowv.figures.examples import EXAMPLES
from geowv.figures.paper import PAPER, loss_in_view
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.pages.level import layout, level_figures, shows_working
from layouts.parts.working import working_steps


def _readout(level: str, loss: Loss) -> Shown:
    """The answer, its rule, the picture, and the welfare that selfishness loses."""
    words = parts(
        level,
        answer=answer(level, loss.selfish),
        rule=rule(level, loss.selfish.strategy),
        note=note(loss),
        loss=headline(loss.share),
        cause=f" of welfare lost{cause(loss)}",
        selfish=number(loss.selfish.welfare),
        planner=number(loss.planner.welfare),
    )
    return words | readout.queue_picture(level, Solution(loss.selfish, loss.planner))


def _hidden_readout(level: str) -> Shown:
    """The same outputs as `_readout`, with question marks in place of the answers."""
    return parts(level, **HIDDEN_LOSS) | readout.queue_picture(level, None)


def _working(level: str, scenario: Scenario, loss: Loss) -> Shown:
    """The paper's working with the visitor's numbers, if the page shows it."""
    if not shows_working(level, scenario):
        return parts(level, steps=no_update)
    if scenario.hides_answers:
        return parts(level, steps=working_steps(None))
    worked = working(scenario.model, level, scenario.formulas, loss.selfish)
    return parts(level, steps=working_steps(worked))


def _models_by_button(level: str) -> dict[str, Model]:
    """The values that each button sets: the examples, and each figure's values in the paper."""
    models = {ids.example(level, i): example.model for i, example in enumerate(EXAMPLES[level])}
    for entry in PAPER:
        if entry.level == level and entry.caption:
            models[ids.caption(entry.name)] = entry.caption
    return models


def _pressed_buttons(level: str, scenario: Scenario) -> Shown:
    """Shows a button that sets values as pressed while the sliders are at those."""
    pressed = {
        button: "true" if scenario.model == model else "false"
        for button, model in _models_by_button(level).items()
    }
    return outputs_of("aria-pressed", pressed)


def show(level: str, scenario: Scenario, screen: Screen) -> Shown:
    """Everything on a level's page that follows the sliders."""
    loss = loss_in_view(scenario, level)
    words = _hidden_readout(level) if scenario.hides_answers else _readout(level, loss)
    return (
        figures(level, level_figures(level), scenario, screen)
        | words
        | _working(level, scenario, loss)
        | _pressed_buttons(level, scenario)
    )


def register(app: Dash) -> None:
    add_page("", LEVEL_NAMES["observable"], partial(layout, "observable"), in_menu=False)
    for level, name in LEVEL_NAMES.items():
        add_page(level, name, partial(layout, level), group="Three levels")
        on_redraw(app, level, partial(show, level), reads=())
        for button, model in _models_by_button(level).items():
            on_click(app, button, partial(Scenario.changed, model=model))
