"""The scenario, which is everything that a visitor has set, and how edits change it.

A scenario is written out as a link, which is a query string. The server remembers nothing else
about a visitor's settings. docs/reference.md says what each setting means.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from geowv.beyond.variant import STRATEGIES as ALL_LEVELS
from geowv.beyond.variant import VARIATIONS, Variant
from geowv.core.checks import FORMULAS
from geowv.core.levels import LEVELS
from geowv.core.model import Model
from geowv.scenario.parameters import PARAMETERS, SEED, STRATEGIES, TOLLS
from geowv.scenario.reading import exact_text, quoted, read_choice, read_parameter

DEFAULT_MODEL = Model(**{name: parameter.default for name, parameter in PARAMETERS.items()})

# The letters of the options in a lesson's question.
GUESSES = "abcdef"
# The steps of a lesson, in order.
STEPS = ("scene", "predict", "explore", "explain")
# How many times the player arrives at the queue in the game for one.
ARRIVALS = 12
# The tabs of /compare and of /queue.
_TABS = ("levels", "map", "tolls", "diagram", "distributions", "decision", "animation", "check")

# A setting is of one of three kinds: a number in a range, one of some choices, or a short text.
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
    "phase": ("vacation", "busy"),
    "subsidies": ("shown", "hidden"),
    "embed": ("0", "1"),
    **VARIATIONS,
    "sees": tuple(ALL_LEVELS),
}
_TEXTS = ("lesson", "focus", "choices", "sliders", "part")

# All settings, in the order in which edits are read. R must come before the tolls that it bounds.
SETTINGS = (*NUMBERS, *CHOICES, *_TEXTS)
# The numbers that have a slider.
SLIDERS = [name for name in NUMBERS if name != SEED.name]

# Every link starts with these settings. The others follow in a fixed order, if they are changed.
_ALWAYS_LINKED = (*PARAMETERS, "formulas")
_LINKED_IF_CHANGED = tuple(
    name for name in (*CHOICES, *NUMBERS, *_TEXTS) if name not in _ALWAYS_LINKED
)

# The settings that the Pin button saves. A link has them under names such as "pin.p".
PINNED = (*_ALWAYS_LINKED, "level", "pricing", *TOLLS, "strategy", *STRATEGIES, "seed", *VARIATIONS)
PIN_PREFIX = "pin."

# The settings that say how a page is presented, and not what is computed.
_PRESENTATION = (
    "view",
    "focus",
    "answers",
    "dotted",
    "phase",
    "subsidies",
    "embed",
    "sliders",
    "part",
)


@dataclass(frozen=True)
class Scenario:
    """Everything that a visitor has set: the six parameters, and each page's choices.

    A link leaves out the settings after `formulas` that are at their defaults. Never change such a
    default, or stored links would change their meaning.
    """

    model: Model = DEFAULT_MODEL
    formulas: str = "corrected"
    level: str = "observable"  # of information: what an arriving customer sees
    view: str = ""  # empty for the page's first view

    # The parameters along the axes of the figures that compare the levels.
    x: str = "p"
    y: str = "mu_b"

    # With flat pricing, `toll` is paid in both phases. Otherwise it is paid on vacation only.
    pricing: str = "flat"
    toll: float = TOLLS["toll"].default
    toll_busy: float = TOLLS["toll_busy"].default

    # The strategy that customers follow, and the numbers that apply if it is the visitor's own.
    strategy: str = "equilibrium"
    n0: float = STRATEGIES["n0"].default
    n1: float = STRATEGIES["n1"].default
    q0: float = STRATEGIES["q0"].default
    q1: float = STRATEGIES["q1"].default
    q: float = STRATEGIES["q"].default

    # A simulation's seed and length.
    seed: float = SEED.default
    slots: str = "1000000"

    # The open lesson, the step in it, and the letter of the option that the visitor chose.
    lesson: str = ""
    step: str = "scene"
    guess: str = ""
    part: str = "1"  # which of the step's tasks is shown, or which part of a slide's text

    focus: str = ""  # the name of the figure that fills the screen
    pin: "Scenario | None" = None  # saved values, whose curves are drawn faintly for comparison
    advice: str = "hidden"  # whether a page gives the optimal toll away
    choices: str = ""  # the moves so far in the game for one: j for join, b for balk
    answers: str = "shown"  # the equilibria, optima and advised tolls
    dotted: str = "shown"  # the dotted curves of the formulas that are not selected
    society: str = "shown"  # society's gain, in the figure of one customer's decision
    phase: str = "busy"  # the server's phase that the same figure shows
    subsidies: str = "shown"  # the part of a toll's slider and axis that lies below 0
    embed: str = "0"  # "1" shows one figure alone, for use inside another page
    sliders: str = ""  # the names of an embedded figure's sliders, separated by commas

    # These four are for the queues beyond the paper.
    vacations: str = "multiple"
    service: str = "geometric"
    arrivals: str = "geometric"
    sees: str = "length"  # takes the place of `level`, because those queues have a fourth level

    def __getitem__(self, name: str) -> Any:
        """The value of a setting by its name, which may be that of a parameter of the model."""
        if name in PARAMETERS:
            return getattr(self.model, name)
        return getattr(self, name)

    def text(self, name: str) -> str:
        """The value of a setting, as a link writes it."""
        return exact_text(self[name]) if name in NUMBERS else str(self[name])

    def changed(self, **values: Any) -> "Scenario":
        """A copy with other values for some fields, or for some of the model's parameters.

        Only the model checks its values. For what a visitor has typed, use `edited`.
        """
        parameters = {name: value for name, value in values.items() if name in PARAMETERS}
        fields = {name: value for name, value in values.items() if name not in PARAMETERS}
        fields.setdefault("model", replace(self.model, **parameters))
        return replace(self, **fields)

    @property
    def variant(self) -> Variant:
        """The queue beyond the paper that this scenario describes."""
        return Variant(self.model, self.vacations, self.service, self.arrivals)

    @property
    def hides_answers(self) -> bool:
        return self.answers == "hidden"

    @property
    def shows_advice(self) -> bool:
        """Whether the optimal toll is given away. It is one of the answers."""
        return self.advice == "shown" and not self.hides_answers

    @property
    def hides_strategy(self) -> bool:
        """Whether the strategy in use is one of the hidden answers."""
        return self.hides_answers and self.strategy != "own"

    def shown_like(self, other: "Scenario") -> "Scenario":
        """A copy that is presented like `other`: the same view, figure in focus, and so on."""
        return self.changed(**{name: other[name] for name in _PRESENTATION})

    @property
    def tolls_by_phase(self) -> bool:
        """Whether each phase has its own toll. That needs customers who can see the phase."""
        return self.pricing == "phase" and self.level != "unobservable"

    @property
    def tolls(self) -> tuple[float, float]:
        """The tolls in force: on vacation, and when the server is busy."""
        if self.tolls_by_phase:
            return self.toll, self.toll_busy
        return self.toll, self.toll

    @property
    def shows_subsidies(self) -> bool:
        """Whether a toll's slider and axis start at −R, and not at 0."""
        return self.subsidies == "shown" or min(self.tolls) < 0

    @property
    def own_strategy(self) -> tuple[float, ...]:
        """The visitor's own strategy, as the one or two numbers that this level uses."""
        return tuple(self[name] for name in LEVELS[self.level].STRATEGY)

    @property
    def unused(self) -> set[str]:
        """The names of the settings that have no effect under the present choices."""
        names = set(STRATEGIES)
        if self.strategy == "own":
            names -= set(LEVELS[self.level].STRATEGY)
        if not self.tolls_by_phase:
            names.add("toll_busy")
        if self.level == "unobservable":
            names.add("phase")
        return names

    def as_pinned(self) -> "Scenario":
        """The scenario that draws the pin's curves: the pinned values, on the axes now in view."""
        return replace(
            self.pin or self,
            x=self.x,
            y=self.y,
            slots=self.slots,
            sees=self.sees,
            phase=self.phase,
            advice=self.advice,
            society="hidden" if self.hides_answers else self.society,
        )

    def settings(self) -> dict[str, str]:
        """The parts of this scenario's link, as texts by their names."""
        changed_names = [name for name in _LINKED_IF_CHANGED if self[name] != DEFAULT[name]]
        settings = {name: self.text(name) for name in (*_ALWAYS_LINKED, *changed_names)}
        if self.pin:
            for name, text in self.pin.settings().items():
                settings[PIN_PREFIX + name] = text
        return settings

    def link(self) -> str:
        """The query string that holds this scenario, without a question mark."""
        return "&".join(f"{name}={text}" for name, text in self.settings().items())


DEFAULT = Scenario()


class Checked(NamedTuple):
    """A scenario that was read from text, and a message for each thing that was wrong with it."""

    scenario: Scenario
    problems: list[str]


def read_setting(name: str, text: str, reward: float) -> float | str:
    """Read the value of any setting, or raise a ValueError that says what is wrong.

    `reward` is R, which bounds the tolls.
    """
    if name in TOLLS:
        return read_parameter(replace(TOLLS[name], low=-reward, high=reward), text)
    if name in NUMBERS:
        return read_parameter(NUMBERS[name], text)
    if name in CHOICES:
        return read_choice(name, CHOICES[name], text)
    if name == "sliders":
        return _read_slider_names(text)
    if name == "choices":
        return _read_game_moves(text)
    if name == "part":
        return _read_part(text)
    return _read_slug(name, text)


def _read_slider_names(text: str) -> str:
    """Read a list of sliders, and write it with commas, in the usual order and without repeats."""
    words = re.split(r"[,;+\s]+", text)
    chosen = {read_choice("each of sliders", SLIDERS, word) for word in words if word}
    return ",".join(name for name in SLIDERS if name in chosen)


def _read_game_moves(text: str) -> str:
    """Read the moves of the game for one, which are a letter for each arrival."""
    moves = text.strip().lower()
    if len(moves) > ARRIVALS or not re.fullmatch("[jb]*", moves):
        raise ValueError(
            f"choices must be up to {ARRIVALS} letters, j for join and b for balk, "
            f"not {quoted(text)}"
        )
    return moves


def _read_part(text: str) -> str:
    """Read the number of a task or of a slide's part. The step may have fewer than that."""
    number = text.strip()
    if not re.fullmatch("[1-9][0-9]{0,2}", number):
        raise ValueError(f"part must be a whole number from 1 to 999, not {quoted(text)}")
    return number


def _read_slug(name: str, text: str) -> str:
    """Read the name of a lesson or a figure. This checks its form, and not whether it exists."""
    slug = text.strip().lower()
    if not re.fullmatch(r"[a-z0-9-]{0,60}", slug):
        raise ValueError(f"there is no {name} called {quoted(text)}")
    return slug


def edited(scenario: Scenario, edits: Mapping[str, str]) -> Checked:
    """Apply each edit that can be read, and give a message for each that cannot.

    An edit is a setting's name and the text of its new value. Besides those, the edit "pin" with
    the text "on" pins the resulting values, and with "off" removes the pin.
    """
    after, reading_problems = _with_readable_edits(scenario, edits)
    after, toll_problems = _with_tolls_in_range(after)
    after = _with_distinct_axes(after, before=scenario)
    if edits.get("pin") == "on":
        pin = DEFAULT.changed(**{name: after[name] for name in PINNED})
        after = replace(after, pin=pin)
    elif "pin" in edits:
        after = replace(after, pin=None)
    return Checked(after, reading_problems + toll_problems)


def _with_readable_edits(scenario: Scenario, edits: Mapping[str, str]) -> Checked:
    """Change each edited setting whose text can be read. The others keep their values."""
    values: dict[str, Any] = {}
    problems = []
    for name in SETTINGS:
        if name not in edits:
            continue
        reward = values.get("R", scenario.model.R)
        try:
            values[name] = read_setting(name, edits[name], reward)
        except ValueError as error:
            old_value = scenario.text(name) or "its default"
            problems.append(f"{error}. It stays at {old_value}.")
    return Checked(scenario.changed(**values), problems)


def _with_tolls_in_range(scenario: Scenario) -> Checked:
    """Move back to ±R any toll that a smaller R has left out of range."""
    reward = scenario.model.R
    problems = []
    for name, toll in TOLLS.items():
        if abs(scenario[name]) > reward:
            nearest_limit = reward if scenario[name] > 0 else -reward
            scenario = scenario.changed(**{name: nearest_limit})
            problems.append(
                f"The {toll.symbol} must lie between −R and R, "
                f"so it moved to {scenario.text(name)}."
            )
    return Checked(scenario, problems)


def _with_distinct_axes(after: Scenario, before: Scenario) -> Scenario:
    """Swap the axes if an edit gave both the same parameter, because the map needs two."""
    if after.x != after.y:
        return after
    if after.x == before.x:  # it was y that changed
        return after.changed(x=before.y)
    return after.changed(y=before.x)
