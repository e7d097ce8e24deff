"""The commands that give results: `solve`, `figure` and `sweep`."""

import argparse
import sys
import time
from pathlib import Path

import plotly.io

from geowv import solve
from geowv.beyond.variant import STRATEGIES
from geowv.charts.font import font_face
from geowv.charts.plotly_figure import CONFIG
from geowv.charts.plotly_json import Json
from geowv.charts.standalone import csv_text
from geowv.cli.options import given_flags, read_model, read_queue, read_tolls, read_values
from geowv.cli.output import write_whole
from geowv.cli.solution_text import as_json, in_words
from geowv.core.checks import FORMULAS
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.entry import scenario_for
from geowv.figures.exports import standalone_figure, to_csv
from geowv.library.calls import queue_for_level
from geowv.library.sweeps import EQUILIBRIA, Sweep
from geowv.scenario.reading import read_choice
from geowv.scenario.state import DEFAULT_MODEL

_QUIET_SECONDS = 2  # before a sweep first shows its progress, and between its reports


def _figure_settings() -> list[str]:
    """Every setting that some figure takes, each once. Each becomes a flag of `geowv figure`."""
    names: list[str] = []
    for entry in CATALOGUE.values():
        names += [*entry.settings, *entry.hideable]
    return list(dict.fromkeys(names))


FIGURE_SETTINGS = _figure_settings()


def print_solution(options: argparse.Namespace) -> None:
    """The command `solve`: prints one queue's equilibrium and optimum."""
    model = read_model(options, DEFAULT_MODEL)
    level = read_choice("--level", STRATEGIES, options.level)
    queue = queue_for_level(read_queue(options, model), level)
    formulas = read_choice("--formulas", FORMULAS, options.formulas)

    solution = solve(queue, level, formulas)
    if options.json:
        print(as_json(queue, level, formulas, solution))
    else:
        print(in_words(queue, level, formulas, solution))


def _checked_suffix(output: Path | None, allowed: list[str]) -> str:
    """The output's kind of file, such as ".csv", which is also the kind of standard output."""
    suffix = output.suffix.lower() if output else ".csv"
    if suffix not in allowed:
        raise ValueError(f"the output must be a {' or an '.join(allowed)} file, not {output}")
    return suffix


def _html_page(figure: Json) -> str:
    """A page that shows the figure without a network, since it holds Plotly and our font."""
    page: str = plotly.io.to_html(figure, config=CONFIG, include_plotlyjs=True)
    return page.replace("</head>", f"<style>{font_face()}</style></head>", 1)


def write_figure(options: argparse.Namespace) -> None:
    """The command `figure`: writes one figure as CSV, or as an HTML page."""
    entry = CATALOGUE[read_choice("the figure's number", CATALOGUE, options.number)]
    model = read_model(options, entry.caption or DEFAULT_MODEL)
    formulas = read_choice("--formulas", FORMULAS, options.formulas)
    suffix = _checked_suffix(options.output, allowed=[".csv", ".html"])
    scenario = scenario_for(entry, model, formulas, given_flags(options, FIGURE_SETTINGS))

    chart = entry.chart(scenario)
    if chart.reason:
        raise ValueError(chart.reason)
    if suffix == ".csv":
        text = to_csv(entry, scenario, drawn=chart)
    else:
        text = _html_page(standalone_figure(entry, scenario, drawn=chart))
    write_whole(options.output, text)


def _read_sweep(options: argparse.Namespace) -> Sweep:
    """The sweep that the flags describe, checked but not yet solved."""
    levels = None  # each level that applies
    if options.level:
        levels = [read_choice("--level", STRATEGIES, text) for text in options.level]
    formulas = read_choice("--formulas", FORMULAS, options.formulas)
    toll, tolls = read_tolls(options)
    equilibria = read_choice("--equilibria", EQUILIBRIA, options.equilibria)
    values = read_values(options)
    return Sweep(DEFAULT_MODEL, levels, formulas, toll, values, tolls, equilibria)


def write_sweep(options: argparse.Namespace) -> None:
    """The command `sweep`: solves many models, shows its progress, and writes them as CSV."""
    # The output is checked first, so that a long sweep does not fail at its end.
    _checked_suffix(options.output, allowed=[".csv"])
    if options.output and not options.output.resolve().parent.is_dir():
        raise ValueError(f"cannot write {options.output}: its folder does not exist")
    sweep = _read_sweep(options)

    rows = []
    last_report = time.monotonic()
    for solved, rows_of_model in enumerate(sweep, start=1):
        rows += rows_of_model
        if time.monotonic() - last_report > _QUIET_SECONDS:
            print(f"geowv: {solved:,} of {len(sweep.models):,} models solved", file=sys.stderr)
            last_report = time.monotonic()

    header = list(rows[0])
    cells = [list(row.values()) for row in rows]
    write_whole(options.output, csv_text([header, *cells]))
