"""What the class's game says, to the lecturer and to a student."""

from dataclasses import dataclass
from functools import lru_cache

from geowv.charts.digits import counted, exactly, number, percent
from geowv.core.model import Model
from geowv.explain.prices import prices
from geowv.explain.tolls import optimal_advice
from geowv.play.payoffs import class_equilibrium, mean_sojourns, payoffs
from geowv.play.room import Room

NOT_LASTING = (
    "This server has no folder of its own to write to, so the room lasts only as long as its container, or until the "
    "computer restarts. Download the votes and rounds before then."
)


@lru_cache(maxsize=64)
def terms(model: Model) -> str:
    least, most = (number(each, 3) for each in mean_sojourns(model, [0, 1]))
    return (
        f"If you join, you earn {model.R:g}, and pay any toll and {model.C:g} for each slot inside. Expect to stay "
        f"{least} slots if next to nobody joins, and {most} if everyone does. If you balk, you walk away with 0."
    )


def toll_name(toll: float) -> str:
    return (
        "no toll"
        if not toll
        else f"toll {exactly(toll)}"
        if toll > 0
        else f"subsidy {exactly(-toll)}"
    )


def heading(room: Room) -> str:
    if room.stage == "choosing":
        return f"Round {room.round}, {toll_name(room.current.toll)}"
    return f"Round {room.round - 1} is closed" if room.stage == "result" else "The game is over"


@dataclass
class LastRound:
    joined: str = ""
    paid: str = ""
    detail: str = ""


def last_round(room: Room) -> LastRound:
    if not room.closed:
        return LastRound()
    count, last = len(room.closed), room.closed[-1]
    if not last.result:
        return LastRound(f"In round {count}, nobody chose.")
    q, wait, payoff, welfare = last.result
    among = f"With {counted(last.simulated, 'simulated student')}. " if last.simulated else ""
    joined = f"In round {count}, {percent(q)} joined."
    if not q:  # a student's own choice counts in q
        alone = payoffs(room.model, 1 / last.chose, last.toll).item()
        return LastRound(
            joined,
            f"A lone joiner would have got {number(alone, 3)}.",
            f"{among}Nobody gained anything.",
        )
    revenue = last.revenue(room.model)
    whole, kept, taken = (
        number(round(each, 3)) for each in (welfare, welfare - revenue, abs(revenue))
    )
    split = f": the class kept {kept}, and the toll's operator {'took' if revenue > 0 else 'paid'} {taken}"
    detail = (
        f"{among}The stay was {number(wait, 3)} slots. Welfare, the total gain, was {whole} a slot"
    )
    return LastRound(
        joined, f"Each who joined got {number(payoff, 3)}.", f"{detail}{split if revenue else ''}."
    )


def my_choice(room: Room, seat: str) -> str:
    if room.stage != "choosing":
        return "Wait for your lecturer to open the next round." if room.stage == "result" else ""
    if (joins := room.current.choices.get(seat)) is not None:
        return f"You chose to {'join' if joins else 'balk'}. You can change that until the round closes."
    return "You have not chosen yet."


def my_score(room: Room, seat: str) -> str:
    if not room.closed:
        return ""
    last, total = room.closed[-1], f"Your total is {number(room.total(seat), 3)}."
    if room.stage == "over":
        mean = room.mean_total
        return total if mean is None else f"{total} The class's mean is {number(mean, 3)}."
    did = (
        "did not choose"
        if seat not in last.choices
        else "joined"
        if last.choices[seat]
        else "balked"
    )
    return f"You {did}, and got {number(last.payoff(seat), 3)}. {total}"


def present(room: Room) -> str:
    simulated, toll = room.settings["simulated"], room.settings["toll"]
    is_pending = not room.lecture.slide.lesson and (
        room.stage == "result" or toll != room.current.toll
    )
    said = (
        f"{counted(len(room.seats), 'student')} entered."
        + f" {simulated} simulated choose too." * bool(simulated)
    )
    said += " The room is locked." if room.settings["locked"] else ""
    return f"{said} From the next round: {toll_name(toll)}." if is_pending else said


def selfish_share(room: Room) -> float:
    """The equilibrium of this class without a toll, or of an endless one while the room is empty."""
    if room.size:
        return class_equilibrium(room.model, room.size)
    return prices(room.model, "unobservable").untolled.strategy[0]


def _equilibrium(room: Room) -> str:
    endless = prices(room.model, "unobservable").untolled.strategy[0]
    if not room.size:
        return f"Without a toll, {percent(endless)} of an endless class join in equilibrium."
    own = selfish_share(room)
    opening = (
        f"Without a toll, the equilibrium of a class of {room.size:,} is that {percent(own)} join"
    )
    if percent(own) == percent(endless):
        return f"{opening}, as in an endless class."
    why = (
        "here your own choice counts in the share who join"
        + ", and that share varies by chance" * (0 < own < 1)
    )
    return f"{opening}. In an endless class it is {percent(endless)}. They differ because {why}."


def revealed(room: Room) -> str:
    if not room.shows_answer:
        return ""
    known = prices(room.model, "unobservable")
    is_mixed = 0 < selfish_share(room) < 1
    hovers = (
        " Welfare is then 0 on average. A class hovers there, and need not settle."
        if is_mixed
        else ""
    )
    planner = f"A planner would admit {percent(known.optimum.strategy[0])}."
    return f"{_equilibrium(room)}{hovers} {planner} {optimal_advice(known)}"
