"""One guided lesson. docs/lessons.md describes its keys."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from geowv.lessons.tex import formulas, ready, unknown_commands
from geowv.scenario.link import read_link
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import GUESSES, STEPS, Scenario

RUNNING_QUEUE = "queue"  # the animation, in place of the scene's figure


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    about: str
    link: str
    scene_figure: str
    figure: str
    scene: str
    predict: str
    options: list[str]
    answer: str
    explore: str
    explain: str
    explain_link: str = ""
    explain_figure: str = ""
    slot_picture: bool = False
    sliders: Sequence[str] = tuple(PARAMETERS)  # the others fold away
    numbers: dict[str, str] = field(default_factory=dict)  # these two are for the tests
    claims: list[str] = field(default_factory=list)
    hide_answers: bool = False  # during "Try it"
    order: str = GUESSES  # in which the options are shown

    @property
    def options_by_letter(self) -> dict[str, str]:
        """In the order in which they are shown. A letter is an option's place in the file, which links rely on."""
        written = dict(zip(GUESSES, self.options, strict=False))
        return {letter: written[letter] for letter in self.order if letter in written}

    @property
    def unknown_commands(self) -> list[str]:
        """Those of its TeX that cannot be set."""
        texts = (
            self.title,
            self.about,
            self.scene,
            self.predict,
            *self.options,
            self.explore,
            self.explain,
        )
        lacking = (
            unknown_commands(ready(each.typed), text) for text in texts for each in formulas(text)
        )
        return sorted(set().union(*lacking))

    @cached_property
    def version(self) -> str:
        """It changes with every edit."""
        return hashlib.sha256(repr(self).encode(errors="replace")).hexdigest()[:12]

    @cached_property
    def scenario(self) -> Scenario:
        """A link that was copied from a page may also say where its visitor was."""
        return read_link(self.link)[0].changed(
            lesson=self.name, step=STEPS[0], guess="", focus="", view=""
        )

    def scenario_at(self, step: str) -> Scenario:
        """The values that a step's text is about."""
        values = (
            read_link(self.explain_link, self.scenario)[0] if step == "explain" else self.scenario
        )
        answers = "hidden" if self.hide_answers and step == "explore" else values.answers
        return values.changed(
            lesson=self.name, step=step, guess="", focus="", view="", answers=answers
        )

    def shows_formulas(self, s: Scenario) -> bool:
        """Whether their switch and the dotted curves are there."""
        texts = (
            self.link,
            self.explain_link,
            self.about,
            self.scene,
            self.predict,
            self.explore,
            self.explain,
        )
        return any("published" in text.lower() for text in (*texts, s.formulas))

    def has_moved(self, s: Scenario) -> bool:
        """Whether the figure no longer shows what the text says. "Try it" asks for just that."""
        own = self.scenario_at(s.step).shown_like(s).changed(pin=None)
        return s.step != "explore" and s.changed(choices="", guess="", pin=None) != own

    def figure_at(self, step: str) -> str:
        """The main figure would give the answer away, so it comes after the prediction."""
        return (
            self.scene_figure
            if step in STEPS[:2]
            else (step == "explain" and self.explain_figure) or self.figure
        )

    def shows_slot(self, step: str) -> bool:
        return self.slot_picture and (
            step == "explain" or (step == "scene" and self.scene_figure != RUNNING_QUEUE)
        )


def feedback(options: Mapping[str, str], answer: str, guess: str) -> tuple[str, str]:
    """Whether the guess was right, and then the answer."""
    said = f"The answer: {options[answer]}"
    if guess == answer:
        return "You were right.", f"You predicted it. {said}"
    return (
        ("Not this time.", f"You predicted “{options[guess]}”. {said}")
        if guess in options
        else ("", said)
    )
