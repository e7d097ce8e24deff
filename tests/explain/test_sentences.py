"""Every sentence that follows the sliders is held against the core, from the text as the page shows it.

A new sentence fails here until it has a check: a pattern, and what must then be true of the position and its numbers.
"""

import dataclasses
import math
import random
import re
from collections import Counter
from functools import cached_property

import numpy as np
import pytest
from examples import DEFAULT, LEVELS, NAMED, positions
from pytest import approx
from shown import shows, shows_share, typed

from callbacks.pages import compare, level
from callbacks.parts.redraw import Screen
from geowv import Model, optimal_toll, solve, stationary
from geowv.core.model import Models
from geowv.core.simulation import Estimate
from geowv.core.tolls import flat_toll_revenue
from geowv.explain.inside import check_row
from geowv.explain.prices import prices
from geowv.explain.tolls import optimal_settings, richest_settings
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario import state


def alike(first, second):
    return f"{first:.4g}" == f"{second:.4g}"


@dataclasses.dataclass
class Here:
    model: Model
    level: str
    formulas: str

    def __post_init__(self):
        self.solved, self.informed = (
            solve(self.model, self.level, self.formulas),
            solve(self.model, self.level),
        )
        self.selfish, self.planner = self.solved.equilibrium, self.solved.optimum
        self.s = state.DEFAULT.changed(
            model=self.model, level=self.level, formulas=self.formulas, advice="shown"
        )

    def page(self, show, *view):
        return {
            output.component_id: text for output, text in show(*view, self.s, Screen({})).items()
        }

    def under(self, toll):
        return solve(self.model, self.level, toll=toll).equilibrium

    def optimal(self, outcome):
        same = outcome.strategy == approx(self.planner.strategy, abs=1e-3)
        return same and alike(outcome.welfare, self.planner.welfare)

    @cached_property
    def welfares(self):
        return [solve(self.model, each, self.formulas).equilibrium.welfare for each in LEVELS]

    @cached_property
    def best(self):
        names = ("observable", "partially observable", "unobservable")
        return [
            name
            for name, each in zip(names, self.welfares, strict=True)
            if alike(each, max(self.welfares))
        ]


N = r"(−?[\d.,]+(?:e[−+]\d+)?)"
SHARE = r"((?:under |over )?[\d.,]+%)"
BANDS = {
    f"of {N}": lambda only: [only],
    f"of {N} or less": lambda high: [high, high - 0.3],
    f"of {N} or more": lambda low: [low, low + 0.3],
    f"above {N}": lambda low: [low + 1e-9, low + 0.3],
    f"from {N} to {N} inclusive": lambda low, high: [low, high],
    f"above {N}, up to and including {N}": lambda low, high: [low + min(1e-9, high - low), high],
}


def tolls_in(words):
    (tolls,) = [
        ends(*map(typed, found.groups()))
        for band, ends in BANDS.items()
        if (found := re.fullmatch(band, words))
    ]
    return tolls


def advice_works(h, welfare, words):
    """Every toll that the words allow, at their ends, as far as it can be typed."""
    bands = [
        tolls_in(each.removesuffix(" when busy")) for each in words.split(" on vacation, and one ")
    ]
    tolls = (
        bands[0] if len(bands) == 1 else [(early, late) for early in bands[0] for late in bands[1]]
    )
    tolls = [toll for toll in tolls if np.abs(toll).max() <= h.model.R]
    reached = all(h.optimal(h.under(toll)) for toll in tolls) and not h.optimal(h.under(0))
    return (
        shows(welfare, h.planner.welfare)
        and reached
        and (tolls or not prices(h.model, h.level).reachable)
    )


def earns_most(h, toll, revenue):
    most = flat_toll_revenue(Models.of(h.model), h.level, np.linspace(0, h.model.R, 400)).max()
    return (
        shows(revenue, h.under(typed(toll)).revenue)
        and h.under(typed(toll)).revenue >= 0.999 * most
    )


def planner_higher(h, what, where):
    phases = {"": range(len(h.planner.strategy)), " on vacation": [0], " when busy": [1]}[where]
    higher = all(h.planner.strategy[j] > h.selfish.strategy[j] for j in phases)
    return higher and (what == "threshold") == (h.level == "observable")


def needs_subsidy(h, size=0):
    return np.min(optimal_toll(h.model, h.level)) < -size


CHECKS = {
    r"of welfare lost to selfishness": lambda h: (
        h.solved.share_lost == approx(h.informed.share_lost, abs=1e-3)
    ),
    r"of welfare lost to a wrong formula": lambda h: (
        h.informed.share_lost == 0 < h.solved.share_lost
    ),
    r"of welfare lost with a wrong formula": lambda h: (
        h.solved.share_lost != h.informed.share_lost > 0
    ),
    r"Nobody joins, so the busy state is never reached": lambda h: h.selfish.throughput == 0,
    r"The planner admits nobody: no strategy gains anything": lambda h: (
        h.planner.throughput == h.planner.welfare == 0
    ),
    rf"The planner would admit {N} a slot": lambda h, n: shows(n, h.planner.throughput),
    r"The published formula understates the wait, so customers join at a loss": lambda h: (
        h.formulas == "published" and h.model.C * h.selfish.mean_sojourn > h.model.R
    ),
    r"Those who join lose their whole reward in waiting": lambda h: (
        h.model.C * h.selfish.mean_sojourn == approx(h.model.R)
    ),
    r"With the corrected formula, nothing is lost": lambda h: h.informed.share_lost == 0,
    rf"With the corrected formula, {SHARE} is lost": lambda h, share: shows_share(
        share, h.informed.share_lost
    ),
    r"Customers do what the planner would ask, so nothing is lost": lambda h: (
        h.optimal(h.selfish) and h.solved.share_lost == 0
    ),
    r"The strategies differ, but their welfare is the same to the digits shown": lambda h: (
        h.selfish.strategy != h.planner.strategy and alike(h.selfish.welfare, h.planner.welfare)
    ),
    r"The planner's (threshold|joining chance) is the higher one(.*)": planner_higher,
    r"Vacation service is the faster here": lambda h: h.model.mu_v > h.model.mu_b,
    r"Welfare is all customers' rewards minus their waiting costs, per slot": lambda h: (
        h.selfish.welfare
        == approx(h.model.R * h.selfish.throughput - h.model.C * h.selfish.mean_queue)
    ),
    r"That gives welfare " + N: lambda h, n: shows(n, h.selfish.welfare),
    r"No": lambda h: h.selfish.throughput == 0,
    r"Yes, if the queue is short": lambda h: h.level == "observable" and h.selfish.strategy[0] >= 0,
    r"Yes, always": lambda h: h.selfish.throughput == approx(h.model.p),
    r"Only some of the time": lambda h: (
        h.level != "observable" and 0 < h.selfish.throughput < h.model.p
    ),
    r"Nobody joins in equilibrium, at any level": lambda h: (
        not any(solve(h.model, each, h.formulas).equilibrium.throughput for each in LEVELS)
    ),
    r"Best here in equilibrium: (.*)": lambda h, name: h.best == [name],
    r"Tied for best in equilibrium: (.*) and (.*)": lambda h, *names: h.best == list(names),
    r"Tied in equilibrium, to the digits shown: all three levels": lambda h: len(h.best) == 3,
    r"Welfare below 0 comes from the published formula": lambda h: (
        min(h.welfares) < 0 and h.formulas == "published"
    ),
    r"No toll can help: no strategy gains anything here": lambda h: h.planner.welfare == 0,
    rf"The optimum \(welfare {N}\) needs no toll": lambda h, n: (
        shows(n, h.planner.welfare) and h.optimal(h.under(0))
    ),
    rf"The optimum \(welfare {N}\) comes with a toll (.*)": advice_works,
    rf"The flat toll of most revenue is {N}, which earns {N} a slot": earns_most,
    r"Without a toll or a subsidy, nobody joins": lambda h: h.under(0).throughput == 0,
    r"Customers already do what the planner would ask": lambda h: (
        h.optimal(h.under(0)) and h.planner.throughput > 0
    ),
    r"Without a toll, welfare is the same to the digits shown": lambda h: alike(
        h.under(0).welfare, h.planner.welfare
    ),
    r"Who joins can delay later customers, and a toll charges for that": lambda h: (
        not needs_subsidy(h) and h.under(0).throughput > 0
    ),
    r"Who joins helps to get or keep the server at its faster speed, and a subsidy pays for that": lambda h: (
        needs_subsidy(h) and h.model.mu_b > h.model.mu_v
    ),
    r"This subsidy is larger than R, beyond the slider": lambda h: needs_subsidy(h, h.model.R),
    r"Tolls always use the corrected formulas": lambda h: h.formulas == "published",
}


def check_rule(h, text, strategy, phase):
    said, value = re.split("[,:] ", text)[1], strategy[phase]
    if h.level == "observable":
        most = {"never join.": phase - 1, "join only if nobody is there.": 0}.get(said)
        assert value == (int(re.search(r"at most (\d+)", said)[1]) if most is None else most)
    elif said in ("never join.", "always join."):
        assert value == (said == "always join.")
    else:
        assert 0 < value < 1
        assert shows_share(re.search(SHARE, said)[1], value)


def check_position(h):
    """The patterns that were met."""
    shown, tolls = h.page(level.show, h.level), h.page(compare.show_tolls)
    assert shows_share(shown[f"{h.level}-loss"], h.solved.share_lost)
    for name, outcome in (("equilibrium", h.selfish), ("optimum", h.planner)):
        for phase in range(len(outcome.strategy)):
            check_rule(h, shown[f"{h.level}-{name}-{phase}"], outcome.strategy, phase)
    texts = [
        shown[f"{h.level}-cause"],
        shown[f"{h.level}-note"],
        tolls["toll-advice"],
        tolls["toll-note"],
    ]
    texts += [shown[f"{h.level}-answer"], shown[f"{h.level}-equilibrium-numbers"]]
    texts += [h.page(compare.show_levels, "map")["map-verdict"]] * (h.level == "partial")
    met = []
    for sentence in (
        each.strip() for text in texts for each in re.split(r"\.(?: |$)", text) if each
    ):
        found = [
            (pattern, match) for pattern in CHECKS if (match := re.fullmatch(pattern, sentence))
        ]
        assert len(found) == 1, f"no check for: {sentence}"
        assert CHECKS[found[0][0]](h, *found[0][1].groups()), f"{sentence}, at {h}"
        met.append(found[0][0])
    return met


def test_every_sentence_is_true_wherever_the_sliders_stand(some):
    met = Counter()
    cases = list(enumerate([*NAMED, *NAMED, *positions(120, seed=1)]))
    for i, model in some(cases):
        for each in LEVELS:
            met.update(check_position(Here(model, each, ("corrected", "published")[i % 2])))
    assert some(cases) != cases or set(CHECKS) - set(met) == set(), "a check is never reached"


@pytest.mark.parametrize("each", LEVELS)
def test_the_buttons_and_the_marked_tolls_do_what_they_promise(each, some):
    for model in some([*NAMED, *positions(40, seed=2)]):
        h, known = Here(model, each, "corrected"), prices(model, each)
        s, problems = state.edited(h.s, optimal_settings(known))
        tolled = h.under(s.tolls if s.tolls_by_phase else s.toll)
        assert problems == []
        assert not known.reachable or alike(tolled.welfare, h.planner.welfare), h
        assert h.under(state.edited(h.s, richest_settings(known))[0].toll).revenue == approx(
            known.most_revenue
        )
        for span in CATALOGUE["toll-strategy"].chart(h.s).spans:
            assert h.optimal(h.under(span.high)), h
            assert h.optimal(h.under(min(span.low + 1e-9, span.high))), h


def test_the_advice_at_the_defaults():
    assert Here(DEFAULT, "observable", "corrected").page(compare.show_tolls)["toll-advice"] == (
        "The optimum (welfare 4.881) comes with a toll above 6, up to and including 6.9467. "
        "The flat toll of most revenue is 6.9467, which earns 4.401 a slot."
    )


def test_the_advice_waits_for_a_click_on_the_page_only():
    entry = CATALOGUE["toll-welfare"]
    assert entry.on_page(state.DEFAULT).spans == ()
    assert (
        entry.on_page(state.DEFAULT.changed(advice="shown")).spans
        == entry.chart(state.DEFAULT).spans
    )
    assert entry.chart(state.DEFAULT).spans


@pytest.mark.parametrize("each", LEVELS)
def test_the_commonest_state_is_a_state(each):
    for model in [*NAMED, *positions(15, seed=3)]:
        h = Here(model, each, "corrected")
        if remark := CATALOGUE["diagram"].chart(h.s).remark:
            n, phase, share = re.search(rf"is (\d+) (vacation|busy), in {SHARE}", remark).groups()
            shares = stationary(model, each, h.selfish.strategy)
            assert shares[int(n), int(phase == "busy")] == approx(shares.max())
            assert shows_share(share, min(shares.max(), 1))


def test_a_verdict_on_a_simulation_agrees_with_its_digits():
    draw = random.Random(4)
    for _ in range(300):
        value, margin = draw.uniform(-5, 50), 10 ** draw.uniform(-5, 1)
        formula = value + margin * draw.uniform(0.9, 1.1)
        simulated, shown, verdict = check_row(
            Estimate(value, value - margin, value + margin), formula
        )
        middle, half = map(typed, simulated.split(" ± "))
        assert (abs(typed(shown) - middle) <= half * (1 + 1e-6)) == verdict.startswith("inside")
        assert math.isclose(typed(shown), formula, abs_tol=margin / 10)


def test_the_unobservable_check_leaves_out_the_formulas_of_other_levels(redraw):
    shown = redraw("check", "level=unobservable&slots=100000", ["check"])
    assert [shown[f"check-row-{row}.hidden"] for row in range(6)] == [False] * 4 + [True] * 2
    assert shown["check-graph-0.figure"]["layout"]["xaxis"]["ticktext"] == ["Formula", "Simulated"]
