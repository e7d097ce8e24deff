"""What an arrival gains by joining, from the slot rules and none of geowv's formulas for waits."""

from collections import defaultdict

import numpy as np
from chain import moves


def own_gain(model, shares):
    """R − C·E[W] for a joiner who finds each state (n, j) in proportion to its share."""
    slots_left = _slots_left(model, longest=max(n for n, _ in shares) + 1)
    sojourn = 0
    for (n, j), share in shares.items():
        # With the joining chance 1/p, someone joins in this slot for certain.
        for chance, after in moves(model, 1 / model.p, n, j):
            sojourn += share * chance * slots_left[after]
    return model.R - model.C * sojourn / sum(shares.values())


def _slots_left(model, longest):
    """Array [k, j]: the mean time until the customer in place k leaves, in the phase j."""
    slots = np.zeros((longest + 1, 2))
    slots[:, 1] = np.arange(longest + 1) / model.mu_b
    nothing_happens = (1 - model.mu_v) * (1 - model.theta)
    for k in range(1, longest + 1):
        if_served = (1 - model.theta) * slots[k - 1, 0] + model.theta * slots[k - 1, 1]
        if_only_vacation_ends = model.theta * slots[k, 1]
        later = model.mu_v * if_served + (1 - model.mu_v) * if_only_vacation_ends
        slots[k, 0] = (1 + later) / (1 - nothing_happens)
    return slots


def gains_by_signal(model, level, distribution):
    """The gain at each signal that occurs, under a stationary distribution [n, j].

    A signal is what an arrival sees: (n, j), with None for a part that the level hides.
    """
    shares = defaultdict(dict)
    for (n, j), share in np.ndenumerate(distribution):
        if share > 0:
            seen_queue = n if level in ("observable", "length") else None
            seen_phase = j if level in ("observable", "partial") else None
            shares[seen_queue, seen_phase][n, j] = share
    return {signal: own_gain(model, states) for signal, states in shares.items()}
