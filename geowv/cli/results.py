"""The commands that give results: solve and figure."""

import argparse
import dataclasses
import json

from geowv import Model, solve
from geowv.charts.digits import number, percent
from geowv.charts.font import font_face
from geowv.charts.plotly_figure import CONFIG
from geowv.cli.output import write_whole
from geowv.core.checks import FORMULAS
from geowv.core.levels import LEVELS
from geowv.explain.loss import Loss, cause, notes
from geowv.explain.words import LEVEL_NAMES, rules, strategy_numbers
from geowv.figures import figure
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.exports import to_csv
from geowv.figures.paper import PAPER
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.reading import read_choice, read_number, show
from geowv.scenario.state import DEFAULT, DEFAULT_MODEL

FIGURES = [entry.name for entry in PAPER]


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _probability(text: str) -> float:
    return read_number(text, percent=True, fits=lambda value: 0 < value < 1)


def _model(options: argparse.Namespace, start: Model) -> Model:
    values = {}
    for name, parameter in PARAMETERS.items():
        if (text := getattr(options, name)) is not None:
            try:
                values[name] = _probability(text) if parameter.is_probability else read_number(text, percent=False)
            except ValueError as fault:
                limits = "from 0.000001 to 0.999999" if parameter.is_probability else "above 0"
                raise ValueError(f"{name} ({flag(name)}) must be a number {limits}, but {fault}") from None
    return dataclasses.replace(start, **values)


def print_solution(options: argparse.Namespace) -> None:
    model, level = _model(options, DEFAULT_MODEL), read_choice("--level", LEVELS, options.level)
    formulas = read_choice("--formulas", FORMULAS, options.formulas)
    solution = solve(model, level, formulas)
    if options.json:
        asked = {"model": vars(model), "level": level, "formulas": formulas}
        print(
            json.dumps(
                asked | dataclasses.asdict(solution) | {"share_lost": solution.share_lost}, indent=2, allow_nan=False
            )
        )
        return
    lines = [
        f"{LEVEL_NAMES[level]} queue, {formulas} formulas: "
        + ", ".join(f"{name}={show(value)}" for name, value in vars(model).items())
    ]
    for title, outcome in (("Equilibrium", solution.equilibrium), ("Optimum", solution.optimum)):
        measures = [
            f"{name.replace('_', ' ')} {number(getattr(outcome, name), 6)}"
            for name in ("welfare", "throughput", "mean_queue", "mean_sojourn")
        ]
        lines += [
            f"{title}: {strategy_numbers(level, outcome.strategy)}",
            f"  {' '.join(rules(level, outcome.strategy))}",
            f"  {', '.join(measures)}",
        ]
    informed = solution if formulas == "corrected" else solve(model, level)
    loss = Loss(model, level, solution.equilibrium, informed.equilibrium, solution.optimum)
    lines += [f"Welfare lost{cause(loss)}: {percent(loss.share)}", *notes(loss)]
    print("\n".join(lines).replace("−", "-").replace("–", "none"))  # any console can show ASCII


def write_figure(options: argparse.Namespace) -> None:
    entry = CATALOGUE[read_choice("the figure's number", FIGURES, options.number)]
    model, formulas = (
        _model(options, entry.caption or DEFAULT_MODEL),
        read_choice("--formulas", FORMULAS, options.formulas),
    )
    kind = options.output.suffix.lower() if options.output else ".csv"
    if kind == ".csv":
        text = to_csv(entry, DEFAULT.changed(model=model, formulas=formulas))
    elif kind == ".html":
        text = figure(entry.name, model, formulas).to_html(config=CONFIG, include_plotlyjs=True)
        text = text.replace("</head>", f"<style>{font_face()}</style></head>", 1)
    else:
        raise ValueError(f"the output must be a .csv or an .html file, not {options.output}")
    if options.output:
        write_whole(options.output, text)
    else:
        print(text, end="")
