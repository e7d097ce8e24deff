"""The figure that shows why seeing less can be better: where in the queue customers join."""

import numpy as np

from geowv.charts.chart import Axis, Chart, Series, round_up
from geowv.charts.digits import number
from geowv.core.distributions import stationary_within
from geowv.core.model import Array, Model
from geowv.core.outcomes import Outcome
from geowv.explain.words import SHORT_LEVEL_NAMES
from geowv.figures.chosen_strategy import LONGEST_DISTRIBUTION, cached_solution
from geowv.figures.entry import Entry
from geowv.scenario.state import Scenario

_LEVELS = ("observable", "partial")
_COVERED_SHARE = 0.99  # of each level's joiners, who lie within the axis
_SHORTEST_AXIS = 4


def _shares_by_queue(model: Model, level: str, outcome: Outcome) -> Array:
    """Of all who join, the share who find 0, 1, 2, … customers ahead."""
    states = stationary_within(model, level, outcome.strategy, LONGEST_DISTRIBUTION)
    strategy = np.array(outcome.strategy)
    ahead = np.arange(len(states))[:, np.newaxis]
    joining_chances = ahead <= strategy if level == "observable" else strategy
    joiners = (states * joining_chances).sum(axis=1)
    shares: Array = joiners / joiners.sum()
    return shares


def _joiners_chart(scenario: Scenario) -> Chart:
    """A curve for each of the two levels at which anyone joins, labelled with the mean gain."""
    model = scenario.model
    outcomes = {
        level: cached_solution(model, level, scenario.formulas).equilibrium for level in _LEVELS
    }
    outcomes = {level: outcome for level, outcome in outcomes.items() if outcome.throughput}
    if not outcomes:
        return Chart(reason="Nobody joins, whether or not they see the queue.")
    try:
        shares = [_shares_by_queue(model, level, outcome) for level, outcome in outcomes.items()]
    except ValueError as error:
        return Chart(reason=f"Not drawn: {error}.")

    most_ahead = max(np.searchsorted(np.cumsum(each), _COVERED_SHARE) for each in shares)
    ahead = np.arange(round_up(max(int(most_ahead), _SHORTEST_AXIS)) + 1)

    series = []
    for (level, outcome), level_shares in zip(outcomes.items(), shares, strict=True):
        y = np.pad(level_shares, (0, len(ahead)))[: len(ahead)]
        name = SHORT_LEVEL_NAMES[level]
        mean_gain = number(outcome.welfare / outcome.throughput, digits=2)
        label = f"{name}: mean gain {mean_gain}"
        series.append(Series(name, ahead, y, level, label=label, beads=True))
    return Chart(
        x=Axis("n", "Customers ahead, n", whole=True),
        y=Axis("probability", "Share of those who join"),
        series=tuple(series),
        remark=" ".join(f"{each.label}." for each in series),
    )


JOINERS = Entry(
    name="joiners",
    title="Where do customers join?",
    reading=(
        "Of the selfish customers who join, the share who have n others ahead. At the observable "
        "level they see the queue, and at the partial level only the server. A level at which "
        "nobody joins has no curve."
    ),
    draw=_joiners_chart,
)
