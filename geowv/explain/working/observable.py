"""The working of the paper's section 3, where customers see the queue and the server."""

from typing import NamedTuple

from geowv.charts.digits import number
from geowv.core.model import Model, Models
from geowv.explain.sheet import Term
from geowv.explain.working.common import ONE, WELFARE, Working

_VACATION = 0
_BUSY = 1


class _Sojourn(NamedTuple):
    """The mean sojourn of a customer who joins behind n others."""

    n: Term
    mean: Term


class ObservableWorking(Working):
    """Finds the two thresholds, from the sojourns on either side of each."""

    def write(self) -> None:
        when_busy = self._busy_sojourns_step()
        on_vacation = self._vacation_sojourns_step()

        self.sheet.step(
            "When joining pays", "Section 3", "A customer joins if the net benefit U is at least 0."
        )
        self._justify_threshold("On vacation", _VACATION, on_vacation)
        self._justify_threshold("When busy", _BUSY, when_busy)

        n0, n1 = self.equilibrium.strategy
        self.equilibrium_step(
            "Section 3", self.sheet.given("n_e(0)", n0), self.sheet.given("n_e(1)", n1)
        )
        self._welfare_step()

    def _queues_at_threshold(self, phase: int) -> list[Term]:
        """The last queue that customers join, if there is one, and the first that they do not."""
        threshold = self.equilibrium.strategy[phase]
        return [
            self.sheet.given("n", n)
            for n in (threshold, threshold + 1)
            if n >= _shortest_queue(phase)
        ]

    def _busy_sojourns_step(self) -> list[_Sojourn]:
        self.sheet.step(
            "The mean sojourn when busy",
            "Section 3",
            "Behind n customers you stay for n + 1 services, less one slot, because the service "
            "under way can end in the very slot of your arrival.",
        )
        sojourns = []
        for n in self._queues_at_threshold(_BUSY):
            mean = self.sheet.let("E[W(1)]", (n + ONE) / self.mu_b - ONE, prefix=_behind(n))
            sojourns.append(_Sojourn(n, mean))
        return sojourns

    def _vacation_sojourns_step(self) -> list[_Sojourn]:
        self.sheet.step(
            "The mean sojourn on vacation",
            f"Section 3, {self.version}",
            "W₀₀ is your stay if nobody is there.",
        )
        if self.published:
            self.sheet.add_words("The paper adds it to the stay behind others, at every n.")
        else:
            self.sheet.add_words("Behind others, a last term counts the vacation's other speed.")
        self.sheet.add_words("The names s and ρ are ours, and shorten the paper's formula.")

        s, when_empty = self.empty_sojourn()
        rho = self.sheet.let(r"\rho", (ONE - self.theta) * self.mu_v / s)
        sojourns = []
        for n in self._queues_at_threshold(_VACATION):
            formula = self._vacation_sojourn(n, rho, when_empty)
            mean = self.sheet.let("E[W(0)]", formula, prefix=_behind(n))
            sojourns.append(_Sojourn(n, mean))
        return sojourns

    def _vacation_sojourn(self, n: Term, rho: Term, when_empty: Term) -> Term:
        """The formula for the mean sojourn behind n customers on vacation.

        One term is right behind others, and `when_empty` is right behind nobody. The paper adds
        the two, so in the published formula the term that does not belong is marked.
        """
        mu_b = self.mu_b
        other_speed = (mu_b - self.mu_v) / (self.theta * mu_b) * (ONE - rho ** (n + ONE))
        behind_others = (n + ONE) / mu_b - ONE + other_speed
        is_empty = n.value == 0
        if not self.published:
            return when_empty if is_empty else behind_others
        if is_empty:
            return behind_others.marked_wrong() + when_empty
        return behind_others + when_empty.marked_wrong()

    def _justify_threshold(self, opening: str, phase: int, sojourns: list[_Sojourn]) -> None:
        """Adds one phase's net benefits, and says where they turn negative."""
        threshold = self.equilibrium.strategy[phase]
        if threshold < _shortest_queue(phase):
            self.sheet.add_words(f"{opening}, it is negative from the shortest queue on.")
        else:
            self.sheet.add_words(f"{opening}, it turns negative after n\xa0=\xa0{threshold}.")
        for sojourn in sojourns:
            self.net_benefit(f"U({phase})", sojourn.mean, prefix=_behind(sojourn.n))

    def _welfare_step(self) -> None:
        unmet = _unmet_assumption(self.model, self.equilibrium.strategy)
        self.sheet.step("Welfare", "Section 3" if unmet else "Theorem 3.1", WELFARE)
        self.sheet.add_words(
            "The share of arrivals who join and the mean queue E[L] come from the stationary "
            "distribution."
        )
        if unmet:
            self.sheet.add_words(
                f"The paper's theorem for it assumes {unmet}, "
                "so we solve the balance equations directly."
            )
        joins = self.sheet.given(r"P(\text{join})", self.equilibrium.throughput / self.p.value)
        queue = self.sheet.given("E[L]", self.equilibrium.mean_queue)
        self.sheet.state(joins, queue)
        welfare = self.p * joins * self.R - self.C * queue
        self.sheet.let("U_s", welfare, value=self.equilibrium.welfare)


def _shortest_queue(phase: int) -> int:
    """The shortest queue that an arrival can find. A busy server always has a customer."""
    return 1 if phase == _BUSY else 0


def _behind(n: Term) -> str:
    """The TeX that starts a line about the customer behind n others."""
    return rf"n = {n.numbers}:\quad "


def _unmet_assumption(model: Model, thresholds: tuple[float, ...]) -> str:
    """What the paper's theorem 3.1 assumes and this queue lacks, or "" if the theorem applies."""
    if model.p >= model.mu_b:  # then α ≥ 1
        alpha = Models.of(model).alpha.item()
        return f"α < 1, and here α = {number(alpha)}"
    n0, n1 = thresholds
    if not 1 <= n0 < n1:
        return "1 ≤ n(0) < n(1), which does not hold here"
    return ""
