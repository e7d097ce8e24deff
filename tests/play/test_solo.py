"""The game for one."""

import re
from random import Random

import numpy as np
import pytest
from chain import Chain, follow, mean
from examples import DEFAULT, NAMED, positions
from pytest import approx
from shown import shows, shows_share

from geowv import solve
from geowv.play import solo_words
from geowv.play.solo import Game, Sight, played_out


def played(model, seed, thresholds):
    choices = "".join("bj"[ahead <= thresholds[phase]] for phase, ahead in Game(model, seed, "").sights)
    return Game(model, seed, choices)


@pytest.mark.parametrize("sight", [Sight(0, 0), Sight(0, 3), Sight(1, 1), Sight(1, 4)])
def test_a_stay_plays_out_by_the_slot_rules(sight):
    draw = Random(1)
    stays = np.bincount([len(played_out(DEFAULT, sight, draw)) for _ in range(20_000)], minlength=100)
    assert stays[:100] / 20_000 == approx(follow(DEFAULT, {sight[::-1]: 1}, 100), abs=0.01)


def test_choices_are_scored_by_the_chains_expected_gain_and_a_perfect_score_costs_a_fifth():
    game = played(DEFAULT, 1, (5, 7))
    for turn in game.turns:
        assert turn.expected_gain == approx(10 - mean(follow(DEFAULT, {turn.sight[::-1]: 1}, 500)))
        assert turn.earned == (10 - len(turn.stay)) * turn.joined
    assert game.everyone.welfare == approx(Chain(DEFAULT, "observable", (5, 7)).welfare)
    assert solo_words.score(game).startswith("12 of your 12 choices")
    assert solo_words.moral(game).startswith("Your rule would lose 21.1% of the planner's welfare. A perfect selfish")


def test_the_arrivals_tell_each_rule_from_its_neighbours():
    for seed, model in enumerate([*NAMED, *positions(40, seed=6)]):
        solution, sights = solve(model, "observable"), Game(model, seed, "").sights
        assert len(set(sights)) == 12
        assert all(ahead >= phase for phase, ahead in sights)
        for rule in (solution.equilibrium.strategy, solution.optimum.strategy):
            assert played(model, seed, rule).everyone.strategy == rule
            assert {Sight(0, rule[0] + 1), Sight(1, rule[1] + 1)} <= set(sights)


def test_the_verdict_is_true_of_any_play():
    draw = Random(7)
    for seed, model in enumerate([*NAMED, *positions(40, seed=7)]):
        game = Game(model, seed, "".join(draw.choices("jb", k=12)))
        best, selfish = game.solution.optimum.welfare, game.solution.share_lost
        said = solo_words.moral(game)
        assert ("no rule gains" in said) == (best == 0)
        assert ("as good for everyone" in said) == (best > 0 and game.everyone.welfare == approx(best, rel=1e-11))
        assert ("cost more than" in said) == (game.everyone.welfare < 0)
        for who, share in re.findall(r"(rule|loss,) would lose (.*?%)", said):
            assert shows_share(share, selfish if who != "rule" else 1 - game.everyone.welfare / best)
        expected = re.search(r"They score (\S+) in", solo_words.score(game))[1]
        assert shows(expected, sum(turn.expected_gain * turn.joined for turn in game.turns))


def test_a_handed_in_link_replays_the_same_game():
    game = Game(DEFAULT, 1, "j" * 12)
    assert [(*turn.sight, len(turn.stay)) for turn in game.turns] == [
        (1, 7, 8),
        (1, 2, 4),
        (1, 8, 11),
        (0, 10, 15),
        (1, 3, 3),
        (1, 9, 11),
        (0, 2, 5),
        (0, 0, 2),
        (0, 5, 6),
        (1, 14, 18),
        (0, 1, 2),
        (0, 6, 9),
    ]


def test_a_link_with_other_letters_is_refused(check):
    link, (problem,) = check("choices=jjx&R=12")
    assert "R=12" in link
    assert problem.startswith("choices must be up to 12 letters")
