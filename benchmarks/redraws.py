"""Times the server's work for one frame, from the request's bytes to the compressed reply."""

import itertools
import os
import statistics
import subprocess
import sys
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from benchmarks.checkouts import checkouts
from benchmarks.report import beside, report, require
from geowv import Model
from geowv.core.levels import LEVELS
from geowv.figures.paper import PAPER
from geowv.scenario.state import DEFAULT, DEFAULT_MODEL
from tests.bodies import frame_body

Timer = subprocess.Popen[str]

_nudges = itertools.count(1)


def _start_timer(checkout: Path) -> Timer:
    """A process that times the frames of a checkout. It ends when its input is closed."""
    return subprocess.Popen(
        [sys.executable, Path(__file__).with_name("frame_timer.py")],
        cwd=checkout,
        env={**os.environ, "PYTHONPATH": str(checkout.resolve())},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def _milliseconds(timer: Timer, level: str, model: Model) -> float:
    """The processor's time for one frame of a level's page, at that model."""
    # A tiny change of R gets past every cache.
    fresh = replace(model, R=model.R - next(_nudges) * 1e-10)
    figures = [entry.name for entry in PAPER if entry.level == level]
    body = frame_body(DEFAULT.changed(model=fresh).link(), figures)
    assert timer.stdin
    assert timer.stdout
    print(level, body.decode(), file=timer.stdin, flush=True)
    status, _, seconds = timer.stdout.readline().partition(" ")
    require(status == "200", f"{level} at {model}")
    return 1000 * float(seconds)


def _medians(timers: list[Timer], level: str, model: Model, runs: int) -> list[float]:
    """Each checkout's median time. They take turns, so that a slow minute slows them alike."""
    turns = [[_milliseconds(timer, level, model) for timer in timers] for _ in range(runs)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def _report_usual_frames(timers: list[Timer]) -> None:
    by_level = [_medians(timers, level, DEFAULT_MODEL, runs=101) for level in LEVELS]
    by_checkout = list(zip(*by_level, strict=True))
    report(
        "The server's work for a frame of a level's page that nobody has asked for before",
        beside([f"{min(times):.1f} to {max(times):.1f} ms" for times in by_checkout]),
    )
    if len(timers) > 1:
        ours, theirs = by_checkout
        each_level = ", ".join(f"{our / their:.2f}" for our, their in by_level)
        ratio = f"{sum(ours) / sum(theirs):.2f} ({each_level} at the three levels)"
        report("The same, as a multiple of the other checkout's", ratio)


def _report_slowest_frames(timers: list[Timer]) -> None:
    corners = [
        Model(p, mu_b, mu_v, theta, R=50, C=0.1)
        for p, mu_b, mu_v, theta in itertools.product((0.01, 0.99), repeat=4)
    ]
    by_corner = [_medians(timers, "observable", model, runs=5) for model in corners]
    report(
        "The same with the longest queues, at R = 50 and C = 0.1",
        beside([f"up to {max(times):.0f} ms" for times in zip(*by_corner, strict=True)]),
    )


def run() -> None:
    with ExitStack() as stack:
        timers = [stack.enter_context(_start_timer(checkout)) for checkout in checkouts()]
        _report_usual_frames(timers)
        _report_slowest_frames(timers)
