"""What the figures of the queue's inside share: the outcome of the strategy that the visitor chose.

That strategy is the equilibrium, the optimum, or the visitor's own.
"""

from collections.abc import Callable
from functools import lru_cache

from geowv.charts.chart import Chart
from geowv.core.checks import is_overloaded
from geowv.core.outcomes import Outcome
from geowv.explain.inside import overload_message
from geowv.library.calls import evaluate, solve
from geowv.scenario.parameters import STRATEGIES
from geowv.scenario.state import Scenario

LONGEST_DISTRIBUTION = 200_000  # values, which caps the work of one request
STRATEGY_SETTINGS = ("level", "strategy", *STRATEGIES)  # the settings that choose the strategy

cached_solution = lru_cache(maxsize=16)(solve)  # a page's figures and its texts share solutions


def outcome_of(scenario: Scenario) -> Outcome | None:
    """The outcome of the scenario's strategy, or None if the queue is overloaded under it."""
    if scenario.strategy == "own":
        if is_overloaded(scenario.model, scenario.level, scenario.own_strategy):
            return None
        return evaluate(scenario.model, scenario.level, scenario.own_strategy)

    solution = cached_solution(scenario.model, scenario.level, scenario.formulas)
    if scenario.strategy == "optimum":
        return solution.optimum
    return solution.equilibrium


def with_outcome(draw: Callable[[Scenario, Outcome], Chart]) -> Callable[[Scenario], Chart]:
    """Makes an entry's `draw` from a function that also needs the chosen strategy's outcome.

    If the queue is overloaded, or the function raises ValueError, the chart only says why.
    """

    def draw_or_explain(scenario: Scenario) -> Chart:
        outcome = outcome_of(scenario)
        if outcome is None:
            return Chart(reason=overload_message(scenario))
        try:
            return draw(scenario, outcome)
        except ValueError as error:
            return Chart(reason=f"Not drawn: {error}.")

    return draw_or_explain
