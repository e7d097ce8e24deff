"""Results in plain words, for the read-out and the command line."""

from geowv.beyond.variant import VARIATIONS
from geowv.charts.digits import number, percent
from geowv.charts.look import plain
from geowv.core.levels import LEVELS
from geowv.scenario.parameters import PARAMETERS, STRATEGIES
from geowv.scenario.state import Scenario

LEVEL_NAMES = {"observable": "Observable", "partial": "Partially observable", "unobservable": "Unobservable"}
SHORT_LEVEL_NAMES = LEVEL_NAMES | {"partial": "Partial"}
PHASE_NAMES = ("vacation", "busy")
SERVER_IS = ("Server on vacation:", "Server busy:")  # and not the customer


def _rule(level: str, value: float, phase: int) -> str:
    if level != "observable":
        return "never join" if value == 0 else "always join" if value == 1 else f"join {percent(value)} of the time"
    if value < phase:
        return "never join"
    return (
        "join only if nobody is there"
        if value == 0
        else f"join if at most {value:.0f} {'is' if value == 1 else 'are'} ahead"
    )


def rules(level: str, strategy: tuple[float, ...]) -> list[str]:
    """One sentence for each part of the strategy."""
    openings = ("Seeing nothing,",) if level == "unobservable" else SERVER_IS
    return [f"{opening} {_rule(level, strategy[phase], phase)}." for phase, opening in enumerate(openings)]


def _strategy_number(value: float) -> str:
    """A chance below 1 never shows as 1."""
    return next(text for digits in range(4, 18) if (text := number(value, digits)) != "1" or value == 1)


def strategy_numbers(level: str, strategy: tuple[float, ...]) -> str:
    names = LEVELS[level].STRATEGY
    return ", ".join(
        f"{STRATEGIES[name].symbol} = {_strategy_number(value)}" for name, value in zip(names, strategy, strict=True)
    )


def pinned_values(s: Scenario) -> str:
    if not s.pin:
        return ""
    values = [f"{plain(each.symbol)}\xa0=\xa0{s.pin[name]:.6g}" for name, each in PARAMETERS.items()]
    values += [f"{s.pin[name]} {name}" for name, choices in VARIATIONS.items() if s.pin[name] != choices[0]]
    return f"Pinned: {', '.join(values)}, {s.pin.formulas} formulas."
