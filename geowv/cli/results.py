"""The commands that give results: solve, figure and sweep."""

import argparse
import json
import sys
import time
from pathlib import Path

import plotly.io

from geowv import solve
from geowv.beyond.variant import STRATEGIES, VARIATIONS, Variant
from geowv.charts.look import font_face
from geowv.charts.plotly_figure import CONFIG
from geowv.charts.standalone import csv_text
from geowv.cli.options import read_model, read_queue, read_tolls, read_values
from geowv.cli.output import write_whole
from geowv.cli.solution_text import model_lines, variant_lines
from geowv.core.checks import FORMULAS
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.entry import scenario_for
from geowv.figures.exports import exported, to_csv
from geowv.library.calls import for_the_level
from geowv.library.sweeps import EQUILIBRIA, Sweep
from geowv.scenario.reading import read_choice
from geowv.scenario.state import DEFAULT_MODEL

FIGURE_SETTINGS = list(
    dict.fromkeys(name for entry in CATALOGUE.values() for name in (*entry.settings, "dotted"))
)
_QUIET_SECONDS = 2  # before a sweep shows its progress, and between reports


def print_solution(options: argparse.Namespace) -> None:
    model, level = (
        read_model(options, DEFAULT_MODEL),
        read_choice("--level", STRATEGIES, options.level),
    )
    queue = for_the_level(read_queue(options, model), level)
    formulas = read_choice("--formulas", FORMULAS, options.formulas)
    solution = solve(queue, level, formulas)
    if options.json:
        told = {
            "model": vars(model),
            "level": level,
            "formulas": formulas,
            "equilibrium": vars(solution.equilibrium),
        }
        more: dict[str, object] = {
            "optimum": vars(solution.optimum),
            "share_lost": solution.share_lost,
        }
        if isinstance(queue, Variant):
            more |= {name: getattr(queue, name) for name in VARIATIONS}
            more |= {
                "equilibria": [vars(each) for each in solution.equilibria],
                "stable": solution.stable,
            }
        lines = [json.dumps(told | more, indent=2, allow_nan=False)]
    elif isinstance(queue, Variant):
        lines = variant_lines(queue, level, solution)
    else:
        lines = model_lines(queue, level, formulas, solution)
    print("\n".join(lines).replace("−", "-").replace("–", "none"))  # any console can show ASCII


def _kind(output: Path | None, *kinds: str) -> str:
    kind = output.suffix.lower() if output else ".csv"
    if kind not in kinds:
        raise ValueError(f"the output must be a {' or an '.join(kinds)} file, not {output}")
    return kind


def write_figure(options: argparse.Namespace) -> None:
    entry = CATALOGUE[read_choice("the figure's number", CATALOGUE, options.number)]
    model = read_model(options, entry.caption or DEFAULT_MODEL)
    formulas = read_choice("--formulas", FORMULAS, options.formulas)
    settings = {
        name: text for name in FIGURE_SETTINGS if (text := getattr(options, name)) is not None
    }
    kind, scenario = (
        _kind(options.output, ".csv", ".html"),
        scenario_for(entry, model, formulas, settings),
    )
    if (chart := entry.chart(scenario)).reason:
        raise ValueError(chart.reason)
    if kind == ".csv":
        text = to_csv(entry, scenario, drawn=chart)
    else:
        text = plotly.io.to_html(
            exported(entry, scenario, drawn=chart), config=CONFIG, include_plotlyjs=True
        )
        text = text.replace("</head>", f"<style>{font_face()}</style></head>", 1)
    write_whole(options.output, text)


def write_sweep(options: argparse.Namespace) -> None:
    _kind(options.output, ".csv")
    if options.output and not options.output.resolve().parent.is_dir():  # before the long part
        raise ValueError(f"cannot write {options.output}: its folder does not exist")
    levels = options.level and [read_choice("--level", STRATEGIES, each) for each in options.level]
    formulas = read_choice("--formulas", FORMULAS, options.formulas)
    (toll, tolls), which = (
        read_tolls(options),
        read_choice("--equilibria", EQUILIBRIA, options.equilibria),
    )
    sweep = Sweep(DEFAULT_MODEL, levels, formulas, toll, read_values(options), tolls, which)
    rows, reported = [], time.monotonic()
    for done, more in enumerate(sweep, 1):
        rows += more
        if time.monotonic() - reported > _QUIET_SECONDS:
            print(f"geowv: {done:,} of {len(sweep.models):,} models solved", file=sys.stderr)
            reported = time.monotonic()
    write_whole(options.output, csv_text([list(rows[0]), *(list(row.values()) for row in rows)]))
