"""The mathematics, beside its peers and as the thresholds grow."""

import itertools
import statistics
import tracemalloc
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
    return CATALOGUE[name].draw(DEFAULT.changed(model=replace(model, R=model.R + next(_nudges) * 1e-10)))


def _race(what: str, ours: Callable[[], object], theirs: Callable[[], object], target: int, runs: int) -> None:
    """The two take turns, so that a change in the machine's speed hits both."""
    pairs = [(median_seconds(ours, runs), seconds(theirs)) for _ in range(7)]
    ratio = statistics.median(peer / own for own, peer in pairs)
    own, peer = (1000 * statistics.median(times) for times in zip(*pairs, strict=True))
    report(what, f"{ratio:.0f}× ({own:.1f} ms against {peer:,.0f} ms)", f"{target}×", ratio >= target)


def _figure(name: str, peer: str, solver: Callable[[Model], object], tolerance: float, target: int) -> None:
    model = CATALOGUE[name].caption or DEFAULT_MODEL
    chart = _fresh_chart(name, model)
    optimum = [each for each in chart.series if each.style == "optimum"]
    models = [replace(model, **{chart.x.name: x}) for x in optimum[0].x]

    def theirs() -> list[object]:
        return [solver(each) for each in models]

    gap = np.abs(np.array(theirs()) - np.transpose([each.y for each in optimum])).max()
    require(gap <= tolerance, f"{peer} differs from Figure {name} by {gap}")
    _race(f"Figure {name}'s curves, beside {peer}", partial(_fresh_chart, name, model), theirs, target, 15)


def _peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _scaling() -> None:
    small, large = (replace(DEFAULT_MODEL, R=reward) for reward in (50, 500))
    cases: dict[str, list[Callable[[], object]]] = {
        "Figure 4, R/C from 50 to 500": [partial(_fresh_chart, "4", model) for model in (small, large)],
        "`solve`, R/C from 1,000 to 10,000": [
            partial(solve, replace(large, C=cost), "observable") for cost in (0.5, 0.05)
        ],
    }
    for what, (before, after) in cases.items():
        time = statistics.median(median_seconds(after, 3) / median_seconds(before, 3) for _ in range(7))
        memory = _peak_bytes(after) / _peak_bytes(before)
        report(
            f"Ten times the thresholds: {what}",
            f"{time:.1f}× the time, {memory:.1f}× the memory",
            "10×",
            max(time, memory) <= 10,
        )


def _simulator() -> None:
    exact, slots = solve(DEFAULT_MODEL, "observable").equilibrium, 10**6
    ours = partial(simulate, DEFAULT_MODEL, "observable", exact.strategy, slots)
    theirs = partial(peers.sojourn_by_simpy, DEFAULT_MODEL, exact.strategy, slots, 1)
    require(abs(theirs() / (exact.mean_sojourn or 0) - 1) < 0.02, "SimPy's mean sojourn differs from ours")
    _race("A million simulated slots, beside SimPy", ours, theirs, 20, 5)


def run() -> None:
    _figure("4", "QuantEcon's `DiscreteDP`", peers.thresholds_by_quantecon, 0, 10)
    _figure("8", "line-solver under L-BFGS-B", peers.chances_by_line_solver, 1e-4, 300)
    _scaling()
    _simulator()
