"""A worksheet, on which each formula is written once in Python and typeset twice in TeX.

Arithmetic on `Term`s builds a formula in symbols, and the same formula with the numbers put in.
A `Sheet` collects such formulas as the lines of titled steps:

    sheet = Sheet(digits=6)
    sheet.step("Patience", "Section 4", "T is the longest mean sojourn that pays.")
    sheet.let("T", sheet.given("R", 10) / sheet.given("C", 4))  # T = R/C = 10/4 = 2.5
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass, field, replace

# Precedence: how tightly a term holds together, which decides where it needs brackets.
_SUM = 0
_PRODUCT = 1
_ATOM = 2

_FOUR_DIGITS = 5e-5  # the relative error up to which a calculator's result counts as the same


@dataclass(frozen=True)
class Term:
    """A number or a formula, with its value and its two forms in TeX."""

    value: float
    by_hand: float  # what a calculator makes of `numbers`, which are rounded
    symbols: str  # the TeX in symbols
    numbers: str  # the TeX with the numbers put in
    precedence: int = _ATOM

    def __add__(self, other: "Term") -> "Term":
        return _combined(self, other, operator.add, "%s + %s", _SUM)

    def __sub__(self, other: "Term") -> "Term":
        right = other._bracketed_below(_PRODUCT)
        return _combined(self, right, operator.sub, "%s - %s", _SUM)

    def __mul__(self, other: "Term") -> "Term":
        left = self._bracketed_below(_PRODUCT)
        right = other._bracketed_below(_PRODUCT)
        return _combined(left, right, operator.mul, r"%s \cdot %s", _PRODUCT)

    def __truediv__(self, other: "Term") -> "Term":
        return _combined(self, other, _divide, r"\frac{%s}{%s}", _PRODUCT)

    def __pow__(self, other: "Term") -> "Term":
        base = self._bracketed_below(_ATOM)
        return _combined(base, other, operator.pow, "{%s}^{%s}", _PRODUCT)

    def sqrt(self) -> "Term":
        return replace(
            self._wrapped(r"\sqrt{%s}"),
            value=math.sqrt(self.value),
            by_hand=math.sqrt(abs(self.by_hand)),  # rounded numbers may give just below 0
        )

    def marked_wrong(self) -> "Term":
        """The term in a box that is labelled "wrong", for an error in the paper."""
        return self._wrapped(r"\underbrace{\boxed{%s}}_{\text{wrong}}")

    def _bracketed_below(self, precedence: int) -> "Term":
        """The term, in brackets if its own precedence is lower than the given one."""
        if self.precedence >= precedence:
            return self
        return self._wrapped(r"\left(%s\right)")

    def _wrapped(self, template: str) -> "Term":
        """The term, with each of its forms in TeX put into the template's %s."""
        return replace(
            self,
            symbols=template % self.symbols,
            numbers=template % self.numbers,
            precedence=_ATOM,
        )


def _combined(
    left: Term,
    right: Term,
    compute: Callable[[float, float], float],
    template: str,
    precedence: int,
) -> Term:
    """The result of an operation on two terms. `template` is its TeX, with a %s for each term."""
    symbols_template = template.replace(r"\cdot", r"\,")  # symbols multiply without a dot
    return Term(
        value=compute(left.value, right.value),
        by_hand=compute(left.by_hand, right.by_hand),
        symbols=symbols_template % (left.symbols, right.symbols),
        numbers=template % (left.numbers, right.numbers),
        precedence=precedence,
    )


def _divide(numerator: float, denominator: float) -> float:
    """The quotient, or NaN if the denominator is 0, as a rounded one may be."""
    return numerator / denominator if denominator else math.nan


def whole(n: int) -> Term:
    """A whole number, which reads the same in symbols and in numbers."""
    return Term(value=n, by_hand=n, symbols=str(n), numbers=str(n))


@dataclass
class Step:
    """One step of an argument: a few words, and the formulas beside them."""

    title: str
    source: str  # where the paper has this step
    meaning: str
    # Each line is TeX in pieces, between which the page may wrap the line.
    lines: list[list[str]] = field(default_factory=list)


@dataclass
class Sheet:
    """The steps that have been written so far. Words and lines are added to the latest step."""

    digits: int  # the significant digits of the numbers shown
    steps: list[Step] = field(default_factory=list)
    # Whether a calculator gets four digits of every result so far from the numbers shown.
    reproducible: bool = True

    def given(self, symbol: str, value: float) -> Term:
        """A named number for use in formulas. Nothing is added to the sheet."""
        text = f"{value + 0.0:.{self.digits}g}"  # adding 0.0 turns −0.0 into 0.0
        mantissa, _, exponent = text.partition("e")
        numbers = rf"{mantissa} \cdot 10^{{{int(exponent)}}}" if exponent else text
        if exponent or value < 0:
            numbers = rf"\left({numbers}\right)"
        return Term(value=value, by_hand=float(text), symbols=symbol, numbers=numbers)

    def tex(self, value: float) -> str:
        """The number in TeX, to the sheet's digits and without brackets."""
        return _without_brackets(self.given("", value))

    def step(self, title: str, source: str, meaning: str) -> None:
        """Starts a new step."""
        self.steps.append(Step(title, source, meaning))

    def add_words(self, sentence: str) -> None:
        """Adds a sentence to the step's meaning."""
        self.steps[-1].meaning += f" {sentence}"

    def add_line(self, *pieces: str) -> None:
        """Adds a line of TeX as it stands."""
        self.steps[-1].lines.append(list(pieces))

    def state(self, *terms: Term) -> None:
        """Adds a line that states the value of each named number."""
        pieces = [rf"{term.symbols} = {_without_brackets(term)}\quad" for term in terms]
        self.add_line(*pieces)

    def let(self, symbol: str, formula: Term, value: float | None = None, prefix: str = "") -> Term:
        """Adds the line "symbol = formula = numbers = result", and returns the named result.

        Pass the core's `value` where it has one. That is shown in place of the formula's own
        value, which keeps a tie at exactly 0. `prefix` is TeX that starts the line.
        """
        result = self.given(symbol, formula.value if value is None else value)
        scale = abs(result.value) or 1  # a result of 0 is judged by its absolute error
        self.reproducible &= abs(formula.by_hand - result.value) <= _FOUR_DIGITS * scale
        self.add_line(
            f"{prefix}{symbol} = {formula.symbols}",
            f"{{}}= {formula.numbers}",
            f"{{}}= {_without_brackets(result)}",
        )
        return result


def _without_brackets(term: Term) -> str:
    """A named number in TeX, without the brackets that it needs inside a formula."""
    return term.numbers.removeprefix(r"\left(").removesuffix(r"\right)")
