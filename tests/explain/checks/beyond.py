"""Checks of geowv/explain/beyond.py, against the public library and the slot rules."""

import itertools
import math
import random
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from beyond.plain import Time, play
from examples import DEFAULT
from explain.cases import NUMBER, Case
from explain.checks.words import differences
from explain.gains import gains_by_signal
from pytest import approx
from shown import shows

from geowv import Model, Variant, evaluate, solve, stationary
from geowv.beyond.solution import VariantSolution
from geowv.explain import beyond
from geowv.library.comparison import Comparison

LEVELS = {
    "the queue and the server": "observable",
    "only the queue": "length",
    "only the server": "partial",
    "nothing": "unobservable",
}
SEEING = f"(?:{'|'.join(LEVELS)})"
OPENING = rf"((?:If|With .*, if) arrivals see {SEEING},)"
TIE = 1e-6  # a gain this small counts as none

solved = cache(solve)


# The verdict, the text under it, and the table of rules


@dataclass
class Finding(Case):
    """What the page says about one level of a comparison."""

    comparison: Comparison
    level: str
    is_made_up: bool = False  # if so, the equilibria are not real, and are taken on trust

    def texts(self):
        return [
            beyond.verdict(self.comparison, self.level),
            beyond.explain_equilibria(self.comparison, self.level),
        ]

    def required(self):
        phrases = []
        if self.solution and not all(stable in (True, None) for stable in self.solution.stable):
            phrases.append("Unstable")
        if self.level in self.levels_with_several:
            phrases.append("Why?")
        elif self.levels_with_several:
            phrases.append("We found several")
        return phrases

    @property
    def variant(self):
        return self.comparison.variant

    @property
    def solution(self):
        return self.comparison.this_queue[self.level]

    @property
    def strategies(self):
        return [outcome.strategy for outcome in self.solution.equilibria] if self.solution else []

    @property
    def levels_with_several(self):
        return [
            level
            for level, solution in self.comparison.this_queue.items()
            if solution and len(solution.equilibria) > 1
        ]

    @property
    def has_slot_rules(self):
        """Whether `gains` can judge the equilibria. It knows only geometric times."""
        return self.variant.service == self.variant.arrivals == "geometric" and not self.is_made_up

    def gains(self, strategy):
        """What joining is worth at each signal, while the others follow the strategy."""
        distribution = stationary(self.variant, self.level, strategy)
        return gains_by_signal(self.variant.model, self.level, distribution)


@dataclass
class TableRow(Case):
    """One row of the table of rules. The planner's row comes after the equilibria."""

    finding: Finding
    index: int

    def texts(self):
        solution = self.finding.solution
        rows = beyond.rule_rows(self.finding.variant, self.level, solution)
        assert len(rows) == len(self.finding.strategies) + 1
        return list(rows[self.index])

    @property
    def level(self):
        return self.finding.level

    @property
    def vacations(self):
        return self.finding.variant.vacations

    @property
    def strategy(self):
        return [*self.finding.strategies, self.finding.solution.optimum.strategy][self.index]


def compared(variant):
    here = {level: solved(variant, level) for level in LEVELS.values()}
    paper = {level: solved(variant.model, level) for level in LEVELS.values()}
    return Comparison(variant, here, paper)


def findings():
    crowded = Model(0.3, 0.7, 0.05, 0.2, 5, 1)  # the paper's queue has three equilibria at `length`
    variants = [
        Variant(crowded),
        Variant(crowded, service="steady"),
        Variant(DEFAULT.replace(R=3), "single", "steady", "erratic"),
        Variant(DEFAULT.replace(R=2), "single", arrivals="steady"),
        Variant(Model(0.32, 0.03, 0.56, 0.01, 29, 1), "single"),  # several at two levels
    ]
    for variant, level in itertools.product(variants, LEVELS.values()):
        yield Finding(compared(variant), level)

    # No known queue gives the following, so they are made up.
    real = compared(variants[1])
    yield Finding(
        real._replace(this_queue=real.this_queue | {"length": None}), "length", is_made_up=True
    )
    yield Finding(real._replace(paper=real.paper | {"partial": None}), "partial")
    for thresholds in ([(1, 3), (2, 2)], [(2, 3), (1, 3)]):
        first, second = (evaluate(real.variant, "observable", each) for each in thresholds)
        two = VariantSolution(first, real.this_queue["observable"].optimum, others=(second,))
        yield Finding(real._replace(this_queue={"observable": two}), "observable", is_made_up=True)


def opening_is_true(case, opening):
    """Whether the opening names the level, and just what differs from the paper's queue."""
    changes = [
        change.replace("single vacations", "a single vacation")
        for change in differences(case.variant)
    ]
    start = ["If", "With {}, if", "With {} and {}, if", "With {}, {} and {}, if"][len(changes)]
    said_start, seeing = opening.removesuffix(",").split(" arrivals see ")
    return said_start == start.format(*changes) and LEVELS[seeing] == case.level


def one_rule_has_welfare(case, opening, welfare):
    (strategy,) = case.strategies
    outcome = evaluate(case.variant, case.level, strategy)
    return opening_is_true(case, opening) and shows(welfare, outcome.welfare)


def stands_alone(case, opening, welfare):
    """The check of a verdict that has no other queue to compare with."""
    is_incomparable = not differences(case.variant) or not case.comparison.paper[case.level]
    return is_incomparable and one_rule_has_welfare(case, opening, welfare)


def compares_with_the_paper(case, opening, welfare, lowest, highest):
    papers = [outcome.welfare for outcome in solved(case.variant.model, case.level).equilibria]
    return (
        differences(case.variant)
        and one_rule_has_welfare(case, opening, welfare)
        and shows(lowest, min(papers))
        and shows(highest or lowest, max(papers))
        and highest != lowest
    )


def joining_chance(strategy, signal):
    n, phase = signal
    part = strategy[phase or 0]
    return part if n is None else min(max(part + 1 - n, 0), 1)


def nobody_gains_by_deviating(case):
    """Whether, in each equilibrium, nobody joins at a loss and nobody balks at a gain."""
    if not case.has_slot_rules:
        return True
    for strategy in case.strategies:
        for signal, gain in case.gains(strategy).items():
            chance = joining_chance(strategy, signal)
            if (chance > 0 and gain < -TIE) or (chance < 1 and gain > TIE):
                return False
    return True


def settles_on_several(case, opening, count):
    return (
        opening_is_true(case, opening)
        and int(count) == len(set(case.strategies)) > 1
        and nobody_gains_by_deviating(case)
    )


def follows_the_crowd(case):
    """Whether an equilibrium in which more join makes joining pay more, at some signal."""
    for fewer, more in itertools.permutations(case.strategies, 2):
        if np.all(np.less_equal(fewer, more)):
            if not case.has_slot_rules:
                return True
            before = case.gains(fewer)
            after = case.gains(more)
            if any(after[signal] > before[signal] + TIE for signal in before.keys() & after.keys()):
                return True
    return False


def avoids_the_crowd(case):
    """Whether, in the paper's queue, no gain rises as the others' joining chances do.

    At the observable level, a gain does not depend on the others at all.
    """
    model = case.variant.model
    chances = np.linspace(0.1, 0.8, 4) * min(model.mu_b / model.p, 1)
    paths = [("unobservable", [(q,) for q in chances])]
    paths.append(("partial", [(q, chances[0]) for q in chances]))
    paths.append(("partial", [(chances[0], q) for q in chances]))
    for level, strategies in paths:
        gains = [
            gains_by_signal(model, level, stationary(model, level, strategy))
            for strategy in strategies
        ]
        for before, after in itertools.pairwise(gains):
            if any(after[signal] > before[signal] + TIE for signal in before):
                return False
    return True


def is_unstable(case, index):
    """Whether joining pays if a few more join than in that equilibrium, and not if fewer do."""
    if not case.has_slot_rules or len(case.strategies[index]) > 1:
        return case.solution.stable[index] not in (True, None)
    (x,) = case.strategies[index]
    if x == round(x):  # nobody is indifferent, so a small change tips nobody over
        return False
    signal = (math.ceil(x) if case.level == "length" else None, None)
    nudge = 1e-4
    return case.gains((x - nudge,))[signal] < 0 < case.gains((x + nudge,))[signal]


def names_an_equilibrium(row, number, unstable):
    count = len(row.finding.strategies)
    return (
        count > 1
        and int(number) == row.index + 1 <= count
        and bool(unstable) == is_unstable(row.finding, row.index)
    )


FINDING_CHECKS = {
    rf"{OPENING} the search finds no equilibrium": lambda case, opening: (
        opening_is_true(case, opening) and case.solution is None
    ),
    (
        rf"{OPENING} selfish customers can settle on at least (\d+) different rules, or equilibria"
    ): settles_on_several,
    rf"{OPENING} selfish customers can settle on a rule with a welfare of {NUMBER}": stands_alone,
    (
        rf"{OPENING} selfish customers can settle on a rule with a welfare of {NUMBER}, "
        rf"against {NUMBER}(?: to {NUMBER})? in the paper's queue"
    ): compares_with_the_paper,
    r"This is the paper's queue": lambda case: not differences(case.variant),
    r"They have settled when nobody gains by breaking the rule alone": nobody_gains_by_deviating,
    rf"We found several such rules if arrivals see ({SEEING}(?:, or {SEEING})*)": (
        lambda case, seeing: (
            [LEVELS[each] for each in seeing.split(", or ")] == case.levels_with_several
        )
    ),
    (
        r"Why\? Here, others' joining can make it pay for you to join: you follow the crowd"
    ): follows_the_crowd,
    (
        r"In the paper's own three cases, with its formulas corrected, it never does: "
        r"you avoid the crowd"
    ): avoids_the_crowd,
    r"Why\? What pays for you depends on which rule the others follow": lambda case: (
        len(case.strategies) > 1 and not follows_the_crowd(case)
    ),
    r"Unstable: if a few more join, or fewer, the rest follow": lambda case: any(
        is_unstable(case, index) for index in range(len(case.strategies))
    ),
    r"Selfish": lambda row: row.index == 0 and len(row.finding.strategies) <= 1,
    r"Equilibrium (\d+)( \(unstable\))?": names_an_equilibrium,
    r"Planner": lambda row: row.index == len(row.finding.strategies) > 0,
    NUMBER: lambda row, welfare: shows(
        welfare, evaluate(row.finding.variant, row.level, row.strategy).welfare
    ),
    r"The search found no equilibrium here|–": lambda row: row.finding.solution is None,
}


# The limits of the general chain


def is_refused(model):
    try:
        evaluate(model, "length", (0,))
    except ValueError:
        return True
    return False


@dataclass
class Limit(Case):
    model: Model

    def texts(self):
        message = beyond.limit_message(self.model)
        assert bool(message) == is_refused(self.model), self
        return [message]

    def with_queues_of(self, length):
        """The model with the reward at which customers would join queues of that length."""
        model = self.model
        return model.replace(R=length * model.C / max(model.mu_b, model.mu_v))


def passes_the_limit(case, queue, limit):
    model = case.model
    longest = model.R / model.C * max(model.mu_b, model.mu_v)
    return (
        shows(queue, longest)
        and longest > int(limit)
        and not is_refused(case.with_queues_of(int(limit)))
        and is_refused(case.with_queues_of(int(limit) + 0.1))
    )


LIMIT_CHECKS = {
    (
        rf"Customers would join queues of about {NUMBER} \(R/C times the faster service chance\), "
        r"and the limit here is (\d+)"
    ): passes_the_limit,
    r"Lower R, or raise C": lambda case: (
        not is_refused(case.model.replace(R=case.model.R / 100))
        and not is_refused(case.model.replace(C=case.model.C * 100))
    ),
    r"Not drawn: .*, (\w+) must be a probability from (\S+) to (\S+), not (\S+)": (
        lambda case, name, low, high, value: (
            float(value) == getattr(case.model, name)
            and not float(low) <= float(value) <= float(high)
        )
    ),
}


# What the choices mean

RATE = 0.25


@cache
def sampled_times(shape):
    """The lengths of many services, or of many gaps between arrivals, played by the slot rules."""
    draw = random.Random(1).random
    lengths = []
    for _ in range(10_000):
        time = Time(shape, draw)
        slots = 1
        while not time.ends(RATE):
            slots += 1
        lengths.append(slots)
    return np.array(lengths)


@dataclass
class Meaning(Case):
    """One choice of one variation, such as steady service."""

    variation: str
    choice: str

    def texts(self):
        return [beyond.MEANINGS[self.variation][self.choice]]

    @cached_property
    def times(self):
        return sampled_times(self.choice)

    def keeps_the_mean(self, variation):
        return self.variation == variation and self.times.mean() == approx(1 / RATE, rel=0.05)

    def ends_with_one_chance(self, variation):
        chances = [np.mean(self.times[self.times >= slot] == slot) for slot in range(1, 5)]
        return self.variation == variation and np.array(chances) == approx(RATE, abs=0.02)

    @property
    def spread(self):
        """The standard deviation, as a multiple of that in the paper's queue."""
        return self.times.std() / sampled_times("geometric").std()

    @property
    def server_ever_idles(self):
        """Whether, in a played queue, anyone finds the server empty and not on vacation."""
        variant = Variant(DEFAULT.replace(p=0.2), **{self.variation: self.choice})
        _, sojourns = play(variant, lambda n, phase: 1, slots=500, seed=1)
        return (0, 1) in sojourns


def mostly_quicker_but_some_drag(case):
    """Whether the times are like nine in ten with half the paper's extra slots, and one long."""
    extra = 1 / RATE - 1
    ends_at_once = 0.9 / (1 + 0.5 * extra) + 0.1 / (1 + 5.5 * extra)
    return (
        case.keeps_the_mean("service")
        and case.spread > 1.2
        and np.mean(case.times == 1) == approx(ends_at_once, abs=0.02)
    )


MEANING_CHECKS = {
    r"As in the paper: if nobody is there when a vacation ends, another one starts": lambda case: (
        case.variation == "vacations" and not case.server_ever_idles
    ),
    r"After one vacation the server is ready, and waits for the next customer": lambda case: (
        case.server_ever_idles
    ),
    r"As in the paper: a service ends in every slot with the same chance": lambda case: (
        case.ends_with_one_chance("service")
    ),
    r"Services take as long on average, but vary less": lambda case: (
        case.keeps_the_mean("service") and case.spread < 0.8
    ),
    (
        r"As long on average, but most are quicker, and one in ten drags on"
    ): mostly_quicker_but_some_drag,
    r"As in the paper: someone arrives in every slot with the same chance": lambda case: (
        case.ends_with_one_chance("arrivals")
    ),
    r"As many arrive on average, but more evenly spaced": lambda case: (
        case.keeps_the_mean("arrivals") and case.spread < 0.8
    ),
    r"As many arrive on average, but in bursts, with long gaps between": lambda case: (
        case.keeps_the_mean("arrivals") and case.spread > 1.2
    ),
}


# Names of variants and of levels


@dataclass
class Description(Case):
    variant: Variant

    def texts(self):
        return [beyond.describe_variant(self.variant)]


@dataclass
class Label(Case):
    level: str

    def texts(self):
        return [beyond.SEEN_LABELS[self.level]]


def describes(case, vacations, service, arrivals):
    choice = "single" if vacations == "a single vacation" else "multiple"
    return case.variant == Variant(case.variant.model, choice, service, arrivals)


NAME_CHECKS = {
    r"(multiple vacations|a single vacation), (\w+) service and (\w+) arrivals": describes,
    r"Both": lambda case: case.level == "observable",
    r"Queue": lambda case: case.level == "length",
    r"Server": lambda case: case.level == "partial",
    r"Nothing": lambda case: case.level == "unobservable",
}


def cases(some):
    for finding in findings():
        yield finding
        for index in range(len(finding.strategies) + 1):
            yield TableRow(finding, index)
    yield Limit(DEFAULT)
    yield Limit(DEFAULT.replace(R=63))
    yield Limit(DEFAULT.replace(mu_b=0.3, R=90, C=0.3))
    yield Limit(DEFAULT.replace(theta=1e-5))
    for variation, choices in beyond.MEANINGS.items():
        for choice in choices:
            yield Meaning(variation, choice)
    yield Description(Variant(DEFAULT))
    yield Description(Variant(DEFAULT, "single", "steady", "erratic"))
    for level in LEVELS.values():
        yield Label(level)


CHECKS = FINDING_CHECKS | LIMIT_CHECKS | MEANING_CHECKS | NAME_CHECKS
