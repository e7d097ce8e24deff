"""The words of the page "Inside the queue": what follows from a strategy, and its simulation."""

import math
from decimal import Decimal

from geowv.charts.digits import number, percent
from geowv.core.model import Array
from geowv.core.outcomes import Outcome
from geowv.core.simulation import Estimate
from geowv.explain.words import PHASE_NAMES, rules
from geowv.scenario.state import Scenario

_TIE = 1e-9  # two states are equally common if their shares differ by less than this fraction


def overload_message(scenario: Scenario) -> str:
    """The message for a visitor's own strategy under which the queue grows without end."""
    model = scenario.model
    joining_rate = model.p * scenario.own_strategy[-1]  # the last chance applies to a busy server
    return (
        "The queue is overloaded. "
        f"Customers join a busy server at {number(joining_rate)} a slot, "
        f"and it serves {number(model.mu_b)}, so the queue grows without end. "
        "Lower the joining chance or p, or speed up the server."
    )


def strategy_in_use(scenario: Scenario, outcome: Outcome | None) -> str:
    """The strategy that customers follow, in words, and the long-run averages under it.

    `outcome` is None if the queue is overloaded.
    """
    if not outcome:
        return overload_message(scenario)
    if scenario.hides_strategy:
        return (
            f"Customers follow the {scenario.strategy}, which is hidden. "
            "You can also try a strategy of your own."
        )
    if outcome.throughput:
        result = (
            f"Welfare {number(outcome.welfare)}, mean queue {number(outcome.mean_queue)}, "
            f"mean stay {number(outcome.mean_sojourn)} slots."
        )
    else:
        result = "Nobody joins, so the busy state is never reached."
    return " ".join([*rules(scenario.level, outcome.strategy), result])


def commonest_state(shares: Array) -> str:
    """The sentence that names the state in which most slots start.

    `shares` is the stationary distribution, as an array [queue length, phase].
    """
    queue, phase = divmod(int(shares.argmax()), len(PHASE_NAMES))
    largest = shares.max()
    is_tied = (shares >= largest * (1 - _TIE)).sum() > 1
    opening = "One of the commonest states" if is_tied else "The commonest state"
    share = percent(min(largest, 1))  # rounding may leave a little more than 1
    return f"{opening} is {queue} {PHASE_NAMES[phase]}, in {share} of slots."


def check_row(estimate: Estimate | None, formula: float | None) -> list[str]:
    """Three cells of a table: a simulated value, the formula's value, and whether they agree.

    The verdict goes by the digits that are shown, so a reader who checks it finds the same.
    `formula` is None for a measure that has no value because nobody joins.
    """
    if formula is None or estimate is None or estimate.too_short:
        simulated = estimate.value if estimate else None
        verdict = "nobody joins" if formula is None else "run too short to tell"
        return [number(simulated), number(formula), verdict]

    margin = estimate.high - estimate.value
    places = _places_for_two_digits(margin)
    shown_value = _rounded(estimate.value, places)
    shown_margin = _rounded(margin, places)
    shown_formula = _rounded(formula, places)
    is_inside = abs(shown_value - shown_formula) <= shown_margin
    return [
        f"{_written(shown_value)} ± {_written(shown_margin)}",
        _written(shown_formula),
        "inside the interval" if is_inside else "outside the interval",
    ]


def _places_for_two_digits(margin: float) -> int:
    """How many decimal places show the first two digits of the margin."""
    if margin > 0:
        return max(1 - math.floor(math.log10(margin)), 0)
    return 0


def _rounded(value: float, places: int) -> Decimal:
    return Decimal(f"{value + 0.0:.{places}f}")  # adding 0.0 turns −0.0 into 0.0


def _written(value: Decimal) -> str:
    """The number with all its places, and with a true minus sign."""
    return f"{value:f}".replace("-", "−")
