"""The simulator follows the slot rules, and its intervals cover the exact values."""

import numpy as np
import pytest
from chain import Chain, mean
from examples import DEFAULT, cases, sampled, tries
from hypothesis import given

from geowv import Model, evaluate, simulate
from geowv.core.slots import simulate_path

MEASURES = ("welfare", "throughput", "mean_queue", "mean_sojourn")
OVERLOAD = Model(0.99, 0.5, 0.4, 0.2, 50, 0.1)


def whole_path(model, level, strategy, slots, seed):
    """Joins a path's blocks, into one array for each field of `Slots`."""
    blocks = simulate_path(model, level, strategy, slots, seed)
    return [np.concatenate(field) for field in zip(*blocks, strict=True)]


@tries(25)
@given(cases())
def test_every_slot_follows_the_rules(case):
    queue, busy, arrived, joined, left = whole_path(*case, slots=110_003, seed=5)
    assert len(queue) == 110_003
    assert np.array_equal(np.diff(queue), (joined.astype(int) - left)[:-1])
    assert not (joined & ~arrived).any()
    assert not ((left | busy) & (queue == 0)).any()
    assert (busy[1:] | (queue[1:] == 0))[busy[:-1]].all()
    if case[1] == "observable":
        assert np.array_equal(joined, arrived & (queue <= np.array(case[2])[busy.astype(int)]))


def test_a_seed_fixes_the_run_and_no_global_state_moves():
    before = np.random.get_state()[1].copy()  # noqa: NPY002
    runs = [simulate(DEFAULT, "partial", (0.7, 0.5), 20_000, seed) for seed in (4, 4, 5)]
    assert runs[0] == runs[1] != runs[2]
    assert np.array_equal(before, np.random.get_state()[1])  # noqa: NPY002


@pytest.mark.parametrize(
    ("case", "slots"),
    sampled(
        [
            ((DEFAULT, "observable", (5, 7)), 50_000),
            ((DEFAULT, "partial", (0.7, 0.5)), 30_000),
            ((DEFAULT, "unobservable", (1,)), 200_000),
            # This queue starts far from its usual length, and never empties again.
            ((OVERLOAD, "observable", (249, 249)), 200_000),
        ],
        [1],
    ),
)
def test_intervals_cover_about_95_times_in_100_without_bias(case, slots):
    exact = evaluate(*case)
    runs = [simulate(*case, slots, seed) for seed in range(300)]
    assert sum(run.too_short for run in runs) < 30
    for measure in MEASURES:
        estimates = [getattr(run, measure) for run in runs]
        truth = getattr(exact, measure)
        assert (
            0.93
            <= np.mean([each.low <= truth <= each.high for each in estimates if not each.too_short])
            < 0.99
        )
        values = np.array([each.value for each in estimates])
        assert abs(values.mean() - truth) < 3.5 * values.std() / np.sqrt(len(values))


@pytest.mark.parametrize(
    ("case", "slots"),
    [
        ((DEFAULT, "observable", (5, 7)), 1),
        ((DEFAULT, "observable", (5, 7)), 100),
        ((Model(0.79, 0.8, 0.4, 0.2, 10, 1), "unobservable", (1,)), 20_000),
        # Here the first vacation outlasts the run.
        ((Model(0.5, 0.01, 0.9, 1e-6, 10, 1), "observable", (50, 50)), 20_000),
        ((OVERLOAD, "observable", (5000, 5000)), 20_000),
    ],
)
def test_a_short_run_says_so(case, slots):
    run = simulate(*case, slots)
    assert run.too_short
    assert (run.welfare.low, run.welfare.high) == (-np.inf, np.inf)


@pytest.mark.parametrize(
    ("case", "slots"),
    [
        ((Model(0.5, 0.8, 0.4, 0.2, 10, 1), "partial", (0.7, 0.5)), 1000),
        ((DEFAULT, "partial", (1, 1)), 10_000),
    ],
)
def test_no_lucky_seed_gives_a_short_run_an_interval(case, slots):
    runs = [simulate(*case, slots, seed) for seed in range(150)]
    assert all(each.too_short for run in runs for each in vars(run).values() if each)


@pytest.mark.exhaustive
def test_the_lessons_interval_covers_from_the_shortest_run_that_has_one():
    case = Model(0.5, 0.8, 0.4, 0.2, 10, 1), "partial", (0.7, 0.5)
    assert simulate(*case, 11_000).too_short
    estimates = [simulate(*case, 12_000, seed).vacation_sojourn for seed in range(600)]
    covered = [each.low < 2.8355 < each.high for each in estimates if not each.too_short]
    assert len(covered) > 590
    assert np.mean(covered) >= 0.93


@pytest.mark.parametrize(
    "case",
    [
        (Model(0.98, 0.05, 0.52, 0.02, 44, 1.1), "observable", (7, 1)),
        (Model(0.03, 0.06, 0.75, 0.01, 47, 0.1), "observable", (69, 27)),
    ],
)
def test_a_phase_that_is_rare_but_matters_gives_no_false_confidence(case):
    truth = evaluate(*case).mean_queue
    estimates = [
        simulate(*case, slots, seed).mean_queue for seed in range(30) for slots in (10_000, 100_000)
    ]
    assert sum(not each.low <= truth <= each.high for each in estimates) <= 4


def test_those_who_join_on_vacation_wait_as_the_chain_says():
    case = (DEFAULT, "partial", (0.7, 0.5))
    estimate = simulate(*case).vacation_sojourn
    assert (
        estimate.low
        < mean(Chain(*case, top=100).sojourn(300, phases=(0,)))
        < estimate.high
        < estimate.low + 0.1
    )


def test_nobody_joins():
    run = simulate(DEFAULT, "observable", (-1, 4))
    assert (run.welfare.low, run.welfare.high, run.mean_sojourn, run.too_short) == (
        0,
        0,
        None,
        False,
    )
