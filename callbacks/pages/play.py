"""The game for one. It lives in the link, so a choice is an edit like any other."""

from functools import partial

from dash import Dash, Output

from callbacks.parts.address import add_page
from callbacks.parts.redraw import Screen, Shown, on_redraw, texts
from callbacks.parts.scenario import on_click
from geowv.play import solo_words
from geowv.play.solo import Game
from geowv.scenario.parameters import SEED
from geowv.scenario.state import ARRIVALS, Scenario
from layouts import ids
from layouts.pages.play import last_turn, layout, review, scene


def show(s: Scenario, _screen: Screen) -> Shown:
    game, part = Game(s.model, int(s.seed), s.choices), partial(ids.part, "play")
    sight = game.sights[min(len(s.choices), ARRIVALS - 1)]
    words = {
        "heading": "Your score" if game.over else f"Arrival {len(s.choices) + 1} of {ARRIVALS}",
        "score": solo_words.score(game),
        "seen": solo_words.seen(sight),
        "terms": solo_words.terms(s.model),
    }
    return texts({part(name): text for name, text in words.items()}) | {
        Output(part("scene"), "children"): scene(sight),
        Output(part("last"), "children"): last_turn(game),
        Output(part("review"), "children"): review(game) if game.over and not s.hides_answers else [],
        Output(part("asking"), "hidden"): game.over,
        Output(part("afterwards"), "hidden"): not game.over,
    }


def _choose(letter: str, s: Scenario) -> Scenario:
    return s.changed(choices=(s.choices + letter)[:ARRIVALS])


def register(app: Dash) -> None:
    add_page("play", "Play", layout)
    on_redraw(app, "play", show, frames=False)
    on_click(app, ids.JOIN, partial(_choose, "j"))
    on_click(app, ids.BALK, partial(_choose, "b"))
    on_click(app, ids.PLAY_AGAIN, lambda s: s.changed(choices="", seed=int(s.seed % SEED.high) + 1))
