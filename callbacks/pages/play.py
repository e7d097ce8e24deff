"""The game for one. It lives in the link, so a choice is an edit like any other."""

from functools import partial

from dash import Dash, Input, Output

from callbacks.parts.address import add_page
from callbacks.parts.outputs import Shown, outputs_of, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.scenario import on_click
from callbacks.parts.screen import Screen
from callbacks.parts.scripts import script
from geowv.play import solo_words
from geowv.play.solo import Game
from geowv.scenario.parameters import SEED
from geowv.scenario.state import ARRIVALS, Scenario
from layouts import ids
from layouts.pages.play import last_turn, last_wait, layout, review, scene

part = partial(ids.part, "play")


def show(s: Scenario, _screen: Screen) -> Shown:
    game = Game(s.model, int(s.seed), s.choices)
    sight = game.sights[min(len(s.choices), ARRIVALS - 1)]
    shown = parts(
        "play",
        heading="Your score" if game.over else f"Arrival {len(s.choices) + 1} of {ARRIVALS}",
        score=solo_words.score(game),
        seen=solo_words.seen(sight),
        terms=solo_words.terms(s.model),
        scene=scene(sight),
        last=last_turn(game),
        review=review(game) if game.over and not s.hides_answers else [],
    )
    shown[Output(part("stay"), "data")] = {"choices": s.choices, "pictures": last_wait(game)}
    return shown | outputs_of(
        "hidden", {part("asking"): game.over, part("afterwards"): not game.over}
    )


def _choose(letter: str, s: Scenario) -> Scenario:
    return s.changed(choices=(s.choices + letter)[:ARRIVALS])


def register(app: Dash) -> None:
    add_page("play", "Be the customer", layout, group="Take part")
    on_redraw(app, "play", show, frames=False)
    on_click(app, ids.JOIN, partial(_choose, "j"))
    on_click(app, ids.BALK, partial(_choose, "b"))
    on_click(app, ids.PLAY_AGAIN, lambda s: s.changed(choices="", seed=int(s.seed % SEED.high) + 1))
    playing = [
        ("wait", "children"),
        ("board", "data-waiting"),
        ("choices", "disabled"),
        ("clock", "disabled"),
    ]
    events = (
        Input(part("stay"), "data"),
        Input(part("clock"), "n_intervals"),
        Input(ids.SKIP_WAIT, "n_clicks"),
    )
    script(app, "Wait.next", *(Output(part(name), prop) for name, prop in playing), *events)
