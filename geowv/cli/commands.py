"""Runs the `geowv` command, and checks the flags of `geowv serve` before the server starts.

Any ValueError that a command raises ends it with one line of error and the status 2.
"""

import argparse
import os
import re
import sys
from pathlib import Path

from geowv.cli.addresses import read_public_url
from geowv.cli.capacity import default_workers
from geowv.cli.output import checked_output
from geowv.cli.parser import PORT, WORKERS, build_parser, expand_home
from geowv.cli.results import print_solution, write_figure, write_sweep
from geowv.cli.server import AppLoader, serve
from geowv.lessons.catalogue import lesson_catalogue
from geowv.play import redis_url
from geowv.play.location import storage_location
from geowv.scenario.reading import read_parameter

_RESULT_COMMANDS = {"solve": print_solution, "figure": write_figure, "sweep": write_sweep}


def read_base_path(text: str) -> str:
    """Checks the path under which the dashboard is served, and gives it a slash at each end."""
    base_path = f"/{text.strip('/')}/".replace("//", "/")
    if not re.fullmatch(r"(/[A-Za-z0-9._~-]+)*/", base_path):
        raise ValueError(
            f"--base-path or GEOWV_BASE_PATH must be a plain path such as /queues/, not {text!r}"
        )
    return base_path


def _read_workers(text: str | None) -> int:
    if text is None:
        return default_workers()
    return int(read_parameter(WORKERS, text))


def _read_lessons_folder(text: str) -> str:
    """The folder that --lessons names, which must exist, or "" if it names none."""
    folder = expand_home(text)
    if folder and not Path(folder).is_dir():
        raise ValueError(
            f"--lessons or GEOWV_LESSONS must be a folder, and there is none at {text!r}"
        )
    return folder


def _check_rooms(text: str) -> None:
    """Tries the folder or the Redis that --rooms names. If Redis is down, it only warns."""
    folder_or_url = storage_location(text).where
    if isinstance(folder_or_url, Path):
        return
    warning = redis_url.warning(folder_or_url)
    if warning:
        print(f"geowv: {warning}", file=sys.stderr)


def _check_public_url(text: str, base_path: str) -> None:
    try:
        read_public_url(text, base_path)
    except ValueError as error:
        raise ValueError(f"--public-url or GEOWV_PUBLIC_URL {error}") from None


def _run_serve(load_app: AppLoader, options: argparse.Namespace) -> None:
    """The command `serve`: checks every flag, hands the app its settings, and starts the server."""
    base_path = read_base_path(options.base_path)
    workers = _read_workers(options.workers)
    lessons = _read_lessons_folder(options.lessons)
    if options.rooms:
        _check_rooms(options.rooms)
    if options.public_url:
        _check_public_url(options.public_url, base_path)

    # The app reads these from the environment, as it does under any other WSGI server.
    os.environ.update(
        GEOWV_LESSONS=lessons,
        GEOWV_ROOMS=options.rooms,
        GEOWV_PUBLIC_URL=options.public_url,
    )
    lesson_catalogue()  # reads the lessons now, so that a faulty file is reported at the start

    port = int(read_parameter(PORT, options.port))
    serve(load_app, options.host, port, workers, base_path, options.debug)


def run(load_app: AppLoader, arguments: list[str] | None = None) -> int:
    """Runs the command that `arguments` name, or else the command line, and returns its status.

    Only `serve` calls `load_app`, which makes the Dash app for a base path.
    """
    parser = build_parser()
    try:
        with checked_output():  # --help and --version print here
            options = parser.parse_args(arguments)
        if options.command == "serve":
            _run_serve(load_app, options)
        else:
            with checked_output():
                _RESULT_COMMANDS[options.command](options)
    except ValueError as error:
        parser.error(str(error))
    return 0
