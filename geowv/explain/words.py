"""Names, strategies and pinned values in plain words, for the pages and the command line."""

import math

from geowv.beyond.variant import VARIATIONS
from geowv.charts.digits import number, percent
from geowv.charts.subscripts import without_subscripts
from geowv.core.levels import LEVELS
from geowv.scenario.parameters import PARAMETERS, STRATEGIES
from geowv.scenario.state import Scenario

LEVEL_NAMES = {
    "observable": "Observable",
    "partial": "Partially observable",
    "unobservable": "Unobservable",
}
SHORT_LEVEL_NAMES = LEVEL_NAMES | {"partial": "Partial"}
PHASE_NAMES = ("vacation", "busy")

_USUAL_DIGITS = 4
_FLOAT_DIGITS = 17  # enough to tell any two floats apart


def rules(level: str, strategy: tuple[float, ...], vacations: str = "multiple") -> list[str]:
    """The strategy in words, with one sentence for each of its numbers."""
    if level == "length":
        rule = _threshold_rule(strategy[0], shortest_queue=0)
        return [f"{rule.capitalize()}."]
    if level == "unobservable":
        return [f"Seeing nothing, {chance_rule(strategy[0])}."]

    # After a single vacation the server may be idle. Otherwise a busy server has a customer.
    can_idle = vacations == "single"
    if level == "observable":
        on_vacation = _threshold_rule(strategy[0], shortest_queue=0)
        when_busy = _threshold_rule(strategy[1], shortest_queue=0 if can_idle else 1)
    else:
        on_vacation = chance_rule(strategy[0])
        when_busy = chance_rule(strategy[1])
    busy = "busy or idle" if can_idle else "busy"
    return [f"Server on vacation: {on_vacation}.", f"Server {busy}: {when_busy}."]


def chance_rule(chance: float) -> str:
    """A joining chance in words, as part of a sentence."""
    if chance == 0:
        return "never join"
    if chance == 1:
        return "always join"
    return f"join {percent(chance)} of the time"


def _threshold_rule(threshold: float, shortest_queue: int) -> str:
    """A threshold in words, for customers who never see a queue shorter than `shortest_queue`.

    The threshold 3.25 means: join behind up to 3 customers, and behind 4 with the chance 0.25.
    """
    whole = math.floor(threshold)
    chance = threshold - whole

    if whole < shortest_queue:  # at no queue that can be seen do all join
        if chance == 0 or whole + 1 < shortest_queue:
            return "never join"
        queue = "nobody is there" if shortest_queue == 0 else "1 is ahead of you"
        return f"join only if {queue}, {percent(chance)} of the time"

    if whole == 0:
        always = "join only if nobody is there"
    else:
        always = f"join if at most {_with_verb(whole)} ahead"
    if chance == 0:
        return always
    return f"{always}, and {percent(chance)} of the time if {_with_verb(whole + 1)}"


def _with_verb(count: int) -> str:
    return "1 is" if count == 1 else f"{count} are"


def strategy_numbers(level: str, strategy: tuple[float, ...]) -> str:
    """The strategy as symbols and numbers, such as "q = 0.25"."""
    names = LEVELS[level].STRATEGY
    return ", ".join(
        f"{STRATEGIES[name].symbol} = {_strategy_number(value)}"
        for name, value in zip(names, strategy, strict=True)
    )


def _strategy_number(value: float) -> str:
    """The value to four digits, or to more where a chance below 1 would otherwise show as 1."""
    for digits in range(_USUAL_DIGITS, _FLOAT_DIGITS + 1):
        text = number(value, digits)
        if text != "1" or value == 1:
            break
    return text


def pinned_values(scenario: Scenario) -> str:
    """The sentence that lists the values pinned for comparison, or "" if there is no pin."""
    pin = scenario.pin
    if not pin:
        return ""
    parameters = [
        f"{without_subscripts(parameter.symbol)}\xa0=\xa0{pin[name]:.6g}"
        for name, parameter in PARAMETERS.items()
    ]
    # The first choice of each variation is the paper's, which goes without saying.
    variations = [
        f"{pin[name]} {name}" for name, choices in VARIATIONS.items() if pin[name] != choices[0]
    ]
    values = ", ".join(parameters + variations)
    return f"Pinned: {values}, {pin.formulas} formulas."
