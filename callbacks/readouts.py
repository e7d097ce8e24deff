"""The numbers and sentences beside the figures, as {id: its text, or its props}."""

import math
from typing import Any

import numpy as np

from geowv.charts.digits import number, percent
from geowv.core.outcomes import Outcome
from geowv.core.solution import Solution
from geowv.core.tolls import TollRange
from geowv.explain.words import LEVEL_NAMES, notes, rules, strategy_numbers
from geowv.figures.compare import verdict
from geowv.figures.curves import swept_equilibria, swept_optima
from geowv.figures.inside import instability, outcome_of, solved
from geowv.figures.paper import solution_in_view
from geowv.figures.pricing import prices, responses
from geowv.figures.runs import judged, simulation, vacation_sojourns
from geowv.scenario.reading import show
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.compare import LEVELS_TABLE
from layouts.inside import CHECK_TABLE

Parts = dict[str, Any]


def _cells(table: str, rows: list[list[str]]) -> Parts:
    return {ids.cell(table, i, j): text for i, row in enumerate(rows) for j, text in enumerate(row)}


def _outcome(name: str, level: str, outcome: Outcome, more: str = "") -> Parts:
    numbers = f"{strategy_numbers(level, outcome.strategy)} · welfare {number(outcome.welfare)}{more}"
    lines: Parts = {ids.cell(ids.READOUT, name, line): rule for line, rule in enumerate(rules(level, outcome.strategy))}
    return lines | {ids.cell(ids.READOUT, name, "numbers"): numbers}


def level_readout(s: Scenario, level: str) -> Parts:
    solution = solution_in_view(s, level)
    gap = (
        f"Welfare is rewards minus waiting costs. Selfish customers get {number(solution.equilibrium.welfare)} a "
        f"slot, where {number(solution.optimum.welfare)} is possible."
    )
    said = " ".join(notes(s.model, solution)) or gap
    return (
        _outcome("equilibrium", level, solution.equilibrium)
        | _outcome("optimum", level, solution.optimum)
        | {ids.LOSS: percent(solution.share_lost), ids.NOTES: said}
    )


def levels_table(s: Scenario, swept: bool) -> Parts:
    """`swept` says that the figures in view have already solved every level."""
    rows, welfares = [], []
    for level in LEVEL_NAMES:
        if swept:
            solution = Solution(
                swept_equilibria(s.model, s.x, level, s.formulas).one(), swept_optima(s.model, s.x, level).one()
            )
        else:
            solution = Solution(*(solved(s.model, level, s.formulas, which) for which in ("equilibrium", "optimum")))
        both = [
            [strategy_numbers(level, each.strategy), number(each.welfare)]
            for each in (solution.equilibrium, solution.optimum)
        ]
        rows.append([*both[0], *both[1], percent(solution.share_lost)])
        welfares.append(solution.equilibrium.welfare)
    said = verdict(np.array(welfares))
    if min(welfares) < 0:
        said += " As published, customers can join at a loss, so over 100% can be lost."
    return _cells(LEVELS_TABLE, rows) | {ids.VERDICT: said} | {ids.box(axis): {"value": s[axis]} for axis in "xy"}


def _toll_range(tolls: TollRange) -> str:
    if math.isinf(tolls.low):
        return f"at most {number(tolls.high)}"
    if math.isinf(tolls.high):
        return f"more than {number(tolls.low)}"
    return number(tolls.low) if tolls.low == tolls.high else f"{number(tolls.low)} to {number(tolls.high)}"


def _optimal_settings(ranges: list[TollRange]) -> str:
    """One round, flat toll if there is one that serves both phases."""
    low, high = max(each.low for each in ranges), min(each.high for each in ranges)
    chosen = [round(each.chosen, 2) if each.high - each.low > 0.02 else each.chosen for each in ranges]
    flat = [toll for toll in chosen if low < toll < high or len(set(chosen)) == 1]
    if flat:
        return f"toll={show(flat[0])}&pricing=flat"
    return f"toll={show(chosen[0])}&toll_busy={show(chosen[1])}&pricing=phase"


def toll_readout(s: Scenario) -> Parts:
    known, outcome = prices(s.model, s.level), responses(s)[0][1].one()
    chosen = [each.chosen for each in known.ranges]
    ranges = [_toll_range(each) for each in known.ranges]
    where = ranges[0] if len(ranges) == 1 else f"{ranges[0]} on vacation, and {ranges[1]} when busy"
    needs = f"a toll of {where}" if any(chosen) else "no toll"
    advice = f"The optimum (welfare {number(known.optimum.welfare)}) needs {needs}."
    if known.most_revenue > 0:
        advice += f" The flat toll of most revenue is {number(known.richest_toll)},"
        advice += f" which earns {number(known.most_revenue)} a slot."
    reachable = max(map(abs, chosen)) <= s.model.R
    if min(chosen) < 0:
        note = (
            "Why a subsidy? Someone who joins then keeps the server in, or brings it to, its faster phase. Later "
            "customers gain, and the one who joins is not paid for that."
        )
    elif any(chosen):
        note = "A customer who joins delays those who come later. The optimal toll makes them pay for that delay."
    else:
        note = "Here customers already do what the planner would ask."
    note += "" if reachable else " This subsidy is larger than R, beyond the slider."
    note += " Tolls always use the corrected formulas." if s.formulas == "published" else ""
    return (
        _outcome("equilibrium", s.level, outcome, f" · revenue {number(outcome.revenue)}")
        | {ids.TOLL_ADVICE: advice, ids.TOLL_NOTE: note}
        | {ids.OPTIMAL_TOLL: {"data-set": _optimal_settings(known.ranges), "disabled": not reachable}}
        | {ids.RICHEST_TOLL: {"data-set": f"toll={show(known.richest_toll)}&pricing=flat"}}
    )


def toll_in_use(s: Scenario) -> Parts:
    outcome = responses(s)[0][1].one()
    money = f"Welfare {number(outcome.welfare)}, revenue {number(outcome.revenue)}."
    return {ids.STRATEGY: " ".join([*rules(s.level, outcome.strategy), money])}


def strategy_in_use(s: Scenario) -> Parts:
    outcome = outcome_of(s)
    if not outcome:
        return {ids.STRATEGY: instability(s)}
    measures = (
        f"Welfare {number(outcome.welfare)}, mean queue {number(outcome.mean_queue)}, mean sojourn "
        f"{number(outcome.mean_sojourn)}."
    )
    said = measures if outcome.throughput else "Nobody joins, so the busy state is never reached."
    return {ids.STRATEGY: " ".join([*rules(s.level, outcome.strategy), said])}


def check_table(s: Scenario) -> Parts:
    outcome = outcome_of(s)
    if not outcome:
        return _cells(CHECK_TABLE, [["–", "–", "unstable"]] * 6)
    run = simulation(s, outcome)
    pairs = [
        (getattr(run, name), getattr(outcome, name)) for name in ("welfare", "throughput", "mean_queue", "mean_sojourn")
    ]
    formulas = vacation_sojourns(s.model, s.level, outcome.strategy) if outcome.throughput else (None, None)
    rows = []
    for estimate, exact in [*pairs, *((run.vacation_sojourn, each) for each in formulas)]:
        margin = f" ± {number(estimate.high - estimate.value, 2)}" if estimate and not estimate.too_short else ""
        rows.append([number(estimate.value if estimate else None) + margin, number(exact), judged(estimate, exact)])
    return _cells(CHECK_TABLE, rows)
