"""What the game for one says. Until it is over, nothing tells which choice was right."""

from geowv.charts.digits import counted, number, percent
from geowv.core.model import Model
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.sentences import Sentence, said
from geowv.play.solo import Game, Sight, Turn
from geowv.scenario.state import ARRIVALS

GOAL = (
    f"Your goal: at each of {ARRIVALS} arrivals, make the choice that pays best on average. You can join, or balk, "
    "which means to walk away with 0."
)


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
    earned = f"You joined behind {turn.sight.ahead}, stayed {stay}, and earned {number(turn.earned)}."
    return f"{earned} That was partly luck, so it is not your score."


def score(game: Game) -> str:
    if not game.over:  # a running score would give the thresholds away
        return "Your choices are scored at the end."
    earned = number(round(sum(turn.earned for turn in game.turns), 9))
    expected = sum(turn.expected_gain for turn in game.turns if turn.joined)
    most = sum(max(turn.expected_gain, 0) for turn in game.turns)
    return (
        f"{sum(turn.best for turn in game.turns)} of your {ARRIVALS} choices were best for you. Together, "
        f"all {ARRIVALS} score {number(expected)} in expected gain, of a possible {number(most)}. "
        f"With your luck you earned {earned}."
    )


def while_waiting(slot: int, slots: int, sight: Sight) -> str:
    ahead = f"{sight.ahead} still ahead of you" if sight.ahead else "you are being served"
    return f"Slot {slot}: {ahead}." if slot <= slots else f"Served, after {counted(slots, 'slot')}."


def pair(rule: Outcome) -> str:
    return "({}, {})".format(*rule.strategy).replace("-", "−")


def _fits(game: Game) -> int:
    return sum(game.fits(phase, threshold) for phase, threshold in enumerate(game.like_you[0].strategy))


def _is_one_rule(game: Game) -> bool:
    """If nobody joins on vacation, the server is never busy, and the other threshold makes no difference."""
    return game.like_you[0].strategy == game.like_you[1].strategy or not game.like_you[1].throughput


def _loses(game: Game, rule: Outcome) -> str:
    return percent(Solution(rule, game.solution.optimum).share_lost)


def _range(game: Game) -> str:
    lowest, highest = (f"{pair(rule)}, which would lose {_loses(game, rule)}" for rule in game.like_you)
    opening = "Your choices fit every rule from" if _fits(game) == ARRIVALS else "The closest rules run from"
    return f"{opening} {lowest} of the planner's welfare, to {highest}."


def _without_limit(game: Game) -> list[str]:
    highest = game.like_you[1].strategy
    return [name for j, name in enumerate(("on vacation", "when busy")) if highest[j] == game.longest_shown(j)]


def _is_perfectly_selfish(game: Game) -> bool:
    return game.is_perfect and all(each.strategy == game.solution.equilibrium.strategy for each in game.like_you)


_MORAL: list[Sentence[Game]] = [
    (lambda f: not f.solution.optimum.welfare, "In this queue, no rule gains anything."),
    (
        lambda f: _fits(f) < ARRIVALS,
        lambda f: f"No rule fits all your choices: at best, one fits {_fits(f)} of {ARRIVALS}.",
    ),
    (
        lambda f: f.solution.optimum.welfare and _is_one_rule(f),
        lambda f: (
            f"{'Your rule' if _fits(f) == ARRIVALS else 'The closest rule'} would lose {_loses(f, f.like_you[0])} of "
            "the planner's welfare."
        ),
    ),
    (lambda f: f.solution.optimum.welfare and not _is_one_rule(f), _range),
    (
        _without_limit,
        lambda f: f"You joined the longest queue shown {' and '.join(_without_limit(f))}, so your limit may be higher.",
    ),
    (
        lambda f: any(each.welfare < 0 for each in f.like_you),
        "Welfare below 0 means that waiting costs more than service earns.",
    ),
    (
        lambda f: f.solution.share_lost and _is_perfectly_selfish(f),
        "A perfect selfish score has this price, because it leaves out what your choice does to others.",
    ),
    (
        lambda f: f.solution.share_lost and not _is_perfectly_selfish(f),
        lambda f: f"The selfish rule, to join unless you expect a loss, would lose {percent(f.solution.share_lost)}.",
    ),
]


def moral(game: Game) -> str:
    return said(_MORAL, game)


HOW_TO_READ = (
    "Welfare is all customers' gains together, and a planner picks the rule that makes it largest. A rule's two "
    "numbers are the longest queues that it joins, on vacation and when busy. −1 means none."
)
