"""Figures of a simulated run."""

from functools import lru_cache

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, point
from geowv.charts.digits import number
from geowv.core.levels import printed, threshold_chain, waits
from geowv.core.model import Model, Models
from geowv.core.outcomes import Outcome
from geowv.core.simulation import Simulation, simulate
from geowv.core.slots import Slots, path
from geowv.explain.inside import check_row, judged
from geowv.figures.entry import Entry
from geowv.figures.inside import STRATEGY_SETTINGS, outcome_of, under_strategy
from geowv.scenario.state import Scenario

ANIMATED_SLOTS = 10_000


@lru_cache(maxsize=4)
def _short_path(model: Model, level: str, strategy: tuple[float, ...], seed: int) -> Slots:
    return next(path(model, level, strategy, ANIMATED_SLOTS, seed))


def run_to_play(s: Scenario, outcome: Outcome) -> dict[str, object]:
    """The path for the browser: a letter per slot, "@" plus 1 arrived, 2 joined, 4 left, 8 busy."""
    run = _short_path(s.model, s.level, outcome.strategy, int(s.seed))
    letters = bytes((64 + run.arrived + 2 * run.joined + 4 * run.left + 8 * run.busy).astype(np.uint8)).decode()
    thresholds = outcome.strategy if s.level == "observable" else None
    return {"slots": letters, "thresholds": thresholds, "seesPhase": s.level != "unobservable"}


@under_strategy
def _running_average(s: Scenario, outcome: Outcome) -> Chart:
    queue = _short_path(s.model, s.level, outcome.strategy, int(s.seed)).queue
    slots = np.concatenate([np.arange(1, 100), np.arange(100, 1000, 5), np.arange(1000, ANIMATED_SLOTS + 1, 25)])
    x, exact = slots.astype(float), f"Exact value {number(outcome.mean_queue)}"
    series = (
        Series("Running average", x, np.cumsum(queue)[slots - 1] / slots, s.level),
        Series(exact, x, np.full(len(x), outcome.mean_queue), "neutral", "guide", label=exact),
    )
    return Chart(Axis("slot", "Slots so far", whole=True), Axis("mean queue", "Mean number inside"), series)


@lru_cache(maxsize=16)
def _simulated(model: Model, level: str, strategy: tuple[float, ...], slots: int, seed: int) -> Simulation:
    return simulate(model, level, strategy, slots, seed)


def simulation(s: Scenario, outcome: Outcome) -> Simulation:
    return _simulated(s.model, s.level, outcome.strategy, int(s.slots), int(s.seed))


def vacation_sojourns(model: Model, level: str, strategy: tuple[float, ...]) -> tuple[float, float]:
    """The mean sojourn of those who join on vacation: by the corrected formula, and by the printed one."""
    m = Models.of(model)
    if level == "observable":
        n = threshold_chain.queue_lengths(strategy[0])
        found = threshold_chain.vacation_weights(m, n, np.array(strategy[:1]))
        means = [np.average(each.behind_on_vacation(m, n), weights=found) for each in (waits, printed)]
    else:
        means = [each.on_vacation(m, waits.backlog_at(m, m.p * strategy[0]))[0] for each in (waits, printed)]
    return float(means[0]), float(means[1])


def checks(s: Scenario) -> list[list[str]]:
    """Simulated beside exact: four measures, and then the vacation sojourn by each formula."""
    outcome = outcome_of(s)
    if not outcome:
        return [["–", "–", "unstable"]] * 6
    run = simulation(s, outcome)
    measures = ("welfare", "throughput", "mean_queue", "mean_sojourn")
    formulas = vacation_sojourns(s.model, s.level, outcome.strategy) if outcome.throughput else (None, None)
    rows = [check_row(getattr(run, name), getattr(outcome, name)) for name in measures]
    return rows + [check_row(run.vacation_sojourn, each) for each in formulas]


@under_strategy
def _check(s: Scenario, outcome: Outcome) -> Chart:
    if outcome.throughput == 0:
        return Chart(reason="Nobody joins under this strategy, so there is no sojourn to measure.")
    corrected, as_printed = vacation_sojourns(s.model, s.level, outcome.strategy)
    series = [
        point("Corrected formula", 0, corrected, "vacation", "square", label=f"{corrected:#.4g}"),
        point("Printed formula", 2, as_printed, symbol="x", label=f"{as_printed:#.4g}"),
    ]
    measured = simulation(s, outcome).vacation_sojourn
    if measured and measured.too_short:
        series.append(point("Simulated: too short to tell", 1, measured.value, s.level, label="Too short to tell"))
    elif measured:
        series.append(
            point(
                "Simulated, with 95% interval",
                1,
                measured.value,
                s.level,
                margin=measured.high - measured.value,
                label=check_row(measured, None)[0],
            )
        )
        series.append(Series("Simulated mean", np.array([-0.5, 2.5]), np.full(2, measured.value), s.level, "guide"))
    x = Axis("source", "", (-0.5, 2.5), ticks=("Corrected", "Simulated", "Printed"))
    remark = f"Corrected formula: {judged(measured, corrected)}. Printed formula: {judged(measured, as_printed)}."
    return Chart(x, Axis("mean sojourn", "Mean sojourn in slots"), tuple(series), remark=remark)


RUNS = (
    Entry(
        "average",
        "Chance evens out",
        "The average number inside over the slots played so far. In a long run it approaches the exact value.",
        _running_average,
        (*STRATEGY_SETTINGS, "seed"),
    ),
    Entry(
        "check",
        "Which formula is right?",
        "The mean sojourn of those who join on vacation, timed customer by customer, between the two formulas.",
        _check,
        (*STRATEGY_SETTINGS, "seed", "slots"),
        slow=True,
    ),
)
