"""The paper's argument at each level, with the sliders' numbers put in. The core has the same formulas for speed."""

import math

import numpy as np

from geowv.charts.digits import number
from geowv.core.checks import is_unstable
from geowv.core.externality import own_gains
from geowv.core.model import Model, Models
from geowv.core.numerics import TIE
from geowv.core.outcomes import Outcome
from geowv.explain.sheet import Sheet, Step, Term, whole
from geowv.explain.words import rules

ONE, TWO, FOUR = whole(1), whole(2), whole(4)
_CONDITION = "A customer joins if the net benefit U is at least 0."
_MIXING = "A customer joins if the net benefit U is above 0, balks if it is below, and may do either at exactly 0."
_WELFARE = (
    "Welfare is the rewards that are earned per slot, less the waiting costs of everyone inside."
)


class _Working:
    def __init__(
        self, model: Model, level: str, published: bool, outcome: Outcome, digits: int
    ) -> None:
        self.model, self.level, self.published, self.outcome = model, level, published, outcome
        self.sheet, self._version = Sheet(digits), "as published" if published else "corrected"
        self.let, self.step, given = self.sheet.let, self.sheet.step, self.sheet.given
        self.p, self.theta = given("p", model.p), given(r"\theta", model.theta)
        self.mu_b, self.mu_v = given(r"\mu_b", model.mu_b), given(r"\mu_\nu", model.mu_v)
        self.R, self.C = given("R", model.R), given("C", model.C)

    def _benefit(self, symbol: str, wait: Term, where: str = "", indifferent: bool = False) -> Term:
        tie = indifferent or math.isclose(self.R.value, self.C.value * wait.value, rel_tol=TIE)
        return self.let(symbol, self.R - self.C * wait, 0 if tie else None, where)

    def _equilibrium(self, source: str, *strategy: Term) -> None:
        self.step("The equilibrium", source, " ".join(rules(self.level, self.outcome.strategy)))
        self.sheet.state(*strategy)

    def _empty_wait(self) -> tuple[Term, Term]:
        mu_b, theta = self.mu_b, self.theta
        s = self.let("s", theta + (ONE - theta) * self.mu_v)
        return s, self.let("W_{00}", (theta + (ONE - theta) * mu_b) / (mu_b * s))

    def _trial(self, q: float) -> str:
        """U if the share q joins: unobservable, or else on vacation as published."""
        swamps = self.level == "unobservable" and is_unstable(self.model, self.level, (q,))
        gain = own_gains(Models.of(self.model), self.level, np.array([q]), published=True)[0].item()
        benefit = r"-\infty" if swamps else self.sheet.bare(gain)
        return rf"q = {self.sheet.bare(q)}:\; U = {benefit}\qquad"

    def _search(self, q: Term, source: str) -> None:
        if not 0 < q.value < 1:
            return
        meaning = (
            "No formula solves U = 0 here. So we search upwards from q = 0 for the first chance past which the net "
            "benefit U is negative. Each trial works out U as the next steps do, and each line adds a digit."
        )
        self.step("Finding the joining chance", source, meaning)
        for step in (10.0 ** (math.floor(math.log10(q.value)) - digit) for digit in range(3)):
            neighbours = (min(round((q.value // step + more) * step, 12), 1) for more in (0, 1))
            self.sheet.show(*map(self._trial, neighbours))
        self.sheet.state(q)

    def _chance(self, q: Term, rate: Term) -> None:
        """From the joining rate at which U is 0."""
        if q.value < 1:
            self.let(q.symbols, rate / self.p, q.value)
        else:
            self.let("q", rate / self.p)
            self.sheet.add_words("That needs a chance of 1 or more, so everyone joins.")
            self.sheet.state(q)

    def _vacation_chance(self, q: Term) -> None:
        mu_b, mu_v = self.mu_b, self.mu_v
        meaning = (
            "Customers join on vacation until their mean sojourn E[W₀] reaches T, the longest that pays. The more "
            "join, the larger is x, their mean place in line. E[W₀] = T is a quadratic in x, and its root gives the "
            "joining rate a₀."
        )
        if not q.value:
            meaning = "T is the longest mean sojourn that pays. Even in an empty system the sojourn W₀₀ is not shorter."
        self.step("Finding the joining chance on vacation", "Section 4, corrected", meaning)
        patience = self.let("T", self.R / self.C)
        if not q.value:
            self._empty_wait()
            self.sheet.state(q)
            return
        beta = self.let(r"\beta", self.theta / (ONE - self.theta))
        equation = r"E[W_0] = \frac{x\,(\beta x + \mu_b)}{\mu_b\,(\beta x + \mu_\nu)} = T"
        self.sheet.show(equation, r"\quad\Leftrightarrow\quad \beta x^2 + u\,x = T \mu_b \mu_\nu")
        u = self.let("u", mu_b * (ONE - patience * beta))
        x = self.let(
            "x", ((u**TWO + FOUR * beta * patience * mu_b * mu_v).root() - u) / (TWO * beta)
        )
        self._chance(q, self.let("a_0", (x - ONE) * (beta * x + mu_v) / (x - mu_v)))

    def _busy_chance(self, q: Term, r: Term) -> None:
        if not q.value:  # the next steps show that even a lone customer gains nothing
            return
        meaning = "Likewise, we set E[W₁] of the next step equal to R/C, and solve for the joining rate c₀."
        self.step("Finding the joining chance when busy", "Section 4", meaning)
        left = self.R / self.C - ONE / (self.mu_b * (ONE - r))
        self._chance(q, self.let("c_0", self.mu_b - (ONE - self.mu_b) / left))

    def _ratio(self, q: Term, source: str) -> tuple[Term, Term]:
        mu_v, theta = self.mu_v, self.theta
        meaning = (
            "Customers join at the rate a. Each longer queue on vacation is r times as likely as the one before, from "
            "one customer on. This r is the paper's, rearranged so that the square root is added and not subtracted."
        )
        self.step("How queues grow on vacation", source, meaning)
        a = self.let("a", self.p * q)
        b = self.let("b", theta / (ONE - theta) + a * (ONE - mu_v) + (ONE - a) * mu_v)
        root = (b**TWO - FOUR * a * (ONE - a) * mu_v * (ONE - mu_v)).root()
        return a, self.let("r", TWO * a * (ONE - mu_v) / (b + root))

    def observable(self) -> None:
        mu_b, mu_v, theta, given = self.mu_b, self.mu_v, self.theta, self.sheet.given
        n0, n1 = self.outcome.strategy
        # The last queue that customers join, if there is one, and the first that they do not.
        lengths = [
            [given("n", n) for n in (last, last + 1) if n >= j] for j, last in enumerate((n0, n1))
        ]
        waits: list[tuple[int, str, Term]] = []

        meaning = (
            "Behind n customers you stay for n + 1 services, less one slot, because the service under way can end in "
            "the very slot of your arrival."
        )
        self.step("The mean sojourn when busy", "Section 3", meaning)
        for n in lengths[1]:
            where = rf"n = {n.numbers}:\quad "
            waits.append((1, where, self.let("E[W(1)]", (n + ONE) / mu_b - ONE, where=where)))

        meaning = "W₀₀ is your stay if nobody is there. Behind others, a last term counts the vacation's other speed."
        if self.published:
            meaning = "W₀₀ is your stay if nobody is there. The paper adds it to the stay behind others, at every n."
        meaning += " The names s and ρ are ours, and shorten the paper's formula."
        self.step("The mean sojourn on vacation", f"Section 3, {self._version}", meaning)
        s, empty = self._empty_wait()
        rho = self.let(r"\rho", (ONE - theta) * mu_v / s)
        for n in lengths[0]:
            where = rf"n = {n.numbers}:\quad "
            wait = (
                (n + ONE) / mu_b - ONE + (mu_b - mu_v) / (theta * mu_b) * (ONE - rho ** (n + ONE))
            )
            if self.published:
                wait = wait + empty.wrong() if n.value else wait.wrong() + empty
            waits.append(
                (
                    0,
                    where,
                    self.let("E[W(0)]", wait if n.value or self.published else empty, where=where),
                )
            )

        self.step("When joining pays", "Section 3", _CONDITION)
        for j, (phase, last) in enumerate((("On vacation", n0), ("When busy", n1))):
            turns = (
                "is negative from the shortest queue on"
                if last < j
                else f"turns negative after n\xa0=\xa0{last}"
            )
            self.sheet.add_words(f"{phase}, it {turns}.")
        for j, where, wait in sorted(waits, key=lambda each: each[0]):
            self._benefit(f"U({j})", wait, where)
        self._equilibrium("Section 3", given("n_e(0)", n0), given("n_e(1)", n1))

        meaning = " The share of arrivals who join and the mean queue E[L] come from the stationary distribution."
        obstacle = _outside_theorem_3_1(self.model, n0, n1)
        if obstacle:
            meaning += f" The paper's theorem for it assumes {obstacle}, so we solve the balance equations directly."
        self.step("Welfare", "Section 3" if obstacle else "Theorem 3.1", _WELFARE + meaning)
        joins = given(r"P(\text{join})", self.outcome.throughput / self.p.value)
        queue = given("E[L]", self.outcome.mean_queue)
        self.sheet.state(joins, queue)
        self.let("U_s", self.p * joins * self.R - self.C * queue, self.outcome.welfare)

    def partial(self) -> None:
        mu_b, theta = self.mu_b, self.theta
        q0, q1 = (self.sheet.given(f"q_e({j})", q) for j, q in enumerate(self.outcome.strategy))
        if self.published:
            self._search(q0, "Section 4, as published")
        else:
            self._vacation_chance(q0)
        a, r = self._ratio(q0, "Lemma 4.1")

        meaning = "The stay of someone who joins on vacation, averaged over the queues that they may find."
        if self.published:
            meaning += " We name the parts of the paper's long formula. Its last term is right, and its first two not."
        self.step("The mean sojourn on vacation", f"Section 4, {self._version}", meaning)
        d = self.let("D", theta + (ONE - theta) * self.mu_v * (ONE - r))
        true_wait = (theta + (ONE - theta) * mu_b * (ONE - r)) / (mu_b * (ONE - r) * d)
        on_vacation = self.let(
            "E[W_0]", self._published_wait(a, r, d) if self.published else true_wait
        )

        self._busy_chance(q1, r)
        meaning = (
            "Customers join a busy server at the rate c. The first term is the time to serve the 1/(1 − r) customers "
            "whom a vacation leaves on average, if it leaves any. The second is the sojourn in a queue without "
            "vacations, less one slot. It is the paper's second term, rearranged by putting in its α̃."
        )
        self.step("The mean sojourn when busy", "Section 4", meaning)
        c = self.let("c", self.p * q1)
        when_busy = self.let("E[W_1]", ONE / (mu_b * (ONE - r)) + (ONE - mu_b) / (mu_b - c))

        self.step("When joining pays", "Section 4", _MIXING)
        for j, (phase, q, wait) in enumerate(
            (("On vacation", q0, on_vacation), ("When busy", q1, when_busy))
        ):
            self.sheet.add_words(
                f"{phase}, {_case(q, self._benefit(f'U({j})', wait, indifferent=0 < q.value < 1))}"
            )
        self._equilibrium("Section 4", q0, q1)

        meaning = (
            " V and B are the paper's P(J = 0) and P(J = 1) without their common factor, and d customers join per "
            "slot. In place of the paper's sum for E[L], we use Little's law: the mean queue is d times the mean "
            "sojourn."
        )
        if self.published:
            meaning += " The real queue follows the corrected wait, whatever customers believe."
        self.step("Welfare", "Theorem 4.1, (4.6) and (4.7)", _WELFARE + meaning)
        on_vacation = (
            self.let(r"E[W_0]_{\text{corrected}}", true_wait) if self.published else on_vacation
        )
        v, b = self.let("V", d / (ONE - r)), self.let("B", a * theta / ((ONE - r) * (mu_b - c)))
        joins = self.let("d", (a * v + c * b) / (v + b), self.outcome.throughput)
        queue = self.let(
            "E[L]", (a * v * on_vacation + c * b * when_busy) / (v + b), self.outcome.mean_queue
        )
        self.let("U_s", joins * self.R - self.C * queue, self.outcome.welfare)

    def _published_wait(self, a: Term, r: Term, d: Term) -> Term:
        mu_b, mu_v, theta, lasts, rest = self.mu_b, self.mu_v, self.theta, ONE - self.theta, ONE - r
        (s, empty), k, cube = self._empty_wait(), self.let("k", ONE - mu_v * rest), d ** whole(3)
        g = self.let(
            "g", mu_v * (TWO - r) - mu_v**TWO * rest + theta * (TWO - theta) * (ONE - mu_v) * k
        )
        h = self.let("h", mu_v * rest + mu_b * rest * k + theta * k * (ONE - mu_b * rest))
        first = self.let("T_1", a * (rest * mu_v * lasts) ** TWO * g / (s**TWO * cube))
        second = self.let("T_2", a * lasts * theta * h / (mu_b * cube))
        finds_nobody = self.let(
            r"P(\text{empty})", (theta + (ONE - a) * lasts * mu_v * rest) * rest / d
        )
        return (first + second).wrong() + finds_nobody * empty

    def unobservable(self) -> None:
        mu_b, mu_v, lasts = self.mu_b, self.mu_v, ONE - self.theta
        q = self.sheet.given("q_e", self.outcome.strategy[0])
        self._search(q, "Section 5")
        if q.value:
            a, r = self._ratio(q, "Section 5, and Lemma 4.1")
            meaning = (
                "The first term is the sojourn in a queue without vacations, and the second what vacations change. "
                "We write w for a product that the paper's formula has twice."
            )
            if self.published:
                meaning += " The paper has it right."
            self.step("The mean sojourn", "Section 5", meaning)
            alpha = self.let(r"\alpha", a * (ONE - mu_b) / ((ONE - a) * mu_b))
            sigma = self.let(r"\sigma", r / (a + r * (ONE - a)))
            first = self.let(
                r"\delta_1", a**TWO * (ONE - mu_b) * lasts * mu_v * (ONE - r) ** TWO / r
            )
            second = self.let(
                r"\delta_2", a * lasts * (a + r * (ONE - a)) * (mu_b - mu_v) * (ONE - r) / r
            )
            weight = self.let("w", second * (ONE - (ONE - a) * sigma))
            wait = self.let(
                "E[W]",
                ONE / (mu_b * (ONE - alpha)) + weight / (first + weight) * (sigma / (ONE - sigma)),
            )
        else:
            meaning = "If nobody else joins, you find the system empty and the server on vacation."
            self.step("The mean sojourn", "Section 5, as q goes to 0", meaning)
            wait = self.let("E[W]", self._empty_wait()[1])
        self.step("When joining pays", "Section 5", _MIXING)
        self.sheet.add_words(
            f"Here {_case(q, self._benefit('U', wait, indifferent=0 < q.value < 1))}"
        )
        self._equilibrium("Section 5", q)
        self.step("Welfare", "Section 5", "Welfare is the net benefit of all who join in a slot.")
        self.sheet.add_words("By Little's law, their waiting costs equal those of everyone inside.")
        self.let("U_s", self.p * q * (self.R - self.C * wait), self.outcome.welfare)


def _case(q: Term, benefit: Term) -> str:
    if q.value == 1:
        return "U is not negative even if all join, so all do."
    if q.value:
        return "U is positive if few join, so more join until it is exactly 0."
    if benefit.value:
        return "U is negative for a customer who joins alone, so nobody starts to join."
    return "U is exactly 0 while nobody joins, and falls below 0 as others start to. So the share who join stays 0."


def _outside_theorem_3_1(model: Model, n0: float, n1: float) -> str:
    """What the theorem assumes and this queue lacks."""
    if model.p >= model.mu_b:  # then α ≥ 1
        return f"α < 1, and here α = {number(Models.of(model).alpha.item())}"
    return "" if 1 <= n0 < n1 else "1 ≤ n(0) < n(1), which does not hold here"


def working(model: Model, level: str, formulas: str, equilibrium: Outcome) -> list[Step]:
    """With as few digits as let a calculator follow it."""
    for digits in range(6, 16):
        attempt = _Working(model, level, formulas == "published", equilibrium, digits)
        {
            "observable": attempt.observable,
            "partial": attempt.partial,
            "unobservable": attempt.unobservable,
        }[level]()
        if attempt.sheet.reproducible:
            break
    return attempt.sheet.steps
