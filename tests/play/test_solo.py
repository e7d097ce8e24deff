"""The game for one."""

import re
from random import Random
from typing import NamedTuple

import numpy as np
import pytest
from chain import Chain, follow_joiner, mean
from examples import DEFAULT, FIXED_MODELS, slider_positions
from pytest import approx
from shown import shows, shows_share

from geowv import evaluate, solve
from geowv.play import solo_words
from geowv.play.solo import Game, Sight, simulate_stay


def played(model, seed, thresholds):
    """The finished game of a player who follows those thresholds, on vacation and when busy."""
    sights = Game(model, seed, "").sights
    choices = ["j" if sight.ahead <= thresholds[sight.phase] else "b" for sight in sights]
    return Game(model, seed, "".join(choices))


def stay_distribution(sight, slots):
    """The chance of each length of stay for one who joins, from the chain of the slot rules."""
    return follow_joiner(DEFAULT, {(sight.ahead, sight.phase): 1}, slots)


class Fit(NamedTuple):
    """The thresholds that explain the most of a player's choices in one phase."""

    lowest: int
    highest: int
    explained: int  # the number of choices
    open_ended: bool  # whether the highest joins the longest queue that was shown


def best_fit(game, phase):
    """Finds the best thresholds by trying each, without the game's own methods."""
    turns = [turn for turn in game.turns if turn.sight.phase == phase]
    longest = max(turn.sight.ahead for turn in turns)
    explained = {}
    for threshold in range(phase - 1, longest + 1):
        explained[threshold] = sum((turn.sight.ahead <= threshold) == turn.joined for turn in turns)
    most = max(explained.values())
    best = [threshold for threshold, count in explained.items() if count == most]
    return Fit(best[0], best[-1], most, open_ended=best[-1] == longest)


def varied_games():
    """Finished games at many models: some played at random, some by nearly the selfish rule."""
    draw = Random(7)
    games = [Game(DEFAULT, 1, "jbbjjbjbjjjb")]
    for seed, model in enumerate([*FIXED_MODELS, *slider_positions(30, seed=7)]):
        games.append(Game(model, seed, "".join(draw.choices("jb", k=12))))
        selfish = solve(model, "observable").equilibrium.strategy
        shifted = [threshold + draw.choice([0, 0, -2, 3, 1000]) for threshold in selfish]
        games.append(played(model, seed, shifted))
    return games


@pytest.mark.parametrize("sight", [Sight(0, 0), Sight(0, 3), Sight(1, 1), Sight(1, 4)])
def test_a_stay_plays_out_by_the_slot_rules(sight):
    draw = Random(1)
    stays = np.bincount(
        [len(simulate_stay(DEFAULT, sight, draw)) for _ in range(20_000)], minlength=100
    )
    assert stays[:100] / 20_000 == approx(stay_distribution(sight, 100), abs=0.01)


def test_choices_are_scored_by_the_chains_expected_gain_and_a_perfect_score_costs_a_fifth():
    game = played(DEFAULT, 1, (5, 7))
    for turn in game.turns:
        assert turn.expected_gain == approx(10 - mean(stay_distribution(turn.sight, 500)))
        assert turn.earned == (10 - len(turn.stay)) * turn.joined
    assert game.fitted_rules.lowest.welfare == approx(Chain(DEFAULT, "observable", (5, 7)).welfare)
    assert solo_words.score(game).startswith("12 of your 12 choices")
    assert solo_words.verdict(game).startswith(
        "Your rule would lose 21.1% of the planner's welfare. A perfect selfish"
    )


def test_the_arrivals_tell_each_rule_from_its_neighbours():
    for seed, model in enumerate([*FIXED_MODELS, *slider_positions(40, seed=6)]):
        solution = solve(model, "observable")
        sights = Game(model, seed, "").sights
        assert len(set(sights)) == 12
        assert all(ahead >= phase for phase, ahead in sights)
        for rule in (solution.equilibrium.strategy, solution.optimum.strategy):
            assert [each.strategy for each in played(model, seed, rule).fitted_rules] == [
                rule,
                rule,
            ]
            assert {Sight(0, rule[0] + 1), Sight(1, rule[1] + 1)} <= set(sights)


def test_choices_that_fit_several_rules_are_told_the_range():
    said = solo_words.verdict(Game(DEFAULT, 1, "bjbbjbjjbbjb"))
    assert (
        "from (2, 3), which would lose 0.5% of the planner's welfare, "
        "to (4, 6), which would lose 15.5%."
    ) in said


def test_the_verdict_is_true_of_any_play():
    for game in varied_games():
        best = game.solution.optimum.welfare
        said = solo_words.verdict(game)
        lowest, highest, fit, open_ended = zip(best_fit(game, 0), best_fit(game, 1), strict=True)
        rules = dict.fromkeys((lowest, highest if highest[0] >= 0 else lowest))
        welfares = [evaluate(game.model, "observable", rule).welfare for rule in rules]
        lost = [1 - each / best for each in welfares if best]
        if "The selfish rule" in said:
            lost.append(game.solution.share_lost)
        for text, share in zip(re.findall(r"would lose (.*?%)", said), lost, strict=True):
            assert shows_share(text, share if share > 1e-11 else 0)
        assert ("no rule gains" in said) == (best == 0)
        assert ("No rule fits all" in said) == (f"fits {sum(fit)} of 12" in said) == (sum(fit) < 12)
        assert ("fit every rule" in said) == (best > 0 and sum(fit) == 12 and len(rules) == 2)
        assert ("may be higher" in said) == any(open_ended)
        assert ("costs more than" in said) == (min(welfares) < 0)
        assert "perfect selfish" not in said or solo_words.score(game).startswith("12 of your 12")
        expected = re.search(r"all 12 score (\S+) in", solo_words.score(game))[1]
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
