"""Declares the four commands, with their flags and their help.

The flags' values stay text here. Each command reads its own, so that an error can be worded well.
"""

import argparse
import os
from pathlib import Path
from typing import Any, NoReturn

from geowv import __version__
from geowv.beyond.variant import STRATEGIES, VARIATIONS
from geowv.cli.options import flag
from geowv.cli.results import FIGURE_SETTINGS
from geowv.core.checks import FORMULAS
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.parameters import PARAMETERS, Parameter
from geowv.scenario.reading import exact_text
from geowv.scenario.state import CHOICES, NUMBERS

PORT = Parameter(
    name="port", symbol="port", meaning="--port or PORT", low=0, high=65535, step=1, default=8050
)
WORKERS = Parameter(
    name="workers", symbol="workers", meaning="--workers", low=1, high=64, step=1, default=1
)

_LEVELS = ", ".join(STRATEGIES)
_ONE_VALUE: dict[str, Any] = {}
_MANY_VALUES: dict[str, Any] = {"nargs": "+", "action": "extend"}


class _Parser(argparse.ArgumentParser):
    """A parser whose errors are one line, without the usage."""

    def error(self, message: str) -> NoReturn:
        one_line = " ".join(message.split())
        self.exit(2, f"geowv: error: {one_line}\n")


def expand_home(text: str) -> str:
    """Replaces a leading ~ with the home folder, since a shell leaves it in --output=~/a.csv."""
    return os.path.expanduser(text)  # noqa: PTH111, because Path's own method can raise


def _add_environment_flag(command: _Parser, name: str, metavar: str, meaning: str) -> None:
    """Adds a flag such as --base-path, whose default is a variable such as GEOWV_BASE_PATH."""
    variable = f"GEOWV_{name.upper()}"
    command.add_argument(
        flag(name),
        metavar=metavar,
        default=os.environ.get(variable, ""),
        help=f"{meaning} (default: {variable}, if it is set)",
    )


def _add_output_flag(command: _Parser, kinds_of_file: str) -> None:
    command.add_argument(
        "-o",
        "--output",
        type=lambda text: Path(expand_home(text)),
        metavar="FILE",
        help=f"{kinds_of_file} (default: CSV on standard output)",
    )


def _add_parameter_flags(command: _Parser, count: dict[str, Any], show_defaults: bool) -> None:
    """Adds a flag for each of the six parameters. `count` is `_ONE_VALUE` or `_MANY_VALUES`."""
    for name, parameter in PARAMETERS.items():
        spellings = [flag(name)]
        if "_" in name:
            spellings.append(f"--{name}")  # as a CSV's header spells it
        meaning = parameter.meaning
        if show_defaults:
            meaning += f" (default: {exact_text(parameter.default)})"
        command.add_argument(*spellings, metavar="X", help=meaning, **count)


def _add_variant_flags(command: _Parser, count: dict[str, Any]) -> None:
    """Adds the flags that choose a queue beyond the paper's."""
    for name, choices in VARIATIONS.items():
        meaning = f"{', '.join(choices)} (default: {choices[0]})"
        command.add_argument(flag(name), metavar="X", help=meaning, **count)


def _add_formulas_flag(command: _Parser) -> None:
    command.add_argument(
        "--formulas", default=FORMULAS[0], help=f"{' or '.join(FORMULAS)} (default: %(default)s)"
    )


def _declare_serve(command: _Parser) -> None:
    command.add_argument(
        "--host", default="127.0.0.1", help="0.0.0.0 lets other computers in (default: %(default)s)"
    )
    command.add_argument(
        "--port",
        default=os.environ.get("PORT") or exact_text(PORT.default),
        help="default: PORT, or 8050",
    )
    command.add_argument(
        "--workers", help="processes (default: one per usable processor, at most 8)"
    )
    _add_environment_flag(
        command,
        "base_path",
        metavar="PATH",
        meaning="the path behind a reverse proxy, such as /queues/",
    )
    _add_environment_flag(
        command,
        "public_url",
        metavar="URL",
        meaning="where students reach the first page, for links and QR codes",
    )
    _add_environment_flag(
        command, "lessons", metavar="DIR", meaning="a folder of your own lesson files"
    )
    _add_environment_flag(
        command,
        "rooms",
        metavar="DIR_OR_URL",
        meaning="a folder or a Redis URL for a class's rooms, in place of your data folder",
    )
    command.add_argument(
        "--debug", action="store_true", help="use Dash's development server, which reloads edits"
    )


def _declare_solve(command: _Parser) -> None:
    command.add_argument("--level", default="observable", help=f"{_LEVELS} (default: %(default)s)")
    command.add_argument("--json", action="store_true", help="print JSON")
    _add_parameter_flags(command, _ONE_VALUE, show_defaults=True)
    _add_variant_flags(command, _ONE_VALUE)
    _add_formulas_flag(command)


def _declare_figure(command: _Parser) -> None:
    command.add_argument("number", metavar="N", help=", ".join(CATALOGUE))
    settings = command.add_argument_group("settings that some figures take, as in links")
    for name in FIGURE_SETTINGS:
        meaning = NUMBERS[name].meaning if name in NUMBERS else ", ".join(CHOICES[name])
        settings.add_argument(flag(name), metavar="X", help=meaning)
    _add_output_flag(command, "a .csv or .html file")
    _add_parameter_flags(command, _ONE_VALUE, show_defaults=False)  # they depend on the figure
    _add_formulas_flag(command)


def _declare_sweep(command: _Parser) -> None:
    command.add_argument("--level", nargs="+", help=f"{_LEVELS} (default: each that applies)")
    command.add_argument("--toll", default="0", metavar="X", help="paid on joining (default: 0)")
    command.add_argument(
        "--tolls", metavar="X", help="tolls to sweep, in place of --toll", **_MANY_VALUES
    )
    command.add_argument(
        "--equilibria", default="first", help="first or all: which get a row (default: %(default)s)"
    )
    _add_output_flag(command, "a .csv file")
    _add_parameter_flags(command, _MANY_VALUES, show_defaults=True)
    _add_variant_flags(command, _MANY_VALUES)
    _add_formulas_flag(command)


def build_parser() -> argparse.ArgumentParser:
    """The parser of the whole command line. The options that it returns name their `command`."""
    parser = _Parser(
        prog="geowv", description="When should a customer join a queue with working vacations?"
    )
    parser.add_argument("--version", action="version", version=f"geowv {__version__}")
    commands = parser.add_subparsers(
        dest="command", required=True, metavar="{serve,solve,figure,sweep}"
    )

    serve = commands.add_parser("serve", help="run the dashboard", description="Run the dashboard.")
    _declare_serve(serve)

    solve = commands.add_parser(
        "solve",
        help="print the equilibrium and the optimum",
        description="Print the equilibrium and the optimum.",
    )
    _declare_solve(solve)

    figure = commands.add_parser(
        "figure",
        help="export a figure",
        description=(
            "Export a figure. For one of the paper's, values that you leave out are those of its "
            "caption."
        ),
    )
    _declare_figure(figure)

    sweep = commands.add_parser(
        "sweep",
        help="tabulate many models as CSV",
        description=(
            "Tabulate many models as CSV. It solves every combination of the values given. List "
            "them with spaces, or as FIRST:LAST:STEP."
        ),
    )
    _declare_sweep(sweep)
    return parser
