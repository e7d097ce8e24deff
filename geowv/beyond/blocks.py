"""Turns a variant's slot rules into transition matrices.

With n customers inside, the rest of the state is (phase j, service stage, arrival stage). In a
slot, n moves by at most 1, so the chain is a quasi-birth-death process. For each n, three matrices,
called blocks, hold the chances of the moves to n − 1, to n, and to n + 1.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from geowv.beyond.shapes import SHAPES, Shape
from geowv.beyond.variant import Variant
from geowv.core.model import Array

_SAME_RULES_FROM = 2  # every queue of this length or more follows the same rules


class Blocks(NamedTuple):
    """The chances of the moves that shorten the queue, leave its length, and lengthen it.

    Each array is [n, from, to], or [from, to] for a single n.
    """

    down: Array
    same: Array
    up: Array


class Server(NamedTuple):
    """What the server can do in one slot, as matrices [from, to] over (phase, service stage)."""

    works_on: Array  # the service under way goes on, and keeps its stage if the vacation ends
    finishes: Array  # the service ends, and a customer remains
    finishes_the_last: Array  # the service ends, and the system is empty
    starts: Array  # the system was empty, and someone has just joined
    stays_empty: Array  # the system was empty, and nobody joins


def _server_moves(phase_moves: Array, stage_moves: list[Array]) -> Array:
    """Combines the phase's moves [j, next j] with the service stage's moves in each phase j."""
    return np.vstack([np.kron(phase_moves[j], stage_moves[j]) for j in (0, 1)])


def _start_afresh(shape: Shape) -> Array:
    """The matrix that draws a first stage, whatever the stage was."""
    return np.tile(shape.start, (len(shape.start), 1))


@lru_cache(maxsize=16)
def server(variant: Variant) -> Server:
    """Builds the server's matrices, from the kind of vacations and the shape of a service."""
    model = variant.model

    # How the phase moves, as [j, next j].
    vacation_may_end = np.array([[1 - model.theta, model.theta], [0, 1]])
    if variant.vacations == "single":
        # A vacation ends for good. Only a busy server that empties the system starts another.
        after_the_last = np.array([[1 - model.theta, model.theta], [1, 0]])
        while_empty = vacation_may_end
    else:
        # An empty system is always on vacation.
        after_the_last = np.array([[1.0, 0], [1, 0]])
        while_empty = after_the_last

    # How the service stage moves, in each phase.
    shape_at = SHAPES[variant.service]
    shapes = [shape_at(model.mu_v), shape_at(model.mu_b)]
    goes_on = [shape.goes_on for shape in shapes]
    renews = [shape.renews for shape in shapes]
    # An empty system has no stage. Drawing one anew in each slot lets the next service start fresh.
    afresh = [_start_afresh(shape) for shape in shapes]

    return Server(
        works_on=_server_moves(vacation_may_end, goes_on),
        finishes=_server_moves(vacation_may_end, renews),
        finishes_the_last=_server_moves(after_the_last, renews),
        starts=_server_moves(vacation_may_end, afresh),
        stays_empty=_server_moves(while_empty, afresh),
    )


@lru_cache(maxsize=16)
def _if_all_balk_or_join(variant: Variant) -> tuple[Blocks, Blocks]:
    """Builds the blocks if every arrival balks, and the blocks if every arrival joins.

    Both have three rows: for n = 0, for n = 1, and for any longer queue.
    """
    moves = server(variant)
    never = np.zeros_like(moves.stays_empty)
    # In these two tables, a row is an n, and the columns are the moves down, same and up.
    if_nobody_joins = [
        [never, moves.stays_empty, never],
        [moves.finishes_the_last, moves.works_on, never],
        [moves.finishes, moves.works_on, never],
    ]
    if_one_joins = [
        [never, never, moves.starts],
        [never, moves.finishes, moves.works_on],
        [never, moves.finishes, moves.works_on],
    ]

    # A customer arrives when the gap between two arrivals ends.
    gap = SHAPES[variant.arrivals](variant.model.p)
    no_arrival = np.kron(if_nobody_joins, gap.goes_on)
    all_balk = no_arrival + np.kron(if_nobody_joins, gap.renews)
    all_join = no_arrival + np.kron(if_one_joins, gap.renews)
    return Blocks(*all_balk.swapaxes(0, 1)), Blocks(*all_join.swapaxes(0, 1))


def blocks(variant: Variant, joining: Array) -> Blocks:
    """Builds the blocks for each n, if an arrival joins with the chance `joining[n, j]`."""
    all_balk, all_join = _if_all_balk_or_join(variant)
    rows = np.minimum(np.arange(len(joining)), _SAME_RULES_FROM)
    # Each state takes its phase's chance, which gives the shape [n, from, 1].
    states_per_phase = all_balk.same.shape[-1] // 2
    chance = np.repeat(joining, states_per_phase, axis=1)[:, :, None]

    def mixed(if_balking: Array, if_joining: Array) -> Array:
        block: Array = (1 - chance) * if_balking[rows] + chance * if_joining[rows]
        return block

    return Blocks(
        down=mixed(all_balk.down, all_join.down),
        same=mixed(all_balk.same, all_join.same),
        up=mixed(all_balk.up, all_join.up),
    )
