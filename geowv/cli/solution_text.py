"""What `geowv solve` prints."""

from geowv import Model, solve
from geowv.beyond.variant import STRATEGIES, VARIATIONS, Variant
from geowv.charts.digits import number, percent
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.beyond import SEEING
from geowv.explain.loss import Loss, cause, notes
from geowv.explain.words import LEVEL_NAMES, rules, strategy_numbers
from geowv.scenario.reading import show


def _outcome_lines(title: str, strategy: str, words: list[str], outcome: Outcome) -> list[str]:
    names = ("welfare", "throughput", "mean_queue", "mean_sojourn")
    measures = [f"{name.replace('_', ' ')} {number(getattr(outcome, name), 6)}" for name in names]
    return [f"{title}: {strategy}", f"  {' '.join(words)}", f"  {', '.join(measures)}"]


def model_lines(model: Model, level: str, formulas: str, solution: Solution) -> list[str]:
    lines = [f"{LEVEL_NAMES[level]} queue, {formulas} formulas: {_values(model)}"]
    for title, each in (("Equilibrium", solution.equilibrium), ("Optimum", solution.optimum)):
        lines += _outcome_lines(
            title, strategy_numbers(level, each.strategy), rules(level, each.strategy), each
        )
    informed = solution if formulas == "corrected" else solve(model, level)
    loss = Loss(model, level, solution.equilibrium, informed.equilibrium, solution.optimum)
    return [*lines, f"Welfare lost{cause(loss)}: {percent(loss.share)}", *notes(loss)]


def variant_lines(variant: Variant, level: str, solution: Solution) -> list[str]:
    choices = ", ".join(f"{name}={getattr(variant, name)}" for name in VARIATIONS)
    lines = [f"Arrivals see {SEEING[level]}: {_values(variant.model)}, {choices}"]
    marks = {True: " (stable)", False: " (unstable)", None: ""}
    titles = [f"Another equilibrium{marks[each]}" for each in solution.stable]
    titles[0] = "Equilibrium" + (marks[solution.stable[0]] if titles[1:] else "")
    for title, each in (
        *zip(titles, solution.equilibria, strict=True),
        ("Optimum", solution.optimum),
    ):
        parts = ", ".join(
            f"{name} = {number(x, 7)}"
            for name, x in zip(STRATEGIES[level], each.strategy, strict=True)
        )
        lines += _outcome_lines(title, parts, rules(level, each.strategy, variant.vacations), each)
    which = " in the first equilibrium" if len(solution.equilibria) > 1 else ""
    return [*lines, f"Welfare lost{which}: {percent(solution.share_lost)}"]


def _values(model: Model) -> str:
    return ", ".join(f"{name}={show(value)}" for name, value in vars(model).items())
