"""Many models in one call, as rows of a table."""

import itertools
import math
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from geowv.beyond.solution import checked_game
from geowv.beyond.variant import STRATEGIES, VARIATIONS, Variant
from geowv.core.checks import Toll, as_list, checked_terms, one_of
from geowv.core.levels import LEVELS
from geowv.core.model import PARAMETERS, Model, Models
from geowv.core.outcomes import equilibria, optima
from geowv.core.solution import Solution
from geowv.library.calls import for_the_level, solve

MOST_MODELS = 1_000_000
EQUILIBRIA = ("first", "all")
_AT_ONCE = 250  # models in one call of the closed forms, which bounds the memory

Row = dict[str, Any]


class Case(NamedTuple):
    queue: Any  # a Model or a Variant
    toll: tuple[float, ...]


class Sweep:
    """Checks every model before it solves any, so that a long run does not fail on a value near its end."""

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
        one_toll = as_list(toll)
        if tolls is not None and any(one_toll):
            raise ValueError(
                "give toll, which holds for every row, or tolls, which are swept, but not both"
            )
        self.formulas, self.which, self.varied = (
            formulas,
            which,
            [name for name in VARIATIONS if name in values],
        )
        start = Variant(model) if self.varied and isinstance(model, Model) else model
        self.levels: list[Any] = list(STRATEGIES if isinstance(start, Variant) else LEVELS)
        self.levels = self.levels if level is None else as_list(level)
        lists = {name: as_list(each) for name, each in values.items()}
        prices = [
            tuple(as_list(each)) for each in ([one_toll] if tolls is None else as_list(tolls))
        ]
        if empty := [
            name
            for name, each in (lists | {"level": self.levels, "tolls": prices}).items()
            if not each
        ]:
            warnings.warn(
                f"the sweep has no rows, because {' and '.join(empty)} lists no value", stacklevel=3
            )
        if (count := math.prod(map(len, lists.values())) * len(prices)) > MOST_MODELS:
            raise ValueError(f"a sweep can have {MOST_MODELS:,} models, and this one has {count:,}")
        queues = (
            start.replace(**dict(zip(lists, each, strict=True)))
            for each in itertools.product(*lists.values())
        )
        self.models = [Case(queue, price) for queue in queues for price in prices]
        for case, name in itertools.product(self.models, self.levels):
            if isinstance(queue := for_the_level(case.queue, name), Variant):
                checked_game(queue, name, formulas, case.toll)
            else:
                checked_terms(queue, name, formulas, case.toll)

    def _solved(self, cases: list[Case], level: str) -> list[Solution]:
        if isinstance(for_the_level(cases[0].queue, level), Variant):
            try:
                return [solve(cases[0].queue, level, self.formulas, cases[0].toll)]
            except ValueError as fault:
                raise ValueError(f"{fault}, for {cases[0].queue}") from None
        m = Models(
            **{name: np.array([getattr(each.queue, name) for each in cases]) for name in PARAMETERS}
        )
        early, late = (np.array([each.toll[phase] for each in cases], float) for phase in (0, -1))
        selfish, best = (
            equilibria(m, level, self.formulas, (early, late)),
            optima(m, level, (early, late)),
        )
        return [Solution(selfish.one(i), best.one(i)) for i in range(len(cases))]

    def _rows(self, case: Case, level: str, solution: Solution) -> Iterator[Row]:
        """Fields that came with a later release stand last, so that earlier columns keep their places."""
        values = vars(case.queue.model if isinstance(case.queue, Variant) else case.queue)
        values = values | {name: getattr(case.queue, name) for name in self.varied}
        terms = {
            "toll": float(case.toll[0]),
            "toll_busy": float(case.toll[-1]),
            "formulas": self.formulas,
        }
        selfish = solution.equilibria if self.which == "all" else solution.equilibria[:1]
        for who, each in (
            *(("equilibrium", each) for each in selfish),
            ("optimum", solution.optimum),
        ):
            parts = {"strategy_vacation": each.strategy[0], "strategy_busy": each.strategy[-1]}
            yield values | {"level": level, "who": who} | vars(each) | terms | parts

    def __iter__(self) -> Iterator[list[Row]]:
        """The rows of each model in turn."""
        closed_forms = (
            all(isinstance(each.queue, Model) for each in self.models)
            and "length" not in self.levels
        )
        size = _AT_ONCE if closed_forms else 1
        for start in range(0, len(self.models), size):
            cases = self.models[start : start + size]
            solved = {level: self._solved(cases, level) for level in self.levels}
            for i, case in enumerate(cases):
                yield [
                    row
                    for level in self.levels
                    for row in self._rows(case, level, solved[level][i])
                ]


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
    """Rows that pandas and Plotly Express take as they are, as in `sweep(model, p=[0.1, 0.5], R=[5, 10])`.

    There is a row for each combination of `values` and `tolls`, for each level, and for each `who`: "equilibrium" and
    "optimum". `toll` is one toll for all rows, so a list there is the pair (on vacation, when busy). Of several
    equilibria there is a row for the first, or with `equilibria="all"` for each. Without a `level`, a Model is solved
    at the paper's three, and a Variant at all four. docs/reference.md lists a row's fields.
    """
    return [
        row
        for rows in Sweep(model, level, formulas, toll, values, tolls, equilibria)
        for row in rows
    ]
