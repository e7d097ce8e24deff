"""Results in plain words, for the read-out and the command line."""

import math

from geowv.beyond.variant import VARIATIONS
from geowv.charts.digits import number, percent
from geowv.charts.look import plain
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


def _ahead(n: int) -> str:
    return f"{n} {'is' if n == 1 else 'are'}"


def _threshold(x: float, shortest: int) -> str:
    """`shortest` is the shortest queue that can be seen."""
    whole, chance = math.floor(x), x - math.floor(x)
    always = f"join if at most {_ahead(whole)} ahead" if whole else "join only if nobody is there"
    if not chance or whole + 1 < shortest:
        return always if whole >= shortest else "never join"
    if whole < shortest:
        return f"join only if {'1 is ahead of you' if shortest else 'nobody is there'}, {percent(chance)} of the time"
    return f"{always}, and {percent(chance)} of the time if {_ahead(whole + 1)}"


def rules(level: str, strategy: tuple[float, ...], vacations: str = "multiple") -> list[str]:
    """One sentence for each part of the strategy. After a single vacation, the server may be idle."""
    idles = vacations == "single"
    if level == "length":
        return [f"{_threshold(strategy[0], 0).capitalize()}."]
    if level == "observable":
        said = [_threshold(strategy[0], 0), _threshold(strategy[1], int(not idles))]
    else:
        said = [
            {0.0: "never join", 1.0: "always join"}.get(q) or f"join {percent(q)} of the time"
            for q in strategy
        ]
    openings = (
        ["Server on vacation:", f"Server busy{' or idle' * idles}:"]
        if said[1:]
        else ["Seeing nothing,"]
    )
    return [f"{opening} {rule}." for opening, rule in zip(openings, said, strict=True)]


def _strategy_number(value: float) -> str:
    """A chance below 1 never shows as 1."""
    return next(
        text for digits in range(4, 18) if (text := number(value, digits)) != "1" or value == 1
    )


def strategy_numbers(level: str, strategy: tuple[float, ...]) -> str:
    named = zip(LEVELS[level].STRATEGY, strategy, strict=True)
    return ", ".join(
        f"{STRATEGIES[name].symbol} = {_strategy_number(value)}" for name, value in named
    )


def pinned_values(s: Scenario) -> str:
    if not s.pin:
        return ""
    values = [
        f"{plain(each.symbol)}\xa0=\xa0{s.pin[name]:.6g}" for name, each in PARAMETERS.items()
    ]
    values += [
        f"{s.pin[name]} {name}" for name, choices in VARIATIONS.items() if s.pin[name] != choices[0]
    ]
    return f"Pinned: {', '.join(values)}, {s.pin.formulas} formulas."
