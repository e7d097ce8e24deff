"""What the game for one says. Until it is over, nothing tells which choice was right."""

from geowv.charts.digits import counted, number, percent
from geowv.core.model import Model
from geowv.core.solution import Solution
from geowv.explain.sentences import Sentence, said
from geowv.explain.words import rules
from geowv.play.solo import Game, Sight, Turn
from geowv.scenario.state import ARRIVALS


def terms(model: Model) -> str:
    return (
        f"Service earns you {model.R:g}, and each slot inside costs you {model.C:g}. In a slot, the server finishes a "
        f"customer with chance {model.mu_b:g} when busy, and {model.mu_v:g} on vacation. A vacation ends with chance "
        f"{model.theta:g} a slot. The slot of your arrival is free, and a service ahead of you can end in it."
    )


def seen(sight: Sight) -> str:
    line = "nobody is" if not sight.ahead else "1 is" if sight.ahead == 1 else f"{sight.ahead} are"
    return f"The server is {('on vacation', 'busy')[sight.phase]}, and {line} ahead of you."


def result(turn: Turn) -> str:
    if not turn.joined:
        return "You balked, and earned 0."
    stay = counted(len(turn.stay), "slot")
    return f"You joined behind {turn.sight.ahead}, stayed {stay}, and earned {number(turn.earned)}."


def score(game: Game) -> str:
    earned = number(round(sum(turn.earned for turn in game.turns), 9))
    if not game.over:
        return f"Earned so far: {earned}"
    expected = sum(turn.expected_gain for turn in game.turns if turn.joined)
    most = sum(max(turn.expected_gain, 0) for turn in game.turns)
    return (
        f"{sum(turn.best for turn in game.turns)} of your {ARRIVALS} choices were best for you. They score "
        f"{number(expected)} in expected gain, of a possible {number(most)}. With your luck you earned {earned}."
    )


def your_rule(game: Game) -> str:
    fits = sum(game.fits(phase, threshold) for phase, threshold in enumerate(game.everyone.strategy))
    rule = " ".join(rules("observable", game.everyone.strategy))
    return f"The rule closest to your play fits {fits} of your {ARRIVALS} choices. {rule}"


def _lost(game: Game) -> float:
    return Solution(game.everyone, game.solution.optimum).share_lost


_MORAL: list[Sentence[Game]] = [
    (lambda f: not f.solution.optimum.welfare, "In this queue, no rule gains anything."),
    (lambda f: f.solution.optimum.welfare and not _lost(f), "Your rule is as good for everyone as the planner's."),
    (lambda f: 0 < _lost(f) <= 1, lambda f: f"Your rule would lose {percent(_lost(f))} of the planner's welfare."),
    (
        lambda f: _lost(f) and number(f.everyone.welfare) == number(f.solution.optimum.welfare),
        "That is less than the digits show.",
    ),
    (lambda f: f.everyone.welfare < 0, "Under your rule, waiting would cost more than service earns."),
    (
        lambda f: f.solution.share_lost and f.everyone.strategy == f.solution.equilibrium.strategy,
        "A perfect selfish score has this price, because it leaves out what your choice does to others.",
    ),
    (
        lambda f: f.solution.share_lost and f.everyone.strategy != f.solution.equilibrium.strategy,
        lambda f: f"The selfish rule, to join unless you expect a loss, would lose {percent(f.solution.share_lost)}.",
    ),
]


def moral(game: Game) -> str:
    return said(_MORAL, game)
