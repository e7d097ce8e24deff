"""The commands' flags and help."""

import argparse
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from geowv import __version__
from geowv.beyond.variant import STRATEGIES, VARIATIONS
from geowv.cli.options import flag
from geowv.cli.output import checked_output
from geowv.cli.results import FIGURE_SETTINGS, print_solution, write_figure, write_sweep
from geowv.core.checks import FORMULAS
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.parameters import PARAMETERS, Parameter
from geowv.scenario.reading import show
from geowv.scenario.state import CHOICES, NUMBERS

PORT = Parameter("port", "port", "--port or PORT", 0, 65535, 1, 8050)
expand_home = (
    os.path.expanduser
)  # a shell leaves the ~ of --output=~/a.csv as it is, and Path's own method can raise
_PLACES = {
    "base_path": ("PATH", "the path behind a reverse proxy, such as /queues/"),
    "public_url": ("URL", "where students reach the first page, for links and QR codes"),
    "lessons": ("DIR", "a folder of your own lesson files"),
    "rooms": (
        "DIR_OR_URL",
        "a folder or a Redis URL for a class's rooms, in place of your data folder",
    ),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"geowv: error: {' '.join(message.split())}\n")


def build_parser(serve: Callable[[argparse.Namespace], None]) -> _Parser:
    parser = _Parser(
        prog="geowv", description="When should a customer join a queue with working vacations?"
    )
    parser.add_argument("--version", action="version", version=f"geowv {__version__}")
    commands = parser.add_subparsers(required=True, metavar="{serve,solve,figure,sweep}")

    def add_command(
        name: str, run: Callable[[argparse.Namespace], None], job: str, more: str = ""
    ) -> _Parser:
        command = commands.add_parser(
            name, help=job, description=f"{job[0].upper()}{job[1:]}. {more}"
        )
        command.set_defaults(run=run if name == "serve" else checked_output()(run))
        return command

    serving = add_command("serve", serve, "run the dashboard")
    serving.add_argument(
        "--host", default="127.0.0.1", help="0.0.0.0 lets other computers in (default: %(default)s)"
    )
    serving.add_argument(
        "--port",
        default=os.environ.get("PORT") or show(PORT.default),
        help="default: PORT, or 8050",
    )
    serving.add_argument(
        "--workers", help="processes (default: one per usable processor, at most 8)"
    )
    for name, (metavar, meaning) in _PLACES.items():
        variable = f"GEOWV_{name.upper()}"
        told = f"{meaning} (default: {variable}, if it is set)"
        serving.add_argument(
            flag(name), metavar=metavar, default=os.environ.get(variable, ""), help=told
        )
    serving.add_argument(
        "--debug", action="store_true", help="use Dash's development server, which reloads edits"
    )

    solving = add_command("solve", print_solution, "print the equilibrium and the optimum")
    solving.add_argument(
        "--level", default="observable", help=f"{', '.join(STRATEGIES)} (default: %(default)s)"
    )
    solving.add_argument("--json", action="store_true", help="print JSON")

    captions = "For one of the paper's, values that you leave out are those of its caption."
    drawing = add_command("figure", write_figure, "export a figure", captions)
    drawing.add_argument("number", metavar="N", help=", ".join(CATALOGUE))
    own_settings = drawing.add_argument_group("settings that some figures take, as in links")
    for name in FIGURE_SETTINGS:
        meaning = NUMBERS[name].meaning if name in NUMBERS else ", ".join(CHOICES[name])
        own_settings.add_argument(flag(name), metavar="X", help=meaning)

    lists = "It solves every combination of the values given. List them with spaces, or as FIRST:LAST:STEP."
    sweeping = add_command("sweep", write_sweep, "tabulate many models as CSV", lists)
    sweeping.add_argument(
        "--level", nargs="+", help=f"{', '.join(STRATEGIES)} (default: each that applies)"
    )
    sweeping.add_argument("--toll", default="0", metavar="X", help="paid on joining (default: 0)")
    sweeping.add_argument(
        "--tolls",
        nargs="+",
        action="extend",
        metavar="X",
        help="tolls to sweep, in place of --toll",
    )
    sweeping.add_argument(
        "--equilibria", default="first", help="first or all: which get a row (default: %(default)s)"
    )

    for command, kinds in (drawing, "a .csv or .html file"), (sweeping, "a .csv file"):
        output = f"{kinds} (default: CSV on standard output)"
        command.add_argument(
            "-o", "--output", type=lambda text: Path(expand_home(text)), metavar="FILE", help=output
        )
    for command in (solving, drawing, sweeping):
        many: dict[str, Any] = {"nargs": "+", "action": "extend"} if command is sweeping else {}
        for name, parameter in PARAMETERS.items():
            default = "" if command is drawing else f" (default: {show(parameter.default)})"
            spellings = dict.fromkeys([flag(name), f"--{name}"])  # as in a CSV's header too
            command.add_argument(*spellings, metavar="X", help=parameter.meaning + default, **many)
        for name, choices in VARIATIONS.items() if command is not drawing else ():
            command.add_argument(
                flag(name),
                metavar="X",
                help=f"{', '.join(choices)} (default: {choices[0]})",
                **many,
            )
        command.add_argument(
            "--formulas",
            default=FORMULAS[0],
            help=f"{' or '.join(FORMULAS)} (default: %(default)s)",
        )
    return parser
