"""What follows from one strategy, and how a simulation of it fares."""

from geowv.charts.digits import number
from geowv.core.outcomes import Outcome
from geowv.core.simulation import Estimate
from geowv.explain.words import rules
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
    measures = (
        f"Welfare {number(outcome.welfare)}, mean queue {number(outcome.mean_queue)}, mean sojourn "
        f"{number(outcome.mean_sojourn)}."
    )
    said = measures if outcome.throughput else "Nobody joins, so the busy state is never reached."
    return " ".join([*rules(s.level, outcome.strategy), said])


def judged(estimate: Estimate | None, exact: float | None) -> str:
    if estimate is None or exact is None:
        return "nobody joins" if exact is None else "run too short to tell"
    if estimate.too_short:
        return "run too short to tell"
    return "inside the interval" if estimate.low <= exact <= estimate.high else "outside the interval"


def check_row(estimate: Estimate | None, exact: float | None) -> list[str]:
    margin = f" ± {number(estimate.high - estimate.value, 2)}" if estimate and not estimate.too_short else ""
    return [number(estimate.value if estimate else None) + margin, number(exact), judged(estimate, exact)]
