"""Checks of geowv/explain/harm.py, against the chain of the slot rules."""

import re
from dataclasses import dataclass, replace
from functools import cache, cached_property
from types import SimpleNamespace
from typing import NamedTuple

from chain import Chain
from examples import LEVELS
from explain.cases import NUMBER, SHARE, Position, at_positions
from explain.gains import own_gain
from pytest import approx
from shown import shows_share, typed

from geowv import Model, optimal_toll, stationary
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.decision import harm_in_view

SERVERS = {"vacation": "during a vacation", "busy": "at a busy server"}
SERVER = f"({'|'.join(SERVERS.values())})"
AMOUNT = rf"((?:gain|lose) (?:{NUMBER[1:-1]}|next to nothing))"
GAINS = rf"you {AMOUNT}, and they {AMOUNT}"

LONGEST_QUEUE = 120  # the chain is solved quickly up to here
NUDGE = 1e-6  # the relative change in a joining chance from which a slope is taken
SURELY = 1e-3  # the chain tells harm or help above this share of R from its own errors
PRECISION = 1e-5  # the chain's, as a share of R

# A joiner helps on vacation in the first model, and at a busy server in the second. In the third,
# customers hardly ever meet.
RARE_MODELS = [
    Model(p=0.89, mu_b=0.94, mu_v=0.08, theta=0.06, R=7, C=1),
    Model(p=0.5, mu_b=0.9, mu_v=0.5, theta=0.05, R=10, C=3),
    Model(p=0.01, mu_b=0.99, mu_v=0.99, theta=0.95, R=39.5, C=0.1),
]


class Gains(NamedTuple):
    """What joining is worth to one customer, and to society."""

    own: float
    society: float

    @property
    def harm(self):
        return self.own - self.society


def gains_behind(model, thresholds, n, phase):
    """The gains from joining behind n customers, while the others follow the thresholds."""
    chain = Chain(model, "observable", thresholds, top=max(n, *thresholds) + 2)
    return Gains(own_gain(model, {(n, phase): 1}), chain.societys_gain(n, phase))


@cache
def nudged_chains(model, level, chances, part):
    """The chains with one of the chances a little lower and a little higher, and the difference."""
    chance = chances[part]
    lower = list(chances)
    higher = list(chances)
    lower[part] = chance * (1 - NUDGE)
    higher[part] = chance * (1 + NUDGE) if chance else NUDGE / 1000
    top = len(stationary(model, level, chances)) + 3
    rise = higher[part] - lower[part]
    return Chain(model, level, lower, top), Chain(model, level, higher, top), rise


def gains_under_chances(model, level, chances, part, prices):
    """The gains from joining where one of the chances applies, at the R and C of `prices`.

    Society's gain is the rise in welfare if that chance is a little higher, per customer added.
    """
    before, after, rise = nudged_chains(model, level, chances, part)
    shares = {
        (n, phase): share
        for (n, phase), share in before.pi.items()
        if level == "unobservable" or phase == part
    }
    customers_added = model.p * rise * sum(shares.values())
    more_served = after.throughput - before.throughput
    more_waiting = after.mean_queue - before.mean_queue
    more_welfare = prices.R * more_served - prices.C * more_waiting
    return Gains(own_gain(prices, shares), more_welfare / customers_added)


@dataclass
class Remark(Position):
    """The sentences above the figure and the label of its gap, in one phase."""

    phase: str = "busy"

    def texts(self):
        scenario = self.scenario.changed(phase=self.phase)
        labels = [series.label for series in CATALOGUE["decision"].chart(scenario).series]
        return [harm_in_view(scenario), *(label for label in labels if "others" in label)]

    def fits_the_chain(self):
        """Whether the queues are short enough for the chain."""
        if self.level == "observable":
            return max(*self.corrected.equilibrium.strategy, *self.planner.strategy) <= 25
        try:
            return len(stationary(self.model, self.level, self.planner.strategy)) <= LONGEST_QUEUE
        except ValueError:
            return False

    @property
    def part(self):
        return int(self.phase == "busy" and self.level != "unobservable")

    @property
    def ahead(self):
        """The queue of the last selfish customer to join, or else the phase's shortest queue."""
        return max(self.corrected.equilibrium.strategy[self.part], self.part)

    def gains_at_prices(self, reward, cost):
        """The joiner's gains in the planner's queue, if service and waiting had these prices."""
        prices = SimpleNamespace(**vars(self.model) | {"R": reward, "C": cost})
        strategy = self.planner.strategy
        if self.level == "observable":
            return gains_behind(prices, strategy, self.ahead, self.part)
        return gains_under_chances(self.model, self.level, strategy, self.part, prices)

    @cached_property
    def gains(self):
        return self.gains_at_prices(self.model.R, self.model.C)

    @property
    def more_waiting(self):
        """The slots that the joiner adds to the others' sojourns."""
        return self.gains_at_prices(reward=0, cost=1).harm

    @property
    def more_balking(self):
        """How many more of the others balk because of the joiner."""
        return self.gains_at_prices(reward=1, cost=0).harm

    def required(self):
        if not self.planner.throughput:
            return ["nobody to harm"]
        phrases = []
        if self.gains.harm > SURELY * self.model.R:
            phrases += ["wait longer", "Harm to others"]
            if self.level == "unobservable" and 0 < self.planner.strategy[0] < 1:
                phrases.append("the optimal toll")
        if self.gains.harm < -SURELY * self.model.R:
            phrases += ["you help", "Help to others"]
        if self.formulas == "published" and self.level != "unobservable":
            phrases.append("by the corrected formulas")
        return phrases

    def shows(self, text, amount):
        """Whether the text is the amount, to three digits or to the chain's own precision."""
        shown = 0 if text == "next to nothing" else typed(text.replace(",", ""))
        return shown == approx(amount, rel=6e-3, abs=PRECISION * self.model.R)

    def shows_gain(self, words, gain):
        verb, amount = re.fullmatch(r"(gain|lose) (.*)", words).groups()
        return self.shows(amount, gain if verb == "gain" else -gain)

    def shows_gains(self, yours, theirs):
        return self.shows_gain(yours, self.gains.own) and self.shows_gain(theirs, -self.gains.harm)


def cases(some):
    positions = [*at_positions(Remark, some, count=45)]
    positions += [Remark(model, level) for model in RARE_MODELS for level in LEVELS]
    positions += [replace(each, phase="vacation") for each in positions]
    return [case for case in positions if case.fits_the_chain()]


def is_behind(case, ahead, server, yours, theirs):
    return (
        case.level == "observable"
        and ahead == str(case.ahead or "nobody")
        and server == SERVERS[case.phase]
        and case.shows_gains(yours, theirs)
    )


def is_at_planners_chance(case, share, server, yours, theirs):
    return (
        server == {"partial": SERVERS[case.phase], "unobservable": None}[case.level]
        and shows_share(share, case.planner.strategy[case.part])
        and case.shows_gains(yours, theirs)
    )


def others_wait_or_balk(case):
    return case.gains.harm > 0 and max(case.more_waiting, case.more_balking) > 0


def others_only_wait(case):
    return case.more_waiting > 0 and case.more_balking == approx(0, abs=1e-4)


def helps_in(phase):
    """The check of a joiner who helps in this phase. That needs a vacation that is slower."""
    return lambda case: (
        case.level != "unobservable"
        and case.phase == phase
        and case.gains.harm < 0
        and case.model.mu_b > case.model.mu_v
    )


def is_optimal_toll(case):
    toll = optimal_toll(case.model, case.level)
    return case.level == "unobservable" and case.gains.harm == approx(toll, rel=1e-3)


AFTER_YOU = "If you join, those who come after you"
YOU_HELP = "If you join, you help those after you:"
CHECKS = {
    rf"{AFTER_YOU} wait longer, or balk": others_wait_or_balk,
    rf"{AFTER_YOU} wait longer": others_only_wait,
    rf"{AFTER_YOU} hardly notice": lambda case: case.shows("0", case.gains.harm),
    rf"{YOU_HELP} the vacation can end in fast service": helps_in("vacation"),
    rf"{YOU_HELP} you put off the server's slow vacation": helps_in("busy"),
    rf"Behind (nobody|[1-9]\d*) {SERVER}, {GAINS} if they follow the planner": is_behind,
    rf"When {SHARE} join(?: {SERVER})?, as a planner asks, {GAINS}": is_at_planners_chance,
    r"That harm is the optimal toll": is_optimal_toll,
    r"A planner would let nobody join this queue, so a joiner would have nobody to harm": (
        lambda case: case.planner.throughput == 0
    ),
    rf"Harm to others: {NUMBER}": lambda case, gap: case.shows(gap, case.gains.harm),
    rf"Help to others: {NUMBER}": lambda case, gap: case.shows(gap, -case.gains.harm),
    r"These are by the corrected formulas": lambda case: (
        case.formulas == "published" and case.level != "unobservable"
    ),
}
