"""Checks of geowv/explain/words.py: rules, the pinned values, and the levels' names."""

import itertools
import re
from dataclasses import dataclass

from examples import DEFAULT
from explain.cases import SHARE, Case, Position, at_positions
from shown import shows, shows_share

from geowv import Variant
from geowv.explain.words import LEVEL_NAMES, SHORT_LEVEL_NAMES, pinned_values, rules
from geowv.scenario import state


def threshold_is_worded(words, threshold, shortest_queue):
    """Whether the words give the threshold's joining chance at every queue that can be seen."""
    if words == "never join":
        return threshold <= shortest_queue - 1
    sometimes = re.fullmatch(
        rf"join only if (nobody is there|1 is ahead of you), {SHARE} of the time", words
    )
    if sometimes:
        queue = 0 if sometimes[1] == "nobody is there" else 1
        return queue == shortest_queue and is_worded_chance(sometimes[2], threshold + 1 - queue)

    found = re.fullmatch(
        r"join (?:only if nobody is there|if at most (1 is|[2-9] are|\d\d+ are) ahead)"
        rf"(?:, and {SHARE} of the time if (1 is|[2-9] are|\d\d+ are))?",
        words,
    )
    assert found, f"no check for the rule: {words}"
    ahead, share, one_more = found.groups()
    longest = int(ahead.split()[0]) if ahead else 0
    if longest < shortest_queue:
        return False
    if share is None:
        return threshold == longest
    return int(one_more.split()[0]) == longest + 1 and is_worded_chance(share, threshold - longest)


def is_worded_chance(share, chance):
    return 0 < chance < 1 and shows_share(share, chance)


def chance_is_worded(words, chance):
    if words == "never join":
        return chance == 0
    if words == "always join":
        return chance == 1
    found = re.fullmatch(f"join {SHARE} of the time", words)
    assert found, f"no check for the rule: {words}"
    return is_worded_chance(found[1], chance)


def phase_rule_is_true(case, server, words):
    can_idle = case.vacations == "single"
    phase = 0 if server == "on vacation" else 1
    if phase == 1 and can_idle != (server == "busy or idle"):
        return False
    if case.level == "observable":
        return threshold_is_worded(words, case.strategy[phase], 0 if can_idle else phase)
    return case.level == "partial" and chance_is_worded(words, case.strategy[phase])


# These need a case with a `level`, a `strategy` and `vacations`.
RULE_CHECKS = {
    r"Server (on vacation|busy|busy or idle): (.*)": phase_rule_is_true,
    r"Seeing nothing, (.*)": lambda case, words: (
        case.level == "unobservable" and chance_is_worded(words, case.strategy[0])
    ),
    r"(Never join|Join (?:if|only if) .*)": lambda case, words: (
        case.level == "length" and threshold_is_worded(words.lower(), case.strategy[0], 0)
    ),
}


@dataclass
class Rules(Case):
    """A strategy that is made up, to reach thresholds that are not whole."""

    level: str
    strategy: tuple
    vacations: str

    def texts(self):
        return rules(self.level, self.strategy, self.vacations)


class SelfishRules(Position):
    """The equilibrium's rules."""

    def texts(self):
        return rules(self.level, self.strategy)

    def required(self):
        if self.level == "unobservable":
            return ["Seeing nothing"]
        return ["Server on vacation", "Server busy"]


class PlannersRules(SelfishRules):
    @property
    def strategy(self):
        return self.planner.strategy


@dataclass
class Pin(Case):
    variant: Variant
    formulas: str

    def texts(self):
        pin = state.DEFAULT.changed(**vars(self.variant), formulas=self.formulas)
        return [pinned_values(state.DEFAULT.changed(pin=pin))]

    def required(self):
        return ["Pinned"]


def pin_is_listed(case, listed, formulas):
    """Whether the list has the six parameters, and then each choice that is not the paper's."""
    items = listed.split(", ")
    model = case.variant.model
    parameters = {
        "p": model.p,
        "μb": model.mu_b,
        "μν": model.mu_v,
        "θ": model.theta,
        "R": model.R,
        "C": model.C,
    }
    shown = dict(item.split("\xa0=\xa0") for item in items[:6])
    return (
        all(shows(shown[symbol], value) for symbol, value in parameters.items())
        and items[6:] == differences(case.variant)
        and formulas == case.formulas
    )


def differences(variant):
    """The variant's choices that are not the paper's, such as "steady service"."""
    papers = {"vacations": "multiple", "service": "geometric", "arrivals": "geometric"}
    return [
        f"{getattr(variant, name)} {name}"
        for name, choice in papers.items()
        if getattr(variant, name) != choice
    ]


@dataclass
class LevelName(Case):
    level: str

    def texts(self):
        return [LEVEL_NAMES[self.level], SHORT_LEVEL_NAMES[self.level]]


def cases(some):
    yield from at_positions(SelfishRules, some)
    yield from at_positions(PlannersRules, some)
    thresholds = (-1, -0.75, 0, 0.5, 1, 1.25, 12)
    chances = (0, 0.0004, 0.3, 0.9999, 1)
    for vacations in ("multiple", "single"):
        for first, second in itertools.permutations(thresholds, 2):
            yield Rules("observable", (first, second), vacations)
            yield Rules("length", (first,), vacations)
        for first, second in itertools.permutations(chances, 2):
            yield Rules("partial", (first, second), vacations)
            yield Rules("unobservable", (first,), vacations)
    yield Pin(Variant(DEFAULT), "corrected")
    yield Pin(Variant(DEFAULT.replace(p=0.123, R=12.5), "single", arrivals="steady"), "published")
    for level in LEVEL_NAMES:
        yield LevelName(level)


CHECKS = RULE_CHECKS | {
    r"Pinned: (.*), (\w+) formulas": pin_is_listed,
    r"Observable": lambda case: case.level == "observable",
    r"Partial|Partially observable": lambda case: case.level == "partial",
    r"Unobservable": lambda case: case.level == "unobservable",
}
