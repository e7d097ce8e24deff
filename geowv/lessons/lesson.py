"""One guided lesson, and what it shows at each of its four steps."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from geowv.lessons.text.cutting import screens, tasks
from geowv.lessons.text.document import Document
from geowv.lessons.text.plain import plain
from geowv.lessons.text.tree import Nodes
from geowv.scenario.link import read_link
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.state import GUESSES, Scenario

RUNNING_QUEUE = "queue"  # As a `scene_figure`, this shows the animation in place of a figure.


class Problem(NamedTuple):
    """Something in a lesson's text that cannot be shown as it was meant."""

    key: str  # of the file, such as "scene"
    cause: str


@dataclass(frozen=True)
class Lesson:
    """The contents of one lesson file.

    Its steps are "scene", "predict", "explore" (which pages call "Try it") and "explain". Every
    field but `name` is a key of the file, so none may be renamed. docs/lessons.md describes them.
    """

    name: str  # from the file's name, for links
    title: str
    about: str  # one line for the list of lessons
    link: str  # the values that the lesson is about
    scene_figure: str  # beside the first two steps
    figure: str  # beside the last two steps
    scene: str
    predict: str
    options: list[str]  # the predictions to choose from
    answer: str  # the letter of the right option
    explore: str
    explain: str
    explain_link: str = ""  # values that change for the last step
    explain_figure: str = ""  # another figure for the last step
    slot_picture: bool = False  # whether to show the order of events within a slot
    sliders: Sequence[str] = tuple(PARAMETERS)  # The other parameters' sliders fold away.
    numbers: dict[str, str] = field(default_factory=dict)  # only for the tests
    claims: list[str] = field(default_factory=list)  # only for the tests
    hide_answers: bool = False  # during "Try it"
    order: str = GUESSES  # the options' letters, in the order in which they are shown

    @property
    def options_by_letter(self) -> dict[str, str]:
        """The options by their letters, in the order in which they are shown.

        An option's letter comes from its place in the file, and links rely on that.
        """
        in_file_order = dict(zip(GUESSES, self.options, strict=False))
        return {letter: in_file_order[letter] for letter in self.order if letter in in_file_order}

    @property
    def texts(self) -> tuple[str, ...]:
        """All that students read, in the order in which they come to it."""
        question = (self.predict, *self.options_by_letter.values())
        return (self.title, self.about, self.scene, *question, self.explore, self.explain)

    @cached_property
    def document(self) -> Document:
        """The reader of the lesson's texts, with the definitions and equations that they share."""
        return Document(self.texts)

    @cached_property
    def text_parts(self) -> dict[str, list[Nodes]]:
        """The screens of the scene and of the explanation, and the tasks of "Try it", by step."""
        return {
            "scene": screens(self.document.blocks(self.scene).nodes),
            "explore": tasks(self.document.blocks(self.explore).nodes),
            "explain": screens(self.document.blocks(self.explain).nodes),
        }

    @cached_property
    def problems(self) -> list[Problem]:
        """All that cannot be shown as meant. Asking for them parses every text, once for all."""
        document = self.document
        parsed = [
            ("title", document.line(self.title)),
            ("about", document.line(self.about)),
            ("scene", document.blocks(self.scene)),
            ("predict", document.blocks(self.predict)),
            *(("options", document.line(option)) for option in self.options),
            ("explore", document.blocks(self.explore)),
            ("explain", document.blocks(self.explain)),
        ]
        return [Problem(key, cause) for key, text in parsed for cause in text.problems]

    @cached_property
    def plain_title(self) -> str:
        """The title in plain letters, for a place that cannot typeset a formula."""
        return plain(self.document.line(self.title).nodes)

    @cached_property
    def version(self) -> str:
        """A short hash that changes with every edit of the lesson."""
        return hashlib.sha256(repr(self).encode(errors="replace")).hexdigest()[:12]

    @cached_property
    def scenario(self) -> Scenario:
        """The scenario at the start of the lesson."""
        linked, _ = read_link(self.link)
        return self._placed_at("scene", linked)

    def scenario_at(self, step: str) -> Scenario:
        """The scenario that a step's text is about."""
        scenario = self.scenario
        if step == "explain":
            scenario, _ = read_link(self.explain_link, scenario)
        if step == "explore" and self.hide_answers:
            scenario = scenario.changed(answers="hidden")
        return self._placed_at(step, scenario)

    def _placed_at(self, step: str, scenario: Scenario) -> Scenario:
        """The scenario's values, at a step of this lesson.

        A link that was copied from a page may also say where its visitor was. That is cleared.
        """
        return scenario.changed(lesson=self.name, step=step, part="1", guess="", focus="", view="")

    def shows_formulas(self, scenario: Scenario) -> bool:
        """Whether to show the switch between the two sets of formulas, and the dotted curves.

        They appear only if the lesson mentions the published formulas, or the scenario uses them.
        """
        texts = (
            self.link,
            self.explain_link,
            self.about,
            self.scene,
            self.predict,
            self.explore,
            self.explain,
            scenario.formulas,
        )
        return any("published" in text.lower() for text in texts)

    def has_moved(self, scenario: Scenario) -> bool:
        """Whether the visitor has changed values, so that the figure no longer fits the text.

        "Try it" asks for just that, so a change does not count there.
        """
        if scenario.step == "explore":
            return False
        expected = self.scenario_at(scenario.step).shown_like(scenario).changed(pin=None)
        actual = scenario.changed(choices="", guess="", pin=None)
        return actual != expected

    def figure_at(self, step: str) -> str:
        """The name of the figure beside a step.

        The main figure would give the answer away, so it comes only after the prediction.
        """
        if step in ("scene", "predict"):
            return self.scene_figure
        if step == "explain" and self.explain_figure:
            return self.explain_figure
        return self.figure

    def shows_slot(self, step: str) -> bool:
        """Whether a step has the picture of the order of events within a slot."""
        if not self.slot_picture:
            return False
        if step == "scene":
            return self.scene_figure != RUNNING_QUEUE
        return step == "explain"
