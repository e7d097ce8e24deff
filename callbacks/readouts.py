"""The numbers and sentences beside the figures, as {id: its text, or its props}."""

from typing import Any

from geowv.charts.digits import number, percent
from geowv.core.outcomes import Outcome
from geowv.explain import compare, inside, tolls
from geowv.explain.level import note, outcome_numbers
from geowv.explain.words import rules
from geowv.figures.compare import solutions
from geowv.figures.inside import outcome_of
from geowv.figures.paper import solution_in_view
from geowv.figures.pricing import prices, under_own_toll
from geowv.figures.runs import checks
from geowv.scenario.state import Scenario
from layouts import ids
from layouts.compare import LEVELS_TABLE
from layouts.controls import query
from layouts.inside import CHECK_TABLE

Parts = dict[str, Any]


def _cells(table: str, rows: list[list[str]]) -> Parts:
    return {ids.cell(table, i, j): text for i, row in enumerate(rows) for j, text in enumerate(row)}


def _outcome(name: str, level: str, outcome: Outcome, more: str = "") -> Parts:
    lines: Parts = {ids.cell(ids.READOUT, name, line): rule for line, rule in enumerate(rules(level, outcome.strategy))}
    return lines | {ids.cell(ids.READOUT, name, "numbers"): outcome_numbers(level, outcome) + more}


def level_readout(s: Scenario, level: str) -> Parts:
    solution = solution_in_view(s, level)
    return (
        _outcome("equilibrium", level, solution.equilibrium)
        | _outcome("optimum", level, solution.optimum)
        | {ids.LOSS: percent(solution.share_lost), ids.NOTES: note(s.model, solution)}
    )


def levels_table(s: Scenario, swept: bool) -> Parts:
    solved = solutions(s, swept)
    rows = [compare.table_row(level, solution) for level, solution in solved.items()]
    axes = {ids.box(axis): {"value": s[axis]} for axis in "xy"}
    return _cells(LEVELS_TABLE, rows) | {ids.VERDICT: compare.verdict(solved)} | axes


def toll_readout(s: Scenario) -> Parts:
    known, outcome = prices(s.model, s.level), under_own_toll(s)
    optimal = {"data-set": query(tolls.optimal_settings(known)), "disabled": not known.within(s.model.R)}
    return (
        _outcome("equilibrium", s.level, outcome, f" · revenue {number(outcome.revenue)}")
        | {ids.TOLL_ADVICE: tolls.advice(known), ids.TOLL_NOTE: tolls.reason(known, s)}
        | {ids.OPTIMAL_TOLL: optimal, ids.RICHEST_TOLL: {"data-set": query(tolls.richest_settings(known))}}
    )


def toll_in_use(s: Scenario) -> Parts:
    return {ids.STRATEGY: tolls.under_toll(s.level, under_own_toll(s))}


def strategy_in_use(s: Scenario) -> Parts:
    return {ids.STRATEGY: inside.strategy_in_use(s, outcome_of(s))}


def check_table(s: Scenario) -> Parts:
    return _cells(CHECK_TABLE, checks(s))
