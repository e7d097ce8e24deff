"""Times the server's work for one frame, from the request's bytes to the compressed reply."""

import itertools
import statistics
import time
from dataclasses import replace

from werkzeug.test import create_environ, run_wsgi_app

from app import server
from benchmarks.report import report, require
from geowv import Model
from geowv.core.levels import LEVELS
from geowv.scenario.state import DEFAULT, DEFAULT_MODEL
from layouts.pages.level import level_figures
from tests.bodies import frame_body

_HEADERS = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
_nudges = itertools.count(1)


def _milliseconds(level: str, model: Model, runs: int) -> float:
    """The median time of a frame of a level's page, at that model."""

    def timed() -> float:
        # A tiny change of R gets past every cache.
        fresh = replace(model, R=model.R - next(_nudges) * 1e-10)
        body = frame_body(DEFAULT.changed(model=fresh).link(), level_figures(level))
        environ = create_environ(f"/frames/{level}", method="POST", data=body, headers=_HEADERS)
        start = time.perf_counter()
        _, status, _ = run_wsgi_app(server, environ, buffered=True)
        taken = time.perf_counter() - start
        require(status == "200 OK", f"{level} at {model}")
        return taken

    return 1000 * statistics.median(timed() for _ in range(runs))


def run() -> None:
    usual = [_milliseconds(level, DEFAULT_MODEL, runs=101) for level in LEVELS]
    report(
        "The server's work for one frame of a level's page",
        f"{min(usual):.0f} to {max(usual):.0f} ms",
    )
    corners = [
        Model(p, mu_b, mu_v, theta, R=50, C=0.1)
        for p, mu_b, mu_v, theta in itertools.product((0.01, 0.99), repeat=4)
    ]
    slowest = max(_milliseconds("observable", model, runs=5) for model in corners)
    report("The same with the longest queues, at R = 50 and C = 0.1", f"up to {slowest:.0f} ms")
