"""The `geowv` command."""

import argparse
import dataclasses
import json
import os
import re
import sys
from functools import partial
from pathlib import Path
from typing import NoReturn

from geowv import Model, __version__, solve
from geowv.charts.digits import number, percent
from geowv.charts.font import font_face
from geowv.charts.plotly_figure import CONFIG
from geowv.cli.addresses import read_public_url
from geowv.cli.capacity import default_workers
from geowv.cli.output import checked_output, write_whole
from geowv.cli.server import AppLoader, serve
from geowv.core.checks import FORMULAS
from geowv.core.levels import LEVELS
from geowv.explain.loss import Loss, cause, notes
from geowv.explain.words import LEVEL_NAMES, rules, strategy_numbers
from geowv.figures import figure
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.exports import to_csv
from geowv.figures.paper import PAPER
from geowv.lessons.shelf import shelf
from geowv.play import redis_url
from geowv.play.place import place
from geowv.scenario.parameters import PARAMETERS, Parameter
from geowv.scenario.reading import read_choice, read_number, read_parameter, show
from geowv.scenario.state import DEFAULT, DEFAULT_MODEL

_PORT = Parameter("port", "port", "--port or PORT", 0, 65535, 1, 8050)
_WORKERS = Parameter("workers", "workers", "--workers", 1, 64, 1, 1)
_FIGURES = [entry.name for entry in PAPER]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"geowv: error: {' '.join(message.split())}\n")


def _from_home(path: str) -> str:
    """A shell leaves the ~ of --output=~/a.csv as it is."""
    return os.path.expanduser(path)  # noqa: PTH111 - unlike Path's, it keeps "" empty and never raises


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _parser(load_app: AppLoader) -> _Parser:
    parser = _Parser(prog="geowv", description="When should a customer join a queue with working vacations?")
    parser.add_argument("--version", action="version", version=f"geowv {__version__}")
    commands = parser.add_subparsers(required=True, metavar="{serve,solve,figure}")

    serving = commands.add_parser("serve", help="run the dashboard", description="Run the dashboard.")
    serving.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other computers in (default: %(default)s)")
    serving.add_argument("--port", default=os.environ.get("PORT") or show(_PORT.default), help="default: PORT, or 8050")
    serving.add_argument("--workers", help="processes (default: one per usable processor, at most 8)")
    serving.add_argument(
        "--base-path",
        default=os.environ.get("GEOWV_BASE_PATH", "/"),
        help="the path behind a reverse proxy, such as /queues/ (default: GEOWV_BASE_PATH, or /)",
    )
    serving.add_argument(
        "--public-url",
        metavar="URL",
        default=os.environ.get("GEOWV_PUBLIC_URL", ""),
        help="where students reach the first page, for links and QR codes (default: GEOWV_PUBLIC_URL)",
    )
    serving.add_argument(
        "--lessons",
        metavar="DIR",
        default=os.environ.get("GEOWV_LESSONS", ""),
        help="a folder of your own lesson files (default: GEOWV_LESSONS)",
    )
    serving.add_argument(
        "--rooms",
        metavar="DIR_OR_URL",
        default=os.environ.get("GEOWV_ROOMS", ""),
        help="a folder or a Redis URL for the class game's rooms (default: GEOWV_ROOMS, or your data folder)",
    )
    serving.add_argument("--debug", action="store_true", help="use Dash's development server, which reloads edits")
    serving.set_defaults(run=partial(_serve, load_app))

    solving = commands.add_parser(
        "solve", help="print the equilibrium and the optimum", description="Print the equilibrium and the optimum."
    )
    solving.add_argument("--level", default="observable", help=f"{', '.join(LEVELS)} (default: %(default)s)")
    solving.add_argument("--json", action="store_true", help="print JSON")
    solving.set_defaults(run=checked_output()(_solve))

    drawing = commands.add_parser(
        "figure",
        help="export one of the paper's figures",
        description="Export one of the paper's figures. Values that you leave out are those of its caption.",
    )
    drawing.add_argument("number", metavar="N", help=", ".join(_FIGURES))
    drawing.add_argument(
        "-o",
        "--output",
        type=lambda text: Path(_from_home(text)),
        metavar="FILE",
        help="a .csv or .html file (default: CSV on standard output)",
    )
    drawing.set_defaults(run=checked_output()(_figure))

    for command in (solving, drawing):
        for name, parameter in PARAMETERS.items():
            default = f" (default: {show(parameter.default)})" if command is solving else ""
            command.add_argument(_flag(name), metavar="X", help=parameter.meaning + default)
        command.add_argument("--formulas", default=FORMULAS[0], help=f"{' or '.join(FORMULAS)} (default: %(default)s)")
    return parser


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
                raise ValueError(f"{name} ({_flag(name)}) must be a number {limits}, but {fault}") from None
    return dataclasses.replace(start, **values)


def read_base_path(text: str) -> str:
    base_path = f"/{text.strip('/')}/".replace("//", "/")
    if not re.fullmatch(r"(/[A-Za-z0-9._~-]+)*/", base_path):
        raise ValueError(f"--base-path or GEOWV_BASE_PATH must be a plain path such as /queues/, not {text!r}")
    return base_path


def _serve(load_app: AppLoader, options: argparse.Namespace) -> None:
    base_path = read_base_path(options.base_path)
    workers = default_workers() if options.workers is None else int(read_parameter(_WORKERS, options.workers))
    lessons = _from_home(options.lessons)
    if lessons and not Path(lessons).is_dir():
        raise ValueError(f"--lessons or GEOWV_LESSONS must be a folder, and there is none at {options.lessons!r}")
    if options.rooms and isinstance(url := place(options.rooms).where, str) and (warning := redis_url.warning(url)):
        print(f"geowv: {warning}", file=sys.stderr)
    try:
        public = options.public_url and read_public_url(options.public_url, base_path)
    except ValueError as fault:
        raise ValueError(f"--public-url or GEOWV_PUBLIC_URL {fault}") from None
    # As under any other WSGI server.
    os.environ.update(GEOWV_LESSONS=lessons, GEOWV_ROOMS=options.rooms, GEOWV_PUBLIC_URL=public)
    shelf()
    serve(load_app, options.host, int(read_parameter(_PORT, options.port)), workers, base_path, options.debug)


def _solve(options: argparse.Namespace) -> None:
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


def _figure(options: argparse.Namespace) -> None:
    entry = CATALOGUE[read_choice("the figure's number", _FIGURES, options.number)]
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


def run(load_app: AppLoader, arguments: list[str] | None = None) -> int:
    parser = _parser(load_app)
    try:
        with checked_output():
            options = parser.parse_args(arguments)
        options.run(options)
    except ValueError as fault:
        parser.error(str(fault))
    return 0
