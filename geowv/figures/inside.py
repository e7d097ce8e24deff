"""Inside the queue under one strategy: its distributions."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from geowv.charts.chart import Chart
from geowv.core.checks import is_unstable
from geowv.core.outcomes import Outcome
from geowv.explain.inside import instability
from geowv.figures.entry import Entry
from geowv.figures.unanswered import unless_own_strategy
from geowv.library.calls import evaluate, solve
from geowv.scenario.parameters import STRATEGIES
from geowv.scenario.state import Scenario

MOST_ENTRIES = 200_000  # caps the work of one request
STRATEGY_SETTINGS = ("level", "strategy", *STRATEGIES)


solution = lru_cache(maxsize=16)(solve)  # a page's figures and its texts share them


def outcome_of(s: Scenario) -> Outcome | None:
    """The outcome of the scenario's strategy; None if that is unstable."""
    if s.strategy != "own":
        solved = solution(s.model, s.level, s.formulas)
        return solved.optimum if s.strategy == "optimum" else solved.equilibrium
    return (
        None
        if is_unstable(s.model, s.level, s.own_strategy)
        else evaluate(s.model, s.level, s.own_strategy)
    )


def strategy_entry(
    name: str,
    title: str,
    reading: str,
    draw: Callable[[Scenario, Outcome], Chart],
    *more: str,
    **options: Any,
) -> Entry:
    """For a drawing of the chosen strategy's outcome, which reads `more` settings. What cannot be drawn is told."""

    def guarded(s: Scenario) -> Chart:
        outcome = outcome_of(s)
        try:
            return draw(s, outcome) if outcome else Chart(reason=instability(s))
        except ValueError as refusal:
            return Chart(reason=f"Not drawn: {refusal}.")

    options.setdefault("unanswered", unless_own_strategy)
    return Entry(name, title, reading, guarded, (*STRATEGY_SETTINGS, *more), **options)
