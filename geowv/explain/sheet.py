"""Formulas written once in Python, and typeset twice: in symbols, and with the numbers put in."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass, field, replace

_SUM, _PRODUCT, _ATOM = range(3)  # how tightly a term holds together


@dataclass(frozen=True)
class Term:
    """`by_hand` is what a calculator makes of `numbers`, which are rounded."""

    value: float
    by_hand: float
    symbols: str
    numbers: str
    rank: int = _ATOM

    def joined(
        self, other: "Term", compute: Callable[[float, float], float], pattern: str, rank: int
    ) -> "Term":
        symbols = pattern.replace(r"\cdot", r"\,") % (self.symbols, other.symbols)
        values = compute(self.value, other.value), compute(self.by_hand, other.by_hand)
        return Term(*values, symbols, pattern % (self.numbers, other.numbers), rank)

    def wrapped(self, pattern: str) -> "Term":
        return replace(
            self, symbols=pattern % self.symbols, numbers=pattern % self.numbers, rank=_ATOM
        )

    def held(self, rank: int) -> "Term":
        return self if self.rank >= rank else self.wrapped(r"\left(%s\right)")

    def __add__(self, other: "Term") -> "Term":
        return self.joined(other, operator.add, "%s + %s", _SUM)

    def __sub__(self, other: "Term") -> "Term":
        return self.joined(other.held(_PRODUCT), operator.sub, "%s - %s", _SUM)

    def __mul__(self, other: "Term") -> "Term":
        return self.held(_PRODUCT).joined(
            other.held(_PRODUCT), operator.mul, r"%s \cdot %s", _PRODUCT
        )

    def __truediv__(self, other: "Term") -> "Term":
        return self.joined(other, lambda a, b: a / b if b else math.nan, r"\frac{%s}{%s}", _PRODUCT)

    def __pow__(self, other: "Term") -> "Term":
        return self.held(_ATOM).joined(other, operator.pow, "{%s}^{%s}", _PRODUCT)

    def root(self) -> "Term":
        return replace(
            self.wrapped(r"\sqrt{%s}"),
            value=math.sqrt(self.value),
            by_hand=math.sqrt(abs(self.by_hand)),
        )

    def wrong(self) -> "Term":
        return self.wrapped(r"\underbrace{\boxed{%s}}_{\text{wrong}}")


def whole(n: int) -> Term:
    return Term(n, n, str(n), str(n))


@dataclass
class Step:
    """Each line is TeX in pieces, between which it may wrap."""

    title: str
    source: str
    meaning: str
    lines: list[list[str]] = field(default_factory=list)


@dataclass
class Sheet:
    """`reproducible` holds while a calculator gets four digits of every result from the numbers shown."""

    digits: int
    steps: list[Step] = field(default_factory=list)
    reproducible: bool = True

    def given(self, symbol: str, value: float) -> Term:
        text = f"{value + 0.0:.{self.digits}g}"
        mantissa, _, power = text.partition("e")
        numbers = rf"{mantissa} \cdot 10^{{{int(power)}}}" if power else text
        return Term(
            value,
            float(text),
            symbol,
            rf"\left({numbers}\right)" if power or value < 0 else numbers,
        )

    def step(self, title: str, source: str, meaning: str) -> None:
        self.steps.append(Step(title, source, meaning))

    def add_words(self, sentence: str) -> None:
        self.steps[-1].meaning += f" {sentence}"

    def bare(self, value: float) -> str:
        return _bare(self.given("", value))

    def state(self, *named: Term) -> None:
        self.steps[-1].lines.append([rf"{term.symbols} = {_bare(term)}\quad" for term in named])

    def show(self, *pieces: str) -> None:
        """A line of TeX as it stands."""
        self.steps[-1].lines.append(list(pieces))

    def let(self, symbol: str, formula: Term, value: float | None = None, where: str = "") -> Term:
        """Adds a line. `value` is the core's, where it has one: that keeps a tie at exactly 0."""
        result = self.given(symbol, formula.value if value is None else value)
        self.reproducible &= abs(formula.by_hand - result.value) <= 5e-5 * (abs(result.value) or 1)
        pieces = [
            f"{where}{symbol} = {formula.symbols}",
            f"{{}}= {formula.numbers}",
            f"{{}}= {_bare(result)}",
        ]
        self.steps[-1].lines.append(pieces)
        return result


def _bare(term: Term) -> str:
    return term.numbers.removeprefix(r"\left(").removesuffix(r"\right)")
