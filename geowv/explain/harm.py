"""The remark under the figure "The customer's view": what one joiner does to the others."""

from typing import NamedTuple

import numpy as np

from geowv.charts.digits import number, percent
from geowv.core.externality import own_gains, societys_gains
from geowv.core.model import Array, Model, Models
from geowv.core.outcomes import Outcome

_VACATION = 0
_BUSY = 1
_DIGITS = 3
_ROUNDING_NOISE = 1e-7  # a gain below this share of R is shown as 0
_NEGLIGIBLE = 1e-6  # harm or help below this share of R is not mentioned


class Joiner(NamedTuple):
    """One more customer who joins, and what that is worth to the customer and to society."""

    phase: int
    x: float  # the queue ahead at the observable level, and elsewhere the others' joining chance
    own_gain: float
    societys_gain: float

    @property
    def harm(self) -> float:
        """What the others lose. It is negative if the joiner helps them."""
        return self.own_gain - self.societys_gain


class _Place(NamedTuple):
    """Where a joiner is in the arrays of gains: the row of a phase, and the column of an x."""

    phase: int
    column: int


def harm(model: Model, level: str, selfish: Outcome, planner: Outcome, formulas: str) -> str:
    """Sentences on what joining is worth to one customer, and on how it harms or helps the others.

    `selfish` is the equilibrium by the corrected formulas, whichever `formulas` the page shows.
    """
    first, *others = joiners(model, level, selfish, planner)
    negligible = _NEGLIGIBLE * model.R

    sentences = [_worth(level, first)]
    if first.harm > negligible:
        sentences.append(_harm_done(level, first))
    if first.harm < -negligible:
        sentences.append(f"Joining here {_help_given(level, first)}")
    for joiner in others:
        if joiner.harm < -negligible:
            sentences.append(f"{_where(level, joiner)}, joining {_help_given(level, joiner)}")
    # At the unobservable level the published formulas are right, so nothing differs.
    if formulas == "published" and level != "unobservable":
        sentences.append("These are by the corrected formulas.")
    return " ".join(sentences)


def joiners(model: Model, level: str, selfish: Outcome, planner: Outcome) -> list[Joiner]:
    """The joiners who are worth a sentence, starting with the one whom the remark is about.

    At the observable level, they are the last selfish customer to join and the one who helps the
    others most. Elsewhere there is one for each of the planner's joining chances.
    """
    if level == "observable":
        x = np.arange(max(*selfish.strategy, 1) + 1.0)
    else:
        x = np.array(planner.strategy)
    models = Models.of(model)
    own = _without_noise(own_gains(models, level, x, planner.strategy[0]), model.R)
    society = _without_noise(societys_gains(models, level, x, planner), model.R)

    if level == "observable":
        places = [_last_to_join(selfish), _most_helpful(own, society)]
    elif planner.throughput:
        places = [_Place(phase=part, column=part) for part in range(len(planner.strategy))]
    else:  # the server is never busy
        places = [_Place(_VACATION, column=0)]

    distinct_places = dict.fromkeys(places)
    return [
        Joiner(phase, x[column], own[phase, column], society[phase, column])
        for phase, column in distinct_places
    ]


def _without_noise(gains: list[Array], reward: float) -> Array:
    """The gains as one array [phase, x], with exactly 0 where only rounding errors were left."""
    return np.where(np.abs(gains) < _ROUNDING_NOISE * reward, 0.0, gains)


def _last_to_join(selfish: Outcome) -> _Place:
    """The longest queue that selfish customers join at a busy server, or else on vacation.

    If nobody joins at all, it is the empty system.
    """
    on_vacation, when_busy = map(int, selfish.strategy)
    if on_vacation >= 0 and when_busy > 0:
        return _Place(_BUSY, when_busy)
    return _Place(_VACATION, max(on_vacation, 0))


def _most_helpful(own: Array, society: Array) -> _Place:
    phase, column = np.unravel_index(np.nanargmax(society - own), own.shape)
    return _Place(int(phase), int(column))


def _where(level: str, joiner: Joiner) -> str:
    """The start of a sentence, which says what the joiner finds."""
    server = "with the server on vacation" if joiner.phase == _VACATION else "at a busy server"
    if level == "observable":
        ahead = number(joiner.x) if joiner.x else "nobody"
        return f"Behind {ahead} {server}"
    if level == "partial":
        return f"When {percent(joiner.x)} join {server}, as a planner would ask"
    return f"When {percent(joiner.x)} join, as a planner would ask"


def _worth(level: str, joiner: Joiner) -> str:
    own = number(joiner.own_gain, _DIGITS)
    society = number(joiner.societys_gain, _DIGITS)
    worth = f"{_where(level, joiner)}, joining is worth {own} to you, and {society} to society"
    if level == "observable":
        return f"{worth}, if the others follow the planner."
    return f"{worth}."


def _harm_done(level: str, joiner: Joiner) -> str:
    gap = f"The gap of {number(joiner.harm, _DIGITS)} is your harm to others"
    if level == "unobservable" and 0 < joiner.x < 1:
        return f"{gap}, and so the optimal toll."
    return f"{gap}."


def _help_given(level: str, joiner: Joiner) -> str:
    """What follows the word "joining": how the joiner helps the others, and by how much."""
    if level == "unobservable":
        how = "by keeping the server at its fast speed"
    elif joiner.phase == _VACATION:
        how = "by letting the vacation end in a spell of fast service"
    else:
        how = "by keeping the server from going on vacation"
    return f"helps the others, {how}. That is worth {number(-joiner.harm, _DIGITS)} to them."
