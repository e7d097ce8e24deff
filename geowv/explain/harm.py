"""The sentences above the figure "The customer's view": what one joiner does to the others."""

from typing import NamedTuple

import numpy as np

from geowv.charts.digits import number, percent
from geowv.core.externality import gains_under_planner
from geowv.core.model import Models
from geowv.core.solution import Solution

_VACATION = 0
_DIGITS = 3
_ROUNDING_NOISE = 1e-7  # a gain below this share of R is shown as 0
_NEGLIGIBLE = 1e-6  # harm or help below this share of R counts as none


class Joiner(NamedTuple):
    """One more customer who joins, and what that is worth to the customer and to society."""

    part: int  # of the strategy: 1 at a busy server, and 0 on vacation or if the phase is unseen
    x: float  # the queue ahead at the observable level, and elsewhere the others' joining chance
    own_gain: float
    societys_gain: float
    harm: float  # what the others lose. It is negative if the joiner helps them, and 0 if tiny.

    @property
    def gap_name(self) -> str:
        """What the gap between the two gains is called."""
        return "Harm to others" if self.harm > 0 else "Help to others"

    @property
    def gap_label(self) -> str:
        """The name and the size of the gap between the two gains, as the figure shows them."""
        return f"{self.gap_name}: {number(abs(self.harm), _DIGITS)}"


def marked_joiner(models: Models, level: str, solution: Solution, part: int) -> Joiner:
    """The joiner whom the sentences are about, and whose gap the figure marks.

    At the observable level, that is the last selfish customer to join in the phase, or the first
    to balk if none joins. Elsewhere it is one who joins while the others have the planner's chance.
    `solution` is by the corrected formulas.
    """
    if level == "observable":
        shortest_queue = part  # a busy server has at least one customer
        x = max(solution.equilibrium.strategy[part], shortest_queue)
    else:
        x = solution.optimum.strategy[part]
    gains = gains_under_planner(models, level, np.array([x], float), solution.optimum)
    reward = models.R.item()
    own = _unless_tiny(gains.own[part].item(), _ROUNDING_NOISE * reward)
    society = _unless_tiny(gains.society[part].item(), _ROUNDING_NOISE * reward)
    has_others = solution.optimum.throughput > 0
    gap = _unless_tiny(own - society, _NEGLIGIBLE * reward) if has_others else 0.0
    return Joiner(part, x, own, society, harm=gap)


def _unless_tiny(amount: float, smallest: float) -> float:
    return amount if abs(amount) >= smallest else 0.0


def harm(level: str, joiner: Joiner, solution: Solution, formulas: str) -> str:
    """Sentences on why the joiner harms or helps the others, and by how much."""
    if not solution.optimum.throughput:
        return "A planner would let nobody join this queue, so a joiner would have nobody to harm."

    sentences = [_why(level, joiner), _how_much(level, joiner)]
    if level == "unobservable" and joiner.harm > 0 and 0 < joiner.x < 1:
        sentences.append("That harm is the optimal toll.")
    # At the unobservable level the published formulas are right, so nothing differs.
    if formulas == "published" and level != "unobservable":
        sentences.append("These are by the corrected formulas.")
    return " ".join(sentences)


def _why(level: str, joiner: Joiner) -> str:
    if joiner.harm == 0:
        return "If you join, those who come after you hardly notice."
    if joiner.harm < 0 and joiner.part == _VACATION:
        return "If you join, you help those after you: the vacation can end in fast service."
    if joiner.harm < 0:
        return "If you join, you help those after you: you put off the server's slow vacation."
    if level == "unobservable":  # they cannot see the longer queue, so no more of them balk
        return "If you join, those who come after you wait longer."
    return "If you join, those who come after you wait longer, or balk."


def _how_much(level: str, joiner: Joiner) -> str:
    you = _gain_or_lose(joiner.own_gain)
    they = _gain_or_lose(-joiner.harm) if joiner.harm else "lose next to nothing"
    server = "during a vacation" if joiner.part == _VACATION else "at a busy server"
    if level == "observable":
        ahead = number(joiner.x) if joiner.x else "nobody"
        return f"Behind {ahead} {server}, you {you}, and they {they} if they follow the planner."
    share = percent(joiner.x)
    if level == "partial":
        return f"When {share} join {server}, as a planner asks, you {you}, and they {they}."
    return f"When {share} join, as a planner asks, you {you}, and they {they}."


def _gain_or_lose(gain: float) -> str:
    verb = "gain" if gain >= 0 else "lose"
    return f"{verb} {number(abs(gain), _DIGITS)}"
