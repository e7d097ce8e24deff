"""The paper's argument at each level, with the sliders' numbers put in. The core has the same formulas for speed."""

import math

from geowv.core.model import Model
from geowv.core.numerics import TIE
from geowv.core.outcomes import Outcome
from geowv.explain.sheet import Sheet, Step, Term, whole
from geowv.explain.words import rules

ONE, TWO, FOUR = whole(1), whole(2), whole(4)
_CONDITION = "A customer joins if the net benefit U is at least 0."
_WELFARE = "Welfare is the rewards that are earned per slot, less the waiting costs of everyone inside."


class _Working:
    def __init__(self, model: Model, level: str, published: bool, outcome: Outcome, digits: int) -> None:
        self.level, self.published, self.outcome, self.sheet = level, published, outcome, Sheet(digits)
        self.let, self.step, given = self.sheet.let, self.sheet.step, self.sheet.given
        self.p, self.theta = given("p", model.p), given(r"\theta", model.theta)
        self.mu_b, self.mu_v = given(r"\mu_b", model.mu_b), given(r"\mu_\nu", model.mu_v)
        self.R, self.C = given("R", model.R), given("C", model.C)

    def _benefit(self, symbol: str, wait: Term, where: str = "", indifferent: bool = False) -> None:
        benefit = self.R - self.C * wait
        tie = indifferent or math.isclose(self.R.value, self.C.value * wait.value, rel_tol=TIE)
        self.let(symbol, benefit, 0 if tie else None, where)

    def _equilibrium(self, source: str, *strategy: Term) -> None:
        self.step("The equilibrium", source, " ".join(rules(self.level, self.outcome.strategy)))
        self.sheet.state(*strategy)

    def _empty_wait(self) -> tuple[Term, Term]:
        mu_b, theta = self.mu_b, self.theta
        s = self.let("s", theta + (ONE - theta) * self.mu_v)
        return s, self.let("W_{00}", (theta + (ONE - theta) * mu_b) / (mu_b * s))

    def _ratio(self, q: Term, source: str) -> tuple[Term, Term]:
        mu_v, theta = self.mu_v, self.theta
        meaning = (
            "Customers join at the rate a. Each longer queue on vacation is r times as likely as the one before, from "
            "one customer on. We put in the equilibrium's joining chance, and check it below."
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
        lengths = [[given("n", n) for n in (last, last + 1) if n >= j] for j, last in enumerate((n0, n1))]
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
        self.step("The mean sojourn on vacation", f"Section 3, {self._version}", meaning)
        s, empty = self._empty_wait()
        rho = self.let(r"\rho", (ONE - theta) * mu_v / s)
        for n in lengths[0]:
            where = rf"n = {n.numbers}:\quad "
            wait = (n + ONE) / mu_b - ONE + (mu_b - mu_v) / (theta * mu_b) * (ONE - rho ** (n + ONE))
            if self.published:
                wait = wait + empty.wrong() if n.value else wait.wrong() + empty
            waits.append((0, where, self.let("E[W(0)]", wait if n.value or self.published else empty, where=where)))

        cases = [
            f"{phase}, it is negative from the shortest queue on."
            if last < j
            else f"{phase}, it turns negative after n\xa0=\xa0{last}."
            for j, (phase, last) in enumerate((("On vacation", n0), ("When busy", n1)))
        ]
        self.step("When joining pays", "Section 3", " ".join([_CONDITION, *cases]))
        for j, where, wait in sorted(waits, key=lambda each: each[0]):
            self._benefit(f"U({j})", wait, where)
        self._equilibrium("Section 3", given("n_e(0)", n0), given("n_e(1)", n1))

        meaning = (
            " The share of arrivals who join and the mean queue E[L] come from the chain's stationary distribution."
        )
        self.step("Welfare", "Theorem 3.1", _WELFARE + meaning)
        joins = given(r"P(\text{join})", self.outcome.throughput / self.p.value)
        queue = given("E[L]", self.outcome.mean_queue)
        self.sheet.state(joins, queue)
        self.let("U_s", self.p * joins * self.R - self.C * queue, self.outcome.welfare)

    def partial(self) -> None:
        mu_b, theta = self.mu_b, self.theta
        q0, q1 = (self.sheet.given(f"q_e({j})", q) for j, q in enumerate(self.outcome.strategy))
        a, r = self._ratio(q0, "Lemma 4.1")

        meaning = "The stay of someone who joins on vacation, averaged over the queues that they may find."
        if self.published:
            meaning += " The paper's last term, for an empty system, is right. Its first two are not."
        self.step("The mean sojourn on vacation", f"Section 4, {self._version}", meaning)
        d = self.let("D", theta + (ONE - theta) * self.mu_v * (ONE - r))
        true_wait = (theta + (ONE - theta) * mu_b * (ONE - r)) / (mu_b * (ONE - r) * d)
        on_vacation = self.let("E[W_0]", self._published_wait(a, r, d) if self.published else true_wait)

        self.step("The mean sojourn when busy", "Section 4", "Customers join a busy server at the rate c.")
        c = self.let("c", self.p * q1)
        when_busy = self.let("E[W_1]", ONE / (mu_b * (ONE - r)) + (ONE - mu_b) / (mu_b - c))

        self.step("When joining pays", "Section 4", f"{_CONDITION} On vacation, {_case(q0)} When busy, {_case(q1)}")
        self._benefit("U(0)", on_vacation, indifferent=0 < q0.value < 1)
        self._benefit("U(1)", when_busy, indifferent=0 < q1.value < 1)
        self._equilibrium("Section 4", q0, q1)

        meaning = " V and B weigh the two phases, and d customers join per slot."
        if self.published:
            meaning += " The real queue follows the corrected wait, whatever customers believe."
        self.step("Welfare", "Theorem 4.1, (4.6) and (4.7)", _WELFARE + meaning)
        on_vacation = self.let(r"E[W_0]_{\text{corrected}}", true_wait) if self.published else on_vacation
        v, b = self.let("V", d / (ONE - r)), self.let("B", a * theta / ((ONE - r) * (mu_b - c)))
        joins = self.let("d", (a * v + c * b) / (v + b), self.outcome.throughput)
        queue = self.let("E[L]", (a * v * on_vacation + c * b * when_busy) / (v + b), self.outcome.mean_queue)
        self.let("U_s", joins * self.R - self.C * queue, self.outcome.welfare)

    def _published_wait(self, a: Term, r: Term, d: Term) -> Term:
        mu_b, mu_v, theta, lasts, rest = self.mu_b, self.mu_v, self.theta, ONE - self.theta, ONE - r
        (s, empty), k, cube = self._empty_wait(), self.let("k", ONE - mu_v * rest), d ** whole(3)
        g = self.let("g", mu_v * (TWO - r) - mu_v**TWO * rest + theta * (TWO - theta) * (ONE - mu_v) * k)
        h = self.let("h", mu_v * rest + mu_b * rest * k + theta * k * (ONE - mu_b * rest))
        first = self.let("T_1", a * (rest * mu_v * lasts) ** TWO * g / (s**TWO * cube))
        second = self.let("T_2", a * lasts * theta * h / (mu_b * cube))
        finds_nobody = self.let(r"P(\text{empty})", (theta + (ONE - a) * lasts * mu_v * rest) * rest / d)
        return (first + second).wrong() + finds_nobody * empty

    def unobservable(self) -> None:
        mu_b, mu_v, lasts = self.mu_b, self.mu_v, ONE - self.theta
        q = self.sheet.given("q_e", self.outcome.strategy[0])
        if q.value:
            a, r = self._ratio(q, "Section 5, and Lemma 4.1")
            meaning = (
                "The first term is the sojourn in a queue without vacations, and the second what vacations change."
            )
            if self.published:
                meaning += " The paper has it right."
            self.step("The mean sojourn", "Section 5", meaning)
            alpha = self.let(r"\alpha", a * (ONE - mu_b) / ((ONE - a) * mu_b))
            sigma = self.let(r"\sigma", r / (a + r * (ONE - a)))
            first = self.let(r"\delta_1", a**TWO * (ONE - mu_b) * lasts * mu_v * (ONE - r) ** TWO / r)
            second = self.let(r"\delta_2", a * lasts * (a + r * (ONE - a)) * (mu_b - mu_v) * (ONE - r) / r)
            weight = self.let("w", second * (ONE - (ONE - a) * sigma))
            wait = self.let("E[W]", ONE / (mu_b * (ONE - alpha)) + weight / (first + weight) * (sigma / (ONE - sigma)))
        else:
            meaning = "If nobody else joins, you find the system empty and the server on vacation."
            self.step("The mean sojourn", "Section 5, as q goes to 0", meaning)
            wait = self.let("E[W]", self._empty_wait()[1])
        self.step("When joining pays", "Section 5", f"{_CONDITION} Here {_case(q)}")
        self._benefit("U", wait, indifferent=0 < q.value < 1)
        self._equilibrium("Section 5", q)
        self.step("Welfare", "Section 5", "Welfare is the net benefit of all who join in a slot.")
        self.let("U_s", self.p * q * (self.R - self.C * wait), self.outcome.welfare)

    @property
    def _version(self) -> str:
        return "as published" if self.published else "corrected"


def _case(q: Term) -> str:
    if q.value == 1:
        return "that holds even if all join, so all do."
    if q.value == 0:
        return "U is negative as soon as any share of customers joins, so none does."
    return "U is positive if few join, so more join until it is exactly 0."


def working(model: Model, level: str, formulas: str, equilibrium: Outcome) -> list[Step]:
    """With as few digits as let a calculator follow it."""
    for digits in range(6, 16):
        attempt = _Working(model, level, formulas == "published", equilibrium, digits)
        {"observable": attempt.observable, "partial": attempt.partial, "unobservable": attempt.unobservable}[level]()
        if attempt.sheet.reproducible:
            break
    return attempt.sheet.steps
