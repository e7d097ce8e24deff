"""Guided lessons, read from the TOML files in `lessons/`. docs/lessons.md describes the format."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from geowv.scenario.link import read_link
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import GUESSES, STEPS, Scenario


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
    sliders: Sequence[str] = tuple(PARAMETERS)  # the others fold away
    numbers: dict[str, str] = field(default_factory=dict)  # these two are for the tests
    claims: list[str] = field(default_factory=list)

    @property
    def options_by_letter(self) -> dict[str, str]:
        return dict(zip(GUESSES, self.options, strict=False))

    @property
    def scenario(self) -> Scenario:
        return read_link(self.link)[0].changed(lesson=self.name)

    def figure_at(self, step: str) -> str:
        """The main figure would give the answer away, so it comes after the prediction."""
        return self.scene_figure if step in STEPS[:2] else self.figure

    def feedback(self, guess: str) -> str:
        options = self.options_by_letter
        wrong = f"You predicted “{options[guess]}”. " if guess in options else ""
        return f"{'You predicted it. ' if guess == self.answer else wrong}The answer: {options[self.answer]}"


def read_lessons(folder: Path) -> dict[str, Lesson]:
    """Files are named like 10-slots.toml: the number sets the order, and the rest goes into links."""
    lessons = {}
    for file in sorted(folder.glob("*.toml")):
        try:
            lesson = Lesson(file.stem.partition("-")[2], **tomllib.loads(file.read_text(encoding="utf-8")))
        except (TypeError, tomllib.TOMLDecodeError) as fault:
            raise ValueError(f"lesson {file.name} cannot be read: {fault}") from None
        lessons[lesson.name] = lesson
    return lessons


LESSONS = read_lessons(Path(__file__).parent)
