"""Finds the formulas in a lecturer's text, in one pass, and tells their dollars from money."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

# Code and web addresses, in which nothing is TeX. A fence that is never closed runs to the end.
VERBATIM = r"```(?s:.*?)(?:```|\Z)|~~~(?s:.*?)(?:~~~|\Z)|``[^`\n']+``|``|`[^`\n]+`|https?://[^\s}]+"
DISPLAY_ENVIRONMENT = r"(?:equation|align|alignat|flalign|gather|multline|eqnarray)\*?"

_OPENING = re.compile(
    rf"{VERBATIM}"
    rf"|(?P<opening>\$\$?|\\[\[(]|\\ensuremath\{{|\\begin\{{{DISPLAY_ENVIRONMENT}\}})"
    r"|\\(?s:.)"
)
_CLOSINGS = {"$$": "$$", r"\[": r"\]", r"\(": r"\)"}
# What follows a single dollar, up to the next one or to the end of the paragraph.
_INLINE_CHARACTER = r"\\(?s:.)|[^$\\\n]|\n(?![ \t]*\n)"
_INLINE = re.compile(rf"(?:{_INLINE_CHARACTER})*+")
# The same, but it passes over the dollars in braces, as in \text{if $n > 0$}.
_INLINE_WITH_BRACES = re.compile(
    rf"(?:\{{(?:\\.|\{{[^{{}}]*\}}|[^{{}}\\])*+\}}|{_INLINE_CHARACTER})*+"
)

_STARTS_AS_TEX = re.compile(r"\s*(\\+[a-zA-Z]|[\^_])|[a-zA-Z]$")
_SIGN_OF_TEX = re.compile(r"\\[a-zA-Z]|[=<>+^_]")
# An amount and then a word or a dash, or else the bracket that closes "($)".
_STARTS_AS_MONEY = re.compile(r"\s*(\d[\d.,]*([;:]? [a-z]{2,}[\s,]|-$)|[)\]])")


class Formula(NamedTuple):
    """A formula's place in a text, with its delimiters, and the TeX between them."""

    start: int
    end: int
    typed: str
    display: bool  # whether it stands on a line of its own


@lru_cache(maxsize=8)
def closing_braces(text: str) -> dict[int, int]:
    """The place of each closing brace, by the place of the brace that it closes."""
    closings = {}
    open_braces = []
    for found in re.finditer(r"\\.|[{}]", text):
        if found[0] == "{":
            open_braces.append(found.start())
        elif found[0] == "}" and open_braces:
            closings[open_braces.pop()] = found.start()
    return closings


def _next_dollar_opens(inside: str, after: str) -> bool:
    """Whether an amount is followed by the start of a formula, as in "$5 ($R$"."""
    if not inside[0].isdigit():
        return False
    if inside.rstrip(" *_").endswith(("(", "[", "“")):
        return True
    ends_as_formula = inside[-1].isalnum() or inside[-1] in ")]}!'%"
    starts_formula = re.match(r"[a-zA-Z]\$|[a-zA-Z][\^_(\[]|\\+[a-zA-Z]", after)
    return bool(starts_formula) and not ends_as_formula


def _is_price(before: str, inside: str, after: str) -> bool:
    """Whether the first of two dollars is money, as in "$8, or $1".

    It is Pandoc's rule, but the look of the text between them tells more.
    """
    price_follows = bool(re.match(r"\w*\d", after, re.ASCII))
    if _STARTS_AS_TEX.match(inside):
        return price_follows and inside[-1].isspace()

    has_signs = bool(_SIGN_OF_TEX.search(inside))
    space_at_start = inside[0].isspace()
    space_at_end = inside[-1].isspace()
    follows_amount = before[-1:].isdigit() or (
        bool(re.fullmatch(r"\d ", before)) and inside[0] in " ,.;" and not has_signs
    )
    if follows_amount or price_follows:
        return True
    if _STARTS_AS_MONEY.match(inside) or _next_dollar_opens(inside, after):
        return True
    if space_at_start and space_at_end:
        return not has_signs and bool(re.search(r"[a-z]{2}", inside))
    if space_at_start or space_at_end:
        return inside.strip()[:1].isdigit() or not has_signs
    return False


class _Finder:
    """Finds where each formula of a text ends. It never repeats a search that has failed."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.missing_closings: set[str] = set()
        self.braces_tried_until = 0

    def formula(self, opening: str, start: int) -> Formula | None:
        """The formula that the delimiter `opening` starts, if it does start one."""
        if opening == "$":
            return self._between_dollars(start)
        inside = start + len(opening)
        if opening == r"\ensuremath{":
            end = closing_braces(self.text).get(inside - 1)
            return Formula(start, end + 1, self.text[inside:end], False) if end else None

        closing = _CLOSINGS.get(opening) or opening.replace("begin", "end")
        closing_start = self._find(closing, inside)
        if closing_start is None:
            return None
        end = closing_start + len(closing)
        typed = self.text[inside:closing_start] if opening in _CLOSINGS else self.text[start:end]
        return Formula(start, end, typed, display=opening != r"\(")

    def _find(self, closing: str, start: int) -> int | None:
        if closing in self.missing_closings:
            return None
        for found in re.compile(rf"{re.escape(closing)}|\\\$").finditer(self.text, start):
            if found[0] == closing:
                return found.start()
        self.missing_closings.add(closing)
        return None

    def _between_dollars(self, start: int) -> Formula | None:
        text = self.text
        pattern = _INLINE_WITH_BRACES if start >= self.braces_tried_until else _INLINE
        found = pattern.match(text, start + 1)
        assert found  # It also matches an empty text.
        end = found.end() + 1
        self.braces_tried_until = max(self.braces_tried_until, found.end())
        if not found[0] or text[found.end() : end] != "$":
            return None
        if _is_price(text[max(start - 2, 0) : start], found[0], text[end : end + 20]):
            return None
        return Formula(start, end, found[0], display=False)


def formulas(text: str) -> Iterator[Formula]:
    """The formulas of a text, in order."""
    finder = _Finder(text)
    position = 0
    while found := _OPENING.search(text, position):
        position = found.end()
        if found["opening"] and (formula := finder.formula(found["opening"], found.start())):
            position = formula.end
            yield formula


def without_comments(tex: str) -> str:
    """TeX on one line, without its comments. Straight after a digit, % is a percentage."""

    def kept(found: re.Match[str]) -> str:
        return r"\%" if found["percent"] else found["escape"] or ""

    bare = re.sub(r"(?P<escape>\\.)|(?<=\d)(?P<percent>%)|%.*", kept, tex)
    return " ".join(bare.split())
