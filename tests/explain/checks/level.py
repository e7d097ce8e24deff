"""Checks of geowv/explain/level.py: a page's answer, and the words of its picture."""

from dataclasses import dataclass

from examples import DEFAULT, LEVELS
from explain.cases import NUMBER, Case, Position, at_positions
from pytest import approx
from shown import shows

from callbacks.pages import level as level_page
from geowv.explain.level import picture


class Readout(Position):
    def texts(self):
        page = self.page(level_page.show, self.level)
        parts = ("answer", "equilibrium-numbers", "caption")
        return [page[f"{self.level}-{part}"] for part in parts]

    @property
    def lanes(self):
        return picture(self.level, self.solution).lanes

    def required(self):
        lane = self.lanes[0]
        return ["One figure is"] if lane.places != lane.figures else []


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

    def marks(self, who, what):
        """Whether this stop is theirs, and lies at their "chance", "last" joiner, or "nobody"."""
        value = getattr(self.position, who).strategy[self.phase]
        along = getattr(self.lane, who)
        if who != self.who or (what == "chance") == (self.position.level == "observable"):
            return False
        if what == "chance":
            return along == value
        if what == "nobody":
            return value < self.phase and along == 0
        return value >= self.phase and along < 1 and along * self.lane.places == approx(value + 1)


class HiddenPicture(Position):
    def texts(self):
        lanes, caption = picture(self.level, None)
        return [*lanes[0].labels, caption]


def cases(some):
    for readout in at_positions(Readout, some):
        yield readout
        for phase in range(len(readout.strategy)):
            yield Stop(readout, phase, "selfish")
            yield Stop(readout, phase, "planner")
    for level in LEVELS:
        yield HiddenPicture(DEFAULT, level)


CHECKS = {
    rf"That gives welfare {NUMBER}": lambda case, welfare: shows(welfare, case.selfish.welfare),
    r"No": lambda case: case.selfish.throughput == 0,
    r"Yes, if the queue is short": lambda case: (
        case.level == "observable" and case.selfish.strategy[0] >= 0
    ),
    r"Yes, always": lambda case: case.selfish.throughput == approx(case.model.p),
    r"Only some of the time": lambda case: (
        case.level != "observable" and 0 < case.selfish.throughput < case.model.p
    ),
    r"An arrival sees the server and the line": lambda case: case.level == "observable",
    r"An arrival sees the server, but not the line": lambda case: case.level == "partial",
    r"An arrival sees neither the server nor the line": lambda case: case.level == "unobservable",
    r"Colour: the share who join": lambda case: case.level != "observable",
    r"One figure is (\d+) places": lambda case, places: all(
        lane.figures * int(places) == lane.places > lane.figures for lane in case.lanes
    ),
    r"Selfish": lambda stop: stop.marks("selfish", "chance"),
    r"The last to join": lambda stop: stop.marks("selfish", "last"),
    r"Nobody joins": lambda stop: stop.marks("selfish", "nobody"),
    r"Planner": lambda stop: stop.marks("planner", "chance"),
    r"A planner stops here": lambda stop: stop.marks("planner", "last"),
    r"A planner admits nobody": lambda stop: stop.marks("planner", "nobody"),
    r"(?:Selfish|Planner): \?": lambda case: isinstance(case, HiddenPicture),
}
