"""One redraw on the server, from the request's bytes to the reply's."""

import itertools
import random
import statistics
from dataclasses import replace
from functools import partial
from http.client import HTTPConnection

from werkzeug.test import create_environ, run_wsgi_app

from app import server
from benchmarks import baseline
from benchmarks.harness import CALLBACK, frame_body, served
from benchmarks.report import report, require, seconds
from geowv import Model
from geowv.cli.server import tune_allocator
from geowv.core.levels import LEVELS
from geowv.figures.paper import PAPER
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import DEFAULT, DEFAULT_MODEL
from layouts import compare, inside
from layouts.level import level_figures

_HEADERS = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
_FIGURES = {level: level_figures(level) for level in LEVELS} | compare.FIGURES | inside.FIGURES
_nudges = itertools.count(1)


def _milliseconds(view: str, settings: dict[str, str], model: Model, runs: int) -> float:
    def timed() -> float:
        fresh = replace(model, R=model.R + next(_nudges) * (1e-10 if model.R < 50 else -1e-10))  # past every cache
        body = frame_body(DEFAULT.changed(model=fresh, **settings).link(), _FIGURES[view])
        environ = create_environ(f"/frames/{view}", method="POST", data=body, headers=_HEADERS)
        statuses: list[str] = []
        taken = seconds(lambda: statuses.append(run_wsgi_app(server, environ, buffered=True)[1]))
        require(statuses == ["200 OK"], f"{view} at {model}")
        return taken

    return 1000 * statistics.median(timed() for _ in range(runs))


def _worst(view: str, settings: dict[str, str]) -> tuple[float, Model]:
    """Try the corners and random positions at R = 50, C = 0.1; then climb from the slowest, one slider at a time."""
    draw = random.Random(1)
    starts = [
        *itertools.product((0.01, 0.99), repeat=4),
        *([draw.randint(1, 99) / 100 for _ in range(4)] for _ in range(8)),
    ]
    worst = max(
        (Model(p, b, v, theta, 50, 0.1) for p, b, v, theta in starts), key=lambda m: _milliseconds(view, settings, m, 1)
    )
    for name, parameter in PARAMETERS.items():
        rivals = [worst, *(replace(worst, **{name: float(value)}) for value in parameter.grid()[::24])]
        worst = max(rivals, key=lambda m: _milliseconds(view, settings, m, 1))
    return _milliseconds(view, settings, worst, 7), worst


def _measure(what: str, view: str, variants: list[dict[str, str]], usual: list[Model], slow: bool = False) -> None:
    def usual_milliseconds() -> float:
        shown = [settings for settings in variants if "x" not in settings]
        return max(_milliseconds(view, settings, model, 41) for settings in shown for model in usual)

    before = usual_milliseconds()
    worst, model = max((_worst(view, settings) for settings in variants), key=lambda found: found[0])
    low, high = sorted([before, usual_milliseconds()])  # twice, seconds apart, to show the machine's drift
    where = ", ".join(f"{value:g}" for value in vars(model).values())
    target, met = ("300 ms, on release", worst <= 300) if slow else ("10 ms; 100 ms", high <= 10 and worst <= 100)
    report(f"Redraw of {what}", f"{low:.1f}–{high:.1f} ms; at worst {worst:.0f} ms, at ({where})", target, met)


def _post(connection: HTTPConnection, path: str, body: bytes) -> bytes:
    connection.request("POST", path, body, _HEADERS)
    response = connection.getresponse()
    require(response.status == 200, f"{path} answered {response.status}")
    return response.read()


def _beside_baseline() -> None:
    """Over HTTP, by turns."""
    with baseline.checkout() as folder, served(cwd=folder) as old, served() as new:
        before, now = (partial(_post, HTTPConnection("127.0.0.1", each.port)) for each in (old, new))
        for page, view in [*((level, level) for level in LEVELS), ("compare", "levels")]:
            template = baseline.redraw_template(folder).replace("PAGE", page).encode()
            frame = before(CALLBACK, template.replace(b"LINK", b"")).partition(b'"frame":"')[2].partition(b'"')[0]
            turns = []
            for link in (f"R={10 + next(_nudges) * 1e-10}" for _ in range(101)):
                body = template.replace(b"LINK", link.encode()).replace(b"FRAME", frame)
                calls = (
                    partial(now, f"/frames/{view}", frame_body(link, _FIGURES[view])),
                    partial(before, CALLBACK, body),
                )
                turns.append([1000 * seconds(call) for call in calls])
            ours, theirs = map(statistics.median, zip(*turns, strict=True))
            ratio = statistics.median(own / other for own, other in turns)
            measured = f"{ratio:.2f}× the time ({ours:.1f} ms against {theirs:.1f})"
            report(f"Redraw of `/{page}`, over HTTP", measured, "the baseline", ratio <= 1)


def run() -> None:
    tune_allocator()
    _beside_baseline()
    for level in LEVELS:
        _measure(
            f"`/{level}`", level, [{}], [entry.caption for entry in PAPER if entry.caption and entry.level == level]
        )
    _measure("`/compare`, levels", "levels", [{}, {"x": "mu_b"}, {"x": "C"}], [DEFAULT_MODEL])
    _measure("`/compare`, map", "map", [{}], [DEFAULT_MODEL], slow=True)
    tolls = [{"level": level, "pricing": "phase"} for level in LEVELS]
    _measure("`/compare`, tolls", "tolls", tolls, [DEFAULT_MODEL])
    for view in inside.FIGURES:
        _measure(
            f"`/queue`, {view}",
            view,
            [{"level": level} for level in LEVELS],
            [DEFAULT_MODEL],
            slow=view == "check",
        )
