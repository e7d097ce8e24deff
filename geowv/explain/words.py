"""Results in plain words, for the read-out and the command line."""

from geowv.charts.digits import number, percent
from geowv.charts.look import plain
from geowv.core.levels import LEVELS
from geowv.core.model import Model
from geowv.core.solution import Solution
from geowv.scenario.parameters import PARAMETERS, STRATEGIES
from geowv.scenario.state import Scenario

LEVEL_NAMES = {"observable": "Observable", "partial": "Partially observable", "unobservable": "Unobservable"}
SHORT_LEVEL_NAMES = LEVEL_NAMES | {"partial": "Partial"}
PHASE_NAMES = ("vacation", "busy")


def _rule(level: str, value: float, phase: int) -> str:
    if level != "observable":
        return "never join" if value == 0 else "always join" if value == 1 else f"join {percent(value)} of the time"
    if value < phase:
        return "never join"
    return (
        "join only if nobody is there"
        if value == 0
        else f"join if at most {value:.0f} {'is' if value == 1 else 'are'} ahead of you"
    )


def rules(level: str, strategy: tuple[float, ...]) -> list[str]:
    """One sentence for each part of the strategy."""
    openings = ("Seeing nothing",) if level == "unobservable" else ("On vacation", "When busy")
    return [f"{opening}, {_rule(level, strategy[phase], phase)}." for phase, opening in enumerate(openings)]


def strategy_numbers(level: str, strategy: tuple[float, ...]) -> str:
    names = LEVELS[level].STRATEGY
    return ", ".join(
        f"{STRATEGIES[name].symbol} = {number(value)}" for name, value in zip(names, strategy, strict=True)
    )


def pinned_values(s: Scenario) -> str:
    if not s.pin:
        return ""
    values = [f"{plain(each.symbol)}\xa0=\xa0{s.pin[name]:.6g}" for name, each in PARAMETERS.items()]
    return f"Pinned: {', '.join(values)}, {s.pin.formulas} formulas."


def notes(model: Model, solution: Solution) -> list[str]:
    """What is unusual about this solution."""
    equilibrium, optimum = solution.equilibrium, solution.optimum
    more = [best > own + 1e-9 for best, own in zip(optimum.strategy, equilibrium.strategy, strict=True)]
    said = []
    if equilibrium.throughput == 0:
        said.append("Nobody joins in equilibrium, so the busy state is never reached.")
    if optimum.throughput == 0:
        said.append("The planner admits nobody: waiting would cost more than service is worth.")
    elif any(more):
        where = "" if all(more) else " on vacation" if more[0] else " when busy"
        said.append(f"The planner admits more customers{where} than join by themselves.")
    if equilibrium.welfare < 0:
        passes = ", and the share lost passes 100%" if optimum.welfare > 0 else ""
        said.append(f"The printed formula understates the wait here, so customers join at a loss{passes}.")
    if model.mu_v > model.mu_b:
        said.append("The vacation is the faster mode here.")
    return said
