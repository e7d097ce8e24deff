"""Finds the mathematics in a lecturer's text, in one pass, and readies it for MathJax."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

KNOWN = set(
    Path(__file__)
    .with_name("tex-commands.txt")
    .read_text(encoding="utf-8")
    .partition("\n")[2]
    .split()
)
_IN_BRACES = r"\{(?:\\.|\{[^{}]*\}|[^{}\\])*+\}"  # where \text may have dollars of its own
_STARTS = re.compile(
    r"```.*?```|``|`[^`\n]+`|https?://\S+"  # no mathematics
    r"|\$\$(?P<display>(?:\\.|[^\\])+?)\$\$"
    r"|\\\[(?P<bracketed>.+?)\\\]"
    r"|(?P<bare>\\begin\{(?P<name>(?:equation|align|gather|multline|eqnarray)\*?)\}"
    r".*?\\end\{(?P=name)\})"
    r"|\\\((?P<round>.+?)\\\)"
    r"|\\."
    rf"|\$(?P<inline>(?:\\.|{_IN_BRACES}|[^$\\\n]|\n(?![ \t]*\n))++)\$",
    re.DOTALL,
)
_BOLD = re.compile(
    r"\\(?:boldsymbol|bm)(?![a-zA-Z])\s*(?:\{\s*(\\[a-zA-Z]+|\w)\s*\}|(\\[a-zA-Z]+|\w))?"
)
_DEFINED = re.compile(
    r"\\(?:(?:re)?newcommand|def|let|DeclareMathOperator)\*?\s*\{?\s*\\([a-zA-Z]+)"
)


class Formula(NamedTuple):
    start: int
    end: int
    typed: str
    display: bool


def _is_price(before: str, inside: str, after: str) -> bool:
    """Whether two dollars are money, as in "$8, or $1".

    It is Pandoc's rule, but the look of the inside tells more.
    """
    price_follows, has_signs = re.match(r"\w*\d", after), re.search(r"\\[a-zA-Z]|[=<>+^_]", inside)
    if re.match(r"\s*(\\+[a-zA-Z]|[\^_])|[a-zA-Z]$", inside):
        return bool(price_follows and inside[-1].isspace())
    if re.search(r"\d$" if has_signs else r"\d ?$", before) and (
        before[-1] != " " or inside[0] == " "
    ):
        return True  # it is a sign after its amount
    if price_follows or re.match(r"\s*(\d[\d.,]*( [a-z]{2,}[\s,]|-$)|[)\]])", inside):
        return True
    is_padded = inside[0].isspace(), inside[-1].isspace()
    if all(is_padded):
        return not has_signs and bool(re.search(r"[a-z]{2}", inside))
    return any(is_padded) and (inside.strip()[:1].isdigit() or not has_signs)


def formulas(text: str) -> Iterator[Formula]:
    at = 0
    while found := _STARTS.search(text, at):
        start, at = found.span()
        if found["inline"] and _is_price(
            text[max(start - 2, 0) : start], found["inline"], text[at : at + 20]
        ):
            at = start + 1
        elif inline := found["inline"] or found["round"]:
            yield Formula(start, at, inline, display=False)
        elif display := found["display"] or found["bracketed"] or found["bare"]:
            yield Formula(start, at, display, display=True)


def has_tex(text: str) -> bool:
    return any(formulas(text))


def _bold(found: re.Match[str]) -> str:
    """MathJax has \\boldsymbol in an extension, which Dash does not ship."""
    symbol = found[1] or found[2] or ""
    case, name = (
        "CAPITAL" if symbol[1:2].isupper() else "SMALL",
        symbol[1:].upper().replace("LAMBDA", "LAMDA"),
    )
    try:
        letter = symbol if len(symbol) == 1 else unicodedata.lookup(f"GREEK {case} LETTER {name}")
    except KeyError:
        return rf"\pmb{{{symbol}}}" if symbol else r"\pmb "  # the same symbol twice, a little apart
    style = "bold" if letter.isdigit() or (len(symbol) > 1 and case == "CAPITAL") else "bold-italic"
    return rf'{{\mmlToken{{mi}}[mathvariant="{style}"]{{{letter}}}}}'


def ready(typed: str) -> str:
    """On one line, without its comments. After a digit, % is a percentage."""
    bare = re.sub(
        r"(\\.)|(?<=\d)(%)|%.*", lambda found: found[1] or (r"\%" if found[2] else ""), typed
    )
    return _BOLD.sub(_bold, " ".join(bare.split()))


def unknown_commands(tex: str, text: str) -> list[str]:
    """Those of a `ready` formula that MathJax lacks, and the `text` around it does not define."""
    used = re.findall(r"\\(?:(?:begin|end)\s*(\{[^}]*\})|([a-zA-Z]+)|.)", tex)
    names = (
        {environment or command for environment, command in used}
        - KNOWN
        - {"", *_DEFINED.findall(text)}
    )
    return sorted(rf"\begin{name}" if name[0] == "{" else f"\\{name}" for name in names)
