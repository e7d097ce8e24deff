"""The texts of the game for one. Until the game is over, none tells which choice was right.

A *rule* here is a pair of thresholds: the longest queues to join on vacation and when busy.
"""

from geowv.charts.digits import counted, number, percent
from geowv.core.model import Model
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.play.solo import BUSY, VACATION, Game, Sight, Turn
from geowv.scenario.state import ARRIVALS

GOAL = (
    f"Your goal: at each of {ARRIVALS} arrivals, make the choice that pays best on average. "
    "You can join, or balk, which means to walk away with 0."
)
HOW_TO_READ = (
    "Welfare is all customers' gains together, and a planner picks the rule that makes it largest. "
    "A rule's two numbers are the longest queues that it joins, on vacation and when busy. "
    "−1 means none."
)


def terms(model: Model) -> str:
    """The rules of the game, with the model's numbers."""
    return (
        f"Service earns you {model.R:g}, and each slot inside costs you {model.C:g}. "
        f"In a slot, the server finishes a customer with chance {model.mu_b:g} when busy, "
        f"and {model.mu_v:g} on vacation. A vacation ends with chance {model.theta:g} a slot. "
        "The slot of your arrival is free, and a service ahead of you can end in it."
    )


def describe_sight(sight: Sight) -> str:
    """The sentence that describes the queue on arrival."""
    server = "busy" if sight.phase == BUSY else "on vacation"
    if sight.ahead == 0:
        customers = "nobody is"
    elif sight.ahead == 1:
        customers = "1 is"
    else:
        customers = f"{sight.ahead} are"
    return f"The server is {server}, and {customers} ahead of you."


def result(turn: Turn) -> str:
    """What the player earned at one arrival."""
    if not turn.joined:
        return "You balked, and earned 0."
    stay = counted(len(turn.stay), "slot")
    return (
        f"You joined behind {turn.sight.ahead}, stayed {stay}, and earned {number(turn.earned)}. "
        "That was partly luck, so it is not your score."
    )


def score(game: Game) -> str:
    """The final score. There is no running score, since it would give the thresholds away."""
    if not game.over:
        return "Your choices are scored at the end."
    best_choices = sum(turn.best for turn in game.turns)
    expected = sum(turn.expected_gain for turn in game.turns if turn.joined)
    possible = sum(max(turn.expected_gain, 0) for turn in game.turns)
    earned = round(sum(turn.earned for turn in game.turns), 9)  # without binary noise
    return (
        f"{best_choices} of your {ARRIVALS} choices were best for you. "
        f"Together, all {ARRIVALS} score {number(expected)} in expected gain, "
        f"of a possible {number(possible)}. With your luck you earned {number(earned)}."
    )


def while_waiting(slot: int, slots: int, sight: Sight) -> str:
    """The caption for one slot of a stay that lasts so many `slots`, or for the stay's end."""
    if slot > slots:
        return f"Served, after {counted(slots, 'slot')}."
    if sight.ahead:
        return f"Slot {slot}: {sight.ahead} still ahead of you."
    return f"Slot {slot}: you are being served."


def thresholds_text(rule: Outcome) -> str:
    """A rule's thresholds as text, such as "(−1, 3)"."""
    on_vacation, when_busy = rule.strategy
    return f"({on_vacation}, {when_busy})".replace("-", "−")


def _share_lost(game: Game, rule: Outcome) -> str:
    """The percentage of the planner's welfare that is lost if everyone follows the rule."""
    return percent(Solution(rule, game.solution.optimum).share_lost)


def _loss_of_fitted_rules(game: Game, fits_all_choices: bool) -> str:
    """How much welfare would be lost if everyone chose as the player did."""
    lowest, highest = game.fitted_rules
    # If nobody joins on vacation, the server is never busy, and the second threshold is irrelevant.
    nobody_joins = not highest.throughput
    if lowest.strategy == highest.strategy or nobody_joins:
        subject = "Your rule" if fits_all_choices else "The closest rule"
        return f"{subject} would lose {_share_lost(game, lowest)} of the planner's welfare."

    opening = "Your choices fit every rule" if fits_all_choices else "The closest rules run"
    return (
        f"{opening} from {thresholds_text(lowest)}, "
        f"which would lose {_share_lost(game, lowest)} of the planner's welfare, "
        f"to {thresholds_text(highest)}, which would lose {_share_lost(game, highest)}."
    )


def _phases_without_limit(game: Game) -> list[str]:
    """The phases, in words, in which the highest fitted rule joins every queue that was shown."""
    thresholds = game.fitted_rules.highest.strategy
    names = {VACATION: "on vacation", BUSY: "when busy"}
    return [name for phase, name in names.items() if thresholds[phase] == game.longest_shown(phase)]


def _loss_of_selfishness(game: Game) -> str:
    """What the selfish rule loses, or if the player followed just that rule, why it loses."""
    lowest, highest = game.fitted_rules
    is_perfect = all(turn.best for turn in game.turns)
    if is_perfect and lowest.strategy == highest.strategy == game.solution.equilibrium.strategy:
        return (
            "A perfect selfish score has this price, "
            "because it leaves out what your choice does to others."
        )
    lost = percent(game.solution.share_lost)
    return f"The selfish rule, to join unless you expect a loss, would lose {lost}."


def verdict(game: Game) -> str:
    """The verdict at the end of the game: what the player's choices would do to welfare."""
    lowest, highest = game.fitted_rules
    planner_gains = bool(game.solution.optimum.welfare)
    explained = sum(
        game.choices_explained(phase, threshold) for phase, threshold in enumerate(lowest.strategy)
    )

    sentences = []
    if not planner_gains:
        sentences.append("In this queue, no rule gains anything.")
    if explained < ARRIVALS:
        sentences.append(
            f"No rule fits all your choices: at best, one fits {explained} of {ARRIVALS}."
        )
    if planner_gains:
        sentences.append(_loss_of_fitted_rules(game, fits_all_choices=explained == ARRIVALS))
    if phases := _phases_without_limit(game):
        when = " and ".join(phases)
        sentences.append(f"You joined the longest queue shown {when}, so your limit may be higher.")
    if min(lowest.welfare, highest.welfare) < 0:
        sentences.append("Welfare below 0 means that waiting costs more than service earns.")
    if game.solution.share_lost:
        sentences.append(_loss_of_selfishness(game))
    return " ".join(sentences)
