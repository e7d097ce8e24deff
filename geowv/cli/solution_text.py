"""The text that `geowv solve` prints: a solution in words, or as JSON."""

import json

from geowv import Model, solve
from geowv.beyond.variant import STRATEGIES, VARIATIONS, Variant
from geowv.charts.digits import number, percent
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.explain.beyond import SEEN_PHRASES
from geowv.explain.loss import Loss, cause, notes
from geowv.explain.words import LEVEL_NAMES, rules, strategy_numbers
from geowv.scenario.reading import exact_text

_MEASURES = ("welfare", "throughput", "mean_queue", "mean_sojourn")
_MEASURE_DIGITS = 6
_STRATEGY_DIGITS = 7
_STABILITY_NOTES = {True: " (stable)", False: " (unstable)", None: ""}


def _parameter_values(model: Model) -> str:
    return ", ".join(f"{name}={exact_text(value)}" for name, value in vars(model).items())


def _outcome_lines(title: str, strategy: str, sentences: list[str], outcome: Outcome) -> list[str]:
    """Three lines on one outcome: its strategy in numbers, the same in words, and its measures."""
    measures = [
        f"{name.replace('_', ' ')} {number(getattr(outcome, name), _MEASURE_DIGITS)}"
        for name in _MEASURES
    ]
    return [
        f"{title}: {strategy}",
        f"  {' '.join(sentences)}",
        f"  {', '.join(measures)}",
    ]


def _model_lines(model: Model, level: str, formulas: str, solution: Solution) -> list[str]:
    """The paper's queue: its equilibrium, its optimum, and the welfare that is lost."""
    lines = [f"{LEVEL_NAMES[level]} queue, {formulas} formulas: {_parameter_values(model)}"]
    for title, outcome in (("Equilibrium", solution.equilibrium), ("Optimum", solution.optimum)):
        strategy = strategy_numbers(level, outcome.strategy)
        lines += _outcome_lines(title, strategy, rules(level, outcome.strategy), outcome)

    corrected = solution if formulas == "corrected" else solve(model, level)
    loss = Loss(model, level, solution.equilibrium, corrected.equilibrium, solution.optimum)
    lines.append(f"Welfare lost{cause(loss)}: {percent(loss.share)}")
    lines += notes(loss)
    return lines


def _equilibrium_titles(solution: Solution) -> list[str]:
    """A title for each equilibrium. Only where there are several does it say which are stable."""
    first, *others = solution.stable
    if not others:
        return ["Equilibrium"]
    return [
        f"Equilibrium{_STABILITY_NOTES[first]}",
        *(f"Another equilibrium{_STABILITY_NOTES[stable]}" for stable in others),
    ]


def _variant_lines(variant: Variant, level: str, solution: Solution) -> list[str]:
    """A queue beyond the paper's: each equilibrium, the optimum, and the welfare that is lost."""
    choices = ", ".join(f"{name}={getattr(variant, name)}" for name in VARIATIONS)
    lines = [f"Arrivals see {SEEN_PHRASES[level]}: {_parameter_values(variant.model)}, {choices}"]

    titles = [*_equilibrium_titles(solution), "Optimum"]
    outcomes = [*solution.equilibria, solution.optimum]
    for title, outcome in zip(titles, outcomes, strict=True):
        strategy = ", ".join(
            f"{name} = {number(value, _STRATEGY_DIGITS)}"
            for name, value in zip(STRATEGIES[level], outcome.strategy, strict=True)
        )
        sentences = rules(level, outcome.strategy, variant.vacations)
        lines += _outcome_lines(title, strategy, sentences, outcome)

    where = " in the first equilibrium" if len(solution.equilibria) > 1 else ""
    lines.append(f"Welfare lost{where}: {percent(solution.share_lost)}")
    return lines


def in_words(queue: Model | Variant, level: str, formulas: str, solution: Solution) -> str:
    """The solution for a person to read. It is ASCII, which any console can show."""
    if isinstance(queue, Variant):
        lines = _variant_lines(queue, level, solution)
    else:
        lines = _model_lines(queue, level, formulas, solution)
    # The pages write a true minus sign, and a dash where there is no value.
    return "\n".join(lines).replace("−", "-").replace("–", "none")


def as_json(queue: Model | Variant, level: str, formulas: str, solution: Solution) -> str:
    """The solution for a program to read. A variant adds its choices and all its equilibria."""
    model = queue.model if isinstance(queue, Variant) else queue
    result: dict[str, object] = {
        "model": vars(model),
        "level": level,
        "formulas": formulas,
        "equilibrium": vars(solution.equilibrium),
        "optimum": vars(solution.optimum),
        "share_lost": solution.share_lost,
    }
    if isinstance(queue, Variant):
        for name in VARIATIONS:
            result[name] = getattr(queue, name)
        result["equilibria"] = [vars(equilibrium) for equilibrium in solution.equilibria]
        result["stable"] = solution.stable
    return json.dumps(result, indent=2, allow_nan=False)
