"""A queue that differs from the paper's, and its four levels of information."""

from dataclasses import dataclass, replace
from typing import Any

from geowv.beyond.shapes import SHAPES
from geowv.core.checks import one_of
from geowv.core.model import PARAMETERS, PROBABILITIES, Model, longest_queue

VARIATIONS = {
    "vacations": ("multiple", "single"),
    "service": tuple(SHAPES),
    "arrivals": tuple(SHAPES),
}
STRATEGIES = {
    "observable": ("x0", "x1"),
    "length": ("x",),
    "partial": ("q0", "q1"),
    "unobservable": ("q",),
}
SEE_THE_QUEUE = ("observable", "length")
LONGEST_QUEUE = 50  # bounds R·max(mu_b, mu_v)/C
SMALLEST_PROBABILITY = 1e-4


@dataclass(frozen=True)
class Variant:
    """The queue of `model`, with "multiple" or "single" `vacations`, and with a `service` time and gaps between
    `arrivals` that are "geometric", "steady" or "erratic". The defaults are the paper's. All means stay as they are."""

    model: Model
    vacations: str = "multiple"
    service: str = "geometric"
    arrivals: str = "geometric"

    def __post_init__(self) -> None:
        if not isinstance(self.model, Model):
            raise ValueError(f"model must be a geowv.Model, not {type(self.model).__name__}")
        for name, choices in VARIATIONS.items():
            one_of(name, getattr(self, name), choices)

    def replace(self, **changes: Any) -> "Variant":
        """A copy with other choices, other parameters, or both."""
        for name in changes:
            one_of("a name", name, (*PARAMETERS, *VARIATIONS))
        parameters = {name: changes.pop(name) for name in PARAMETERS if name in changes}
        return replace(self, model=self.model.replace(**parameters), **changes)

    @property
    def is_the_papers(self) -> bool:
        return self == Variant(self.model)


def check_limits(model: Model, subsidy: float = 0.0) -> None:
    """Without closed forms, the work grows fast with the length of the queues that customers would join."""
    scope = "for a variant, or at the level length"
    for name in PROBABILITIES:
        if min(value := getattr(model, name), 1 - value) < SMALLEST_PROBABILITY * (1 - 1e-9):
            raise ValueError(
                f"{scope}, {name} must be a probability from 0.0001 to 0.9999, not {value!r}"
            )
    queue = longest_queue(model, (model.R + subsidy) / model.C).item()
    if queue > LONGEST_QUEUE * (1 + 1e-12):
        reward = "(R + subsidy)" if subsidy else "R"
        raise ValueError(
            f"{scope}, {reward}*max(mu_b, mu_v)/C must be at most {LONGEST_QUEUE}, not {queue:.7g}"
        )
