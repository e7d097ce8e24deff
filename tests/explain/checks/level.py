"""Checks of geowv/explain/level.py: a page's answer, and the words of its picture."""

from dataclasses import dataclass

from examples import DEFAULT, LEVELS
from explain.cases import NUMBER, SHARE, Case, Position, at_positions
from explain.checks.words import chance_is_worded
from pytest import approx
from shown import shows, shows_share

from callbacks.pages import level as level_page
from geowv.explain.level import picture, welfare_sentence


class Readout(Position):
    def texts(self):
        page = self.page(level_page.show, self.level)
        parts = ("answer", "rule", "caption")
        return [page[f"{self.level}-{part}"] for part in parts] + [welfare_sentence(self.selfish)]

    @property
    def lanes(self):
        return picture(self.level, self.solution).lanes

    def required(self):
        lane = self.lanes[0]
        return ["Each person drawn"] if lane.places != lane.figures else []


@dataclass
class Stop(Case):
    """The labelled point in a lane where joining stops, for the selfish or for the planner."""

    position: Readout
    phase: int
    who: str

    @property
    def lane(self):
        return self.position.lanes[self.phase]

    def texts(self):
        return [getattr(self.lane.labels, self.who)]

    @property
    def value(self):
        """This stop's number in the strategy."""
        return getattr(self.position, self.who).strategy[self.phase]

    def marks(self, who, what):
        """Whether this stop is theirs, and lies at their "chance", "last" joiner, or "nobody"."""
        value = self.value
        along = getattr(self.lane, self.who)
        if who.lower() != self.who or (what == "chance") == (self.position.level == "observable"):
            return False
        if what == "chance":
            return along == value
        if what == "nobody":
            return value < self.phase and along == 0
        return value >= self.phase and along < 1 and along * self.lane.places == approx(value + 1)


class HiddenPicture(Position):
    def texts(self):
        return list(picture(self.level, None).lanes[0].labels)


def cases(some):
    for readout in at_positions(Readout, some):
        yield readout
        for phase in range(len(readout.strategy)):
            yield Stop(readout, phase, "selfish")
            yield Stop(readout, phase, "planner")
    for level in LEVELS:
        yield HiddenPicture(DEFAULT, level)


def clause_is_true(case, words, phase):
    """Whether a part of the rule says what selfish customers do in this phase."""
    value = case.strategy[phase]
    words = words.lower() if "join" in words.lower() else f"join {words}"
    if case.level != "observable":
        return chance_is_worded(words, value)
    if value < phase:
        return words == "never join"
    if value == 0:
        return words == "join only an empty queue"
    return words == f"join behind at most {value}"


CHECKS = {
    r"(.*), since you can see nothing": lambda case, words: (
        case.level == "unobservable" and clause_is_true(case, words, 0)
    ),
    r"(.*), whether the server is busy or not": lambda case, words: (
        clause_is_true(case, words, 0) and clause_is_true(case, words, 1)
    ),
    r"(.*) if the server is on vacation, and (.*) if it is busy": lambda case, vacation, busy: (
        clause_is_true(case, vacation, 0) and clause_is_true(case, busy, 1)
    ),
    rf"That gives welfare {NUMBER}": lambda case, welfare: shows(welfare, case.selfish.welfare),
    r"No": lambda case: case.selfish.throughput == 0,
    r"Yes, if the queue is short": lambda case: (
        case.level == "observable" and case.selfish.strategy[0] >= 0
    ),
    r"Yes, always": lambda case: case.selfish.throughput == approx(case.model.p),
    r"Only some of the time": lambda case: (
        case.level != "observable" and 0 < case.selfish.throughput < case.model.p
    ),
    r"Each person drawn stands for (\d+)": lambda case, places: all(
        lane.figures * int(places) == lane.places > lane.figures for lane in case.lanes
    ),
    rf"(Selfish|Planner): {SHARE} join": lambda stop, who, share: (
        stop.marks(who, "chance") and shows_share(share, stop.value)
    ),
    r"(Selfish|Planner): at most (\d+) ahead": lambda stop, who, ahead: (
        stop.marks(who, "last") and int(ahead) == stop.value
    ),
    r"(Selfish|Planner): nobody joins": lambda stop, who: stop.marks(who, "nobody"),
    r"(?:Selfish|Planner): \?": lambda case: isinstance(case, HiddenPicture),
}
