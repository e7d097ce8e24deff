"""A queue that differs from the paper's, its four levels of information, and its limits."""

from dataclasses import dataclass, replace
from typing import Any

from geowv.beyond.shapes import SHAPES
from geowv.core.checks import one_of
from geowv.core.model import (
    PARAMETERS,
    PROBABILITIES,
    Model,
    is_too_extreme,
    is_too_long,
    longest_queue,
)

# The ways in which a variant can differ, and the choices for each. The paper's choice comes first.
VARIATIONS = {
    "vacations": ("multiple", "single"),
    "service": tuple(SHAPES),
    "arrivals": tuple(SHAPES),
}

# The four levels of information, and the names of a strategy's parts at each.
STRATEGIES = {
    "observable": ("x0", "x1"),
    "length": ("x",),
    "partial": ("q0", "q1"),
    "unobservable": ("q",),
}
SEE_THE_QUEUE = ("observable", "length")  # the levels at which arrivals see the queue's length

LONGEST_QUEUE = 50  # the limit on R·max(mu_b, mu_v)/C
SMALLEST_PROBABILITY = 1e-4


@dataclass(frozen=True)
class Variant:
    """The queue of `model`, with other rules for its vacations, its service or its arrivals.

    `vacations` is "multiple" or "single". `service` is the shape of a service time, and `arrivals`
    that of a gap between arrivals: "geometric", "steady" or "erratic". A shape changes no mean. The
    defaults are the paper's rules.
    """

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
        """Returns a copy with other rules, other parameters of the model, or both."""
        for name in changes:
            one_of("a name", name, (*PARAMETERS, *VARIATIONS))
        parameters = {name: value for name, value in changes.items() if name in PARAMETERS}
        rules = {name: value for name, value in changes.items() if name in VARIATIONS}
        return replace(self, model=self.model.replace(**parameters), **rules)

    @property
    def is_the_papers(self) -> bool:
        """Whether all three rules are the paper's."""
        return self == Variant(self.model)


def check_limits(model: Model, subsidy: float = 0.0) -> None:
    """Raises ValueError if a model is past the limits of the general chain.

    These limits are tighter than those of a `Model`. Without closed forms, the work grows fast with
    the length of the queues that customers would join.
    """
    scope = "for a variant, or at the level length"
    for name in PROBABILITIES:
        value = getattr(model, name)
        if is_too_extreme(value, SMALLEST_PROBABILITY):
            raise ValueError(
                f"{scope}, {name} must be a probability from 0.0001 to 0.9999, not {value!r}"
            )

    queue = longest_queue(model, patience=(model.R + subsidy) / model.C).item()
    if is_too_long(queue, LONGEST_QUEUE):
        reward = "(R + subsidy)" if subsidy else "R"
        raise ValueError(
            f"{scope}, {reward}*max(mu_b, mu_v)/C must be at most {LONGEST_QUEUE}, not {queue:.7g}"
        )
