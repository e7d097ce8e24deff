"""The `geowv` command."""

import argparse
import os
import re
import sys
from functools import partial
from pathlib import Path

from geowv.cli.addresses import read_public_url
from geowv.cli.capacity import default_workers
from geowv.cli.output import checked_output
from geowv.cli.parser import PORT, build_parser, expand_home
from geowv.cli.server import AppLoader, serve
from geowv.lessons.catalogue import lesson_catalogue
from geowv.play import redis_url
from geowv.play.place import place
from geowv.scenario.parameters import Parameter
from geowv.scenario.reading import read_parameter

_WORKERS = Parameter("workers", "workers", "--workers", 1, 64, 1, 1)


def read_base_path(text: str) -> str:
    base_path = f"/{text.strip('/')}/".replace("//", "/")
    if not re.fullmatch(r"(/[A-Za-z0-9._~-]+)*/", base_path):
        raise ValueError(
            f"--base-path or GEOWV_BASE_PATH must be a plain path such as /queues/, not {text!r}"
        )
    return base_path


def _serve(load_app: AppLoader, options: argparse.Namespace) -> None:
    base_path = read_base_path(options.base_path)
    workers = (
        default_workers()
        if options.workers is None
        else int(read_parameter(_WORKERS, options.workers))
    )
    lessons = expand_home(options.lessons)
    if lessons and not Path(lessons).is_dir():
        raise ValueError(
            f"--lessons or GEOWV_LESSONS must be a folder, and there is none at {options.lessons!r}"
        )
    if (
        options.rooms
        and isinstance(url := place(options.rooms).where, str)
        and (warning := redis_url.warning(url))
    ):
        print(f"geowv: {warning}", file=sys.stderr)
    try:
        if options.public_url:
            read_public_url(options.public_url, base_path)
    except ValueError as fault:
        raise ValueError(f"--public-url or GEOWV_PUBLIC_URL {fault}") from None
    # As under any other WSGI server.
    os.environ.update(
        GEOWV_LESSONS=lessons, GEOWV_ROOMS=options.rooms, GEOWV_PUBLIC_URL=options.public_url
    )
    lesson_catalogue()
    serve(
        load_app,
        options.host,
        int(read_parameter(PORT, options.port)),
        workers,
        base_path,
        options.debug,
    )


def run(load_app: AppLoader, arguments: list[str] | None = None) -> int:
    parser = build_parser(partial(_serve, load_app))
    try:
        with checked_output():
            options = parser.parse_args(arguments)
        options.run(options)
    except ValueError as fault:
        parser.error(str(fault))
    return 0
