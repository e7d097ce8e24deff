"""The steps of the working that several levels share. Letters are those that the page shows."""

import math
from abc import ABC, abstractmethod

import numpy as np

from geowv.core.checks import is_overloaded
from geowv.core.externality import own_gains
from geowv.core.model import Model, Models
from geowv.core.numerics import TIE
from geowv.core.outcomes import Outcome
from geowv.explain.sheet import Sheet, Term, whole
from geowv.explain.words import rules

ONE = whole(1)
TWO = whole(2)
THREE = whole(3)
FOUR = whole(4)

JOINING_BY_CHANCE = (
    "A customer joins if the net benefit U is above 0, balks if it is below, "
    "and may do either at exactly 0."
)
WELFARE = (
    "Welfare is the rewards that are earned per slot, less the waiting costs of everyone inside."
)

_SEARCH_DIGITS = 3  # of a joining chance that is found by trials


class Working(ABC):
    """Writes one level's argument on a sheet. The model's six parameters are at hand as terms."""

    def __init__(
        self, model: Model, level: str, formulas: str, equilibrium: Outcome, digits: int
    ) -> None:
        self.model = model
        self.level = level
        self.equilibrium = equilibrium
        self.published = formulas == "published"
        self.version = "as published" if self.published else "corrected"

        self.sheet = Sheet(digits)
        self.p = self.sheet.given("p", model.p)
        self.theta = self.sheet.given(r"\theta", model.theta)
        self.mu_b = self.sheet.given(r"\mu_b", model.mu_b)
        self.mu_v = self.sheet.given(r"\mu_\nu", model.mu_v)
        self.R = self.sheet.given("R", model.R)
        self.C = self.sheet.given("C", model.C)

    @abstractmethod
    def write(self) -> None:
        """Writes all the level's steps on the sheet."""

    def empty_sojourn(self) -> tuple[Term, Term]:
        """Adds the lines for s, and for the mean sojourn W₀₀ of a customer who finds nobody."""
        s = self.sheet.let("s", self.theta + (ONE - self.theta) * self.mu_v)
        sojourn = (self.theta + (ONE - self.theta) * self.mu_b) / (self.mu_b * s)
        return s, self.sheet.let("W_{00}", sojourn)

    def net_benefit(
        self, symbol: str, sojourn: Term, prefix: str = "", indifferent: bool = False
    ) -> Term:
        """Adds the line U = R − C·E[W]. For an indifferent customer, the result is exactly 0."""
        waiting_cost = self.C.value * sojourn.value
        is_tie = indifferent or math.isclose(self.R.value, waiting_cost, rel_tol=TIE)
        return self.sheet.let(
            symbol, self.R - self.C * sojourn, value=0 if is_tie else None, prefix=prefix
        )

    def justify_chance(self, opening: str, symbol: str, q: Term, sojourn: Term) -> None:
        """Adds the net benefit under the joining chance q, and says why customers settle on q."""
        benefit = self.net_benefit(symbol, sojourn, indifferent=0 < q.value < 1)
        self.sheet.add_words(f"{opening} {_why_customers_settle(q.value, benefit.value)}")

    def equilibrium_step(self, source: str, *strategy: Term) -> None:
        """Adds the step that states the equilibrium, in words and in numbers."""
        in_words = " ".join(rules(self.level, self.equilibrium.strategy))
        self.sheet.step("The equilibrium", source, in_words)
        self.sheet.state(*strategy)

    def search_step(self, q: Term, source: str) -> None:
        """Adds the step that closes in on the chance q by trials, unless q is 0 or 1."""
        if not 0 < q.value < 1:
            return
        self.sheet.step(
            "Finding the joining chance",
            source,
            "No formula solves U = 0 here. So we search upwards from q = 0 for the first chance "
            "past which the net benefit U is negative. Each trial works out U as the next steps "
            "do, and each line adds a digit.",
        )
        first_place = math.floor(math.log10(q.value))
        for digit in range(_SEARCH_DIGITS):
            spacing = 10.0 ** (first_place - digit)
            spacings_below = q.value // spacing
            below = _trial_chance(spacings_below * spacing)
            above = _trial_chance((spacings_below + 1) * spacing)
            self.sheet.add_line(self._trial(below), self._trial(above))
        self.sheet.state(q)

    def _trial(self, q: float) -> str:
        """The TeX for the net benefit U if the share q joins.

        Only two cases need a search: the unobservable level, and the partial level's vacation
        under the published formula.
        """
        if self.level == "unobservable" and is_overloaded(self.model, self.level, (q,)):
            benefit = r"-\infty"
        else:
            gains = own_gains(Models.of(self.model), self.level, np.array([q]), published=True)
            benefit = self.sheet.tex(gains[0].item())
        return rf"q = {self.sheet.tex(q)}:\; U = {benefit}\qquad"

    def queue_growth_step(self, q: Term, source: str) -> tuple[Term, Term]:
        """Adds the step for the joining rate a and the paper's ratio r, and returns both."""
        mu_v = self.mu_v
        theta = self.theta
        self.sheet.step(
            "How queues grow on vacation",
            source,
            "Customers join at the rate a. Each longer queue on vacation is r times as likely as "
            "the one before, from one customer on. This r is the paper's, rearranged so that the "
            "square root is added and not subtracted.",
        )
        a = self.sheet.let("a", self.p * q)
        b = self.sheet.let("b", theta / (ONE - theta) + a * (ONE - mu_v) + (ONE - a) * mu_v)
        root = (b**TWO - FOUR * a * (ONE - a) * mu_v * (ONE - mu_v)).sqrt()
        r = self.sheet.let("r", TWO * a * (ONE - mu_v) / (b + root))
        return a, r


def _trial_chance(chance: float) -> float:
    """The chance without rounding noise, and at most 1."""
    return min(round(chance, 12), 1)


def _why_customers_settle(chance: float, benefit: float) -> str:
    """Why the joining chance is an equilibrium, given the net benefit U under that chance."""
    if chance == 1:
        return "U is not negative even if all join, so all do."
    if chance > 0:
        return "U is positive if few join, so more join until it is exactly 0."
    if benefit != 0:
        return "U is negative for a customer who joins alone, so nobody starts to join."
    return (
        "U is exactly 0 while nobody joins, and falls below 0 as others start to. "
        "So the share who join stays 0."
    )
