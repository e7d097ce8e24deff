"""The slot rules as matrices.

With n customers inside, the rest of the state is (phase j, service stage, arrival stage). In a slot, n moves by at
most 1, so the chain is a quasi-birth-death process: for each n, three blocks give the moves down, level and up.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geowv.beyond.shapes import SHAPES
from geowv.beyond.variant import Variant
from geowv.core.model import Array


class Blocks(NamedTuple):
    """Each is [n, from, to], or [from, to] for a single n."""

    down: Array
    level: Array
    up: Array


class Server(NamedTuple):
    """One slot of the server, as moves over (phase, service stage)."""

    works_on: Array  # the service under way goes on, and keeps its stage if the vacation ends
    finishes: Array  # it ends, and someone is left
    finishes_the_last: Array
    starts: Array  # nobody was there, and someone has just joined
    waits: Array  # nobody was there, and nobody joins


@lru_cache(maxsize=16)
def server(variant: Variant) -> Server:
    m, shape = variant.model, SHAPES[variant.service]
    by_phase = shape(m.mu_v), shape(m.mu_b)

    def moves(phases: Array, stages: list[Array]) -> Array:
        return np.vstack([np.kron(phases[j], stages[j]) for j in (0, 1)])

    usual = np.array([[1 - m.theta, m.theta], [0, 1]])
    emptied = stays_empty = np.array([[1.0, 0], [1, 0]])  # an empty system is on vacation
    if (
        variant.vacations == "single"
    ):  # a vacation ends for good, and only the busy server starts another
        emptied, stays_empty = np.array([usual[0], [1, 0]]), usual
    renews = [each.renews for each in by_phase]
    # An empty system holds no stage. Drawing it anew in every slot makes the next service start afresh.
    afresh = [np.tile(each.start, (len(each.start), 1)) for each in by_phase]
    return Server(
        works_on=moves(usual, [each.goes_on for each in by_phase]),
        finishes=moves(usual, renews),
        finishes_the_last=moves(emptied, renews),
        starts=moves(usual, afresh),
        waits=moves(stays_empty, afresh),
    )


@lru_cache(maxsize=16)
def _if_all_balk_or_join(variant: Variant) -> tuple[Array, Array]:
    """Twice [n, block, from, to], for n = 0, n = 1, and any longer queue."""
    s, gap = server(variant), SHAPES[variant.arrivals](variant.model.p)
    never = np.zeros_like(s.waits)
    if_nobody_joins = [
        [never, s.waits, never],
        [s.finishes_the_last, s.works_on, never],
        [s.finishes, s.works_on, never],
    ]
    if_one_joins = [
        [never, never, s.starts],
        [never, s.finishes, s.works_on],
        [never, s.finishes, s.works_on],
    ]
    no_arrival = np.kron(if_nobody_joins, gap.goes_on)
    return no_arrival + np.kron(if_nobody_joins, gap.renews), no_arrival + np.kron(
        if_one_joins, gap.renews
    )


def blocks(variant: Variant, joining: Array) -> Blocks:
    """`joining` [n, j] is the chance that an arrival joins."""
    balk, join = _if_all_balk_or_join(variant)
    kind = np.minimum(np.arange(len(joining)), 2)  # from n = 2 on, the rules are the same
    chance = np.repeat(joining, balk.shape[-1] // 2, axis=1)[
        :, :, None
    ]  # [n, from, 1]: each state has its phase's
    return Blocks(
        *((1 - chance) * balk[kind, block] + chance * join[kind, block] for block in range(3))
    )
