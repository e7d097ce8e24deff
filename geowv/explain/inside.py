"""What follows from one strategy, and how a simulation of it fares."""

import math
from decimal import Decimal

from geowv.charts.digits import number, percent
from geowv.core.model import Array
from geowv.core.outcomes import Outcome
from geowv.core.simulation import Estimate
from geowv.explain.words import PHASE_NAMES, rules
from geowv.scenario.state import Scenario


def instability(s: Scenario) -> str:
    return (
        f"This strategy is unstable. Customers join a busy server at {number(s.model.p * s.own_strategy[-1])} a slot, "
        f"and it serves {number(s.model.mu_b)}, so the queue grows without end. "
        "Lower the joining chance or p, or speed up the server."
    )


def strategy_in_use(s: Scenario, outcome: Outcome | None) -> str:
    """`outcome` is None for an unstable strategy."""
    if not outcome:
        return instability(s)
    if s.hides_strategy:
        return f"Customers follow the {s.strategy}, which is hidden. You can also try a strategy of your own."
    welfare, queue, stay = map(number, (outcome.welfare, outcome.mean_queue, outcome.mean_sojourn))
    measures = f"Welfare {welfare}, mean queue {queue}, mean stay {stay} slots."
    said = measures if outcome.throughput else "Nobody joins, so the busy state is never reached."
    return " ".join([*rules(s.level, outcome.strategy), said])


def commonest_state(shares: Array) -> str:
    """`shares` is the stationary distribution [n, j]."""
    n, phase = divmod(int(shares.argmax()), 2)
    is_tied = (shares >= shares.max() * (1 - 1e-9)).sum() > 1
    opening = "One of the commonest states" if is_tied else "The commonest state"
    return f"{opening} is {n} {PHASE_NAMES[phase]}, in {percent(min(shares.max(), 1))} of slots."


def check_row(estimate: Estimate | None, formula: float | None) -> list[str]:
    """The simulated value, the formula's, and a verdict on the digits that are shown."""
    if formula is None or estimate is None or estimate.too_short:
        verdict = "nobody joins" if formula is None else "run too short to tell"
        return [number(estimate.value if estimate else None), number(formula), verdict]
    margin = estimate.high - estimate.value
    places = max(1 - math.floor(math.log10(margin)), 0) if margin > 0 else 0
    value, margin_shown, exact = (
        Decimal(f"{each + 0.0:.{places}f}") for each in (estimate.value, margin, formula)
    )
    verdict = f"{'inside' if abs(value - exact) <= margin_shown else 'outside'} the interval"
    return [
        each.replace("-", "−") for each in (f"{value:f} ± {margin_shown:f}", f"{exact:f}", verdict)
    ]
