"""What is shown of a simulated run: the animation, and the check of the formulas against a run."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, point
from geowv.charts.digits import number
from geowv.core.levels import printed, threshold_chain, waits
from geowv.core.model import Model, Models
from geowv.core.outcomes import Outcome
from geowv.core.simulation import Estimate, Simulation, simulate
from geowv.core.slots import Slots, simulate_path
from geowv.explain.inside import check_row
from geowv.figures.chosen_strategy import STRATEGY_SETTINGS, outcome_of, with_outcome
from geowv.figures.entry import Entry
from geowv.figures.unanswered import keeping, unless_own_strategy
from geowv.scenario.state import Scenario

ANIMATED_SLOTS = 10_000

# The slots after which the running average is plotted. It settles, so later points are sparser.
_PLOTTED_SLOTS = np.concatenate(
    [np.arange(1, 100), np.arange(100, 1000, 5), np.arange(1000, ANIMATED_SLOTS + 1, 25)]
)
_CHECKED_MEASURES = ("welfare", "throughput", "mean_queue", "mean_sojourn")
_SIMULATED_TICK = 1  # in the check's chart, the simulation stands between the formulas

_cached_simulation = lru_cache(maxsize=16)(simulate)


class VacationSojourns(NamedTuple):
    """The mean sojourn of the customers who join on vacation, by each of the two formulas."""

    corrected: float
    published: float


@lru_cache(maxsize=4)
def _cached_run(model: Model, level: str, strategy: tuple[float, ...], seed: int) -> Slots:
    return next(simulate_path(model, level, strategy, ANIMATED_SLOTS, seed))


def _animated_run(scenario: Scenario, outcome: Outcome) -> Slots:
    """The short run that the animation plays, slot by slot."""
    return _cached_run(scenario.model, scenario.level, outcome.strategy, int(scenario.seed))


def _simulation(scenario: Scenario, outcome: Outcome) -> Simulation:
    """The estimates from a run of as many slots as the visitor chose."""
    return _cached_simulation(
        scenario.model, scenario.level, outcome.strategy, int(scenario.slots), int(scenario.seed)
    )


def run_to_play(scenario: Scenario, outcome: Outcome) -> dict[str, object]:
    """The animation's run, as the browser's script reads it.

    "slots" has one letter for each slot. Its code is that of "@", plus 1 if a customer arrived, 2
    if that customer joined, 4 if one left, and 8 if the server was busy.
    """
    run = _animated_run(scenario, outcome)
    codes = ord("@") + run.arrived + 2 * run.joined + 4 * run.left + 8 * run.busy
    shows_thresholds = scenario.level == "observable" and not scenario.hides_strategy
    return {
        "slots": bytes(codes.astype(np.uint8)).decode(),
        "thresholds": outcome.strategy if shows_thresholds else None,
        "level": scenario.level,
    }


def _running_average_chart(scenario: Scenario, outcome: Outcome) -> Chart:
    """The average queue over the animation's slots so far, beside the exact mean."""
    queue = _animated_run(scenario, outcome).queue
    x = _PLOTTED_SLOTS.astype(float)
    averages = np.cumsum(queue)[_PLOTTED_SLOTS - 1] / _PLOTTED_SLOTS

    exact_name = f"Exact value {number(outcome.mean_queue)}"
    exact = Series(
        name=exact_name,
        x=x,
        y=np.full(len(x), outcome.mean_queue),
        colour="neutral",
        style="guide",
        label=exact_name,
    )
    return Chart(
        x=Axis("slot", "Slots so far", whole=True),
        y=Axis("mean queue", "Mean number inside"),
        series=(Series("Running average", x, averages, scenario.level), exact),
    )


def _without_exact_value(scenario: Scenario, chart: Chart) -> Chart:
    """While the strategy is a hidden answer, leaves only the running average."""
    if not scenario.hides_strategy:
        return chart
    return keeping(chart, [series for series in chart.series if series.style != "guide"])


def vacation_sojourns(model: Model, level: str, strategy: tuple[float, ...]) -> VacationSojourns:
    """The mean sojourn of those who join on vacation under `strategy`, by each formula."""
    m = Models.of(model)
    if level == "observable":
        # Average the sojourn behind n customers over the n that those who join find.
        n = threshold_chain.queue_lengths(strategy[0])
        walk = threshold_chain.vacation_walk(m, n)
        weights = threshold_chain.vacation_weights(m, walk, n, np.array([strategy[0]]))
        corrected = np.average(waits.behind_on_vacation(m, n), weights=weights)
        published = np.average(printed.behind_on_vacation(m, n), weights=weights)
    else:
        backlog = waits.backlog_at(m, m.p * strategy[0])
        corrected = waits.on_vacation(m, backlog)[0]
        published = printed.on_vacation(m, backlog)[0]
    return VacationSojourns(float(corrected), float(published))


def check_rows(scenario: Scenario) -> list[list[str]]:
    """The rows of the table that checks the formulas against a simulation.

    A row has the simulated value, the formula's value and a verdict. Four rows are for welfare,
    throughput, the mean queue and the mean sojourn. The last two are for the vacation sojourn, by
    the corrected and by the published formula. Those two are blank unless customers decide by it.
    """
    blank_rows = [["", "", ""], ["", "", ""]]
    outcome = outcome_of(scenario)
    if outcome is None:
        overloaded_rows = [["–", "–", "overloaded"] for _ in _CHECKED_MEASURES]
        return overloaded_rows + blank_rows

    run = _simulation(scenario, outcome)
    rows = [check_row(getattr(run, name), getattr(outcome, name)) for name in _CHECKED_MEASURES]
    if scenario.level == "unobservable":
        return rows + blank_rows

    corrected = published = None  # as they stay if nobody joins
    if outcome.throughput:
        corrected, published = vacation_sojourns(scenario.model, scenario.level, outcome.strategy)
    return [
        *rows,
        check_row(run.vacation_sojourn, corrected),
        check_row(run.vacation_sojourn, published),
    ]


def _estimate_series(
    estimate: Estimate | None, colour: str, x_limits: tuple[float, float]
) -> list[Series]:
    """A simulated mean as a point with its error bar, and as a line across the chart."""
    if estimate is None:
        return []
    mean = estimate.value
    if estimate.too_short:
        name = "Simulated: too short to tell"
        label = f"{number(mean)}: too short to tell"
        return [point(name, _SIMULATED_TICK, mean, colour, label=label)]

    mean_with_margin, _, _ = check_row(estimate, mean)
    dot = point(
        "Simulated, with 95% interval",
        _SIMULATED_TICK,
        mean,
        colour,
        margin=estimate.high - mean,
        label=mean_with_margin,
    )
    line = Series("Simulated mean", np.array(x_limits), np.full(2, mean), colour, style="guide")
    return [dot, line]


def _check_chart(scenario: Scenario, outcome: Outcome) -> Chart:
    """A simulated mean sojourn, beside what the formulas give for it."""
    if outcome.mean_sojourn is None:
        return Chart(reason="Nobody joins under this strategy, so there is no sojourn to measure.")

    run = _simulation(scenario, outcome)
    if scenario.level == "unobservable":  # this level has one formula, which the paper has right
        estimate = run.mean_sojourn
        title = "Mean sojourn in slots"
        ticks = ["Formula", "Simulated"]
        formula_points = [point("Formula", 0, outcome.mean_sojourn, scenario.level, "square")]
    else:
        estimate = run.vacation_sojourn
        title = "Mean sojourn if you join on vacation, in slots"
        ticks = ["Corrected", "Simulated", "As published"]
        sojourns = vacation_sojourns(scenario.model, scenario.level, outcome.strategy)
        formula_points = [
            point("Corrected formula", 0, sojourns.corrected, "vacation", symbol="square"),
            point("Published formula", 2, sojourns.published, symbol="x"),
        ]

    series = []
    verdicts = []
    for formula in formula_points:
        _, value_text, verdict = check_row(estimate, float(formula.y[0]))
        series.append(replace(formula, label=value_text))
        verdicts.append(f"{formula.name}: {verdict}.")

    x_limits = (-0.5, len(ticks) - 0.5)
    series += _estimate_series(estimate, scenario.level, x_limits)
    return Chart(
        x=Axis("source", title="", limits=x_limits, ticks=tuple(ticks)),
        y=Axis("mean sojourn", title),
        series=tuple(series),
        remark=" ".join(verdicts),
    )


RUNS = (
    Entry(
        name="average",
        title="Chance evens out",
        reading=(
            "The average number inside over the slots played so far. In a long run it approaches "
            "the exact value."
        ),
        draw=with_outcome(_running_average_chart),
        settings=(*STRATEGY_SETTINGS, "seed"),
        unanswered=_without_exact_value,
    ),
    Entry(
        name="check",
        title="What does a simulation say?",
        reading=(
            "The mean sojourn, timed customer by customer. Where arrivals see the phase, it is "
            "that of those who join on vacation, for which the paper's formula and ours differ."
        ),
        draw=with_outcome(_check_chart),
        settings=(*STRATEGY_SETTINGS, "seed", "slots"),
        slow=True,
        unanswered=unless_own_strategy,
    ),
)
