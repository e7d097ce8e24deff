"""The callbacks of "Be the customer", a game in which one player joins or balks at each arrival.

The server stores no game. Its seed and the choices so far are in the scenario, and so in the page's
address. A choice changes the scenario, just as a slider does.
"""

from functools import partial

from dash import Dash, Input, Output

from callbacks.parts.address import add_page
from callbacks.parts.outputs import Shown, parts
from callbacks.parts.redraw import on_redraw
from callbacks.parts.scenario import on_click
from callbacks.parts.screen import Screen
from callbacks.parts.scripts import script
from geowv.play import solo_words
from geowv.play.solo import Game
from geowv.scenario.parameters import SEED
from geowv.scenario.state import ARRIVALS, Scenario
from layouts import ids
from layouts.pages.play import last_turn, last_wait_pictures, layout, review, scene

_part = partial(ids.part, "play")


def show(scenario: Scenario, _screen: Screen) -> Shown:
    """Shows the next arrival and the result of the previous one. A finished game has a review."""
    game = Game(scenario.model, int(scenario.seed), scenario.choices)
    played = len(scenario.choices)
    sight = game.sights[min(played, ARRIVALS - 1)]
    words = parts(
        "play",
        heading="Your score" if game.over else f"Arrival {played + 1} of {ARRIVALS}",
        score=solo_words.score(game),
        seen=solo_words.describe_sight(sight),
        terms=solo_words.terms(scenario.model),
        scene=scene(sight),
        last=last_turn(game),
        review=review(game) if game.over and not scenario.hides_answers else [],
    )
    return words | {
        # The store from which the script in `register` plays the player's last wait.
        Output(_part("stay"), "data"): {
            "choices": scenario.choices,
            "pictures": last_wait_pictures(game),
        },
        Output(_part("asking"), "hidden"): game.over,
        Output(_part("afterwards"), "hidden"): not game.over,
    }


def _choose(letter: str, scenario: Scenario) -> Scenario:
    """Adds a choice, j for join or b for balk, unless the game is over."""
    return scenario.changed(choices=(scenario.choices + letter)[:ARRIVALS])


def _new_game(scenario: Scenario) -> Scenario:
    """Starts again with the next seed, which brings other arrivals."""
    return scenario.changed(choices="", seed=int(scenario.seed % SEED.high) + 1)


def register(app: Dash) -> None:
    add_page("play", "Be the customer", layout, group="Take part")
    on_redraw(app, "play", show, frames=False)  # redraws on a slider's release, not in mid-drag
    on_click(app, ids.JOIN, partial(_choose, "j"))
    on_click(app, ids.BALK, partial(_choose, "b"))
    on_click(app, ids.PLAY_AGAIN, _new_game)
    script(
        app,
        "Wait.arrivalShown",
        Output(_part("choices"), "aria-disabled"),
        Input(_part("stay"), "data"),
    )
    # After Join, shows the wait picture by picture.
    script(
        app,
        "Wait.nextPicture",
        Output(_part("wait"), "children"),
        Output(_part("board"), "data-waiting"),
        Output(_part("choices"), "disabled"),
        Output(ids.PLAY_CLOCK, "disabled"),
        Input(_part("stay"), "data"),
        Input(ids.PLAY_CLOCK, "n_intervals"),
        Input(ids.SKIP_WAIT, "n_clicks"),
    )
