"""Figures of a simulated run."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, point
from geowv.charts.digits import number
from geowv.core.levels import printed, threshold_chain, waits
from geowv.core.model import Model, Models
from geowv.core.outcomes import Outcome
from geowv.core.simulation import Estimate, Simulation, simulate
from geowv.core.slots import Slots, path
from geowv.explain.inside import check_row
from geowv.figures.inside import outcome_of, strategy_entry
from geowv.figures.unanswered import keeping
from geowv.scenario.state import Scenario

ANIMATED_SLOTS = 10_000
_simulated = lru_cache(maxsize=16)(simulate)


@lru_cache(maxsize=4)
def _short_path(model: Model, level: str, strategy: tuple[float, ...], seed: int) -> Slots:
    return next(path(model, level, strategy, ANIMATED_SLOTS, seed))


def run_to_play(s: Scenario, outcome: Outcome) -> dict[str, object]:
    """The path for the browser: a letter per slot, "@" plus 1 arrived, 2 joined, 4 left, 8 busy."""
    run = _short_path(s.model, s.level, outcome.strategy, int(s.seed))
    letters = bytes(
        (64 + run.arrived + 2 * run.joined + 4 * run.left + 8 * run.busy).astype(np.uint8)
    ).decode()
    thresholds = outcome.strategy if s.level == "observable" and not s.hides_strategy else None
    return {"slots": letters, "thresholds": thresholds, "level": s.level}


def _running_average(s: Scenario, outcome: Outcome) -> Chart:
    queue = _short_path(s.model, s.level, outcome.strategy, int(s.seed)).queue
    slots = np.concatenate(
        [np.arange(1, 100), np.arange(100, 1000, 5), np.arange(1000, ANIMATED_SLOTS + 1, 25)]
    )
    x, exact = slots.astype(float), f"Exact value {number(outcome.mean_queue)}"
    average = Series("Running average", x, np.cumsum(queue)[slots - 1] / slots, s.level)
    limit = Series(exact, x, np.full(len(x), outcome.mean_queue), "neutral", "guide", label=exact)
    return Chart(
        Axis("slot", "Slots so far", whole=True),
        Axis("mean queue", "Mean number inside"),
        (average, limit),
    )


def _without_exact_value(s: Scenario, chart: Chart) -> Chart:
    return (
        keeping(chart, [each for each in chart.series if each.style != "guide"])
        if s.hides_strategy
        else chart
    )


def simulation(s: Scenario, outcome: Outcome) -> Simulation:
    return _simulated(s.model, s.level, outcome.strategy, int(s.slots), int(s.seed))


def vacation_sojourns(model: Model, level: str, strategy: tuple[float, ...]) -> tuple[float, float]:
    """The mean sojourn of those who join on vacation: by the corrected formula, and by the printed one."""
    m = Models.of(model)
    if level == "observable":
        n = threshold_chain.queue_lengths(strategy[0])
        found = threshold_chain.vacation_weights(
            m, threshold_chain.vacation_walk(m, n), n, np.array(strategy[:1])
        )
        means = [
            np.average(each.behind_on_vacation(m, n), weights=found) for each in (waits, printed)
        ]
    else:
        means = [
            each.on_vacation(m, waits.backlog_at(m, m.p * strategy[0]))[0]
            for each in (waits, printed)
        ]
    return float(means[0]), float(means[1])


def checks(s: Scenario) -> list[list[str]]:
    """Simulated beside the formulas: four measures, and then the vacation sojourn by each, where customers use it."""
    outcome = outcome_of(s)
    if not outcome:
        return [["–", "–", "unstable"]] * 4 + [["", "", ""]] * 2
    run = simulation(s, outcome)
    measures = ("welfare", "throughput", "mean_queue", "mean_sojourn")
    rows = [check_row(getattr(run, name), getattr(outcome, name)) for name in measures]
    if s.level == "unobservable":
        return rows + [["", "", ""]] * 2
    formulas = (
        vacation_sojourns(s.model, s.level, outcome.strategy)
        if outcome.throughput
        else (None, None)
    )
    return rows + [check_row(run.vacation_sojourn, each) for each in formulas]


def _measured(measured: Estimate | None, colour: str, right: float) -> list[Series]:
    if not measured:
        return []
    if measured.too_short:
        return [
            point(
                "Simulated: too short to tell", 1, measured.value, colour, label="Too short to tell"
            )
        ]
    margin, label = measured.high - measured.value, check_row(measured, measured.value)[0]
    mean = Series(
        "Simulated mean", np.array([-0.5, right]), np.full(2, measured.value), colour, "guide"
    )
    return [
        point(
            "Simulated, with 95% interval", 1, measured.value, colour, margin=margin, label=label
        ),
        mean,
    ]


def _check(s: Scenario, outcome: Outcome) -> Chart:
    if outcome.mean_sojourn is None:
        return Chart(reason="Nobody joins under this strategy, so there is no sojourn to measure.")
    run = simulation(s, outcome)
    if s.level == "unobservable":  # it has one formula, which the paper has right
        measured, title, ticks = run.mean_sojourn, "Mean sojourn in slots", ["Formula", "Simulated"]
        formulas = [point("Formula", 0, outcome.mean_sojourn, s.level, "square")]
    else:
        measured, title = run.vacation_sojourn, "Mean sojourn if you join on vacation, in slots"
        corrected, published = vacation_sojourns(s.model, s.level, outcome.strategy)
        ticks = ["Corrected", "Simulated", "As published"]
        formulas = [point("Corrected formula", 0, corrected, "vacation", "square")]
        formulas.append(point("Published formula", 2, published, symbol="x"))
    rows = [check_row(measured, float(each.y[0])) for each in formulas]
    series = [replace(each, label=row[1]) for each, row in zip(formulas, rows, strict=True)]
    remark = " ".join(f"{each.name}: {row[2]}." for each, row in zip(formulas, rows, strict=True))
    right = len(ticks) - 0.5
    x = Axis("source", "", (-0.5, right), ticks=tuple(ticks))
    return Chart(
        x,
        Axis("mean sojourn", title),
        (*series, *_measured(measured, s.level, right)),
        remark=remark,
    )


RUNS = (
    strategy_entry(
        "average",
        "Chance evens out",
        "The average number inside over the slots played so far. In a long run it approaches the exact value.",
        _running_average,
        "seed",
        unanswered=_without_exact_value,
    ),
    strategy_entry(
        "check",
        "What does a simulation say?",
        "The mean sojourn, timed customer by customer. Where arrivals see the phase, it is that of those who join on "
        "vacation, for which the paper's formula and ours differ.",
        _check,
        "seed",
        "slots",
        slow=True,
    ),
)
