"""The mathematics, beside other libraries."""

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
    """A hair's change of R gets past every cache."""
    return CATALOGUE[name].draw(
        DEFAULT.changed(model=replace(model, R=model.R + next(_nudges) * 1e-10))
    )


def _race(what: str, ours: Callable[[], object], theirs: Callable[[], object], runs: int) -> None:
    """The two take turns, so that a change in the machine's speed hits both."""
    pairs = [(median_seconds(ours, runs), seconds(theirs)) for _ in range(7)]
    ratio = statistics.median(peer / own for own, peer in pairs)
    own, peer = (1000 * statistics.median(times) for times in zip(*pairs, strict=True))
    report(what, f"{own:.0f} ms against {peer:,.0f} ms, which is {ratio:,.0f} times as fast")


def _figure(name: str, peer: str, solver: Callable[[Model], object], tolerance: float) -> None:
    model = CATALOGUE[name].caption or DEFAULT_MODEL
    chart = _fresh_chart(name, model)
    optimum = [each for each in chart.series if each.style == "optimum"]
    models = [replace(model, **{chart.x.name: x}) for x in optimum[0].x]

    def theirs() -> list[object]:
        return [solver(each) for each in models]

    gap = np.abs(np.array(theirs()) - np.transpose([each.y for each in optimum])).max()
    require(gap <= tolerance, f"{peer} differs from Figure {name} by {gap}")
    _race(f"Figure {name}'s curves, beside {peer}", partial(_fresh_chart, name, model), theirs, 15)


def _simulator() -> None:
    exact, slots = solve(DEFAULT_MODEL, "observable").equilibrium, 10**6
    ours = partial(simulate, DEFAULT_MODEL, "observable", exact.strategy, slots)
    theirs = partial(peers.sojourn_by_simpy, DEFAULT_MODEL, exact.strategy, slots, 1)
    require(
        abs(theirs() / (exact.mean_sojourn or 0) - 1) < 0.02,
        "SimPy's mean sojourn differs from ours",
    )
    _race("A million simulated slots, beside SimPy", ours, theirs, 5)


def run() -> None:
    _figure("4", "QuantEcon's `DiscreteDP`", peers.thresholds_by_quantecon, 0)
    _figure("8", "line-solver under L-BFGS-B", peers.chances_by_line_solver, 1e-4)
    _simulator()
