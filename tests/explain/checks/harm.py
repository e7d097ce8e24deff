"""Checks of geowv/explain/harm.py, against the chain of the slot rules."""

import re
from functools import cache
from typing import NamedTuple

from chain import Chain
from explain.cases import NUMBER, SHARE, Position, at_positions
from explain.gains import own_gain
from pytest import approx
from shown import shows_share, typed

from geowv import optimal_toll, stationary
from geowv.explain.harm import harm

PHASES = {"with the server on vacation": 0, "at a busy server": 1}
SERVER = f"({'|'.join(PHASES)})"
BEHIND = rf"Behind (nobody|[1-9]\d*) {SERVER}"
WHEN = rf"When {SHARE} join(?: {SERVER})?, as a planner would ask"

LONGEST_QUEUE = 120  # the chain is solved quickly up to here
NUDGE = 1e-6  # the relative change in a joining chance from which a slope is taken
SURELY = 1e-3  # the chain tells harm or help above this share of R from its own errors

# If nothing is seen, more joiners never shorten the mean sojourn, so no joiner helps the others.
NEVER_SHOWN = ["by keeping the server at its fast speed"]


class Gains(NamedTuple):
    """What joining is worth to one customer, and to society."""

    own: float
    society: float

    @property
    def harm(self):
        return self.own - self.society


chain_under = cache(Chain)


@cache
def gains_behind(model, thresholds, n, phase):
    """The gains from joining behind n customers, while the others follow the thresholds."""
    chain = chain_under(model, "observable", thresholds, top=max(n, *thresholds) + 2)
    return Gains(own_gain(model, {(n, phase): 1}), chain.societys_gain(n, phase))


@cache
def gains_under_chances(model, level, chances, part):
    """The gains from joining where one of the chances applies.

    Society's gain is the rise in welfare if that chance is a little higher, per customer added.
    """
    chance = chances[part]
    lower = list(chances)
    higher = list(chances)
    lower[part] = chance * (1 - NUDGE)
    higher[part] = chance * (1 + NUDGE) if chance else NUDGE / 1000
    top = len(stationary(model, level, chances)) + 3
    before = Chain(model, level, lower, top)
    after = Chain(model, level, higher, top)
    shares = {
        (n, phase): share
        for (n, phase), share in before.pi.items()
        if level == "unobservable" or phase == part
    }
    customers_added = model.p * (higher[part] - lower[part]) * sum(shares.values())
    return Gains(own_gain(model, shares), (after.welfare - before.welfare) / customers_added)


class Remark(Position):
    """The remark under the figure. Its checks read it in order, as a visitor does."""

    # The joiner whom the latest sentence named, and to whom "the gap" or "that" refers.
    phase = None
    gains = None

    def texts(self):
        selfish = self.corrected.equilibrium
        return [harm(self.model, self.level, selfish, self.planner, self.formulas)]

    def fits_the_chain(self):
        """Whether the queues are short enough for the chain."""
        if self.level == "observable":
            return max(*self.corrected.equilibrium.strategy, *self.planner.strategy) <= 25
        try:
            return len(stationary(self.model, self.level, self.planner.strategy)) <= LONGEST_QUEUE
        except ValueError:
            return False

    def gains_at(self, phase, n=None):
        if self.level == "observable":
            return gains_behind(self.model, self.planner.strategy, n, phase)
        return gains_under_chances(self.model, self.level, self.planner.strategy, phase)

    def joiners(self):
        """The gains of each joiner whom the remark may name, starting with the one it is about."""
        if self.level != "observable":
            phases = range(len(self.planner.strategy)) if self.planner.throughput else [0]
            return [self.gains_at(phase) for phase in phases]
        on_vacation, when_busy = self.corrected.equilibrium.strategy
        if on_vacation >= 0 and when_busy >= 1:
            joiners = [self.gains_at(1, when_busy)]
        else:
            joiners = [self.gains_at(0, max(on_vacation, 0))]
        for phase in (0, 1):
            queues = range(phase, max(on_vacation, when_busy, 1) + 1)
            joiners += [self.gains_at(phase, n) for n in queues]
        return joiners

    def required(self):
        joiners = self.joiners()
        phrases = ["joining is worth"]
        if joiners[0].harm > SURELY * self.model.R:
            phrases.append("your harm to others")
            if self.level == "unobservable" and 0 < self.planner.strategy[0] < 1:
                phrases.append("the optimal toll")
        if min(joiner.harm for joiner in joiners) < -SURELY * self.model.R:
            phrases.append("helps the others")
        if self.formulas == "published" and self.level != "unobservable":
            phrases.append("by the corrected formulas")
        return phrases

    def turn_to(self, where):
        """Turns to the joiner whom the words describe, after checking that they fit the level."""
        if self.level == "observable":
            ahead, server = re.fullmatch(BEHIND, where).groups()
            self.phase = PHASES[server]
            self.gains = self.gains_at(self.phase, n=0 if ahead == "nobody" else int(ahead))
        else:
            share, server = re.fullmatch(WHEN, where).groups()
            assert (server is not None) == (self.level == "partial")
            self.phase = PHASES.get(server, 0)
            assert shows_share(share, self.planner.strategy[self.phase])
            self.gains = self.gains_at(self.phase)

    def shows(self, text, amount):
        """Whether the text is the amount, to three digits or to the chain's own precision."""
        shown = typed(text.replace(",", ""))
        return shown == approx(amount, rel=6e-3, abs=1e-5 * self.model.R)


def cases(some):
    return [case for case in at_positions(Remark, some, count=45) if case.fits_the_chain()]


def is_worth(case, where, own, society, if_others_follow):
    case.turn_to(where)
    return (
        case.gains == case.joiners()[0]
        and case.shows(own, case.gains.own)
        and case.shows(society, case.gains.society)
        and bool(if_others_follow) == (case.level == "observable")
    )


def is_harm(case, gap):
    return case.gains.harm > 0 and case.shows(gap, case.gains.harm)


def is_optimal_toll(case, gap):
    return (
        is_harm(case, gap)
        and case.level == "unobservable"
        and case.shows(gap, optimal_toll(case.model, case.level))
    )


def helps(case, how):
    """Whether the joiner helps, in the way that is said. Each way needs a slower vacation."""
    ways = {
        ("unobservable", 0): "keeping the server at its fast speed",
        ("observable", 0): "letting the vacation end in a spell of fast service",
        ("partial", 0): "letting the vacation end in a spell of fast service",
        ("observable", 1): "keeping the server from going on vacation",
        ("partial", 1): "keeping the server from going on vacation",
    }
    return (
        case.gains.harm < 0
        and case.model.mu_b > case.model.mu_v
        and how == ways[case.level, case.phase]
    )


def another_helps(case, where, how):
    first = case.gains
    case.turn_to(where)
    return case.gains != first and helps(case, how)


CHECKS = {
    (
        rf"(.*), joining is worth {NUMBER} to you, and {NUMBER} to society"
        r"(, if the others follow the planner)?"
    ): is_worth,
    rf"The gap of {NUMBER} is your harm to others": is_harm,
    rf"The gap of {NUMBER} is your harm to others, and so the optimal toll": is_optimal_toll,
    r"Joining here helps the others, by (.*)": helps,
    r"(.*), joining helps the others, by (.*)": another_helps,
    rf"That is worth {NUMBER} to them": lambda case, amount: case.shows(amount, -case.gains.harm),
    r"These are by the corrected formulas": lambda case: (
        case.formulas == "published" and case.level != "unobservable"
    ),
}
