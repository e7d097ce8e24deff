"""What the game for one says. Until it is over, nothing tells which choice was right."""

from geowv.charts.digits import counted, number, percent
from geowv.core.model import Model
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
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
    earned = (
        f"You joined behind {turn.sight.ahead}, stayed {stay}, and earned {number(turn.earned)}."
    )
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


def _like_you(game: Game, fits_all: bool) -> str:
    """If nobody joins on vacation, the server is never busy, and the other threshold makes no difference."""
    lowest, highest = game.like_you
    least, most = (
        percent(Solution(rule, game.solution.optimum).share_lost) for rule in game.like_you
    )
    if lowest.strategy == highest.strategy or not highest.throughput:
        return f"{'Your rule' if fits_all else 'The closest rule'} would lose {least} of the planner's welfare."
    opening = "Your choices fit every rule from" if fits_all else "The closest rules run from"
    start = f"{opening} {pair(lowest)}, which would lose {least} of the planner's welfare"
    return f"{start}, to {pair(highest)}, which would lose {most}."


def moral(game: Game) -> str:
    (lowest, highest), solved = game.like_you, game.solution
    fits = sum(game.fits(phase, threshold) for phase, threshold in enumerate(lowest.strategy))
    said = [] if solved.optimum.welfare else ["In this queue, no rule gains anything."]
    if fits < ARRIVALS:
        said.append(f"No rule fits all your choices: at best, one fits {fits} of {ARRIVALS}.")
    if solved.optimum.welfare:
        said.append(_like_you(game, fits == ARRIVALS))
    phases = enumerate(("on vacation", "when busy"))
    if unlimited := " and ".join(
        name for j, name in phases if highest.strategy[j] == game.longest_shown(j)
    ):
        said.append(f"You joined the longest queue shown {unlimited}, so your limit may be higher.")
    if min(lowest.welfare, highest.welfare) < 0:
        said.append("Welfare below 0 means that waiting costs more than service earns.")
    is_perfect = all(turn.best for turn in game.turns)
    if (
        solved.share_lost
        and is_perfect
        and lowest.strategy == highest.strategy == solved.equilibrium.strategy
    ):
        said.append(
            "A perfect selfish score has this price, because it leaves out what your choice does to others."
        )
    elif solved.share_lost:
        said.append(
            f"The selfish rule, to join unless you expect a loss, would lose {percent(solved.share_lost)}."
        )
    return " ".join(said)


HOW_TO_READ = (
    "Welfare is all customers' gains together, and a planner picks the rule that makes it largest. A rule's two "
    "numbers are the longest queues that it joins, on vacation and when busy. −1 means none."
)
