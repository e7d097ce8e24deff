"""What the class's game says, to the lecturer and to a student."""

from functools import lru_cache

from geowv.charts.digits import counted, exactly, number, percent
from geowv.core.model import Model
from geowv.explain.prices import prices
from geowv.explain.sentences import Sentence, said
from geowv.explain.tolls import optimal_advice
from geowv.play.room import MOST_ROUNDS, Room, Round, mean_sojourn

NOT_LASTING = (
    "This server has no folder of its own to write to, so the room lasts only as long as its container, or until the "
    "computer restarts. Download the rounds before then."
)


@lru_cache(maxsize=64)
def terms(model: Model) -> str:
    least, most = (number(mean_sojourn(model, q), 3) for q in (0, 1))
    return (
        f"If you join, you earn {model.R:g}, and pay any toll and {model.C:g} for each slot inside. Expect to stay "
        f"{least} slots if next to nobody joins, and {most} if everyone does. If you balk, you get 0."
    )


def _toll(toll: float) -> str:
    return "no toll" if not toll else f"toll {exactly(toll)}" if toll > 0 else f"subsidy {exactly(-toll)}"


def heading(room: Room) -> str:
    return "The game is over" if room.round > MOST_ROUNDS else f"Round {room.round}, {_toll(room.current.toll)}"


def _closed(count: int, last: Round) -> str:
    if not last.result:
        return f"In round {count}, nobody chose."
    q, wait, payoff, _ = last.result
    joiner = "Each who joined got" if q else "A lone joiner would have got"
    among = f", with {counted(last.simulated, 'simulated student')}" if last.simulated else ""
    stay = f", for a stay of {number(wait, 3)} slots" if q else ""
    return f"In round {count}{among}, {percent(q)} joined{stay}. {joiner} {number(payoff, 3)}."


def last_round(room: Room) -> str:
    return _closed(len(room.closed), room.closed[-1]) if room.closed else ""


def my_choice(room: Room, seat: str) -> str:
    if choice := room.current.choices.get(seat):
        return f"You chose to {'join' if choice.joins else 'balk'}. You can change that until the round closes."
    return "You have not chosen yet." if room.round <= MOST_ROUNDS else ""


def my_score(room: Room, seat: str) -> str:
    if not room.closed:
        return ""
    last, total = room.closed[-1], sum(each.payoff(seat) for each in room.closed)
    did = "did not choose" if seat not in last.choices else "joined" if last.choices[seat].joins else "balked"
    return f"You {did}, and got {number(last.payoff(seat), 3)}. Your total is {number(total, 3)}."


_PRESENT: list[Sentence[Room]] = [
    (lambda f: True, lambda f: f"{counted(len(f.seats), 'student')} entered."),
    (lambda f: f.settings["simulated"], lambda f: f"{f.settings['simulated']} simulated will choose too."),
    (lambda f: f.settings["locked"], "The room is locked."),
    (lambda f: f.settings["toll"] != f.current.toll, lambda f: f"From the next round: {_toll(f.settings['toll'])}."),
]


def present(room: Room) -> str:
    return said(_PRESENT, room)


def revealed(room: Room) -> str:
    if not room.settings["revealed"]:
        return ""
    known = prices(room.model, "unobservable")
    selfish, best = known.untolled, known.optimum
    is_mixed = 0 < selfish.strategy[0] < 1
    hovers = " A class tends to hover around such an equilibrium, and need not settle." if is_mixed else ""
    return (
        f"Without a toll, {percent(selfish.strategy[0])} join in equilibrium, for a welfare of "
        f"{number(selfish.welfare)}.{hovers} A planner would admit {percent(best.strategy[0])}. {optimal_advice(known)}"
    )
