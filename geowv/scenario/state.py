"""Everything that a visitor can set, and the link that holds it. The server keeps nothing else."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from geowv.beyond.variant import STRATEGIES as ALL_LEVELS
from geowv.beyond.variant import VARIATIONS, Variant
from geowv.core.checks import FORMULAS
from geowv.core.levels import LEVELS
from geowv.core.model import Model
from geowv.scenario.parameters import PARAMETERS, SEED, STRATEGIES, TOLLS
from geowv.scenario.reading import quoted, read_choice, read_parameter, show

DEFAULT_MODEL = Model(**{name: parameter.default for name, parameter in PARAMETERS.items()})
_TABS = ("levels", "map", "tolls", "diagram", "distributions", "decision", "animation", "check")
GUESSES = "abcdef"
ARRIVALS = 12  # in the game for one
STEPS = ("scene", "predict", "explore", "explain")

NUMBERS = PARAMETERS | TOLLS | STRATEGIES | {"seed": SEED}
CHOICES = {
    "formulas": FORMULAS,
    "level": tuple(LEVELS),
    "view": ("", "working", "slides", *_TABS),
    "x": tuple(PARAMETERS),
    "y": tuple(PARAMETERS),
    "pricing": ("flat", "phase"),
    "advice": ("hidden", "shown"),
    "strategy": ("equilibrium", "optimum", "own"),
    "slots": ("1000", "100000", "1000000", "4000000"),
    "step": STEPS,
    "guess": ("", *GUESSES),
    "answers": ("shown", "hidden"),
    "dotted": ("shown", "hidden"),
    "society": ("shown", "hidden"),
    "embed": ("0", "1"),
    **VARIATIONS,
    "sees": tuple(ALL_LEVELS),
}
SLIDERS = [name for name in NUMBERS if name != SEED.name]
SLUGS = ("lesson", "focus", "choices", "sliders")
_ALWAYS_LINKED = (*PARAMETERS, "formulas")
PINNED = (*_ALWAYS_LINKED, "level", "pricing", *TOLLS, "strategy", *STRATEGIES, "seed", *VARIATIONS)


@dataclass(frozen=True)
class Scenario:
    """A link leaves out every default after `formulas`, so changing one would change stored links."""

    model: Model = DEFAULT_MODEL
    formulas: str = "corrected"
    level: str = "observable"
    view: str = ""
    x: str = "p"
    y: str = "mu_b"
    pricing: str = "flat"
    toll: float = TOLLS["toll"].default
    toll_busy: float = TOLLS["toll_busy"].default
    strategy: str = "equilibrium"
    n0: float = STRATEGIES["n0"].default
    n1: float = STRATEGIES["n1"].default
    q0: float = STRATEGIES["q0"].default
    q1: float = STRATEGIES["q1"].default
    q: float = STRATEGIES["q"].default
    seed: float = SEED.default
    slots: str = "1000000"
    lesson: str = ""
    step: str = "scene"
    guess: str = ""
    focus: str = ""
    pin: "Scenario | None" = None
    advice: str = "hidden"
    choices: str = ""
    answers: str = "shown"
    dotted: str = "shown"  # the curves of the formulas that are not selected
    society: str = "shown"  # its gain, in the customer's view
    embed: str = "0"
    sliders: str = ""  # of an embedded figure, between commas
    vacations: str = "multiple"  # these four are for the queues beyond the paper
    service: str = "geometric"
    arrivals: str = "geometric"
    sees: str = "length"  # the level, of which they have four

    def __getitem__(self, name: str) -> Any:
        return getattr(self.model if name in PARAMETERS else self, name)

    def text(self, name: str) -> str:
        return show(self[name]) if name in NUMBERS else str(self[name])

    def changed(self, **values: Any) -> "Scenario":
        parameters = {name: values.pop(name) for name in PARAMETERS if name in values}
        values.setdefault("model", replace(self.model, **parameters))
        return replace(self, **values)

    @property
    def variant(self) -> Variant:
        return Variant(self.model, self.vacations, self.service, self.arrivals)

    @property
    def hides_answers(self) -> bool:
        return self.answers == "hidden"

    @property
    def hides_strategy(self) -> bool:
        """Whether the strategy in use is one of the hidden answers."""
        return self.hides_answers and self.strategy != "own"

    def shown_like(self, other: "Scenario") -> "Scenario":
        """The same values, in the view and the manner of `other`."""
        manner = ("view", "focus", "answers", "dotted", "embed", "sliders")
        return self.changed(**{name: other[name] for name in manner})

    @property
    def tolls_by_phase(self) -> bool:
        return self.pricing == "phase" and self.level != "unobservable"

    @property
    def tolls(self) -> tuple[float, float]:
        return self.toll, self.toll_busy if self.tolls_by_phase else self.toll

    @property
    def own_strategy(self) -> tuple[float, ...]:
        return tuple(self[name] for name in LEVELS[self.level].STRATEGY)

    @property
    def unused(self) -> set[str]:
        """The numbers that have no effect under the present choices."""
        own = LEVELS[self.level].STRATEGY if self.strategy == "own" else ()
        return set(STRATEGIES) - set(own) | (set() if self.tolls_by_phase else {"toll_busy"})

    def as_pinned(self) -> "Scenario":
        """The pinned values, on the axes that are in view now."""
        society = "hidden" if self.hides_answers else self.society
        return replace(
            self.pin or self, x=self.x, y=self.y, slots=self.slots, sees=self.sees, society=society
        )

    def settings(self) -> dict[str, str]:
        """The link's parts."""
        named = (
            *_ALWAYS_LINKED,
            *(name for name in (*CHOICES, *NUMBERS, *SLUGS) if self[name] != DEFAULT[name]),
        )
        pinned = self.pin.settings() if self.pin else {}
        return {name: self.text(name) for name in named} | {
            f"pin.{name}": text for name, text in pinned.items()
        }

    def link(self) -> str:
        return "&".join(f"{name}={text}" for name, text in self.settings().items())


DEFAULT = Scenario()


def read_setting(name: str, text: str, reward: float) -> float | str:
    if name in NUMBERS:
        return read_parameter(
            replace(TOLLS[name], low=-reward, high=reward) if name in TOLLS else NUMBERS[name], text
        )
    if name in CHOICES:
        return read_choice(name, CHOICES[name], text)
    if name == "sliders":
        named = {
            read_choice("each of sliders", SLIDERS, each)
            for each in re.split(r"[,;+\s]+", text)
            if each
        }
        return ",".join(each for each in SLIDERS if each in named)
    slug = text.strip().lower()
    if name == "choices" and not re.fullmatch(f"[jb]{{0,{ARRIVALS}}}", slug):
        raise ValueError(
            f"choices must be up to {ARRIVALS} letters, j for join and b for balk, not {quoted(text)}"
        )
    if not re.fullmatch(r"[a-z0-9-]{0,60}", slug):
        raise ValueError(f"there is no {name} called {quoted(text)}")
    return slug


def edited(scenario: Scenario, edits: Mapping[str, str]) -> tuple[Scenario, list[str]]:
    """Apply each edit that can be read, and explain each that cannot. `pin` is "on" or "off"."""
    values: dict[str, Any] = {}
    problems = []
    for name in (*NUMBERS, *CHOICES, *SLUGS):  # R comes before the tolls that it bounds
        if name in edits:
            try:
                values[name] = read_setting(name, edits[name], values.get("R", scenario.model.R))
            except ValueError as fault:
                problems.append(f"{fault}. It stays at {scenario.text(name) or 'its default'}.")
    after = scenario.changed(**values)
    for name in TOLLS:
        if abs(after[name]) > after.model.R:
            after = after.changed(**{name: after.model.R if after[name] > 0 else -after.model.R})
            problems.append(
                f"The {TOLLS[name].symbol} must lie between −R and R, so it moved to {after.text(name)}."
            )
    if after.x == after.y:  # the map needs two parameters, so the axes swap
        after = (
            after.changed(x=scenario.y) if after.x == scenario.x else after.changed(y=scenario.x)
        )
    if "pin" in edits:
        pin = DEFAULT.changed(**{name: after[name] for name in PINNED})
        after = replace(after, pin=pin if edits["pin"] == "on" else None)
    return after, problems
