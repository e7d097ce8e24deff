"""Times our mathematics against other libraries, after checking that the answers agree."""

import itertools
import statistics
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks import peers
from benchmarks.report import median_seconds, report, require, seconds
from geowv import Model, simulate, solve
from geowv.charts.chart import Chart
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.state import DEFAULT, DEFAULT_MODEL

_nudges = itertools.count(1)


def _fresh_chart(name: str, model: Model) -> Chart:
    """Draws a figure's chart. A tiny change of R gets past every cache."""
    nudged = replace(model, R=model.R + next(_nudges) * 1e-10)
    return CATALOGUE[name].draw(DEFAULT.changed(model=nudged))


def _race(what: str, ours: Callable[[], object], theirs: Callable[[], object], runs: int) -> None:
    """Reports how much faster our code is. Our time in each turn is the median of so many `runs`.

    The two take turns, so that a change in the machine's speed hits both.
    """
    our_times = []
    their_times = []
    ratios = []
    for _ in range(7):
        our_time = median_seconds(ours, runs)
        their_time = seconds(theirs)
        our_times.append(our_time)
        their_times.append(their_time)
        ratios.append(their_time / our_time)
    our_ms = 1000 * statistics.median(our_times)
    their_ms = 1000 * statistics.median(their_times)
    ratio = statistics.median(ratios)
    report(what, f"{our_ms:.0f} ms against {their_ms:,.0f} ms, which is {ratio:,.0f} times as fast")


def _race_figure(name: str, peer: str, solver: Callable[[Model], object], tolerance: float) -> None:
    """Draws a figure of the paper, while the peer's `solver` finds the optimum at each point."""
    model = CATALOGUE[name].caption or DEFAULT_MODEL
    chart = _fresh_chart(name, model)
    optimum = [each for each in chart.series if each.style == "optimum"]
    models = [replace(model, **{chart.x.name: x}) for x in optimum[0].x]

    def theirs() -> list[object]:
        return [solver(each) for each in models]

    our_optima = np.transpose([series.y for series in optimum])
    gap = np.abs(np.array(theirs()) - our_optima).max()
    require(gap <= tolerance, f"{peer} differs from Figure {name} by {gap}")
    ours = partial(_fresh_chart, name, model)
    _race(f"Figure {name}'s curves, beside {peer}", ours, theirs, runs=15)


def _race_simulator() -> None:
    """Simulates the observable queue in equilibrium, with our simulator and with SimPy."""
    exact = solve(DEFAULT_MODEL, "observable").equilibrium
    slots = 10**6
    ours = partial(simulate, DEFAULT_MODEL, "observable", exact.strategy, slots)
    theirs = partial(peers.sojourn_by_simpy, DEFAULT_MODEL, exact.strategy, slots, seed=1)
    require(
        abs(theirs() / (exact.mean_sojourn or 0) - 1) < 0.02,
        "SimPy's mean sojourn differs from ours",
    )
    _race("A million simulated slots, beside SimPy", ours, theirs, runs=5)


def run() -> None:
    _race_figure("4", "QuantEcon's `DiscreteDP`", peers.thresholds_by_quantecon, tolerance=0)
    _race_figure("8", "line-solver under L-BFGS-B", peers.chances_by_line_solver, tolerance=1e-4)
    _race_simulator()
