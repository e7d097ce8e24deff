"""How the working shows a joining chance that no formula gives: by trials that close in on it, digit by digit."""

import math

import numpy as np

from geowv.core.checks import is_unstable
from geowv.core.externality import own_gains
from geowv.core.model import Model, Models


def benefit(model: Model, level: str, q: float) -> float | None:
    """U if the share q joins: unobservable, or else on vacation as published. None if the queue then has no end."""
    if level == "unobservable" and is_unstable(model, level, (q,)):
        return None
    return own_gains(Models.of(model), level, np.array([q]), published=True)[0].item()


def brackets(q: float) -> list[tuple[float, float]]:
    """The two neighbours of q, from 0 to 1, with one, two and three significant digits."""
    steps = [10.0 ** (math.floor(math.log10(q)) - digit) for digit in range(3)]
    return [(round(q // step * step, 12), min(round((q // step + 1) * step, 12), 1)) for step in steps]
