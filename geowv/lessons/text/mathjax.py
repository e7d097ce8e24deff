"""Rewrites a formula for the MathJax that we serve, and says why if it cannot be set."""

import re
import unicodedata
from pathlib import Path

from geowv.lessons.tex import closing_braces

_COMMANDS_FILE = Path(__file__).parent.with_name("tex-commands.txt")
KNOWN = set(_COMMANDS_FILE.read_text(encoding="utf-8").partition("\n")[2].split())

_IGNORED = re.compile(r"(\\\\)|\\(?:relax(?:\{\})?|xspace|ensuremath)(?![a-zA-Z])")
_BOLD = re.compile(
    r"\\(?:boldsymbol|bm)(?![a-zA-Z])\s*(?:\{\s*(\\[a-zA-Z]+|\w)\s*\}|(\\[a-zA-Z]+|\w))?"
)
_WORDS_OPENING = re.compile(r"\\(?:text(?:bf|it|rm|sf|tt|up|normal)?|[mhf]box)\s*\{")
# Among words: a formula, an escape that MathJax reads there, a tie or a dash, or any other command.
_AMONG_WORDS = re.compile(
    r"\$[^$]*\$|\\[${}\\()]|(?P<sign>~|---?)|(?P<command>\\[a-zA-Z]+(?:\{[^{}$]*\})*|\\.)"
)
_SIGNS = {"~": "\xa0", "--": "–", "---": "—"}

_TOKEN = re.compile(r"\\(?:begin|end)\s*\{[^{}]*\}|\\[a-zA-Z]+|\\.|\S")
_ARGUMENT_COUNTS = {
    **dict.fromkeys(["^", "_", r"\sqrt", r"\text", r"\bar", r"\hat", r"\tilde", r"\overline"], 1),
    **dict.fromkeys([r"\mathbb", r"\mathbf", r"\mathrm", r"\mathcal", r"\operatorname"], 1),
    **dict.fromkeys([r"\frac", r"\dfrac", r"\tfrac", r"\binom", r"\overset", r"\underset"], 2),
}
# Commands that lay out rows, as an environment does.
_TABLES = {r"\matrix", r"\pmatrix", r"\cases", r"\array", r"\eqalign", r"\eqalignno"}
# A definition that reaches this module was not understood.
_DEFINING = {"newcommand", "renewcommand", "def", "let", "DeclareMathOperator"}
_DEFINING |= {"newenvironment", "renewenvironment"}


def greek_letter(name: str) -> str | None:
    """The letter that a command such as "mu" or "Lambda" stands for, if it is Greek."""
    case = "CAPITAL" if name[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
    except KeyError:
        return None


def _bold(found: re.Match[str]) -> str:
    """A stand-in for \\boldsymbol, which MathJax has only in an extension."""
    symbol = found[1] or found[2]
    if not symbol:
        return r"\pmb "  # This draws its argument twice, a little apart.
    letter = symbol if len(symbol) == 1 else greek_letter(symbol[1:])
    if letter is None:
        return rf"\pmb{{{symbol}}}"
    is_upright = letter.isdigit() or symbol[1:2].isupper()
    style = "bold" if is_upright else "bold-italic"
    return rf'{{\mmlToken{{mi}}[mathvariant="{style}"]{{{letter}}}}}'


def _among_words(found: re.Match[str]) -> str:
    if found["command"]:
        return f"${found[0]}$"
    return _SIGNS[found[0]] if found["sign"] else found[0]


def _with_commands_in_words(tex: str) -> str:
    """Puts each command in a \\text between dollars, since MathJax would show it as typed."""
    pieces = []
    position = 0
    while found := _WORDS_OPENING.search(tex, position):
        end = closing_braces(tex).get(found.end() - 1, found.end())
        pieces.append(tex[position : found.end()])
        pieces.append(_AMONG_WORDS.sub(_among_words, tex[found.end() : end]))
        position = end
    return "".join(pieces) + tex[position:]


def ready(tex: str) -> str:
    """A formula without comments, in the commands that MathJax has."""
    tex = _IGNORED.sub(r"\1", tex)
    tex = re.sub(r"\\emph(?![a-zA-Z])", r"\\textit", tex)
    return _BOLD.sub(_bold, _with_commands_in_words(tex)).strip()


def _unknown_commands(tokens: list[str]) -> str | None:
    unknown = set()
    for token in tokens:
        is_environment = token.startswith(r"\begin{")
        name = token.removeprefix(r"\begin") if is_environment else token[1:]
        if name in _DEFINING:
            return f"has a {token} that cannot be read"
        if (is_environment or name.isalpha()) and name not in KNOWN:
            unknown.add(token)
    return f"uses {', '.join(sorted(unknown))}, which cannot be set" if unknown else None


def _closing_of(token: str) -> str | None:
    if token.startswith(r"\begin{"):
        return token.replace("begin", "end", 1)
    return {"{": "}", r"\left": r"\right"}.get(token)


def _imbalance(tokens: list[str]) -> str | None:
    openings = []
    for token in tokens:
        if _closing_of(token):
            openings.append(token)
        elif token in ("}", r"\right") or token.startswith(r"\end{"):
            if not openings:
                return f"has a {token} that closes nothing"
            if _closing_of(openings[-1]) != token:
                break
            openings.pop()
    return f"has a {openings[-1]} without its {_closing_of(openings[-1])}" if openings else None


def _misplaced_sign(tokens: list[str]) -> str | None:
    """A sign that TeX refuses where it stands. The tokens' braces must be balanced."""
    after_group = {}  # the index after each group in braces, by the index of its start
    starts = []
    for index, token in enumerate(tokens):
        if token == "{":
            starts.append(index)
        elif token == "}":
            after_group[starts.pop()] = index + 1

    has_columns = any(token.startswith(r"\begin") or token in _TABLES for token in tokens)
    padded = [*tokens, "}"]
    for index, token in enumerate(tokens):
        if token == "#" or (token == "&" and not has_columns):
            return f"has a {token} out of place. For the sign itself, write \\{token}"
        position = index + 1
        for _ in range(_ARGUMENT_COUNTS.get(token, 0)):
            if padded[position] in ("}", "&", "^", "_"):
                return f"has a {token} that lacks an argument"
            position = after_group.get(position, position + 1)
        if token in ("^", "_") and padded[position] == token:
            return f"has {token} twice on one symbol, which needs braces"
    return None


def fault(tex: str) -> str | None:
    """Why a `ready` formula cannot be set, worded to follow "the formula", or None if it can."""
    tokens = [token.replace(" ", "") for token in _TOKEN.findall(tex)]
    if cause := _unknown_commands(tokens) or _imbalance(tokens):
        return cause
    outside_words = re.sub(rf"(\\\\)|{_WORDS_OPENING.pattern}(?:\\.|[^{{}}\\])*+\}}", r"\1{}", tex)
    return _misplaced_sign(_TOKEN.findall(outside_words))
