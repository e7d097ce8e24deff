"""Society's gain from one more joiner, and its sentence, against the chain of the slot rules."""

import re

import numpy as np
import pytest
from chain import Chain, follow_joiner, mean
from examples import DEFAULT, FIXED_MODELS, LEVELS, sampled, slider_positions
from pytest import approx
from shown import shows, shows_share, typed

from geowv import evaluate, optimal_toll, solve, stationary
from geowv.core.externality import societys_gains
from geowv.core.model import Models
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.decision import harm_in_view
from geowv.figures.exports import to_csv
from geowv.scenario import state

MODELS = [
    each for each in (*FIXED_MODELS, *slider_positions(120, seed=24)) if each.R / each.C <= 25
]


def gains(model, level, x):
    """Society's gains along x, as geowv computes them: a curve for each part of a strategy."""
    optimum = solve(model, level).optimum
    return societys_gains(Models.of(model), level, np.array(x, float), optimum)


def test_known_values():
    vacation, busy = gains(DEFAULT, "observable", range(4))
    assert [*vacation, *busy[1:]] == approx(
        [6.5082, 3.1909, -0.1355, -1.8532, 13.0398, 4.5942, -0.1015], abs=6e-5
    )
    assert gains(DEFAULT, "unobservable", [0.8])[0] == approx(2.2975, abs=6e-5)


def test_behind_a_queue_it_is_the_chains_and_falls_below_zero_at_the_planners_thresholds():
    for model in MODELS:
        best = solve(model, "observable").optimum
        top = max(best.strategy) + 3
        chain = Chain(model, "observable", best.strategy, top + 1)
        ours = gains(model, "observable", range(top))
        for phase, threshold in enumerate(best.strategy):
            exact = [chain.societys_gain(n, phase) for n in range(phase, top)]
            assert ours[phase][phase:] == approx(exact, rel=1e-5, abs=1e-5), model
            if best.throughput:
                assert (
                    min(ours[phase][phase : threshold + 1], default=0)
                    > -1e-8
                    < -ours[phase][threshold + 1] + 2e-8
                )


@pytest.mark.parametrize("level", LEVELS[1:])
def test_under_chances_it_is_the_slope_of_the_chains_welfare(level):
    for model in [each for each in MODELS if min(each.theta, each.mu_b) > 0.15][:14]:
        best = solve(model, level).optimum.strategy
        if not best[0] or model.p * best[-1] > 0.8 * model.mu_b:
            continue
        q = min(0.6, 0.5 * model.mu_b / model.p)
        for part, ours in enumerate(gains(model, level, [q])):
            less, more = (
                Chain(model, level, (*best[:part], q + d, *best[part + 1 :]), 90)
                for d in (-1e-5, 1e-5)
            )
            share = (
                1 if level == "unobservable" else (less.array() + more.array())[:, part].sum() / 2
            )
            assert ours[0] == approx(
                (more.welfare - less.welfare) / 2e-5 / model.p / share, rel=1e-4, abs=1e-5
            ), model


def own_gain(model, found):
    """A joiner's gain by the slot rules, given the chance of each state that they may find."""
    return model.R - model.C * mean(follow_joiner(model, found, slots=6000))


def exact_gains(model, level, where):
    """The joiner's gain and society's, in the situation that the words `where` describe."""
    phase = 1 if "busy" in where else 0
    best = solve(model, level).optimum.strategy
    if level == "observable":
        ahead = where.split()[1]
        n = 0 if ahead == "nobody" else int(ahead)
        chain = Chain(model, level, best, top=max(n, *best) + 2)
        return own_gain(model, {(n, phase): 1}), chain.societys_gain(n, phase)

    said_chance = re.search(r"When (.*%)", where)[1]
    assert shows_share(said_chance, best[phase])
    society = gains(model, level, best)[phase][phase]
    outcome = evaluate(model, level, best)
    if level == "unobservable" and outcome.throughput:
        return model.R - model.C * outcome.mean_sojourn, society
    shares = stationary(model, level, best)[:, phase]
    found = {(n, phase): share / shares.sum() for n, share in enumerate(shares) if share}
    return own_gain(model, found), society


@pytest.mark.parametrize("level", sampled(LEVELS, [0]))
def test_the_sentence_is_true(level):
    helps = 0
    tolls = 0
    for model in [each for each in MODELS if min(each.mu_b, each.mu_v) > 0.05][:22]:
        said = harm_in_view(state.DEFAULT.changed(model=model, level=level))
        where, *numbers = re.match(
            r"(.*?), joining is worth (\S+) to you, and (\S+) to society", said
        ).groups()
        own, society = exact_gains(model, level, where)
        assert list(map(typed, numbers)) == approx([own, society], rel=6e-3, abs=1e-5), said
        gap = re.search(r"The gap of (\S+) is your harm", said)
        if gap:
            assert typed(gap[1]) == approx(own - society, rel=6e-3)
        assert bool(gap) == (own - society > 2e-6 * model.R)
        if "optimal toll" in said:
            assert shows(gap[1], optimal_toll(model, level))
            tolls += 1
        for who, amount in re.findall(
            r"(Joining here|Behind [^,.]*,|When [\d.]+% [^.]*?ask,) "
            r"(?:joining )?helps the others, .*? worth (\S+) to them",
            said,
        ):
            own, society = exact_gains(model, level, where if who == "Joining here" else who)
            assert typed(amount) == approx(society - own, rel=6e-3)
            assert model.mu_b > model.mu_v
            helps += 1
    assert tolls if level == "unobservable" else helps


def test_the_figure_gains_columns_and_a_lesson_shows_them_only_with_its_advice(redraw):
    header = to_csv(CATALOGUE["decision"], state.DEFAULT).partition("\n")[0]
    released = [
        "As published: Net benefit, vacation",
        "Net benefit, vacation",
        "Net benefit, busy",
        "Equilibrium, busy",
    ]
    assert all(
        f'"{name}"' in header
        for name in (*released, "Society's gain, vacation", "Society's gain, busy")
    )
    assert ",Society's gain," in to_csv(
        CATALOGUE["decision"], state.DEFAULT.changed(level="unobservable")
    )
    for lesson, step, has in (
        ("thresholds", "explain", False),
        ("subsidy", "scene", False),
        ("tolls", "explain", True),
    ):
        assert (
            "Society" in str(redraw("lesson", f"lesson={lesson}&step={step}", ["decision"]))
        ) == has
