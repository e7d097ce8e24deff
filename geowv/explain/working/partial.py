"""The working of the paper's section 4, where customers see the server but not the queue.

The letters are those that the page shows. Customers join with the chance q0 and at the rate a on
vacation, and with the chance q1 and at the rate c when the server is busy. On vacation, each longer
queue is r times as likely as the one before.
"""

from typing import NamedTuple

from geowv.explain.sheet import Term
from geowv.explain.working.common import FOUR, JOINING_BY_CHANCE, ONE, THREE, TWO, WELFARE, Working


class _Vacation(NamedTuple):
    """The results about the vacation that later steps use."""

    a: Term
    r: Term
    D: Term  # a denominator that several formulas share
    believed_sojourn: Term  # E[W₀] by the formulas that customers decide by
    corrected_formula: Term  # the formula for the true E[W₀]


class PartialWorking(Working):
    """Finds the joining chance on vacation, and then the chance when busy, which depends on it."""

    def write(self) -> None:
        q0 = self.sheet.given("q_e(0)", self.equilibrium.strategy[0])
        q1 = self.sheet.given("q_e(1)", self.equilibrium.strategy[1])

        if self.published:
            self.search_step(q0, "Section 4, as published")
        else:
            self._vacation_chance_step(q0)
        a, r = self.queue_growth_step(q0, "Lemma 4.1")
        vacation = self._vacation_sojourn_step(a, r)

        # If nobody joins a busy server, the next steps show that a lone customer gains nothing.
        if q1.value:
            self._busy_chance_step(q1, r)
        c, busy_sojourn = self._busy_sojourn_step(q1, r)

        self.sheet.step("When joining pays", "Section 4", JOINING_BY_CHANCE)
        self.justify_chance("On vacation,", "U(0)", q0, vacation.believed_sojourn)
        self.justify_chance("When busy,", "U(1)", q1, busy_sojourn)

        self.equilibrium_step("Section 4", q0, q1)
        self._welfare_step(vacation, c, busy_sojourn)

    def _vacation_chance_step(self, q0: Term) -> None:
        """Adds the step that solves the corrected formula for the joining chance on vacation."""
        if q0.value:
            meaning = (
                "Customers join on vacation until their mean sojourn E[W₀] reaches T, the longest "
                "that pays. The more join, the larger is x, their mean place in line. E[W₀] = T is "
                "a quadratic in x, and its root gives the joining rate a₀."
            )
        else:
            meaning = (
                "T is the longest mean sojourn that pays. "
                "Even in an empty system the sojourn W₀₀ is not shorter."
            )
        self.sheet.step("Finding the joining chance on vacation", "Section 4, corrected", meaning)
        patience = self.sheet.let("T", self.R / self.C)
        if q0.value:
            self._chance_from_rate(q0, self._vacation_rate(patience))
        else:
            self.empty_sojourn()
            self.sheet.state(q0)

    def _vacation_rate(self, patience: Term) -> Term:
        """Adds the lines that find the joining rate a₀ at which E[W₀] equals the patience T."""
        mu_b = self.mu_b
        mu_v = self.mu_v
        beta = self.sheet.let(r"\beta", self.theta / (ONE - self.theta))
        self.sheet.add_line(
            r"E[W_0] = \frac{x\,(\beta x + \mu_b)}{\mu_b\,(\beta x + \mu_\nu)} = T",
            r"\quad\Leftrightarrow\quad \beta x^2 + u\,x = T \mu_b \mu_\nu",
        )
        u = self.sheet.let("u", mu_b * (ONE - patience * beta))
        root = (u**TWO + FOUR * beta * patience * mu_b * mu_v).sqrt()
        x = self.sheet.let("x", (root - u) / (TWO * beta))
        return self.sheet.let("a_0", (x - ONE) * (beta * x + mu_v) / (x - mu_v))

    def _chance_from_rate(self, q: Term, rate: Term) -> None:
        """Adds the lines that turn the joining rate at which U is 0 into the joining chance q."""
        if q.value < 1:
            self.sheet.let(q.symbols, rate / self.p, value=q.value)
        else:
            self.sheet.let("q", rate / self.p)
            self.sheet.add_words("That needs a chance of 1 or more, so everyone joins.")
            self.sheet.state(q)

    def _vacation_sojourn_step(self, a: Term, r: Term) -> _Vacation:
        mu_b = self.mu_b
        theta = self.theta
        self.sheet.step(
            "The mean sojourn on vacation",
            f"Section 4, {self.version}",
            "The stay of someone who joins on vacation, averaged over the queues that they may "
            "find.",
        )
        D = self.sheet.let("D", theta + (ONE - theta) * self.mu_v * (ONE - r))
        corrected = (theta + (ONE - theta) * mu_b * (ONE - r)) / (mu_b * (ONE - r) * D)
        if self.published:
            self.sheet.add_words(
                "We name the parts of the paper's long formula. "
                "Its last term is right, and its first two not."
            )
            believed = self._published_formula(a, r, D)
        else:
            believed = corrected
        believed_sojourn = self.sheet.let("E[W_0]", believed)
        return _Vacation(a, r, D, believed_sojourn, corrected)

    def _published_formula(self, a: Term, r: Term, D: Term) -> Term:
        """Adds a line for each part of the paper's E[W₀], and returns the formula of the parts."""
        mu_b = self.mu_b
        mu_v = self.mu_v
        theta = self.theta
        theta_bar = ONE - theta
        r_bar = ONE - r
        let = self.sheet.let

        s, when_empty = self.empty_sojourn()
        k = let("k", ONE - mu_v * r_bar)
        g = let(
            "g", mu_v * (TWO - r) - mu_v**TWO * r_bar + theta * (TWO - theta) * (ONE - mu_v) * k
        )
        h = let("h", mu_v * r_bar + mu_b * r_bar * k + theta * k * (ONE - mu_b * r_bar))
        first = let("T_1", a * (r_bar * mu_v * theta_bar) ** TWO * g / (s**TWO * D**THREE))
        second = let("T_2", a * theta_bar * theta * h / (mu_b * D**THREE))
        finds_nobody = let(
            r"P(\text{empty})", (theta + (ONE - a) * theta_bar * mu_v * r_bar) * r_bar / D
        )
        return (first + second).marked_wrong() + finds_nobody * when_empty

    def _busy_chance_step(self, q1: Term, r: Term) -> None:
        mu_b = self.mu_b
        self.sheet.step(
            "Finding the joining chance when busy",
            "Section 4",
            "Likewise, we set E[W₁] of the next step equal to R/C, and solve for the joining rate "
            "c₀.",
        )
        patience_left = self.R / self.C - ONE / (mu_b * (ONE - r))
        rate = self.sheet.let("c_0", mu_b - (ONE - mu_b) / patience_left)
        self._chance_from_rate(q1, rate)

    def _busy_sojourn_step(self, q1: Term, r: Term) -> tuple[Term, Term]:
        """Adds the step for the joining rate c and the mean sojourn E[W₁], and returns both."""
        mu_b = self.mu_b
        self.sheet.step(
            "The mean sojourn when busy",
            "Section 4",
            "Customers join a busy server at the rate c. The first term is the time to serve the "
            "1/(1 − r) customers whom a vacation leaves on average, if it leaves any. The second "
            "is the sojourn in a queue without vacations, less one slot. It is the paper's second "
            "term, rearranged by putting in its α̃.",
        )
        c = self.sheet.let("c", self.p * q1)
        sojourn = self.sheet.let("E[W_1]", ONE / (mu_b * (ONE - r)) + (ONE - mu_b) / (mu_b - c))
        return c, sojourn

    def _welfare_step(self, vacation: _Vacation, c: Term, busy_sojourn: Term) -> None:
        a = vacation.a
        r = vacation.r
        let = self.sheet.let
        self.sheet.step("Welfare", "Theorem 4.1, (4.6) and (4.7)", WELFARE)
        self.sheet.add_words(
            "V and B are the paper's P(J = 0) and P(J = 1) without their common factor, and d "
            "customers join per slot. In place of the paper's sum for E[L], we use Little's law: "
            "the mean queue is d times the mean sojourn."
        )
        if self.published:
            self.sheet.add_words(
                "The real queue follows the corrected wait, whatever customers believe."
            )
            vacation_sojourn = let(r"E[W_0]_{\text{corrected}}", vacation.corrected_formula)
        else:
            vacation_sojourn = vacation.believed_sojourn

        V = let("V", vacation.D / (ONE - r))
        B = let("B", a * self.theta / ((ONE - r) * (self.mu_b - c)))
        throughput = let("d", (a * V + c * B) / (V + B), value=self.equilibrium.throughput)
        queue = let(
            "E[L]",
            (a * V * vacation_sojourn + c * B * busy_sojourn) / (V + B),
            value=self.equilibrium.mean_queue,
        )
        let("U_s", throughput * self.R - self.C * queue, value=self.equilibrium.welfare)
