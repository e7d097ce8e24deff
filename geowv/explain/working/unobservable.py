"""The working of the paper's section 5, where customers see neither the queue nor the server."""

from geowv.explain.sheet import Term
from geowv.explain.working.common import JOINING_BY_CHANCE, ONE, TWO, Working


class UnobservableWorking(Working):
    """Finds the one joining chance q, and shows that customers have no reason to change it."""

    def write(self) -> None:
        q = self.sheet.given("q_e", self.equilibrium.strategy[0])
        self.search_step(q, "Section 5")
        if q.value:
            a, r = self.queue_growth_step(q, "Section 5, and Lemma 4.1")
            sojourn = self._sojourn_step(a, r)
        else:
            sojourn = self._lone_sojourn_step()

        self.sheet.step("When joining pays", "Section 5", JOINING_BY_CHANCE)
        self.justify_chance("Here", "U", q, sojourn)

        self.equilibrium_step("Section 5", q)
        self._welfare_step(q, sojourn)

    def _sojourn_step(self, a: Term, r: Term) -> Term:
        """Adds the step for the mean sojourn, from the joining rate a and the paper's ratio r."""
        mu_b = self.mu_b
        mu_v = self.mu_v
        theta_bar = ONE - self.theta
        let = self.sheet.let
        self.sheet.step(
            "The mean sojourn",
            "Section 5",
            "The first term is the sojourn in a queue without vacations, and the second what "
            "vacations change. We write w for a product that the paper's formula has twice.",
        )
        if self.published:
            self.sheet.add_words("The paper has it right.")

        alpha = let(r"\alpha", a * (ONE - mu_b) / ((ONE - a) * mu_b))
        sigma = let(r"\sigma", r / (a + r * (ONE - a)))
        delta_1 = let(r"\delta_1", a**TWO * (ONE - mu_b) * theta_bar * mu_v * (ONE - r) ** TWO / r)
        delta_2 = let(
            r"\delta_2", a * theta_bar * (a + r * (ONE - a)) * (mu_b - mu_v) * (ONE - r) / r
        )
        w = let("w", delta_2 * (ONE - (ONE - a) * sigma))
        without_vacations = ONE / (mu_b * (ONE - alpha))
        from_vacations = w / (delta_1 + w) * (sigma / (ONE - sigma))
        return let("E[W]", without_vacations + from_vacations)

    def _lone_sojourn_step(self) -> Term:
        """Adds the step for the mean sojourn of a customer who is the only one to join."""
        self.sheet.step(
            "The mean sojourn",
            "Section 5, as q goes to 0",
            "If nobody else joins, you find the system empty and the server on vacation.",
        )
        _, when_empty = self.empty_sojourn()
        return self.sheet.let("E[W]", when_empty)

    def _welfare_step(self, q: Term, sojourn: Term) -> None:
        self.sheet.step(
            "Welfare",
            "Section 5",
            "Welfare is the net benefit of all who join in a slot. "
            "By Little's law, their waiting costs equal those of everyone inside.",
        )
        welfare = self.p * q * (self.R - self.C * sojourn)
        self.sheet.let("U_s", welfare, value=self.equilibrium.welfare)
