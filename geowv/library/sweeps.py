"""Many models in one call, as rows of a table."""

import itertools
import math
from collections.abc import Iterable, Iterator
from typing import Any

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
_AT_ONCE = 250  # models in one call of the closed forms, which bounds the memory

Row = dict[str, Any]


def _parameters(model: Model | Variant) -> Row:
    return vars(model.model if isinstance(model, Variant) else model)


class Sweep:
    """Checks every model before it solves any, so that a long run does not fail on a value near its end."""

    def __init__(self, model: Model | Variant, level: object, formulas: str, toll: Toll, values: Row) -> None:
        if not isinstance(model, Model | Variant):
            raise ValueError(f"model must be a geowv.Model or a geowv.Variant, not {type(model).__name__}")
        for name in values:
            one_of("a swept name", name, (*PARAMETERS, *VARIATIONS))
        self.varied = [name for name in VARIATIONS if name in values]
        start = Variant(model) if self.varied and isinstance(model, Model) else model
        self.levels: list[Any] = list(STRATEGIES if isinstance(start, Variant) else LEVELS)
        self.levels = self.levels if level is None else as_list(level)
        self.formulas, self.toll = formulas, tuple(as_list(toll))
        lists = [as_list(each) for each in values.values()]
        if (count := math.prod(map(len, lists))) > MOST_MODELS:
            raise ValueError(f"a sweep can have {MOST_MODELS:,} models, and this one has {count:,}")
        self.models = [start.replace(**dict(zip(values, each, strict=True))) for each in itertools.product(*lists)]
        for each, name in itertools.product(self.models, self.levels):
            if isinstance(queue := for_the_level(each, name), Variant):
                checked_game(queue, name, formulas, self.toll)
            else:
                checked_terms(queue, name, formulas, self.toll)

    def _solved(self, models: list[Any], level: str) -> list[Solution]:
        if isinstance(for_the_level(models[0], level), Variant):
            try:
                return [solve(models[0], level, self.formulas, self.toll)]
            except ValueError as fault:
                raise ValueError(f"{fault}, for {models[0]}") from None
        m = Models(**{name: np.array([getattr(each, name) for each in models]) for name in PARAMETERS})
        tolls = checked_terms(models[0], level, self.formulas, self.toll)
        selfish, best = equilibria(m, level, self.formulas, tolls), optima(m, level, tolls)
        return [Solution(selfish.one(i), best.one(i)) for i in range(len(models))]

    def __iter__(self) -> Iterator[list[Row]]:
        """The rows of each model in turn."""
        closed_forms = all(isinstance(each, Model) for each in self.models) and "length" not in self.levels
        size = _AT_ONCE if closed_forms else 1
        for start in range(0, len(self.models), size):
            models = self.models[start : start + size]
            solved = {level: self._solved(models, level) for level in self.levels}
            for i, model in enumerate(models):
                values = _parameters(model) | {name: getattr(model, name) for name in self.varied}
                yield [
                    values | {"level": level, "who": who} | vars(getattr(solved[level][i], who))
                    for level in self.levels
                    for who in ("equilibrium", "optimum")
                ]


def sweep(
    model: Model | Variant,
    level: str | Iterable[str] | None = None,
    formulas: str = "corrected",
    toll: Toll = 0,
    **values: object,
) -> list[Row]:
    """Rows that pandas and Plotly Express take as they are, as in `sweep(model, p=[0.1, 0.5], R=[5, 10])`.

    There is a row for each combination of `values`, for each level, and for each `who`: "equilibrium" and "optimum".
    It has the six parameters, `level`, `who`, and the outcome's fields. Of several equilibria, it has the first.
    Without a `level`, a Model is solved at the paper's three, and a Variant at all four.
    """
    return [row for rows in Sweep(model, level, formulas, toll, values) for row in rows]
