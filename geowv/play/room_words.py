"""The texts of the class's game, for the projector and for the students' phones."""

from dataclasses import dataclass
from functools import lru_cache

from geowv.charts.digits import counted, exactly, number, percent
from geowv.core.model import Model
from geowv.explain.prices import prices
from geowv.explain.tolls import optimal_advice
from geowv.play.payoffs import class_equilibrium, mean_sojourns
from geowv.play.room import Room
from geowv.play.rounds import Result

TEMPORARY_STORAGE_WARNING = (
    "This server has no folder of its own to write to, so the room lasts only as long as its "
    "container, or until the computer restarts. Download the votes and rounds before then."
)
_DIGITS = 3


@lru_cache(maxsize=64)
def terms(model: Model) -> str:
    """The rules of the game: what joining earns and costs, and how long a stay to expect."""
    shortest, longest = mean_sojourns(model, [0, 1])
    return (
        f"If you join, you earn {model.R:g}, and pay any toll and {model.C:g} for each slot "
        f"inside. Expect to stay {number(shortest, _DIGITS)} slots if next to nobody joins, "
        f"and {number(longest, _DIGITS)} if everyone does. If you balk, you walk away with 0."
    )


def toll_name(toll: float) -> str:
    """A toll in words, such as "toll 2". A negative toll is a subsidy."""
    if not toll:
        return "no toll"
    if toll > 0:
        return f"toll {exactly(toll)}"
    return f"subsidy {exactly(-toll)}"


def heading(room: Room) -> str:
    if room.stage == "choosing":
        return f"Round {room.round}, {toll_name(room.current.toll)}"
    if room.stage == "result":
        return f"Round {room.round - 1} is closed"
    return "The game is over"


@dataclass
class LastRound:
    """The three texts that report the last closed round."""

    joined: str = ""  # how many joined
    paid: str = ""  # what a joiner got
    detail: str = ""  # the length of the stay, and the welfare


def _stay_and_welfare(result: Result, revenue: float) -> str:
    """A round's sojourn and welfare, and with a toll, how the welfare was split."""

    def amount(value: float) -> str:
        return number(round(value, 3))

    stay = f"The stay was {number(result.mean_sojourn, _DIGITS)} slots."
    welfare = f"Welfare, the total gain, was {amount(result.welfare)} a slot"
    if not revenue:
        return f"{stay} {welfare}."
    verb = "took" if revenue > 0 else "paid"
    return (
        f"{stay} {welfare}: the class kept {amount(result.welfare - revenue)}, "
        f"and the toll's operator {verb} {amount(abs(revenue))}."
    )


def last_round(room: Room) -> LastRound:
    """The report on the last closed round. Its texts are empty before the first round closes."""
    if not room.closed_rounds:
        return LastRound()
    round_number = len(room.closed_rounds)
    last = room.closed_rounds[-1]
    result = last.result
    if result is None:
        return LastRound(joined=f"In round {round_number}, nobody chose.")

    if result.q:
        paid = f"Each who joined got {number(result.payoff, _DIGITS)}."
        detail = _stay_and_welfare(result, last.revenue(room.model))
    else:
        lone_payoff = last.lone_joiner(room.model).payoff
        paid = f"A lone joiner would have got {number(lone_payoff, _DIGITS)}."
        detail = "Nobody gained anything."
    if last.simulated:
        detail = f"With {counted(last.simulated, 'simulated student')}. {detail}"

    joined = f"In round {round_number}, {percent(result.q)} joined."
    return LastRound(joined, paid, detail)


def my_choice(room: Room, seat: str) -> str:
    """What a student's phone says about their choice in the current round."""
    if room.stage == "over":
        return ""
    if room.stage == "result":
        return "Wait for your lecturer to open the next round."
    if seat not in room.current.choices:
        return "You have not chosen yet."
    choice = "join" if room.current.choices[seat] else "balk"
    return f"You chose to {choice}. You can change that until the round closes."


def my_score(room: Room, seat: str) -> str:
    """A student's total, with their last payoff, or at the end of the game the class's mean."""
    if not room.closed_rounds:
        return ""
    total = f"Your total is {number(room.total(seat), _DIGITS)}."

    if room.stage == "over":
        mean = room.mean_total
        if mean is None:
            return total
        return f"{total} The class's mean is {number(mean, _DIGITS)}."

    last = room.closed_rounds[-1]
    if seat not in last.choices:
        action = "did not choose"
    elif last.choices[seat]:
        action = "joined"
    else:
        action = "balked"
    return f"You {action}, and got {number(last.payoff(seat), _DIGITS)}. {total}"


def status_line(room: Room) -> str:
    """The lecturer's status line: who takes part, the lock, and the toll of the next round."""
    sentences = [f"{counted(len(room.seats), 'student')} entered."]
    if simulated := room.settings["simulated"]:
        sentences.append(f"{simulated} simulated choose too.")
    if room.settings["locked"]:
        sentences.append("The room is locked.")

    toll = room.settings["toll"]
    game_is_on_show = not room.lecture.slide.lesson
    toll_is_pending = room.stage == "result" or toll != room.current.toll
    if game_is_on_show and toll_is_pending:
        sentences.append(f"From the next round: {toll_name(toll)}.")
    return " ".join(sentences)


def _endless_class_share(model: Model) -> float:
    """The share of an endless class who join in equilibrium, without a toll."""
    return prices(model, "unobservable").untolled.strategy[0]


def selfish_share(room: Room) -> float:
    """The share of this class who join in equilibrium, without a toll.

    While the room is empty, it is the share of an endless class.
    """
    if room.size:
        return class_equilibrium(room.model, room.size)
    return _endless_class_share(room.model)


def _equilibrium(room: Room) -> str:
    """The equilibrium of this class, compared with that of an endless class."""
    endless = percent(_endless_class_share(room.model))
    if not room.size:
        return f"Without a toll, {endless} of an endless class join in equilibrium."

    share = selfish_share(room)
    opening = (
        f"Without a toll, the equilibrium of a class of {room.size:,} is that {percent(share)} join"
    )
    if percent(share) == endless:
        return f"{opening}, as in an endless class."

    reason = "here your own choice counts in the share who join"
    if 0 < share < 1:
        reason += ", and that share varies by chance"
    return f"{opening}. In an endless class it is {endless}. They differ because {reason}."


def revealed_answer(room: Room) -> str:
    """The game's answer: the equilibrium, the optimum and the optimal toll. "" while hidden."""
    if not room.shows_answer:
        return ""
    pricing = prices(room.model, "unobservable")
    sentences = [_equilibrium(room)]
    if 0 < selfish_share(room) < 1:
        sentences.append("Welfare is then 0 on average. A class hovers there, and need not settle.")
    sentences.append(f"A planner would admit {percent(pricing.optimum.strategy[0])}.")
    sentences.append(optimal_advice(pricing))
    return " ".join(sentences)
