"""Solves many models in one call, and returns them as the rows of a table."""

import itertools
import math
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from geowv.beyond.solution import checked_game
from geowv.beyond.variant import STRATEGIES, VARIATIONS, Variant
from geowv.core.checks import Toll, as_list, checked_formulas_and_toll, one_of
from geowv.core.levels import LEVELS
from geowv.core.model import PARAMETERS, Model, Models
from geowv.core.outcomes import Outcome, equilibria, optima
from geowv.core.solution import Solution
from geowv.library.calls import queue_for_level, solve

MOST_MODELS = 1_000_000
EQUILIBRIA = ("first", "all")  # the choices of which equilibria get a row
_BATCH_SIZE = 250  # the models in one call of the closed forms, which bounds the memory

Row = dict[str, Any]
ValueLists = dict[str, list[Any]]  # each name that is swept, with the values that it takes


class Case(NamedTuple):
    """One combination of the swept values, which is solved at each level."""

    queue: Model | Variant
    toll: tuple[float, ...]  # one number for both phases, or the pair (on vacation, when busy)


def _tolls_to_sweep(toll: Toll, tolls: object) -> list[tuple[float, ...]]:
    """Lists the sweep's tolls: each of `tolls` if they are given, and else only `toll`."""
    fixed_toll = tuple(as_list(toll))
    if tolls is None:
        return [fixed_toll]
    if any(fixed_toll):
        raise ValueError(
            "give toll, which holds for every row, or tolls, which are swept, but not both"
        )
    return [tuple(as_list(swept_toll)) for swept_toll in as_list(tolls)]


def _levels_to_sweep(queue: Model | Variant, level: object) -> list[str]:
    """Lists the levels that were asked for. The default is three for a Model, and else four."""
    if level is not None:
        return as_list(level)
    if isinstance(queue, Variant):
        return list(STRATEGIES)
    return list(LEVELS)


def _warn_if_empty(lists: ValueLists) -> None:
    empty = [name for name, values in lists.items() if not values]
    if empty:
        warnings.warn(
            f"the sweep has no rows, because {' and '.join(empty)} lists no value",
            stacklevel=4,  # the warning points at the caller of `sweep`
        )


def _cases(start: Model | Variant, lists: ValueLists, tolls: list[tuple[float, ...]]) -> list[Case]:
    """Builds a case for each combination of the listed values and the tolls."""
    count = math.prod(len(values) for values in lists.values()) * len(tolls)
    if count > MOST_MODELS:
        raise ValueError(f"a sweep can have {MOST_MODELS:,} models, and this one has {count:,}")
    cases = []
    for combination in itertools.product(*lists.values()):
        changes = dict(zip(lists, combination, strict=True))
        queue = start.replace(**changes)
        cases += [Case(queue, toll) for toll in tolls]
    return cases


class Sweep:
    """A sweep that has been checked. Iterating over it solves the cases, and yields their rows.

    Every case is checked before any is solved, so that a long run does not fail on a value near its
    end. The arguments are those of `sweep`, whose `equilibria` is called `which` here.
    """

    def __init__(
        self,
        model: Model | Variant,
        level: object,
        formulas: str,
        toll: Toll,
        values: Row,
        tolls: object,
        which: str,
    ) -> None:
        if not isinstance(model, Model | Variant):
            raise ValueError(
                f"model must be a geowv.Model or a geowv.Variant, not {type(model).__name__}"
            )
        for name in values:
            one_of("a swept name", name, (*PARAMETERS, *VARIATIONS))
        one_of("equilibria", which, EQUILIBRIA)
        swept_tolls = _tolls_to_sweep(toll, tolls)

        self.formulas = formulas
        self.which_equilibria = which
        self.swept_variations = [name for name in VARIATIONS if name in values]
        if self.swept_variations and isinstance(model, Model):
            model = Variant(model)
        self.levels = _levels_to_sweep(model, level)

        lists = {name: as_list(listed) for name, listed in values.items()}
        _warn_if_empty({**lists, "level": self.levels, "tolls": swept_tolls})
        self.models = _cases(model, lists, swept_tolls)
        self._check_cases()

    def _check_cases(self) -> None:
        """Makes the checks that `solve` would make, for every case at every level."""
        for case, level in itertools.product(self.models, self.levels):
            queue = queue_for_level(case.queue, level)
            if isinstance(queue, Variant):
                checked_game(queue, level, self.formulas, case.toll)
            else:
                checked_formulas_and_toll(queue, level, self.formulas, case.toll)

    def _solve_by_search(self, case: Case, level: str) -> Solution:
        """Solves one case that has no closed forms. An error names the case."""
        try:
            return solve(case.queue, level, self.formulas, case.toll)
        except ValueError as error:
            raise ValueError(f"{error}, for {case.queue}") from None

    def _solve_by_closed_forms(self, cases: list[Case], level: str) -> list[Solution]:
        """Solves many cases of the paper's queue at once."""
        parameters = {}
        for name in PARAMETERS:
            parameters[name] = np.array([getattr(case.queue, name) for case in cases])
        models = Models(**parameters)
        vacation_tolls = np.array([case.toll[0] for case in cases], float)
        busy_tolls = np.array([case.toll[-1] for case in cases], float)
        tolls = (vacation_tolls, busy_tolls)

        selfish = equilibria(models, level, self.formulas, tolls)
        best = optima(models, level, tolls)
        return [Solution(selfish.one(i), best.one(i)) for i in range(len(cases))]

    def _solve(self, cases: list[Case], level: str) -> list[Solution]:
        # The cases of a sweep are all of one type, so the first speaks for them all.
        if isinstance(queue_for_level(cases[0].queue, level), Variant):
            return [self._solve_by_search(case, level) for case in cases]
        return self._solve_by_closed_forms(cases, level)

    def _row(self, case: Case, level: str, who: str, outcome: Outcome) -> Row:
        """Writes one outcome as a row. A new field goes last, so that columns keep their places."""
        model = case.queue.model if isinstance(case.queue, Variant) else case.queue
        variations = {name: getattr(case.queue, name) for name in self.swept_variations}
        return {
            **vars(model),
            **variations,
            "level": level,
            "who": who,
            **vars(outcome),
            "toll": float(case.toll[0]),
            "toll_busy": float(case.toll[-1]),
            "formulas": self.formulas,
            "strategy_vacation": outcome.strategy[0],
            "strategy_busy": outcome.strategy[-1],
        }

    def _rows(self, case: Case, level: str, solution: Solution) -> Iterator[Row]:
        """Yields a row for each equilibrium that was asked for, and then one for the optimum."""
        selfish = solution.equilibria if self.which_equilibria == "all" else [solution.equilibrium]
        for outcome in selfish:
            yield self._row(case, level, "equilibrium", outcome)
        yield self._row(case, level, "optimum", solution.optimum)

    def __iter__(self) -> Iterator[list[Row]]:
        """Yields the rows of each case in turn."""
        # A search is slow, so it takes one case at a time, and the caller can show the progress.
        has_variants = any(isinstance(case.queue, Variant) for case in self.models)
        needs_search = has_variants or "length" in self.levels
        batch_size = 1 if needs_search else _BATCH_SIZE

        for start in range(0, len(self.models), batch_size):
            batch = self.models[start : start + batch_size]
            solutions = {level: self._solve(batch, level) for level in self.levels}
            for i, case in enumerate(batch):
                rows: list[Row] = []
                for level in self.levels:
                    rows.extend(self._rows(case, level, solutions[level][i]))
                yield rows


def sweep(
    model: Model | Variant,
    level: str | Iterable[str] | None = None,
    formulas: str = "corrected",
    toll: Toll = 0,
    *,
    tolls: Iterable[Toll] | None = None,
    equilibria: str = "first",
    **values: object,
) -> list[Row]:
    """Solves the model for each combination of values, as in `sweep(model, p=[0.1, 0.5], R=[5])`.

    The result is a list of dicts, which pandas and Plotly Express take as it is. There is a row for
    each combination of `values` and `tolls`, for each level, and for each `who`: "equilibrium" and
    "optimum". docs/reference.md lists a row's fields.

    Without a `level`, a Model is solved at the paper's three levels, and a Variant at all four.
    `toll` is one toll for all rows, so a list there is the pair (on vacation, when busy). Of
    several equilibria, only the first gets a row, unless `equilibria="all"`.
    """
    rows_by_case = Sweep(model, level, formulas, toll, values, tolls, which=equilibria)
    return list(itertools.chain.from_iterable(rows_by_case))
